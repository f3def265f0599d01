/* The scripts in traces/ leave out no rule, command or limit, the manual lists them, and the report
 * on each common mistake names its cause. What a script covers is found by running it. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "models/chip_table.h"
#include "models/command_tables.h"
#include "sim/checks/limits.h"
#include "sim/cli/script_list.h"
#include "sim/inputs/script/script.h"
#include "tests/support/harness.h"

enum {
    CODES = 1 << 16,
    NINTH_BIT = 1 << 8, /* of a serial command, kept above its code */
    JUST_PAST = NANOSECOND
};

typedef struct {
    bool expected[RULE_COUNT]; /* raised, and claimed by an `expect finding` */
    bool sent[CODES];
    bool accessed[2];            /* written, read */
    bool caught[2][LIMIT_COUNT]; /* by column */
    bool strobe_is_high;
} Coverage;

static const char *in_root(const char *path) {
    return text_of("%s/%s", getenv("ROOT"), path);
}

static void note_event(void *context, Engine *engine, const Event *event) {
    Coverage *coverage = context;
    if (event->kind == EVENT_COMMAND) {
        bool ninth = engine->chip.spec->bus == BUS_SERIAL && event->command.ninth_bit;
        coverage->sent[event->command.code | (ninth ? NINTH_BIT : 0)] = true;
    } else if (event->kind == EVENT_WRITE || event->kind == EVENT_READ) {
        coverage->accessed[event->kind == EVENT_READ] = true;
    } else if (event->kind == EVENT_EDGE) {
        coverage->strobe_is_high = event->edge.high;
    }
}

/* A low and a high pulse can share a rule and a figure. The edge that ends one tells them apart. */
static bool edge_suits(LimitId id, bool high) {
    return high ? id != LIMIT_WR_HIGH && id != LIMIT_RD_HIGH
                : id != LIMIT_WR_LOW && id != LIMIT_RD_LOW;
}

static void note_finding(void *context, Engine *engine, const Occurrence *occurrence) {
    Coverage *coverage = context;
    const Chip *chip = &engine->chip;
    const Column *column = spec_column(chip->spec, chip->inputs.vdd_mv);
    for (LimitId id = 0; id < LIMIT_COUNT; id++) {
        coverage->caught[column - chip->spec->columns][id] |=
            limit_info(id)->rule == occurrence->rule && edge_suits(id, coverage->strobe_is_high) &&
            occurrence->limit == (double)column->limits[id].time &&
            fabs(occurrence->measured - occurrence->limit) <= JUST_PAST;
    }
}

static void run_observed(const char *path, const ChipSpec *chip, Coverage *coverage) {
    Stimulus stimulus;
    Error error;
    if (!script_open(path, (Overrides){0}, &stimulus, &error)) {
        fail_msg("%s", error.text);
        return;
    }
    Engine *engine = engine_create(stimulus.chip);
    assert_non_null(engine);
    engine_observe(engine, (Observer){.context = coverage,
                                      .on_edge = note_event,
                                      .on_event = note_event,
                                      .on_finding = note_finding});
    bool passed = stimulus_run_whole(&stimulus, engine, 0, &error) &&
                  !findings_fail(engine_findings(engine), true);
    bool right_chip = !chip || chip == stimulus.chip;
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        coverage->expected[rule] |= engine_findings(engine)->by_rule[rule].expected > 0;
    }
    engine_destroy(engine);
    stimulus.close(stimulus.context);
    if (!passed || !right_chip) {
        fail_msg("%s %s", path, passed ? "is for another chip" : "fails with --strict");
    }
}

static ScriptList scripts_in(const char *folder) {
    ScriptList list = {0};
    Error error;
    if (!script_list_add(&list, in_root(folder), &error)) {
        fail_msg("%s", error.text);
    }
    return list;
}

/* Of one chip's folder, or with NULL of every script. */
static const Coverage *coverage_of(const ChipSpec *chip) {
    Coverage *coverage = kept_memory(sizeof *coverage);
    ScriptList list = scripts_in(chip ? text_of("traces/datasheet/%s", chip->name) : "traces");
    for (size_t i = 0; i < list.count; i++) {
        run_observed(list.paths[i], chip, coverage);
    }
    script_list_free(&list);
    return coverage;
}

