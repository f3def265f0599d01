# The command table's column of defaults: SYS DIS, LCD OFF, TONE OFF, IRQ DIS and F128.
expect state system=off lcd=off tone=off irq=off rate=F128
expect CS=1 WR=1 RD=1 DATA=1 IRQ=z    # the four inputs have pull-ups
expect COM0 stays for 20ms
