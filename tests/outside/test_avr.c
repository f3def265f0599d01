/* lcdsim-avr, on the firmware in tests/avr as avr-gcc builds it. */
#include <stdlib.h>
#include <string.h>

#include "tests/support/gtkwave.h"
#include "tests/support/harness.h"
#include "tests/support/waves.h"

#define WIRES "--wire CS=PB2,WR=PB1,DATA=PB0,RD=PB4 "
#define METER_WIRES WIRES "--wire IRQ=PD2 "
#define SPI_WIRES "--wire CS=PB2,WR=PB5,DATA=PB3 "
#define DIGITS "afad6ce5c760"

static const double cycle_ns = 62.5; /* at 16 MHz */

static void build_for(const char *mcu, const char *source, const char *flags) {
    shell_ok("avr-gcc -mmcu=%s -Os %s \"$ROOT/tests/avr/%s.c\" -o f.elf && "
             "avr-objcopy -O ihex f.elf f.hex",
             mcu, flags, source);
}

static void build(const char *source, const char *flags) {
    build_for("atmega328p", source, flags);
}

static void build_stunt(const char *statements) {
    build("stunts", text_of("'-DSTUNT=%s'", statements));
}

static Result run(const char *options) {
    return shell("lcdsim-avr f.elf --json report.json %s", options);
}

static Wave traced(const char *name) {
    return wave_read(read_file("t.vcd"), name);
}

static double last_change_to(Wave wave, double value, double before) {
    double time = -1;
    for (size_t i = 0; i < wave.count && wave.time[i] < before; i++) {
        time = wave.value[i] == value ? wave.time[i] : time;
    }
    return time;
}

static void assert_ram_starts(const char *digits) {
    assert_string_equal(report(text_of(".ram[:%zu]", strlen(digits))), digits);
}

static void assert_refused(const char *arguments, const char *message) {
    Result result = shell("lcdsim-avr %s", arguments);
    assert_status(result, 2);
    assert_contains(result.err, message);
}

static void firmware_writes_reads_back_and_takes_the_watchdog(void **state) {
    (void)state;
    build("meter", "");
    Result result = run(METER_WIRES "--glass six-digit -o t.vcd");
    assert_status(result, 0);
    assert_contains(result.out, "atmega328p (from the file) at 16 MHz (by default)");
    assert_contains(result.err, "went to sleep with interrupts off");
    assert_string_equal(reported_problems(), "");
    assert_string_equal(report(".display.text"), "123456");
    assert_ram_starts(DIGITS DIGITS "1x");

    /* 20 turns of 3 cycles, and the 2 of the sbi that ends the pulse. */
    Wave wr = traced("WR");
    double fell = wave_next(wr, 0, 0);
    assert_near(wave_next(wr, fell, 1) - fell, 62 * cycle_ns, 1);

    /* F128 times out after 4 * 256 cycles of 32 kHz, of which the first is under way. */
    double irq = wave_next(traced("IRQ"), 0, 0);
    const double fsys_ns = 1e9 / 32000;
    assert_near(irq - last_change_to(wr, 1, irq), 1023.5 * fsys_ns, fsys_ns / 2);

    /* The input's latch takes 1/2 to 1 1/2 cycles, waking 4, the entry 4, jmp 3 and cbi 2. */
    assert_near(wave_next(traced("RD"), irq, 0) - irq, 14 * cycle_ns, cycle_ns / 2 + 1);

    const char *before = gtkwave_values_at("t.vcd t.gtkw", fell - 10);
    assert_contains(before, "WR=1");
    assert_contains(gtkwave_values_at("t.vcd t.gtkw", fell + 10), "WR=0");

    shell_ok("lcdsim-avr f.hex " METER_WIRES "--glass six-digit -o hex.vcd --json - > hex.json");
    shell_ok("cmp t.vcd hex.vcd && cmp report.json hex.json");
}

static void a_pin_change_wakes_once_and_a_level_until_it_is_cleared(void **state) {
    (void)state;
    build("meter", "-DWAKE_BY_PIN_CHANGE");
    assert_status(run(METER_WIRES), 0);
    assert_ram_starts(DIGITS DIGITS "1");
    build("meter", "-DWAKE_BY_LEVEL");
    assert_status(run(METER_WIRES), 0);
    assert_ram_starts(DIGITS DIGITS "3");
}