/* No script can raise these two. */
static void captures_raise_their_own_rules(void **state) {
    (void)state;
    /* As a capture: the line stays high where the model answers 0, and the 3.4 us pulses are
     * within one 1 us sample of the 3.34 us limit. */
    write_file("capture.stim", "chip vk1621\nhost low=3.4us\nwrite 0 0\nread 0\n");
    Stimulus stimulus;
    Error error;
    assert_true(script_open("capture.stim", (Overrides){0}, &stimulus, &error));
    for (unsigned is_capture = 0; is_capture <= 1; is_capture++) {
        Engine *engine = engine_create(stimulus.chip);
        assert_non_null(engine);
        engine_set_sampling(engine, (Sampling){.resolution = is_capture * MICROSECOND});
        engine_set_data_is_line(engine, is_capture);
        assert_true(stimulus_run_whole(&stimulus, engine, 0, &error));
        const Finding *findings = engine_findings(engine)->by_rule;
        assert_int_equal(findings[RULE_ANSWER_DIFFERS].count, is_capture ? NIBBLE_BITS : 0);
        assert_int_equal(findings[RULE_COARSE_CAPTURE].count, is_capture);
        engine_destroy(engine);
    }
    stimulus.close(stimulus.context);
}

static void every_other_rule_has_a_script(void **state) {
    (void)state;
    const Coverage *coverage = coverage_of(NULL);
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        /* Only lcdsim-avr raises `firmware`, and tests/outside/test_avr.c covers it. */
        if (!coverage->expected[rule] && rule != RULE_ANSWER_DIFFERS &&
            rule != RULE_COARSE_CAPTURE && rule != RULE_FIRMWARE) {
            fail_msg("no script raises and expects %s", rule_names[rule]);
        }
    }
}

static void assert_sent_both_ways(const Coverage *coverage, const ChipSpec *chip,
                                  const CommandSpec *command) {
    unsigned all = chip->bus == BUS_SERIAL ? 2 * NINTH_BIT - 1 : CODES - 1;
    unsigned ones = 0;
    unsigned zeros = 0;
    for (unsigned code = 0; code <= all; code++) {
        if (coverage->sent[code] && ((code ^ command->code) & command->mask) == 0) {
            ones |= code;
            zeros |= ~code;
        }
    }
    unsigned untried = all & ~(unsigned)command->mask & ~(ones & zeros);
    if ((ones | zeros) == 0) {
        fail_msg("no script sends %s to the %s", command->name, chip->name);
    } else if (untried) {
        fail_msg("no script sends %s to the %s with its don't-care bits 0x%X both ways",
                 command->name, chip->name, untried);
    }
}

static void every_command_has_a_script(void **state) {
    (void)state;
    const ChipSpec *chip = NULL;
    for (size_t i = 0; (chip = chip_table_at(i)) != NULL; i++) {
        const Coverage *coverage = coverage_of(chip);
        assert_true(coverage->accessed[0] && coverage->accessed[1]);
        for (size_t row = 0; command_at(chip, row); row++) {
            assert_sent_both_ways(coverage, chip, command_at(chip, row));
        }
    }
}

static void every_limit_is_caught_just_past_it_in_each_column(void **state) {
    (void)state;
    const ChipSpec *chip = NULL;
    for (size_t i = 0; (chip = chip_table_at(i)) != NULL; i++) {
        const Coverage *coverage = coverage_of(chip);
        const unsigned supplies[] = {chip->vdd_min_mv, chip->vdd_max_mv};
        for (size_t end = 0; end < COUNT_OF(supplies); end++) {
            const Column *column = spec_column(chip, supplies[end]);
            for (LimitId id = 0; id < LIMIT_COUNT; id++) {
                if (column->limits[id].bound != BOUND_NONE &&
                    !coverage->caught[column - chip->columns][id]) {
                    fail_msg("%s: no script just misses it on the %s, in the column for %u mV",
                             limit_info(id)->what, chip->name, supplies[end]);
                }
            }
        }
    }
}

/* In the manual, a folder in capitals stands for the folder of each chip of that kind. */
static bool folder_stands_for(const char *name, const ChipSpec *chip) {
    const char *kind = chip->bus == BUS_I2C ? "I2C/" : "SERIAL/";
    return strncmp(name, kind, strlen(kind)) == 0;
}

