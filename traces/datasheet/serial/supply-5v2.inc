# VDD is 2.4 V to 5.2 V.
vdd 2.4V
expect no finding
vdd 5.2V
expect no finding
vdd 5.201V
expect finding supply-range error measured 5.201V limit 5.2V
vdd 2.399V
expect finding supply-range error measured 2.399V limit 2.4V
vdd 0V
wait 20ms
vdd 3V
