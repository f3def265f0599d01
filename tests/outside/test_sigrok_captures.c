/* Our reading of real I2C captures, against sigrok-cli's decoder and through its exporters. */
#include <string.h>

#include "tests/support/harness.h"

static const char *const captures[] = {"repeated-start", "short-scl-low", "slow-clock",
                                       "two-devices"};

static const char *path_of(const char *capture) {
    return text_of("\"$SHARED\"/i2c-captures/%s.sr", capture);
}

/* "S 34+ 00+ Sr 35+ 20- P ", from the brackets of the log. */
static const char *our_framing(const char *path) {
    return shell_ok("lcdsim replay %s --chip vks114 --log --json report.json |"
                    " sed -n 's/.*\\[\\(S.*\\)\\]$/\\1/p' | tr '\\n' ' '",
                    path);
}

static const char *sigroks_framing(const char *path) {
    return shell_ok(
        "sigrok-cli -i %s -P i2c:scl=SCL:sda=SDA:address_format=unshifted -A i2c=addr-data | awk '"
        "/Start repeat/ { printf \"Sr \"; next } /Start/ { printf \"S \" } /Stop/ { printf \"P \" }"
        "/Address|Data/ { byte = $NF } /NACK/ { printf \"%%s- \", byte; next }"
        "/ACK/ { printf \"%%s+ \", byte }'",
        path);
}

static void framing_equals_sigroks(void **state) {
    (void)state;
    need_shared();
    for (size_t i = 0; i < COUNT_OF(captures); i++) {
        const char *ours = our_framing(path_of(captures[i]));
        assert_contains(ours, "Sr ");
        assert_string_equal(ours, sigroks_framing(path_of(captures[i])));
        assert_string_equal(report(".ram | test(\"^x+$\")"), "true");
        assert_string_equal(reported("answer-differs", "count"), "");
    }
}

static void timing_verdicts_are_the_known_ones(void **state) {
    (void)state;
    need_shared();
    (void)our_framing(path_of("short-scl-low"));
    assert_string_equal(reported("scl-low", "severity"), "error");
    assert_string_equal(reported("scl-low", "measured_ns"), "1000");
    (void)our_framing(path_of("slow-clock"));
    assert_string_equal(reported_problems(), "not-addressed:warning");
    (void)our_framing(path_of("two-devices"));
    assert_string_equal(reported("open-frame", "severity"), "note");
}

/* At 24 MHz, sigrok rounds its VCD's times and cuts its CSV's period to 41 ns. */
static void every_export_gives_the_sessions_result(void **state) {
    (void)state;
    need_shared();
    static const char *const outputs[] = {"vcd", "csv", "csv:time=true",
                                          "csv:time=true:dedup=true:label=channel"};
    static const char verdicts[] =
        "[.findings[] | select(.severity != \"note\") | [.rule, .count, .time_ns]] | tojson";
    shell_ok("sigrok-cli -i %s -O binary > raw && sigrok-cli -i raw -C 0=SCL,1=SDA -o fast.sr"
             " -I binary:numchannels=8:samplerate=24000000",
             path_of("two-devices"));
    const char *framing = our_framing("fast.sr");
    const char *findings = report(verdicts);
    assert_contains(findings, "scl-clock");
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        shell_ok("sigrok-cli -i fast.sr -O %s > export", outputs[i]);
        assert_string_equal(our_framing("export"), framing);
        assert_string_equal(report(verdicts), findings);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(framing_equals_sigroks),
        cmocka_unit_test(timing_verdicts_are_the_known_ones),
        cmocka_unit_test(every_export_gives_the_sessions_result),
    };
    return RUN_TESTS(tests);
}
