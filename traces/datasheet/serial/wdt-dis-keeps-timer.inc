# WDT DIS leaves the time base's output on.
cmd F128 TIMER_EN IRQ_EN
cmd WDT_DIS
expect IRQ frequency 128Hz
