# The clock rates and pulse widths of the VK1621S-1 at 5 V (Vinka Rev 1.3, section 15.3), which
# several relatives share. Each is met exactly, and then missed by 1 ns.

# tCLK in write mode: 1.67us low.
host default low=1.67us
write 0 5
expect no finding
host low=1.669us
write 0 5
expect finding wr-pulse error measured 1.669us limit 1.67us

# And high.
host default high=1.67us
write 0 5
expect no finding
host high=1.669us
write 0 5
expect finding wr-pulse error measured 1.669us limit 1.67us

# tCLK in read mode: 3.34us low.
host default read-low=3.34us
read 0 expect 5
expect no finding
host read-low=3.339us
read 0 expect 5
expect finding rd-pulse error measured 3.339us limit 3.34us

# And high.
host default read-high=3.34us
read 0 expect 5
expect no finding
host read-high=3.339us
read 0 expect 5
expect finding rd-pulse error measured 3.339us limit 3.34us

# fCLK1: 300 kHz on /WR. Half of that period is a few ns less than tCLK, so a clock on this limit
# breaks that one.
host default clock=300kHz
write 0 5
expect finding wr-pulse error
expect no finding
host low=1.666us high=1.667us
write 0 5
expect finding wr-clock error measured 3.333us limit 3.333us
expect finding wr-pulse error

# fCLK2: 150 kHz on /RD, and the same holds.
host default read-clock=150kHz
read 0 expect 5
expect finding rd-pulse error
expect no finding
host read-low=3.333us read-high=3.333us
read 0 expect 5
expect finding rd-clock error measured 6.666us limit 6.667us
expect finding rd-pulse error

# The fastest traffic that meets every row.
host low=1.67us high=1.67us read-low=3.34us read-high=3.34us
write 0 A
read 0 expect A
host default
expect no finding
