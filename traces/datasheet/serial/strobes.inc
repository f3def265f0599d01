# Both columns of clock rates and pulse widths.
vdd 3V
include strobes-3v.inc
vdd 5V
include strobes-5v.inc

# The 5 V column holds from 4.5 V up (assumed).
host low=1.67us
vdd 4.5V
write 0 5
expect no finding
vdd 4.499V
write 0 5
expect finding wr-pulse error measured 1.67us limit 3.34us
host default
