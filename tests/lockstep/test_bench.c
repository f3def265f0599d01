/* The bench as a user meets it. The C of one chip against the RTL of a relative is a real mismatch
 * whose time and values follow from the datasheets. */
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/waves.h"

/* The vk1621's RC is 256 kHz at 5 V and the vk1621-alt's is 133 kHz. BZ first rises on the fourth
 * fSYS cycle, which is the 32nd RC edge. */
static void write_tone_script(void) {
    static const unsigned sys_en = 0x4 << 9 | 0x01 << 1;
    char buffer[2048];
    Text text = text_in(buffer, sizeof buffer);
    text_add(&text, "chip vk1621\nvdd 5V\ncmd TONE_ON\nwait 1ms\nset CS=0\n");
    for (int bit = 11; bit >= 0; bit--) {
        text_add(&text, "wait 5us\nset WR=0 DATA=%u\nwait 5us\nset WR=1\n", sys_en >> bit & 1);
    }
    text_add(&text, "wait 1ms\n");
    write_file("tone.stim", buffer);
}

/* The VCD names each output twice, once in each scope. */
static Wave wave_in_scope(const char *scope, const char *name) {
    return wave_read(shell_ok("awk '$1 == \"$scope\" { s = $3 } $1 != \"$var\" || s == \"%s\"' "
                              "mismatch.vcd",
                              scope),
                     name);
}

static void a_mismatch_is_reported_and_drawn(void **state) {
    (void)state;
    write_tone_script();
    assert_status(shell("lockstep tone.stim"), 0);
    assert_status(shell("test -e mismatch.vcd"), 1);

    Result result = shell("lockstep --rtl vk1621-alt tone.stim");
    assert_status(result, 1);
    Wave wr = wave_in_scope("bench", "WR");
    double time = wr.time[wr.count - 1] + 32 * 1e12 / 256e3;
    assert_contains(result.out, "MISMATCH vk1621, tone.stim:53");
    assert_contains(result.out, text_of("at %.0f ps", time));
    assert_contains(result.out, "BZ is 1 in the C model and 0 in the RTL");

    assert_near(wave_next(wave_in_scope("bench", "mismatch"), 0, 1), time, 0);
    assert_near(wave_next(wave_in_scope("c", "BZ"), 0, 1), time, 0);
    assert_near(wave_at(wave_in_scope("rtl", "BZ"), time), 0, 0);
    assert_near(wave_at(wave_in_scope("rtl", "BZ_N"), time), 1, 0);
    assert_near(wave_at(wave_in_scope("bench", "rc_edges"), time), 16, 0); /* 125 us x 133 kHz */
    assert_string_equal(shell_ok("vcd2fst mismatch.vcd mismatch.fst >/dev/null && "
                                 "fst2vcd mismatch.fst | grep -c ' SEG31 '"),
                        "2");
}

static void a_random_mismatch_repeats_from_its_seed(void **state) {
    (void)state;
    Result first = shell("lockstep --chip vk1621 --rtl ht1621 --seed 77 --random 5000000");
    assert_status(first, 1);
    assert_contains(first.out, "IRQ is 0 in the C model and z in the RTL");
    write_file("first.txt", first.out);
    Result again =
        shell("lockstep --rtl ht1621 $(sed -n 's/.*(again: \\(.*\\))$/\\1/p' first.txt)");
    assert_string_equal(again.out, first.out);
}

static void a_long_wait_is_cut_and_said_to_be(void **state) {
    (void)state;
    write_file("long.stim", "chip vk1622\nwait 2ms\ncmd SYS_EN\nwait 10s\n");
    Result cut = shell("lockstep --wait 1000 long.stim");
    assert_status(cut, 0);
    assert_contains(cut.out, "1 wait cut to 1000 oscillator edges");
    assert_contains(cut.out, "over 1000 oscillator edges");
    Result whole = shell("lockstep --wait 0 long.stim");
    assert_contains(whole.out, "over 320000 oscillator edges");
    assert_null(strstr(whole.out, "cut"));
}

static void a_corner_that_is_never_reached_fails(void **state) {
    (void)state;
    Result result = shell("lockstep --chip vk1621 --random 1 --corners");
    assert_status(result, 1);
    assert_contains(result.out, "FAIL         0 I2C spikes");
}

static void bad_input_is_refused(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"", "give a script"},
        {"--random", "needs a value"},
        {"--random many", "many"},
        {"--swep", "no option --swep"},
        {"--sweep --chip vk9999", "vk9999"},
        {"--sweep --chip vk1621 --rtl vks114", "different buses"},
        {"missing.stim", "missing.stim: cannot open"},
        {"typo.stim", "typo.stim:2:5: "},
    };
    write_file("typo.stim", "chip vk1621\ncmd SYS_ON\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Result result = shell("lockstep %s", cases[i][0]);
        assert_status(result, 2);
        assert_contains(result.err, cases[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_mismatch_is_reported_and_drawn),
        cmocka_unit_test(a_random_mismatch_repeats_from_its_seed),
        cmocka_unit_test(a_long_wait_is_cut_and_said_to_be),
        cmocka_unit_test(a_corner_that_is_never_reached_fails),
        cmocka_unit_test(bad_input_is_refused),
    };
    return RUN_TESTS(tests);
}
