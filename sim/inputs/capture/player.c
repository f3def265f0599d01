#include "sim/inputs/capture/player.h"

#include "sim/inputs/capture/assignment.h"

void player_init(Player *player, const Interpretation *how, Engine *engine,
                 unsigned forced_vdd_mv) {
    *player = (Player){.how = how,
                       .engine = engine,
                       .pins = captured_pins(engine->chip.spec),
                       .forced_vdd_mv = forced_vdd_mv,
                       .skipping = how->first_frame == FIRST_FRAME_CUT};
    engine_set_data_is_line(engine, how->data_is_line);
}

/* An x is a pin that nothing drives yet, and SDA is open drain. */
static Level level_in(const Sample *sample, Pin pin, uint32_t bit) {
    return sample->low & bit                                                ? LEVEL_LOW
           : pin == PIN_SDA || ((sample->floating | sample->unknown) & bit) ? LEVEL_RELEASED
                                                                            : LEVEL_HIGH;
}

/* As in a script, a forced VDD leaves the dips below the chip's range. */
static void follow_supply(Player *player, const Sample *sample) {
    const bool is_forced =
        player->forced_vdd_mv && sample->vdd_mv >= player->engine->chip.spec->vdd_min_mv;
    engine_set_vdd(player->engine, is_forced ? player->forced_vdd_mv : sample->vdd_mv);
}

/* The first levels are no edges: when the pins took them is not known, so nothing is measured from
 * there. Only the pin that opens a frame comes last, and it opens one only if that is whole. */
static void take_first_levels(Player *player, const Sample *sample) {
    Engine *engine = player->engine;
    static const Pin order[] = {PIN_WR, PIN_RD, PIN_DATA, PIN_CS, PIN_SCL, PIN_SDA};
    for (const Pin *pin = order; pin < order + COUNT_OF(order); pin++) {
        const uint32_t bit = player->how->wiring.bit[*pin];
        if (bit && !(player->skipping && (*pin == PIN_CS || *pin == PIN_SDA))) {
            engine_drive(engine, *pin, level_in(sample, *pin, bit));
        }
    }
    if (engine->chip.spec->bus == BUS_I2C && player->how->first_frame == FIRST_FRAME_WHOLE) {
        engine_run_until(engine, engine->chip.deadline); /* the START leaves the input filter */
    }
    timing_reset(&engine->checks.timing);
}

/* The tail is over when /CS rises. On I2C any edge will do, as only the false START is held back.
 */
static bool is_still_skipping(const Player *player, const Sample *sample) {
    const uint32_t *bit = player->how->wiring.bit;
    return (sample->low & (bit[PIN_CS] | bit[PIN_SDA])) && !(sample->low & bit[PIN_SCL]);
}

/* In our own trace the chip's edges on SDA are the model's, and it never takes them for the host's.
 * So the host's side rises while the chip still hides that, just before the chip lets go. */
static void hide_own_release(Player *player, const Sample *sample) {
    Engine *engine = player->engine;
    const Port *port = &engine->chip.port;
    const Picoseconds filter = port->limits[LIMIT_SPIKE].time + 1;
    if (!(player->before.low & ~sample->low & player->how->wiring.bit[PIN_SDA]) ||
        sample->time < filter) {
        return;
    }
    engine_run_until(engine, sample->time - filter);
    if (port->output == LEVEL_LOW && port->output_due == sample->time) {
        engine_set_data_is_line(engine, false);
        engine_drive(engine, PIN_SDA, LEVEL_RELEASED);
    }
}

/* Whether our own trace's SDA is no answer to compare: the model is pulling it low itself, or SCL
 * has outrun the model's output in this frame. */
static bool model_owns_sda(Player *player, const Sample *sample) {
    const Port *port = &player->engine->chip.port;
    const uint32_t *bit = player->how->wiring.bit;
    const bool clock_rises = player->before.low & ~sample->low & bit[PIN_SCL];
    player->outrun =
        port->phase != PHASE_IDLE && (player->outrun || (clock_rises && port->output_due != NEVER));
    return player->outrun || (port->output == LEVEL_LOW && (sample->low & bit[PIN_SDA]));
}

/* An x on our own data line is the host driving against the chip. */
static void fight(Engine *engine) {
    const Pin pin = spec_data_pin(engine->chip.spec);
    if (pin == PIN_SDA && !engine->board.bus.push_pull) {
        engine_set_bus(engine, (BusWiring){.push_pull = true});
    }
    engine_set_data_is_line(engine, false);
    engine_drive(engine, pin, engine->chip.port.output == LEVEL_HIGH ? LEVEL_LOW : LEVEL_HIGH);
}

static void take_changes(Player *player, const Sample *sample, Place place) {
    Engine *engine = player->engine;
    const Interpretation *how = player->how;
    const Pin data = spec_data_pin(engine->chip.spec);
    const bool follows_model = how->is_own_trace && how->data_is_line;
    const bool fights = follows_model && (sample->unknown & how->wiring.bit[data]);
    PinChanges changes;
    changes.pins = 0;
    player->skipping = player->skipping && is_still_skipping(player, sample);
    for (const Pin *pin = player->pins; *pin != PIN_COUNT; pin++) {
        const uint32_t bit = how->wiring.bit[*pin];
        const Level level = level_in(sample, *pin, bit);
        if (bit && level != engine->board.host[*pin] && !(fights && *pin == data) &&
            !(player->skipping && (*pin == PIN_CS || *pin == PIN_SDA))) {
            pin_changes_add(&changes, *pin, level, place);
        }
    }
    if (follows_model) {
        engine_set_data_is_line(engine, !fights && !model_owns_sda(player, sample));
    }
    engine_drive_together(engine, &changes);
    if (fights) {
        engine_locate(engine, place);
        fight(engine);
    }
}

/* Most samples of a capture are one plain edge, which needs none of the care above. */
static bool take_lone_edge(const Player *player, const Sample *sample, Place place) {
    const Sample *before = &player->before;
    if (player->skipping || player->how->is_own_trace || sample->floating != before->floating ||
        sample->unknown != before->unknown) {
        return false;
    }
    const uint32_t changed = sample->low ^ before->low;
    for (const Pin *pin = player->pins; *pin != PIN_COUNT; pin++) {
        if (changed == player->how->wiring.bit[*pin]) {
            engine_locate(player->engine, place);
            engine_drive(player->engine, *pin, level_in(sample, *pin, changed));
            return true;
        }
    }
    return false;
}

void player_play(Player *player, const Sample *sample) {
    Engine *engine = player->engine;
    const Interpretation *how = player->how;
    const Place place = {how->name, sample->line, 1};
    if (how->is_own_trace && how->data_is_line) {
        hide_own_release(player, sample);
    }
    engine_run_until(engine, sample->time);
    if (player->begun && !samples_differ(&player->before, sample)) {
        return;
    }
    if (!player->begun) {
        engine_locate(engine, place);
    }
    if (sample->has_vdd) {
        follow_supply(player, sample);
    }
    if (!player->begun && !(how->is_own_trace && sample->time == 0)) {
        take_first_levels(player, sample);
    } else if (!take_lone_edge(player, sample, place)) {
        take_changes(player, sample, place);
    }
    player->begun = true;
    player->before = *sample;
}
