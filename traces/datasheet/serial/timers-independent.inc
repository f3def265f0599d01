# The time base and the watchdog are enabled and cleared each on its own. fSYS is 32768 Hz.

# With both enabled, either pulls /IRQ low (assumed): first the square wave, then the flag for good.
cmd F128 TIMER_EN WDT_EN IRQ_EN CLR_TIMER CLR_WDT
expect IRQ frequency 128Hz
wait 16ms
cmd TIMER_EN
expect IRQ stays 0 for 8ms

include wdt-dis-keeps-timer.inc

# CLR WDT leaves the time base running (relative): the low half ends on time, less the frame's 0.12
# ms.
expect IRQ falls within 8ms
cmd CLR_WDT
expect IRQ rises after 3.79ms +- 1%
