# VDD is 2.4 V to 5.5 V (Cmsemicon CMS1621 Rev 1.5.1, section 6.1).
vdd 2.4V
expect no finding
vdd 5.5V
expect no finding
vdd 5.501V
expect finding supply-range error measured 5.501V limit 5.5V
vdd 2.399V
expect finding supply-range error measured 2.399V limit 2.4V
vdd 0V
wait 20ms
vdd 3V
