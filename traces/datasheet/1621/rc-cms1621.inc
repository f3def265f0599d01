# fSYS1 of the CMS1621 (Cmsemicon Rev 1.5.1, section 6.2), with the display on.
cmd TONE_4K TONE_ON F128 WDT_EN IRQ_EN

# The slowest RC oscillator, 197 kHz. A frame is 512 cycles of fSYS, the tone 8, and the watchdog
# 1024.
rc 197kHz
expect COM0 frequency 48.096Hz
expect BZ frequency 3078.1Hz
cmd CLR_TIMER CLR_WDT
expect IRQ falls after 41.58ms +- 0.5%
expect no finding rc-range

# The fastest, 315 kHz.
rc 315kHz
expect COM0 frequency 76.904Hz
expect BZ frequency 4921.9Hz
cmd CLR_TIMER CLR_WDT
expect IRQ falls after 26.01ms +- 0.5%
expect no finding rc-range

# Just outside each.
rc 196.999kHz
expect finding rc-range note
rc 315.001kHz
expect finding rc-range note
rc nominal
