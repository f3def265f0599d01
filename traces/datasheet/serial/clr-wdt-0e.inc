# Where CLR WDT is 0000-111X-X, 0000-1110-X is CLR WDT too.
cmd F128 TIMER_DIS WDT_EN IRQ_EN
wait 32ms
expect IRQ=0
bits 100 0000-1110-0
expect IRQ stays z for 23ms
expect IRQ falls within 9ms
