# F1 to F128, 101X-0nnn-X, with fSYS at 32768 Hz, where their names are exact. No command clears the
# prescaler, so the first edge after a clear may come one count in 128 early.

cmd WDT_DIS TIMER_EN IRQ_EN

# With X = 0: the time base releases /IRQ for half a period, and pulls it low for half.
bits 100 1010-0000-0
cmd CLR_TIMER
expect IRQ falls after 500ms +- 1%
expect IRQ rises after 500ms
bits 100 1010-0001-0
cmd CLR_TIMER
expect IRQ falls after 250ms +- 1%
expect IRQ rises after 250ms
bits 100 1010-0010-0
cmd CLR_TIMER
expect IRQ falls after 125ms +- 1%
expect IRQ rises after 125ms
bits 100 1010-0011-0
cmd CLR_TIMER
expect IRQ falls after 62.5ms +- 1%
expect IRQ rises after 62.5ms
bits 100 1010-0100-0
cmd CLR_TIMER
expect IRQ falls after 31.25ms +- 1%
expect IRQ rises after 31.25ms
bits 100 1010-0101-0
cmd CLR_TIMER
expect IRQ falls after 15.625ms +- 1%
expect IRQ rises after 15.625ms
bits 100 1010-0110-0
cmd CLR_TIMER
expect IRQ falls after 7.8125ms +- 1%
expect IRQ rises after 7.8125ms
bits 100 1010-0111-0
cmd CLR_TIMER
expect IRQ falls after 3.90625ms +- 1%
expect IRQ rises after 3.90625ms

# With X = 1: the watchdog's flag comes after 4 s with F1, down to 1/32 s with F128.
cmd TIMER_DIS WDT_EN
bits 100 1011-0000-1
cmd CLR_TIMER CLR_WDT
expect IRQ falls after 4000ms +- 0.5%
bits 100 1011-0001-1
cmd CLR_TIMER CLR_WDT
expect IRQ falls after 2000ms +- 0.5%
bits 100 1011-0010-1
cmd CLR_TIMER CLR_WDT
expect IRQ falls after 1000ms +- 0.5%
bits 100 1011-0011-1
cmd CLR_TIMER CLR_WDT
expect IRQ falls after 500ms +- 0.5%
bits 100 1011-0100-1
cmd CLR_TIMER CLR_WDT
expect IRQ falls after 250ms +- 0.5%
bits 100 1011-0101-1
cmd CLR_TIMER CLR_WDT
expect IRQ falls after 125ms +- 0.5%
bits 100 1011-0110-1
cmd CLR_TIMER CLR_WDT
expect IRQ falls after 62.5ms +- 0.5%
bits 100 1011-0111-1
cmd CLR_TIMER CLR_WDT
expect IRQ falls after 31.25ms +- 0.5%

# By name.
cmd WDT_DIS TIMER_EN
cmd F1 CLR_TIMER
expect IRQ falls after 500ms +- 1%
cmd F2 CLR_TIMER
expect IRQ falls after 250ms +- 1%
cmd F4 CLR_TIMER
expect IRQ falls after 125ms +- 1%
cmd F8 CLR_TIMER
expect IRQ falls after 62.5ms +- 1%
cmd F16 CLR_TIMER
expect IRQ falls after 31.25ms +- 1%
cmd F32 CLR_TIMER
expect IRQ falls after 15.625ms +- 1%
cmd F64 CLR_TIMER
expect IRQ falls after 7.8125ms +- 1%
cmd F128 CLR_TIMER
expect IRQ falls after 3.90625ms +- 1%
