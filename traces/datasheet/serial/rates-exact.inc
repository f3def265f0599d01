# Where F1 to F128 are 101X-0nnn-X, a 1 in the fifth bit is no command.
cmd F128
bits 100 1010-1000-0
expect finding unknown-command warning count 1
bits 100 1011-1110-1
expect finding unknown-command warning count 1
expect state rate=F128
