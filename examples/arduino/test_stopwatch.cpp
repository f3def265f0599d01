// The sketch and its library, unchanged, against three simulated chips.
#include <Arduino.h>
#include <SegmentLcd.h>

extern Vks114Lcd meter;

static Lcdsim *fit(const char *name, const char *glass) {
    Lcdsim *chip = lcdsim_open(name, nullptr, 0);
    lcdsim_set(chip, "glass", glass);
    lcdsim_set(chip, "ram", "random");
    return chip;
}

static Lcdsim *fit_ht1621(uint8_t cs, uint8_t wr, uint8_t data) {
    Lcdsim *chip = fit("ht1621", "six-digit");
    lcdsim_arduino_connect(cs, chip, LCDSIM_CS);
    lcdsim_arduino_connect(wr, chip, LCDSIM_WR);
    lcdsim_arduino_connect(data, chip, LCDSIM_DATA);
    return chip;
}

static bool ends_showing(Lcdsim *chip, const char *text) {
    const bool good = lcdsim_check_text(chip, text) == LCDSIM_OK &&
                      lcdsim_check(chip, LCDSIM_WARNING) == LCDSIM_OK;
    if (good) {
        printf("PASS the glass shows %s\n", lcdsim_text(chip));
    } else {
        printf("FAIL %s\n%s", lcdsim_error(chip), lcdsim_report(chip));
    }
    return lcdsim_close(chip) == LCDSIM_OK && good;
}

int main() {
    Lcdsim *on_pins = fit_ht1621(7, 8, 9);
    Lcdsim *on_spi = fit_ht1621(SS, SCK, MOSI);
    Lcdsim *on_wire = fit("vks114", "meter");
    lcdsim_arduino_connect(SDA, on_wire, LCDSIM_SDA);
    lcdsim_arduino_connect(SCL, on_wire, LCDSIM_SCL);

    setup();
    lcdsim_arduino_run(loop, 3450 * LCDSIM_MS);
    const int four = meter.readRam(0x07);
    lcdsim_arduino_reset();

    int failures = four != B01100110;
    printf("%s the meter's RAM reads back as 0x%02X\n", failures ? "FAIL" : "PASS", four);
    failures += !ends_showing(on_pins, "3.4");
    failures += !ends_showing(on_spi, "-2");
    failures += !ends_showing(on_wire, "3400");
    return failures > 0;
}
