# The three data rows of the command table, with an address of 6 bits.

# WRITE: 101, the address from its highest bit, then nibbles from D0. The address steps by itself.
# The oscillator is still stopped.
bits 101 000000 1000
bits 101 000001 0011 0101 1110
expect ram 0  1 C A 7 x

# READ: 110 and the address, then a bit from D0 at each fall of /RD. It stays after /RD rises.
start
bits 110 000001
bits r
expect DATA=0
bits r
expect DATA=0
bits r
expect DATA=1
bits r
expect DATA=1
bits r
expect DATA=0
bits r
expect DATA=1
bits r
expect DATA=0
bits r
expect DATA=1
stop

# READ-MODIFY-WRITE: 101 and the address, then four /RD clocks and four /WR clocks for each nibble.
start
bits 101 000010
bits r
expect DATA=0
bits r
expect DATA=1
bits r
expect DATA=0
bits r
expect DATA=1
bits 1100
bits r
expect DATA=1
bits r
expect DATA=1
bits r
expect DATA=1
bits r
expect DATA=0
bits 0001
stop
expect ram 0  1 C 3 8 x

# The same three by name.
write 4  5 6
modify 4  5>D 6>2
read 0 expect  1 C 3 8 D 2
expect no finding
