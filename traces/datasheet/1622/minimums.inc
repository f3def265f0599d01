# The HT1622's limits that hold at any VDD. Each is met exactly, and then missed by 1 ns.

# tCS: /CS high for 500ns between frames.
host default gap=500ns
write 0 5
write 0 5
expect no finding
host gap=499ns
write 0 5
write 0 5
expect finding cs-high error measured 499ns limit 500ns

# tsu: DATA set 60ns before /WR rises.
host default data-setup=60ns
write 0 5
expect no finding
host data-setup=59ns
write 0 5
expect finding data-setup error measured 59ns limit 60ns

# th: DATA held 500ns after /WR rises.
host default data-hold=500ns
write 0 5
expect no finding
host data-hold=499ns
write 0 5
expect finding data-hold error measured 499ns limit 500ns

# tsu1: /CS low 500ns before the first clock edge.
host default cs-setup=500ns
write 0 5
expect no finding
host cs-setup=499ns
write 0 5
expect finding cs-setup error measured 499ns limit 500ns

# th1: /CS held 700ns after the last edge of /WR.
host default cs-hold=700ns
write 0 5
expect no finding
host cs-hold=699ns
write 0 5
expect finding cs-hold error measured 699ns limit 700ns

# And of /RD.
host default cs-hold=700ns
read 0 expect 5
expect no finding
host cs-hold=699ns
read 0 expect 5
expect finding cs-hold error measured 699ns limit 700ns

# A /WR pulse may last 125 us low.
host default low=125us
write 0 5
expect no finding
host low=125.001us
write 0 5
expect finding wr-pulse error measured 125.001us limit 125us

# And high.
host default high=125us
write 0 5
expect no finding
host high=125.001us
write 0 5
expect finding wr-pulse error measured 125.001us limit 125us

host default
expect no finding