static void a_flag_waits_for_its_interrupt_to_be_enabled(void **state) {
    (void)state;
    build_stunt("DDRD = 4; EICRA = 3; PORTD = 4; PAUSE(1); write_nibble(12, EIFR); EIFR = 1;"
                "write_nibble(13, EIFR); EICRA = 2; PORTD = 0; PAUSE(1); EIMSK = 1; sei();"
                "sleep_cpu(); cli(); write_nibble(15, 2); } ISR(INT0_vect) { write_nibble(14, 7);"
                "} int rest(void) {");
    assert_status(run(METER_WIRES), 0);
    assert_ram_starts(DIGITS "1072");
}

static void sleep_takes_simulated_time_only(void **state) {
    (void)state;
    build("meter", "");
    Result result = run(WIRES "--time 2400h"); /* with no /IRQ, nothing wakes it */
    assert_status(result, 0);
    assert_contains(result.err, "still running");
    assert_near(strtod(report(".end_ns"), NULL), 2400 * 3600e9, 0);
}

static void an_awkward_clock_does_not_drift(void **state) {
    (void)state;
    build_stunt("PORTB &= ~RD; __builtin_avr_delay_cycles(14745600 - 2); PORTB |= RD");
    assert_status(run(WIRES "--clock 14.7456MHz --time 1.1s -o t.vcd --signals RD --timescale 1ps"),
                  0);
    double fell = wave_next(traced("RD"), 0, 0);
    assert_near(wave_next(traced("RD"), fell, 1) - fell, 1e12, 1);
}

static void the_elf_file_can_state_the_clock(void **state) {
    (void)state;
    build("meter", "-DSTATED_CLOCK=8000000 -I/usr/include/simavr/avr");
    assert_contains(run(METER_WIRES).out, "at 8 MHz (from the file)");
    assert_ram_starts(DIGITS DIGITS "1");
}

static void hasty_firmware_is_found_out(void **state) {
    (void)state;
    build("meter", "-DPAUSE_TURNS=2");
    assert_status(run(METER_WIRES), 1);
    assert_near(strtod(reported("wr-pulse", "measured_ns"), NULL), 8 * cycle_ns, 0);
}

static void only_an_early_look_at_data_is_a_finding(void **state) {
    static const char *const styles[] = {"", "-DREAD_BY_POINTER"};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        build("meter", styles[i]);
        assert_status(run(METER_WIRES "--chip cms1621"), 0);
        assert_ram_starts(DIGITS DIGITS);
        build("meter", text_of("%s -DTURNS_BEFORE_READ=1", styles[i]));
        assert_status(run(METER_WIRES "--chip cms1621"), 1);
        assert_string_equal(reported("output-delay", "count"), "48");
    }
}

static void pins_in_one_write_change_together(void **state) {
    (void)state;
    build_stunt("PORTB &= ~(CS | WR | DATA); PAUSE(40); PINB = WR | DATA; PAUSE(40); PINB |= CS");
    run(WIRES "--chip ht1622 --start-up 2ms -o t.vcd --time 20ms");
    assert_string_equal(reported("data-setup", "measured_ns"), "0");
    /* sbi on PINB toggles its own bit and no other. */
    Wave wr = traced("WR");
    assert_near(wave_at(traced("CS"), wr.end), 1, 0);
    assert_near(wave_at(wr, wr.end), 1, 0);
}

static void the_spi_unit_moves_the_pins(void **state) {
    static const char *const settings[] = {"0x0F", "0x03", "0x2F"}; /* modes 3, 0, and LSB first */
    (void)state;
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        build("spi", text_of("-DSPI_SETTINGS=%s", settings[i]));
        assert_status(run(SPI_WIRES "--glass six-digit -o t.vcd --time 5ms"), 0);
        assert_string_equal(report(".display.text"), "123456");
        Wave wr = traced("WR");
        double rose = wave_next(wr, wave_next(traced("CS"), 0, 0), 1);
        assert_near(wave_next(wr, rose, 1) - rose, 128 * cycle_ns, 1);
    }
    build("spi", "-DSPI_SETTINGS=0x0C");
    assert_status(run(SPI_WIRES), 1);
    assert_near(strtod(reported("wr-pulse", "measured_ns"), NULL), 2 * cycle_ns, 0);

    Result result = run("--wire CS=PB2,WR=PB1,DATA=PB0");
    assert_status(result, 1);
    assert_contains(reported("firmware", "message"), "SPI unit, whose SCK is PB5 and MOSI PB3");
}

