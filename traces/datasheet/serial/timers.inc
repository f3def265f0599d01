# The rows that route the time base and the watchdog to /IRQ. Each command goes out three times:
# with its X bits 0, with them 1, and by name. fSYS is 32768 Hz and the rate is still F128, so the
# time base has a period of 7.8125 ms and the flag comes after 31.25 ms.

# TIMER EN 0000-0110-X and TIMER DIS 0000-0100-X.
cmd IRQ_EN
bits 100 0000-0110-0
expect IRQ frequency 128Hz
bits 100 0000-0100-0
expect IRQ stays z for 8ms

bits 100 0000-0110-1
expect IRQ frequency 128Hz
bits 100 0000-0100-1
expect IRQ stays z for 8ms

cmd TIMER_EN
expect IRQ frequency 128Hz
cmd TIMER_DIS
expect IRQ stays z for 8ms

# WDT EN 0000-0111-X and WDT DIS 0000-0101-X. Nothing has cleared the flag, which is set by now.
bits 100 0000-0111-0
expect IRQ stays 0 for 8ms
bits 100 0000-0101-0
expect IRQ stays z for 8ms

bits 100 0000-0111-1
expect IRQ stays 0 for 8ms
bits 100 0000-0101-1
expect IRQ stays z for 8ms

cmd WDT_EN
expect IRQ stays 0 for 8ms
cmd WDT_DIS
expect IRQ stays z for 8ms

# IRQ DIS 100X-0XXX-X and IRQ EN 100X-1XXX-X. IRQ DIS hides the flag and keeps it (assumed).
cmd WDT_EN
bits 100 1000-0000-0
expect IRQ=z
bits 100 1000-1000-0
expect IRQ=0

bits 100 1001-0111-1
expect IRQ=z
bits 100 1001-1111-1
expect IRQ=0

cmd IRQ_DIS
expect IRQ=z
cmd IRQ_EN
expect IRQ=0

# CLR WDT 0000-1111-X releases /IRQ until the fourth overflow from then.
bits 100 0000-1111-0
expect IRQ stays z for 23ms
expect IRQ falls within 9ms

bits 100 0000-1111-1
expect IRQ stays z for 23ms
expect IRQ falls within 9ms

cmd CLR_WDT
expect IRQ stays z for 23ms
expect IRQ falls within 9ms

# CLR TIMER 0000-1101-X starts the time base's period again, and leaves the flag alone.
cmd WDT_DIS TIMER_EN
expect IRQ falls within 8ms
bits 100 0000-1101-0
expect IRQ=z
expect state flag=set
expect IRQ falls after 3.90625ms +- 1%

bits 100 0000-1101-1
expect IRQ=z
expect state flag=set
expect IRQ falls after 3.90625ms +- 1%

cmd CLR_TIMER
expect IRQ=z
expect state flag=set
expect IRQ falls after 3.90625ms +- 1%
