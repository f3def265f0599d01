# The I2C table (Vinka VKS114 Rev 1.1, section 14.3), at 3 V, the lowest VDD for which it holds.
# Each limit is met exactly, and then missed by 1 ns or less.
vdd 3V
write 2 55
cmd LCD_ON
expect COM0 frequency 80Hz

# fSCL: 400 kHz.
host default low=1.3us high=1.2us
write 2 55
expect no finding
host high=1.199us
write 2 55
expect finding scl-clock error measured 2.499us limit 2.5us

# tLOW: 1.3us.
host default high=6us low=1.3us
write 2 55
expect no finding
host low=1.299us
write 2 55
expect finding scl-low error measured 1.299us limit 1.3us

# tHIGH: 600ns.
host default low=7us high=600ns
write 2 55
expect no finding
host high=599ns
write 2 55
expect finding scl-high error measured 599ns limit 600ns

# tBUF: 1.3us from a STOP to the next START.
host default gap=1.3us
write 2 55
write 2 55
expect no finding
host gap=1.299us
write 2 55
write 2 55
expect finding bus-free error measured 1.299us limit 1.3us

# tHD:STA: 600ns.
host default start-hold=600ns
write 2 55
expect no finding
host start-hold=599ns
write 2 55
expect finding start-hold error measured 599ns limit 600ns

# tSU:STA: 600ns, for a repeated START.
host default start-setup=600ns
read 2 expect 55
expect no finding
host start-setup=599ns
read 2 expect 55
expect finding start-setup error measured 599ns limit 600ns

# tSU:STO: 600ns.
host default stop-setup=600ns
write 2 55
expect no finding
host stop-setup=599ns
write 2 55
expect finding stop-setup error measured 599ns limit 600ns

# tSU:DAT: 100ns.
host default data-setup=100ns
write 2 55
expect no finding
host data-setup=99ns
write 2 55
expect finding data-setup error measured 99ns limit 100ns

# tHD:DAT: 0. SDA that rises 1 ns before SCL falls is a STOP, and the chip drops the byte.
host default data-hold=0ns
write 2 55
expect no finding
host default
start
bytes 7A 80 02
bits 10
wait 5us
set SCL=z
wait 5us
set SDA=z
wait 1ns
set SCL=0
wait 5us
expect finding data-hold error limit 0ns
expect finding partial-frame warning
expect state interface=idle
set SCL=z

# tR: 300ns. From 30% to 70% of VDD takes 0.8473 x R x C.
bus pullup=3540ohm capacitance=100pF
expect no finding
bus pullup=3550ohm
expect finding rise-time error measured 300.8ns limit 300ns
bus pullup=2200ohm

# tF: 300ns.
bus fall-time=300ns
expect no finding
bus fall-time=301ns
expect finding fall-time error measured 301ns limit 300ns
bus fall-time=100ns

# tAA: the chip moves SDA 900ns after SCL falls, the worst case allowed. Here that is its ACK.
start
bits 0111101 0
set SDA=z
expect SDA falls after 900ns +- 0ns
bits r
expect SDA rises after 900ns +- 0ns
stop
expect no finding

# A host that reads the ACK sooner than that misses it. Both of these clocks break tLOW.
host low=900ns high=10us
bytes 7A
expect ack
expect no finding output-delay
host low=899ns high=10us
bytes 7A
expect nack
expect finding output-delay error measured 899ns limit 900ns
expect finding scl-low error
host default

# tSP: a pulse of 49 ns on SCL, inside the byte A5H, is filtered out.
start
bytes 7A 80 02
bits 1010
wait 6us
set SCL=z
wait 49ns
set SCL=0
wait 6us
bits 0101 r
stop
expect finding spike warning measured 49ns limit 50ns
expect ram 2 A5

# One of 50 ns is a clock, so the byte needs only three more.
write 2 00
start
bytes 7A 80 02
bits 1010
wait 6us
set SCL=z
wait 50ns
set SCL=0
wait 6us
bits 101 r
stop
expect no finding spike
expect finding scl-high error measured 50ns
expect ram 2 A5

# SDA has the filter too: this would be a START.
wait 5us
set SDA=0
wait 49ns
set SDA=z
wait 5us
expect finding spike warning measured 49ns limit 50ns
expect no finding

# Power-on (section 8.5): 20 ms at 0 V resets the chip, and it ignores the bus for 1 ms more.
vdd 0V
wait 20ms
vdd 3V
expect state system=off lcd=off
host power-on-wait=1ms
cmd SYS_EN
expect ack
expect no finding
vdd 0V
wait 20ms
vdd 3V
host power-on-wait=999.999us
cmd SYS_EN
expect nack
expect state system=off
expect finding power-on-wait error measured 999.999us limit 1ms
vdd 0V
wait 19.999999ms
vdd 3V
expect finding power-off-time error measured 19.999999ms limit 20ms

host default
expect no finding