static void the_spi_unit_flags_a_collision_and_interrupts(void **state) {
    (void)state;
    build_stunt("SPCR = 0xD3; SPDR = 1; SPDR = 2; uint8_t flags = SPSR; sleep_enable(); sei();"
                "sleep_cpu(); write_nibble(12, flags >> 4); } ISR(SPI_STC_vect) { SPCR = 0;"
                "write_nibble(13, SPDR & 15); } int rest(void) {");
    assert_status(run(WIRES "--time 20ms"), 0);
    assert_ram_starts(DIGITS "4f"); /* WCOL without SPIF; and MISO, which is RD here, was high */
}

static void the_twi_unit_moves_the_pins(void **state) {
    static const char *const mcus[] = {"atmega8", "atmega644p", "atmega2560", "atmega32u4",
                                       "atmega328p"};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(mcus); i++) {
        build_for(mcus[i], "i2c", "");
        assert_status(run("--chip vks114 --start-up 2ms -o t.vcd --time 20ms"), 0);
        assert_ram_starts("a53ca53c02"); /* TWSR is 0x20 after an address with no ACK */
    }
    Wave scl = traced("SCL");
    double fell = wave_next(scl, wave_next(scl, 0, 0), 0);
    assert_near(wave_next(scl, fell, 0) - fell, (16 + 2 * 72) * cycle_ns, 1);

    assert_status(run("--chip vks114"), 1);
    assert_string_equal(reported("power-on-wait", "severity"), "error");
    run("--chip vks114 --start-up 2ms --address 0x3E");
    assert_ram_starts("xxxx");

    build("i2c", "-DBY_INTERRUPT");
    assert_status(run("--chip vks114 --start-up 2ms --time 20ms"), 0);
    assert_ram_starts("a53ca53c02");

    build("i2c", "-DBIT_RATE=12"); /* 400 kHz, at a supply that allows 100 */
    assert_status(run("--chip vks114 --start-up 2ms --vdd 2.7V"), 1);
    assert_contains(reported_problems(), "output-delay:error");
    assert_contains(reported_problems(), "scl-clock:error");
}

static void a_driven_high_on_sda_is_a_fight(void **state) {
    (void)state;
    build("i2c", "-DBY_PINS");
    assert_status(run("--wire SCL=PC5,SDA=PC4 --start-up 2ms"), 0);
    assert_ram_starts("a53ca53c");
    build("i2c", "-DBY_PINS -DPUSH_PULL");
    assert_status(run("--wire SCL=PC5,SDA=PC4 --start-up 2ms"), 1);
    assert_string_equal(reported("contention", "severity"), "error");
}

static void the_usi_is_reported(void **state) {
    (void)state;
    build_for("attiny85", "stunts", "'-DSTUNT=USICR = 0x10'");
    assert_refused("f.elf " WIRES, "The USI is not simulated");
}

static void every_core_runs_and_keeps_quiet(void **state) {
    (void)state;
    const char *texts =
        shell_ok("for mcu in $(lcdsim-avr --help | grep -E '^  at(mega|tiny)'); do "
                 "avr-gcc -mmcu=$mcu -Os \"$ROOT/tests/avr/stunts.c\" -o f.elf && "
                 "lcdsim-avr f.elf " WIRES "--glass six-digit --json - || echo broken; "
                 "done > all.json; jq -r .display.text all.json | uniq");
    assert_string_equal(texts, "123456");
}

