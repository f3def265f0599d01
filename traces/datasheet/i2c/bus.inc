# The I2C interface, bit by bit (Vinka VKS114 Rev 1.1, sections 9.1 and 10).
write 2  00 00
cmd LCD_ON

# The chip answers at 3DH (relative), and leaves its neighbours' traffic alone.
bytes 7A
expect ack
bytes 78 80 02 FF
expect nack
bytes 7E 80 02 FF
expect nack
expect ram 2 00

# The address is a setting, since the datasheet does not give it.
address 0x38
bytes 7A
expect nack
bytes 70
expect ack
address 0x3D

# Drivers of its relatives put a stray START before each STOP. The transaction stands.
start
bytes 7A 80 02 11
start
stop
expect ram 2 11
expect no finding

# A STOP inside a byte drops that byte, and keeps those before it.
start
bytes 7A 80 02 22
bits 1111
stop
expect finding partial-frame warning count 1
expect state interface=idle
expect ram 2  22 00

# So does a START, and a new transaction begins there.
start
bytes 7A 80 02
bits 11111
start
bytes 7A 80 03 33
stop
expect finding partial-frame warning count 1
expect ram 2  22 33

# A command that lacks its parameter does nothing.
bytes 7A 84
expect finding partial-frame warning count 1
expect state lcd=on

# A stuck bus: the host resets during the ACK of a read, before a byte of zeros. That is the worst
# case, and SDA stays low for the ACK and eight bits. The ninth clock frees it, and reads as a NACK.
write 2 00
bytes 7A 80 02
start
bits 0111101 1
wait 5us
set SCL=z SDA=z
expect SDA stays 0 for 1ms
repeat 8
    set SCL=0
    wait 5us
    set SCL=z
    expect SDA stays 0 for 5us
end
set SCL=0
wait 5us
set SCL=z
expect SDA stays 1 for 5us
stop
expect state interface=idle
read 2 expect  00 33
expect no finding
