# The VK1621S-1's supply range and AC table (Vinka Rev 1.3, sections 15.2 and 15.3).
include ../serial/supply-5v2.inc
include ../serial/vlcd.inc

write 0 5
cmd SYS_EN BIAS_1/3_4COM LCD_ON

include ../serial/strobes.inc
vdd 3V
include ../serial/typical-times.inc
vdd 5V
include ../serial/typical-times.inc
