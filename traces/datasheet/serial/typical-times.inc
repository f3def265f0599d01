# The rows that the VK1621S-1 and the VK1620 give as typical only, at any VDD. Going under one is a
# warning.

# tCS: /CS high for 250ns between frames.
host default gap=250ns
write 0 5
write 0 5
expect no finding
host gap=249ns
write 0 5
write 0 5
expect finding cs-high warning measured 249ns limit 250ns

# tsu: DATA set 120ns before /WR rises.
host default data-setup=120ns
write 0 5
expect no finding
host data-setup=119ns
write 0 5
expect finding data-setup warning measured 119ns limit 120ns

# th: DATA held 120ns after /WR rises.
host default data-hold=120ns
write 0 5
expect no finding
host data-hold=119ns
write 0 5
expect finding data-hold warning measured 119ns limit 120ns

# tsu1: /CS low 100ns before the first clock edge.
host default cs-setup=100ns
write 0 5
expect no finding
host cs-setup=99ns
write 0 5
expect finding cs-setup warning measured 99ns limit 100ns

# th1: /CS held 100ns after the last edge of /WR.
host default cs-hold=100ns
write 0 5
expect no finding
host cs-hold=99ns
write 0 5
expect finding cs-hold warning measured 99ns limit 100ns

# And of /RD.
host default cs-hold=100ns
read 0 expect 5
expect no finding
host cs-hold=99ns
read 0 expect 5
expect finding cs-hold warning measured 99ns limit 100ns

host default
expect no finding
