# The clock rates and pulse widths of the VK1621S-1 at 3 V (Vinka Rev 1.3, section 15.3), which
# several relatives share. Each is met exactly, and then missed by 1 ns.

# tCLK in write mode: 3.34us low.
host default low=3.34us
write 0 5
expect no finding
host low=3.339us
write 0 5
expect finding wr-pulse error measured 3.339us limit 3.34us

# And high.
host default high=3.34us
write 0 5
expect no finding
host high=3.339us
write 0 5
expect finding wr-pulse error measured 3.339us limit 3.34us

# tCLK in read mode: 6.67us low.
host default read-low=6.67us
read 0 expect 5
expect no finding
host read-low=6.669us
read 0 expect 5
expect finding rd-pulse error measured 6.669us limit 6.67us

# And high.
host default read-high=6.67us
read 0 expect 5
expect no finding
host read-high=6.669us
read 0 expect 5
expect finding rd-pulse error measured 6.669us limit 6.67us

# fCLK1: 150 kHz on /WR. Half of that period is a few ns less than tCLK, so a clock on this limit
# breaks that one.
host default clock=150kHz
write 0 5
expect finding wr-pulse error
expect no finding
host low=3.333us high=3.333us
write 0 5
expect finding wr-clock error measured 6.666us limit 6.667us
expect finding wr-pulse error

# fCLK2: 75 kHz on /RD, and the same holds.
host default read-clock=75kHz
read 0 expect 5
expect finding rd-pulse error
expect no finding
host read-low=6.666us read-high=6.667us
read 0 expect 5
expect finding rd-clock error measured 13.333us limit 13.333us
expect finding rd-pulse error

# The fastest traffic that meets every row.
host low=3.34us high=3.34us read-low=6.67us read-high=6.67us
write 0 A
read 0 expect A
host default
expect no finding
