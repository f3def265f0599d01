# Where F1 to F128 are 101X-Xnnn-X, the fifth bit may be 1 too. fSYS is 32768 Hz.
cmd WDT_DIS TIMER_EN IRQ_EN
bits 100 1011-1000-1
cmd CLR_TIMER
expect IRQ falls after 500ms +- 1%
bits 100 1011-1001-1
cmd CLR_TIMER
expect IRQ falls after 250ms +- 1%
bits 100 1011-1010-1
cmd CLR_TIMER
expect IRQ falls after 125ms +- 1%
bits 100 1011-1011-1
cmd CLR_TIMER
expect IRQ falls after 62.5ms +- 1%
bits 100 1011-1100-1
cmd CLR_TIMER
expect IRQ falls after 31.25ms +- 1%
bits 100 1011-1101-1
cmd CLR_TIMER
expect IRQ falls after 15.625ms +- 1%
bits 100 1011-1110-1
cmd CLR_TIMER
expect IRQ falls after 7.8125ms +- 1%
bits 100 1011-1111-1
cmd CLR_TIMER
expect IRQ falls after 3.90625ms +- 1%
