# VLCD may reach VDD, and not pass it.
vdd 3V
vlcd 3V
expect no finding
vlcd 3.001V
expect finding supply-range error measured 3.001V limit 3V
vlcd 3V
