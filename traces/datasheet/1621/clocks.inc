# The three clocks of the 1621s, at 3 V. fLCD is the RC or external clock / 1024, or the crystal /
# 128, and a frame is 4 / fLCD. Each command goes out three times: with its X bits 0, with them 1,
# and by name.

# The RC oscillator runs from power-on. Its 256 kHz / 8 is 32000 Hz, so F128 is really 125 Hz.
vdd 3V
write 0 1
cmd SYS_EN BIAS_1/3_4COM LCD_ON TONE_4K TONE_ON TIMER_EN IRQ_EN
expect COM0 frequency 62.5Hz
expect BZ frequency 4kHz
expect IRQ frequency 125Hz
cmd TONE_2K
expect BZ frequency 2kHz
cmd TONE_OFF IRQ_DIS

# XTAL 32K 0001-01XX-X and RC 256K 0001-10XX-X.
crystal 32768Hz
bits 100 0001-0100-0
expect COM0 frequency 64Hz
bits 100 0001-1000-0
expect COM0 frequency 62.5Hz

bits 100 0001-0111-1
expect COM0 frequency 64Hz
bits 100 0001-1011-1
expect COM0 frequency 62.5Hz

cmd XTAL_32K
expect COM0 frequency 64Hz
cmd RC_256K
expect COM0 frequency 62.5Hz

# EXT 256K 0001-11XX-X. OSCI runs at half its nominal rate, to tell it from the RC oscillator.
osci 128kHz
bits 100 0001-1100-0
expect COM0 frequency 31.25Hz
cmd RC_256K

bits 100 0001-1111-1
expect COM0 frequency 31.25Hz
cmd RC_256K

cmd EXT_256K
expect COM0 frequency 31.25Hz
cmd RC_256K

# At the nominal rate. SYS DIS cannot stop an external clock.
osci 256kHz
cmd EXT_256K SYS_DIS
expect finding ignored-command note
expect COM0 frequency 62.5Hz
expect no finding

# With the selected clock gone, there is no fallback (relative).
osci none
expect COM0 stays for 20ms
expect finding no-clock error
cmd RC_256K SYS_EN LCD_ON
expect COM0 frequency 62.5Hz