static void the_board_and_the_eeprom_are_fitted(void **state) {
    (void)state;
    build_stunt("write_nibble(12, eeprom_read_byte(&stored)); command(0x14)"); /* XTAL_32K */
    assert_status(run(WIRES), 1);
    assert_string_equal(reported("no-clock", "severity"), "error");
    assert_status(run(WIRES "--crystal 32768Hz"), 0);
    assert_ram_starts(DIGITS "9");
    assert_status(run(WIRES "--osci 32kHz --vdd 5V --vlcd 4V"), 0);
    assert_status(run(WIRES "--osci 32kHz --vlcd 4V"), 1);
    assert_string_equal(reported("supply-range", "severity"), "error");
}

static void a_timer_can_clock_the_chip(void **state) {
    (void)state;
    build_stunt("DDRD = 1 << PD6; OCR0A = 31; TCCR0A = 1 << COM0A0 | 1 << WGM01; TCCR0B = 1;"
                "command(0x1C)"); /* EXT_256K */
    assert_status(run(WIRES "--wire OSCI=PD6 --time 10ms -o t.vcd"), 0);
    Wave osci = traced("OSCI");
    double rose = wave_next(osci, 9e6, 1);
    assert_near(wave_next(osci, rose, 1) - rose, 64 * cycle_ns, 1);
}

static void a_crash_is_an_error_and_keeps_the_report(void **state) {
    static const char *const crashes[][2] = {
        {"*(volatile char *)0xF000 = 1", "a write outside RAM"},
        {"(void)*(volatile char *)0xFFFF", "a read outside RAM"},
        {"((void (*)(void))0x3000)()", "0x6000 with a jump to where there is no program"},
        {"((void (*)(void))0xF000)()", "a jump to where there is no program"},
        {"__asm__(\".word 0x0001\")", "an instruction that does not exist"}};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(crashes); i++) {
        build_stunt(crashes[i][0]);
        assert_status(run(WIRES), 1);
        assert_contains(reported("firmware", "message"), crashes[i][1]);
        assert_ram_starts(DIGITS);
    }
}

static void the_mcus_own_watchdog_restarts_it(void **state) {
    (void)state;
    build_stunt(
        "if (MCUSR & 1 << WDRF) { MCUSR = 0; WDTCSR = 1 << WDCE | 1 << WDE; WDTCSR = 0;"
        "write_nibble(12, 5); } else { WDTCSR = 1 << WDCE | 1 << WDE; WDTCSR = 1 << WDE; }");
    Result result = run(WIRES);
    assert_contains(result.err, "reset it 1 time,");
    assert_ram_starts(DIGITS "5");
}

static void ctrl_c_stops_a_busy_cpu(void **state) {
    (void)state;
    build_stunt("for (;;) { PAUSE(9); }");
    Result result =
        shell("timeout --preserve-status -k 20 -s INT 1 lcdsim-avr f.elf " WIRES "--time 100h");
    assert_status(result, 130);
    assert_contains(result.err, "interrupted at");
}

static void bad_files_are_refused(void **state) {
    static const char *const cases[][2] = {
        {": > bad", "bad: the file is empty"},
        {"echo hello > bad", "neither an ELF nor an Intel HEX"},
        {"avr-objcopy -O binary -j .text f.elf bad", "neither an ELF nor an Intel HEX"},
        {"cp \"$LCDSIM_BUILD/lcdsim\" bad", "not an AVR"},
        {"avr-gcc -mmcu=atmega8 -Os -c \"$ROOT/tests/avr/stunts.c\" -o bad", "object file"},
        {"avr-gcc -mmcu=atxmega32a4 -x c -o bad main.txt", "atxmega32a4, which is not simulated"},
        {"head -c 20 f.elf > bad", "cut short"},
        {"head -c 300 f.elf > bad", "cut short"},
        {"head -c -10 f.elf > bad", "cut short"},
        {"head -n 5 f.hex > bad", "bad:5:1: the file is cut short"},
        {"head -c 60 f.hex > bad", "bad:2:16: the record has 14 digits"},
        {"cat f.hex f.hex > bad", "more after the end-of-file record"},
        {"printf ':02000000FFCF30\\n:02000200FFCF2F\\n' > bad",
         "bad:2:14: the checksum is 2F, and the record's bytes call for 2E"},
        {"echo :0200g000FFCF30 > bad", "bad:1:6: this is not a hex digit"},
        {"echo :00000006FA > bad", "bad:1:8: there is no record type 06"},
        {"printf ':02000200FFCF2E\\n:00000001FF\\n' > bad", "no code at address 0"},
        {"printf ':02000000FFCF30\\n:02800000FFCFB0\\n:00000001FF\\n' > bad",
         "needs 32770 bytes of flash, and the atmega328p has 32768"}};
    (void)state;
    build("meter", "");
    write_file("main.txt", "int main(void) { return 0; }\n");
    write_file("kept.json", "earlier");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        shell_ok("%s", cases[i][0]);
        assert_refused("bad --json kept.json", cases[i][1]);
    }
    assert_string_equal(read_file("kept.json"), "earlier");
}

