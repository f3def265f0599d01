/* The HTML report, worked with the mouse in headless Chromium. */
#include <string.h>

#include "tests/support/harness.h"

#define TEXT_OF(id) "print 'document.getElementById(\"" id "\").textContent' "
#define DARK_SHAPES                                                                                \
    "print '[...document.querySelectorAll(\"[data-com]\")].filter(s => "                           \
    "s.getAttribute(\"opacity\") > 0.5).length' "

static const char *drive(const char *steps) {
    return shell_ok("HOME=$PWD node \"$ROOT/tests/outside/drive_page.js\" out.html %s", steps);
}

static void slider_finding_and_pixel(void **state) {
    (void)state;
    /* "123456" for a second, then "1" for a second, then a bad frame. */
    assert_status(run_script("chip vk1621\nglass six-digit\ncmd SYS_EN BIAS_1/3_4COM LCD_ON\nwrite "
                             "0 AFAD6CE5C760\nwait 1s\n"
                             "write 0 600000000000\nwait 1s\nbits 111\nwait 1s\n",
                             "--html out.html"),
                  1);
    const char *seen = drive(
        TEXT_OF("text") DARK_SHAPES "click '#slider' 0.2 " TEXT_OF("text") DARK_SHAPES
        "click '[data-com=\"3\"][data-seg=\"0\"]' 0.5 " TEXT_OF("pixel") TEXT_OF(
            "writer") "print 'document.querySelector(\"#wave polyline\").points.length' "
                      "click .finding 0.5 " TEXT_OF("time") TEXT_OF("pixel") TEXT_OF(
                          "writer") "print 'document.querySelector(\"#transactions "
                                    ".chosen\").textContent' "
                                    "click '#earlier' 0.5 click '#earlier' 0.5 " TEXT_OF("text"));
    assert_contains(seen, "“1”\n2\n“123456”\n27\nCOM3:SEG0 gets 1.905 V RMS and 0.000 V DC");
    assert_contains(seen, "Last set by transaction 2:");
    assert_contains(seen, "WRITE @0: A F A D 6 C E 5 C 7 6 0\n16\n2.001");
    assert_contains(seen, "COM3:SEG0 gets 1.100 V RMS");
    assert_contains(seen, "Last cleared by transaction 3:");
    assert_contains(seen, "BAD ID 111 (3 bits ignored)\n“123456”");
}

static void a_long_run_says_what_it_left_out(void **state) {
    (void)state;
    assert_script_passes("chip vks114\ncmd LCD_ON BLINK_2HZ\nrepeat 20000\nwrite 2 01\nwait "
                         "1ms\nend\nwait 30d\nwrite 2 02\n",
                         "--html out.html");
    assert_in_range(strlen(read_file("out.html")), 1, 3 << 20);
    const char *seen = drive(
        TEXT_OF("left-out") "print 'data.transactions.leftOut + "
                            "document.querySelectorAll(\".transaction\").length' "
                            "print 'document.querySelector(\"#transactions .chosen\").textContent' "
                            "click '#slider' 0.02 " TEXT_OF("display"));
    assert_contains(seen, "transactions from the middle");
    assert_contains(seen, "\n20003\n20003");
    assert_contains(seen, "WRITE @2: 02");
    assert_contains(seen, "This part of the run is left out");
}

static void users_text_is_not_markup(void **state) {
    (void)state;
    write_file("odd.glass", "rated 3.3V\nicon \"</script><img src=x>{{data}}\" C3S0\n");
    assert_status(
        run_script("chip vk1621\nglass odd.glass\nexpect text \"<!--<script><img src=y>\"\n",
                   "--html out.html"),
        1);
    const char *seen = drive("print document.images.length " TEXT_OF("glass") TEXT_OF("findings"));
    assert_true(seen[0] == '0');
    assert_contains(seen, "</script><img src=x>{{data}}");
    assert_contains(seen, "<!--<script><img src=y>");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(slider_finding_and_pixel),
        cmocka_unit_test(a_long_run_says_what_it_left_out),
        cmocka_unit_test(users_text_is_not_markup),
    };
    return RUN_TESTS(tests);
}
