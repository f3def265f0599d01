# The HT1622's RC oscillator, with the display on.
cmd TONE_4K F128 WDT_EN IRQ_EN
expect COM0 frequency 62.5Hz

# The slowest RC oscillator, 24 kHz. A frame is 512 cycles of fSYS, the tone 8, and the watchdog
# 1024.
rc 24kHz
expect COM0 frequency 46.875Hz
expect BZ frequency 3000Hz
cmd CLR_TIMER CLR_WDT
expect IRQ falls after 42.67ms +- 0.5%
expect no finding rc-range

# The fastest, 40 kHz.
rc 40kHz
expect COM0 frequency 78.125Hz
expect BZ frequency 5000Hz
cmd CLR_TIMER CLR_WDT
expect IRQ falls after 25.6ms +- 0.5%
expect no finding rc-range

# Just outside each.
rc 23.999kHz
expect finding rc-range note
rc 40.001kHz
expect finding rc-range note
rc nominal
