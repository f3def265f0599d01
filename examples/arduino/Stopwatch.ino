// Counts on three displays: one on plain pins, one on SPI, and one on I2C.
#include <SegmentLcd.h>

Ht1621Lcd seconds(7, 8, 9);
Ht1621Lcd countdown(SS);
Vks114Lcd meter;

void setup() {
    Serial.begin(9600);
    seconds.begin();
    countdown.begin();
    if (!meter.begin()) {
        Serial.println(F("The meter does not answer"));
    }
}

void loop() {
    static unsigned long shown = 0;
    const unsigned long tenths = millis() / 100;
    if (tenths != shown) {
        shown = tenths;
        seconds.println(static_cast<double>(tenths) / 10, 1);
        countdown.println(1 - static_cast<long>(tenths / 10));
        meter.println(tenths * 100);
    }
    delay(1);
}
