# The display data command, 80H, and the RAM (Vinka VKS114 Rev 1.1, sections 8.2, 10 and 11.1).

# A write: the pointer, X A6 to A0, and then bytes. The oscillator is still stopped.
bytes 7A 80 00  00 10 21
expect ack
bytes 7A 80 83  C3
expect ram 0  00 10 21 C3 xx

# A read, after a repeated START. The pointer steps after each acknowledged byte (relative).
start
bytes 7A 80 01
start
bytes 7B
expect ack
receive expect 10 21 C3
stop

# The same after a STOP and a START.
bytes 7A 80 02
start
bytes 7B
receive expect 21 C3
stop

# By name.
write 4  5A A5
read 3 expect  C3 5A A5

# SEG n is in byte n/2, the low nibble for even n, with COM0 lowest.
cmd LCD_ON
expect pixel COM0:SEG3 on
expect pixel COM0:SEG4 on
expect pixel COM1:SEG4 off
expect pixel COM0:SEG5 off
expect pixel COM1:SEG5 on

# The last address is 25H, and the pointer then wraps to 0 (assumed).
write 0x25  0F 01
read 0x25 expect  0F 01
expect ram 0 01
expect no finding

# A pointer past 25H stores nothing and reads as 0 (assumed).
write 0x26 FF
read 0x26 expect 00
expect finding address-range warning count 2
expect ram 0 01