static void bad_options_are_refused(void **state) {
    static const char *const cases[][2] = {{"--wire CS=10", "not a port pin"},
                                           {"--wire CS", "not a wire"},
                                           {"--wire DAT=PB0", "DATA"},
                                           {"--wire CS=PB0,WR=PB0", "wired to both"},
                                           {"--wire CS=PB0,CS=PB1", "wired twice"},
                                           {"--wire CS=PB0,WR=PB1", "add DATA="},
                                           {"--wire CS=PA0,WR=PB1,DATA=PB2", "has no port A"},
                                           {"--chip vks114 " WIRES, "has no /CS pin"},
                                           {"--mcu atmega382p", "atmega328p"},
                                           {"--clock 0Hz", "--clock"},
                                           {"--time 0s", "more than 0"},
                                           {"--start-up 6s", "shorter than --time"},
                                           {"--address 0x3D", "I2C chips"},
                                           {"--crystal 32kHz --osci 32kHz", "only one"},
                                           {"--json f.elf", "f.elf"},
                                           {"f.hex", "one firmware file"}};
    (void)state;
    build("meter", "");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(text_of("f.elf %s", cases[i][0]), cases[i][1]);
    }
    assert_refused("f.elf " WIRES "--json f.elf", "an input of the run");
    assert_refused("- " WIRES "--json f.elf <f.elf", "an input of the run");
    assert_contains(shell_ok("lcdsim-avr --help"), "Examples:");
    assert_contains(shell_ok("lcdsim-avr --version"), "lcdsim-avr ");
}

static void no_other_program_links_simavr(void **state) {
    (void)state;
    assert_string_equal(shell_ok("cd \"$LCDSIM_BUILD\" && for program in lcdsim lcdsim-avr; do "
                                 "nm $program | grep -c avr_init; done"),
                        "0\n1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(firmware_writes_reads_back_and_takes_the_watchdog),
        cmocka_unit_test(a_pin_change_wakes_once_and_a_level_until_it_is_cleared),
        cmocka_unit_test(a_flag_waits_for_its_interrupt_to_be_enabled),
        cmocka_unit_test(sleep_takes_simulated_time_only),
        cmocka_unit_test(an_awkward_clock_does_not_drift),
        cmocka_unit_test(the_elf_file_can_state_the_clock),
        cmocka_unit_test(hasty_firmware_is_found_out),
        cmocka_unit_test(only_an_early_look_at_data_is_a_finding),
        cmocka_unit_test(pins_in_one_write_change_together),
        cmocka_unit_test(the_spi_unit_moves_the_pins),
        cmocka_unit_test(the_spi_unit_flags_a_collision_and_interrupts),
        cmocka_unit_test(the_twi_unit_moves_the_pins),
        cmocka_unit_test(a_driven_high_on_sda_is_a_fight),
        cmocka_unit_test(the_usi_is_reported),
        cmocka_unit_test(every_core_runs_and_keeps_quiet),
        cmocka_unit_test(the_board_and_the_eeprom_are_fitted),
        cmocka_unit_test(a_timer_can_clock_the_chip),
        cmocka_unit_test(a_crash_is_an_error_and_keeps_the_report),
        cmocka_unit_test(the_mcus_own_watchdog_restarts_it),
        cmocka_unit_test(ctrl_c_stops_a_busy_cpu),
        cmocka_unit_test(bad_files_are_refused),
        cmocka_unit_test(bad_options_are_refused),
        cmocka_unit_test(no_other_program_links_simavr),
    };
    return RUN_TESTS(tests);
}
