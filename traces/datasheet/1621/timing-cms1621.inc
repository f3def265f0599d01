# The CMS1621's serial timing (Cmsemicon Rev 1.5.1, section 6.2). Each limit is met exactly, and
# then missed by 1 ns or less.
write 0 5
cmd SYS_EN BIAS_1/3_4COM LCD_ON

vdd 3V

# fCLK at 3 V: 300 kHz on /WR.
host default clock=300kHz
write 0 5
expect no finding
host low=1.666us high=1.667us
write 0 5
expect finding wr-clock error measured 3.333us limit 3.333us

# And on /RD.
host default read-clock=300kHz
read 0 expect 5
expect no finding
host read-low=1.666us read-high=1.667us
read 0 expect 5
expect finding rd-clock error measured 3.333us limit 3.333us

# tCS: /CS high for 4 us, a true minimum here.
host default gap=4us
write 0 5
write 0 5
expect no finding
host gap=3.999us
write 0 5
write 0 5
expect finding cs-high error measured 3.999us limit 4us

# tDD at 3 V: DATA keeps its old level for 2us after /RD falls.
host default
start
bits 110 000000 r
wait 10us
set RD=0
expect DATA falls after 2us +- 0ns
set RD=1
bits rr
stop
host sample=2us
read 0 expect 5
expect no finding
host sample=1.999us
read 0 expect B    # each bit is the one before, and the first is the pull-up's
expect finding output-delay error measured 1.999us limit 2us

vdd 5V

# fCLK at 5 V: 500 kHz on /WR.
host default clock=500kHz
write 0 5
expect no finding
host low=999ns high=1us
write 0 5
expect finding wr-clock error measured 1.999us limit 2us

# And on /RD.
host default read-clock=500kHz
read 0 expect 5
expect no finding
host read-low=999ns read-high=1us
read 0 expect 5
expect finding rd-clock error measured 1.999us limit 2us

# tCS: /CS high for 4 us, a true minimum here.
host default gap=4us
write 0 5
write 0 5
expect no finding
host gap=3.999us
write 0 5
write 0 5
expect finding cs-high error measured 3.999us limit 4us

# tDD at 5 V: DATA keeps its old level for 1us after /RD falls.
host default
start
bits 110 000000 r
wait 10us
set RD=0
expect DATA falls after 1us +- 0ns
set RD=1
bits rr
stop
host sample=1us
read 0 expect 5
expect no finding
host sample=999ns
read 0 expect B    # each bit is the one before, and the first is the pull-up's
expect finding output-delay error measured 999ns limit 1us

# The table has no pulse width, setup or hold time.
host default low=10ns data-setup=1ns data-hold=1ns cs-setup=1ns cs-hold=1ns
write 0 5
host default
expect no finding
