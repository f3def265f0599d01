/* The driver, unchanged, against a simulated VKS114 on an I2C bus. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

#include <cmocka.h>
#include <lcdsim.h>

#include "vks114.h"

static Lcdsim *lcd;

/* SCL and SDA are open drain in the simulation too, so writing 1 lets a line go. */
void board_scl(bool high) {
    lcdsim_write(lcd, LCDSIM_SCL, high);
}

void board_sda(bool high) {
    lcdsim_write(lcd, LCDSIM_SDA, high);
}

bool board_read_sda(void) {
    return lcdsim_read(lcd, LCDSIM_SDA) == 1;
}

void board_delay_us(unsigned microseconds) {
    lcdsim_wait(lcd, microseconds * LCDSIM_US);
}

static int build_board(void **state) {
    (void)state;
    lcd = lcdsim_open("vks114", NULL, 0);
    return lcdsim_set(lcd, "glass", "meter") || lcdsim_set(lcd, "ram", "random") ||
           lcdsim_set(lcd, "pullup", "2.2k") || lcdsim_set(lcd, "capacitance", "100pF") ||
           lcdsim_set_pin_cost(lcd, 200 * LCDSIM_NS);
}

/* After every test: an error or a warning fails it, and the report says why. */
static int judge_board(void **state) {
    (void)state;
    int verdict = lcdsim_check(lcd, LCDSIM_WARNING);
    if (verdict != LCDSIM_OK) {
        fputs(lcdsim_report(lcd), stderr);
    }
    return lcdsim_close(lcd) || verdict;
}

static void shows_a_reading(void **state) {
    (void)state;
    lcdsim_trace(lcd, "reading.vcd");
    assert_true(vks114_init());
    assert_true(vks114_show(1234567, 2, VKS114_KWH | VKS114_BATTERY));
    assert_string_equal(lcdsim_text(lcd), "012345.67");
    assert_string_equal(lcdsim_icons(lcd), "kWh battery");
    assert_true(vks114_show(98, 0, VKS114_M3));
    assert_string_equal(lcdsim_text(lcd), "00000098");
}

static void reads_back_what_it_wrote(void **state) {
    (void)state;
    const uint8_t written[] = {0x12, 0xC7, 0x80};
    uint8_t read[3];
    assert_true(vks114_init());
    assert_true(vks114_write(0x18, written, 3));
    assert_true(vks114_read(0x18, read, 3));
    assert_memory_equal(read, written, 3);
    assert_int_equal(lcdsim_ram_word(lcd, 0x19), 0xC7);
}

static void notices_a_chip_that_does_not_answer(void **state) {
    (void)state;
    lcdsim_set(lcd, "address", "0x3E");
    lcdsim_allow(lcd, "not-addressed");
    assert_false(vks114_init());
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(shows_a_reading, build_board, judge_board),
        cmocka_unit_test_setup_teardown(reads_back_what_it_wrote, build_board, judge_board),
        cmocka_unit_test_setup_teardown(notices_a_chip_that_does_not_answer, build_board,
                                        judge_board),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
