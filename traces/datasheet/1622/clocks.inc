# The HT1622's clocks. A frame is 512 cycles of the RC oscillator's 32 kHz, or of 32768 Hz on OSCI.
# Each command goes out three times: with its X bits 0, with them 1, and by name.
write 0 5
cmd SYS_EN LCD_ON

vdd 5V
include rc.inc
vdd 3V
include rc.inc
cmd TONE_OFF IRQ_DIS

# EXT 32K 0001-11XX-X and RC 32K 0001-10XX-X.
osci 32768Hz
bits 100 0001-1100-0
expect COM0 frequency 64Hz
bits 100 0001-1000-0
expect COM0 frequency 62.5Hz

bits 100 0001-1111-1
expect COM0 frequency 64Hz
bits 100 0001-1011-1
expect COM0 frequency 62.5Hz

cmd EXT_32K
expect COM0 frequency 64Hz
cmd RC_32K
expect COM0 frequency 62.5Hz

# The 1621s' XTAL 32K is no command here.
bits 100 0001-0100-0
expect finding unknown-command warning count 1
expect COM0 frequency 62.5Hz
expect no finding
