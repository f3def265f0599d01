# The AC table, which has the same figures at 3 V and 5 V. It gives Tcsbh and Fext at 5 V only, and
# they are taken to hold at 3 V.

# Twrbl: /WR low for 350 ns.
host default low=350ns
write 0 5
expect no finding
host low=349ns
write 0 5
expect finding wr-pulse error measured 349ns limit 350ns

# Trdbl: /RD low for 350 ns.
host default read-low=350ns
read 0 expect 5
expect no finding
host read-low=349ns
read 0 expect 5
expect finding rd-pulse error measured 349ns limit 350ns

# Tcsbh: /CS high for 50 ns.
host default gap=50ns
write 0 5
write 0 5
expect no finding
host gap=49ns
write 0 5
write 0 5
expect finding cs-high error measured 49ns limit 50ns

# The table has no high pulse, clock rate, setup or hold time.
host default low=350ns high=1ns read-low=350ns read-high=1ns cs-setup=1ns cs-hold=1ns
write 0 5
read 0 expect 5
host default
expect no finding

# Fext: at most 3.5 MHz on OSCI, which gives 3.5 MHz / 4096 frames a second.
osci 3.5MHz
cmd EXT_256K
expect COM0 frequency 854.5Hz
expect no finding
osci 3.51MHz
expect finding osci-clock error measured 284.9ns limit 285.7ns
cmd RC_256K
osci none
