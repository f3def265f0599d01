# Where CLR TIMER is 0000-11XX-X, 0000-1100-X is CLR TIMER too. 0000-111X-X is CLR WDT's.
cmd F128 WDT_DIS TIMER_EN IRQ_EN
wait 32ms
expect IRQ falls within 8ms
bits 100 0000-1100-0
expect IRQ=z
expect state flag=set
expect IRQ falls after 3.90625ms +- 1%
