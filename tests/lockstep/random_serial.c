#include "tests/lockstep/traffic.h"

static unsigned pick_code(Driver *driver) {
    static const struct {
        unsigned first, count;
    } ranges[] = {{SYS_DIS, 16}, {SYS_DIS, 16},      {XTAL_32K, 12}, {0x20, 16}, {0x40, 64},
                  {0x80, 32},    {CLR_TIMER - 1, 4}, {F1, 32},       {F64, 2},   {0, 256}};
    uint64_t range = pick(driver, COUNT_OF(ranges));
    return ranges[range].first + (unsigned)pick(driver, ranges[range].count);
}

/* The C model is asked only where to aim. A wrong answer can spoil the aim and nothing else. */
static Picoseconds pick_target(Driver *driver) {
    const Chip *chip = &driver->bench->stepped;
    const Clock *clock = &chip->core.clock;
    uint64_t cycle = clock_cycles(clock, chip->now);
    Timebase timebase = timebase_at(&chip->core.timebase, cycle);
    const uint64_t ticks[] = {1, 128U - timebase.count % 128U, 256U - timebase.count,
                              256U - timebase.count,
                              256U * (4U - timebase.overflows) - timebase.count};
    uint64_t target = ((cycle >> timebase.prescale) + PICK_FROM(driver, ticks))
                      << timebase.prescale;
    target += one_in(driver, 2) ? 1 : pick(driver, 3);
    return clock_cycle_time(clock, later(target - 1, cycle + 1));
}

/* Holds back a command's last edge for a tick, an overflow or the watchdog's flag. */
static void send_aimed_command(Driver *driver) {
    static const unsigned clears[] = {CLR_TIMER, CLR_WDT};
    serial_send(driver, one_in(driver, 3) ? pick_code(driver) : PICK_FROM(driver, clears),
                BYTE_BITS);
    set_pin(driver, PIN_WR, false);
    wait_to_hit(driver, pick_target(driver), 4200);
    set_pin_now(driver, PIN_WR, true);
}

static void send_commands(Driver *driver) {
    serial_begin(driver, MODE_COMMAND);
    for (uint64_t count = 1 + pick_scale(driver, 2); count > 0; count--) {
        if (one_in(driver, 8)) {
            send_aimed_command(driver);
        } else {
            serial_send(driver, pick_code(driver), BYTE_BITS);
            serial_send(driver, pick(driver, 2), 1);
        }
    }
}

/* The address is often just short of the RAM's end, or of the place where it wraps. */
static void begin_access(Driver *driver, unsigned mode) {
    const Figures *figures = driver->bench->reference.figures;
    const uint64_t ends[] = {figures->nibbles, UINT64_C(1) << figures->address_bits};
    uint64_t end = PICK_FROM(driver, ends);
    serial_begin(driver, mode);
    serial_send(driver, one_in(driver, 3) ? end - 1 - pick(driver, 3) : pick(driver, end),
                figures->address_bits);
}

static void access_ram(Driver *driver, unsigned mode, bool reads, bool writes) {
    begin_access(driver, mode);
    for (uint64_t count = 1 + pick_scale(driver, 4); count > 0; count--) {
        serial_read(driver, reads ? NIBBLE_BITS : 0);
        serial_send(driver, pick(driver, 16), writes ? NIBBLE_BITS : 0);
    }
}

/* The two strobes in any order, so that both ends come to drive DATA. */
static void mix_strobes(Driver *driver) {
    static const Pin pins[] = {PIN_WR, PIN_WR, PIN_RD, PIN_RD, PIN_DATA};
    begin_access(driver, one_in(driver, 3) ? MODE_READ : MODE_WRITE);
    for (uint64_t count = pick(driver, 100); count > 0; count--) {
        Pin pin = PICK_FROM(driver, pins);
        set_pin(driver, pin, !driver->bench->reference.board.high[pin]);
    }
}

void random_serial_frame(Driver *driver) {
    uint64_t choice = pick(driver, 16);
    if (choice < 8) {
        send_commands(driver);
    } else if (choice < 10) {
        access_ram(driver, MODE_WRITE, false, true);
    } else if (choice < 12) {
        access_ram(driver, MODE_READ, true, false);
    } else if (choice < 13) {
        access_ram(driver, MODE_WRITE, true, true);
    } else if (choice < 15) {
        mix_strobes(driver);
    } else {
        serial_begin(driver, (unsigned)pick(driver, 8));
        serial_send(driver, pick(driver, NEVER), 30);
        serial_read(driver, NIBBLE_BITS);
    }
    driver->changes_left = NEVER;
    if (!one_in(driver, 10)) {
        serial_end(driver);
    }
}

void random_serial_wake(Driver *driver) {
    static const unsigned clocks[] = {XTAL_32K, RC_256K, RC_256K, EXT_256K};
    static const unsigned codes[] = {SYS_EN, LCD_ON, TONE_2K, TONE_ON, IRQ_EN};
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        serial_command(driver, codes[i]);
    }
    serial_command(driver, PICK_FROM(driver, clocks));
    serial_command(driver, one_in(driver, 2) ? TIMER_EN : WDT_EN);
    serial_command(driver, F128 - (unsigned)pick_scale(driver, 3));
}
