# Below 3 V the VKS114 has no I2C table, so the Holtek HT16C24A's holds (relative). Each limit is
# met exactly, and then missed by 1 ns or less.
vdd 2.999V
write 2 55
cmd LCD_ON
expect COM0 frequency 80Hz

# fSCL: 100 kHz.
host default low=4.7us high=5.3us
write 2 55
expect no finding
host high=5.299us
write 2 55
expect finding scl-clock error measured 9.999us limit 10us

# tLOW: 4.7us.
host default high=6us low=4.7us
write 2 55
expect no finding
host low=4.699us
write 2 55
expect finding scl-low error measured 4.699us limit 4.7us

# tHIGH: 4us.
host default low=7us high=4us
write 2 55
expect no finding
host high=3.999us
write 2 55
expect finding scl-high error measured 3.999us limit 4us

# tBUF: 4.7us from a STOP to the next START.
host default gap=4.7us
write 2 55
write 2 55
expect no finding
host gap=4.699us
write 2 55
write 2 55
expect finding bus-free error measured 4.699us limit 4.7us

# tHD:STA: 4us.
host default start-hold=4us
write 2 55
expect no finding
host start-hold=3.999us
write 2 55
expect finding start-hold error measured 3.999us limit 4us

# tSU:STA: 4.7us, for a repeated START.
host default start-setup=4.7us
read 2 expect 55
expect no finding
host start-setup=4.699us
read 2 expect 55
expect finding start-setup error measured 4.699us limit 4.7us

# tSU:STO: 4us.
host default stop-setup=4us
write 2 55
expect no finding
host stop-setup=3.999us
write 2 55
expect finding stop-setup error measured 3.999us limit 4us

# tSU:DAT: 250ns.
host default data-setup=250ns
write 2 55
expect no finding
host data-setup=249ns
write 2 55
expect finding data-setup error measured 249ns limit 250ns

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

# tR: 1us. From 30% to 70% of VDD takes 0.8473 x R x C.
bus pullup=11802ohm capacitance=100pF
expect no finding
bus pullup=11810ohm
expect finding rise-time error measured 1000.7ns limit 1us
bus pullup=2200ohm

# tF: 300ns. This one is carried over from the table for 3 V (assumed).
bus fall-time=300ns
expect no finding
bus fall-time=301ns
expect finding fall-time error measured 301ns limit 300ns
bus fall-time=100ns

# tAA: the chip moves SDA 3.5us after SCL falls, the worst case allowed. Here that is its ACK.
start
bits 0111101 0
set SDA=z
expect SDA falls after 3.5us +- 0ns
bits r
expect SDA rises after 3.5us +- 0ns
stop
expect no finding

# A host that reads the ACK sooner than that misses it. Both of these clocks break tLOW.
host low=3.5us high=10us
bytes 7A
expect ack
expect no finding output-delay
host low=3.499us high=10us
bytes 7A
expect nack
expect finding output-delay error measured 3.499us limit 3.5us
expect finding scl-low error
host default

# tSP: a pulse of 99 ns on SCL, inside the byte A5H, is filtered out.
start
bytes 7A 80 02
bits 1010
wait 6us
set SCL=z
wait 99ns
set SCL=0
wait 6us
bits 0101 r
stop
expect finding spike warning measured 99ns limit 100ns
expect ram 2 A5

# One of 100 ns is a clock, so the byte needs only three more.
write 2 00
start
bytes 7A 80 02
bits 1010
wait 6us
set SCL=z
wait 100ns
set SCL=0
wait 6us
bits 101 r
stop
expect no finding spike
expect finding scl-high error measured 100ns
expect ram 2 A5

# SDA has the filter too: this would be a START.
wait 5us
set SDA=0
wait 99ns
set SDA=z
wait 5us
expect finding spike warning measured 99ns limit 100ns
expect no finding

# Power-on (section 8.5): 20 ms at 0 V resets the chip, and it ignores the bus for 1 ms more.
vdd 0V
wait 20ms
vdd 2.999V
expect state system=off lcd=off
host power-on-wait=1ms
cmd SYS_EN
expect ack
expect no finding
vdd 0V
wait 20ms
vdd 2.999V
host power-on-wait=999.999us
cmd SYS_EN
expect nack
expect state system=off
expect finding power-on-wait error measured 999.999us limit 1ms
vdd 0V
wait 19.999999ms
vdd 2.999V
expect finding power-off-time error measured 19.999999ms limit 20ms

host default
expect no finding
