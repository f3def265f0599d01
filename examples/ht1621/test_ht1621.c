/* The driver, unchanged, against a simulated chip. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

#include <cmocka.h>
#include <lcdsim.h>

#include "ht1621.h"

static Lcdsim *lcd;

static const LcdsimPin wiring[] = {
    [HT1621_CS] = LCDSIM_CS,
    [HT1621_WR] = LCDSIM_WR,
    [HT1621_RD] = LCDSIM_RD,
    [HT1621_DATA] = LCDSIM_DATA,
};

void board_drive(Ht1621Pin pin, bool high) {
    lcdsim_write(lcd, wiring[pin], high);
}

void board_make_input(Ht1621Pin pin) {
    lcdsim_release(lcd, wiring[pin]);
}

bool board_read(Ht1621Pin pin) {
    return lcdsim_read(lcd, wiring[pin]) == 1;
}

void board_delay_us(unsigned microseconds) {
    lcdsim_wait(lcd, microseconds * LCDSIM_US);
}

static int power_on(void **state) {
    (void)state;
    lcd = lcdsim_open("ht1621", NULL, 0);
    lcdsim_set(lcd, "glass", "six-digit");
    lcdsim_set(lcd, "ram", "random");
    lcdsim_set_pin_cost(lcd, 50 * LCDSIM_NS);
    return lcd == NULL;
}

static int power_off(void **state) {
    (void)state;
    return lcdsim_close(lcd);
}

static void assert_datasheet_obeyed(void) {
    if (lcdsim_check(lcd, LCDSIM_WARNING) != LCDSIM_OK) {
        fputs(lcdsim_report(lcd), stderr);
        fail();
    }
}

static void shows_a_number(void **state) {
    (void)state;
    lcdsim_trace(lcd, "number.vcd");
    ht1621_init();
    assert_string_equal(lcdsim_text(lcd), "");
    ht1621_show(123456, 0);
    assert_string_equal(lcdsim_text(lcd), "123456");
    ht1621_show(7890, 1);
    assert_string_equal(lcdsim_text(lcd), "789.0");
    ht1621_show(5, 2);
    assert_string_equal(lcdsim_text(lcd), "0.05");
    assert_datasheet_obeyed();
}

static void reads_back_what_it_wrote(void **state) {
    (void)state;
    const uint8_t written[] = {0x1, 0x2, 0xC, 0x7};
    uint8_t read[4];
    ht1621_init();
    ht1621_write(20, written, 4);
    ht1621_read(20, read, 4);
    assert_memory_equal(read, written, 4);
    assert_int_equal(lcdsim_ram_word(lcd, 22), 0xC);
    assert_datasheet_obeyed();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(shows_a_number, power_on, power_off),
        cmocka_unit_test_setup_teardown(reads_back_what_it_wrote, power_on, power_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
