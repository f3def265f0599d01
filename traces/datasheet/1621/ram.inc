# The RAM of the 32 x 4 parts: one nibble for each SEG.
include ../serial/access-6-bits.inc

# The first bit of the first address is COM0 of SEG0, and the last bit of address 31 is COM3 of
# SEG31.
bits 101 011111 0001
read 31 expect 8
cmd SYS_EN BIAS_1/3_4COM LCD_ON
expect pixel COM0:SEG0 on
expect pixel COM1:SEG0 off
expect pixel COM3:SEG31 on
expect pixel COM2:SEG31 off
expect no finding

# Addresses from 32 store nothing and read as 0 (assumed), and 63 steps to 0.
write 32 F
read 32 expect 0
expect finding address-range warning count 2
expect ram 0 1
write 63  F 9
expect finding address-range warning count 1
expect ram 0 9

# A write works with /RD held low, as some drivers leave it.
set RD=0
write 8  A 5
set RD=1
expect ram 8  A 5
expect no finding

# A rise of /CS resets the interface, and drops a nibble that lacks its fourth bit (assumed).
bits 101 001000 0000 111
expect finding partial-frame note
expect ram 8  0 5