static const char *paths_meant_by(const char *name) {
    const char *paths = "";
    const ChipSpec *chip = NULL;
    for (size_t i = 0; (chip = chip_table_at(i)) != NULL; i++) {
        if (folder_stands_for(name, chip)) {
            paths = text_of("%sdatasheet/%s%s\n", paths, chip->name, strchr(name, '/'));
        }
    }
    return *paths ? paths : text_of("%s\n", name);
}

static void the_manual_lists_exactly_the_scripts(void **state) {
    (void)state;
    const char *names =
        shell_ok("grep '^|' \"$ROOT/docs/regression.md\" | grep -o '[^` ]*[.]stim' | sort -u");
    const char *listed = "";
    for (int length; *names; names += length + (names[length] != '\0')) {
        length = (int)strcspn(names, "\n");
        listed = text_of("%s%s", listed, paths_meant_by(text_of("%.*s", length, names)));
    }
    write_file("listed", listed);
    shell_ok("(cd \"$ROOT/traces\" && find * -name '*.stim') | sort > present");
    assert_string_equal(
        shell_ok("sort -u listed | comm -23 - present | sed 's/^/no such script: /'"), "");
    assert_string_equal(shell_ok("sort -u listed | comm -13 - present | sed 's/^/not listed: /'"),
                        "");
}

static const struct {
    const char *script, *options, *words[3];
} mistakes[] = {
    {"clock-too-fast",
     "",
     {"/WR low pulse is 110 ns", "minimum at 3.3 V is 3.34 us", "delay of at least 3.23 us"}},
    {"five-bit-commands", "", {"ended after 5 of 12 bits"}},
    {"wrong-mode-id", "", {"mode ID 111", "100 (command), 101 (write) and 110 (read)"}},
    {"write-begun-with-110", "", {"8 /WR clocks inside a READ", "A write begins with ID 101"}},
    {"read-without-rd", "", {"no /RD clock", "not a data output"}},
    {"read-clocked-on-wr", "", {"no /RD clock", "A read is clocked on /RD"}},
    {"shifted-bias-code", "--log", {"COMMAND BIAS_1/3_4COM"}},
    {"shifted-clock-code", "--log", {"COMMAND BIAS_1/2_4COM", "from the RC oscillator"}},
    {"no-sys-en", "", {"SYS_EN is missing"}},
    {"no-lcd-on", "", {"LCD_ON is missing"}},
    {"no-bias", "", {"no BIAS command"}},
    {"no-clock", "", {"crystal is selected, but none is fitted", "DC across the glass"}},
    {"no-data", "", {"no data was ever written"}},
    {"fourth-common-dark", "", {"bits set on COM3", "drives only 3 commons"}},
    {"writes-fail-after-read", "", {"Nobody drives DATA", "an output again after the read"}},
    {"data-driven-too-soon",
     "",
     {"host drives DATA high while the chip drives it low", "until /WR falls or /CS rises"}},
    {"icon-stays-on", "--why battery1", {"transaction 5, which wrote F to address 6"}},
    {"ghost-segments", "", {"traffic and the drive voltages are right", "look at the hardware"}},
};

static void the_report_on_each_mistake_names_its_cause(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        /* A puzzled user has no `expect` lines, and does not mind where the text wraps. */
        const char *said =
            shell_ok("grep -v '^ *expect' \"$ROOT/traces/mistakes/%s.stim\" > m.stim "
                     "&& lcdsim run m.stim %s | tr -s ' \\n' '  '",
                     mistakes[i].script, mistakes[i].options);
        for (size_t k = 0; k < COUNT_OF(mistakes[i].words) && mistakes[i].words[k]; k++) {
            assert_contains(said, mistakes[i].words[k]);
        }
    }
    ScriptList list = scripts_in("traces/mistakes");
    size_t count = list.count;
    script_list_free(&list);
    assert_int_equal(count, COUNT_OF(mistakes));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(captures_raise_their_own_rules),
        cmocka_unit_test(every_other_rule_has_a_script),
        cmocka_unit_test(every_command_has_a_script),
        cmocka_unit_test(every_limit_is_caught_just_past_it_in_each_column),
        cmocka_unit_test(the_manual_lists_exactly_the_scripts),
        cmocka_unit_test(the_report_on_each_mistake_names_its_cause),
    };
    return RUN_TESTS(tests);
}
