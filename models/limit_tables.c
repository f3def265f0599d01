#include "models/limit_tables.h"

/* clang-format off */
#define MIN_NS(ns) {BOUND_MIN, (ns) * NANOSECOND, NULL}
#define MAX_NS(ns) {BOUND_MAX, (ns) * NANOSECOND, NULL}
#define TYPICAL_NS(ns) {BOUND_TYPICAL, (ns) * NANOSECOND, NULL}
#define MAX_KHZ(khz) {BOUND_MIN, PERIOD_OF((khz) * KILOHERTZ), NULL}

#define STROBES(wr_khz, wr_ns, rd_khz, rd_ns)   \
    [LIMIT_WR_PERIOD] = MAX_KHZ(wr_khz),        \
    [LIMIT_WR_LOW] = MIN_NS(wr_ns),             \
    [LIMIT_WR_HIGH] = MIN_NS(wr_ns),            \
    [LIMIT_RD_PERIOD] = MAX_KHZ(rd_khz),        \
    [LIMIT_RD_LOW] = MIN_NS(rd_ns),             \
    [LIMIT_RD_HIGH] = MIN_NS(rd_ns)

#define STROBES_3V STROBES(150, 3340, 75, 6670)
#define STROBES_5V STROBES(300, 1670, 150, 3340)

#define VK1621_FRAMING                          \
    [LIMIT_CS_HIGH] = TYPICAL_NS(250),          \
    [LIMIT_DATA_SETUP] = TYPICAL_NS(120),       \
    [LIMIT_DATA_HOLD] = TYPICAL_NS(120),        \
    [LIMIT_CS_SETUP] = TYPICAL_NS(100),         \
    [LIMIT_CS_HOLD] = TYPICAL_NS(100)

#define HT1622_FRAMING                          \
    [LIMIT_WR_LONGEST] = MAX_NS(125000),        \
    [LIMIT_CS_HIGH] = MIN_NS(500),              \
    [LIMIT_DATA_SETUP] = MIN_NS(60),            \
    [LIMIT_DATA_HOLD] = MIN_NS(500),            \
    [LIMIT_CS_SETUP] = MIN_NS(500),             \
    [LIMIT_CS_HOLD] = MIN_NS(700),              \
    [LIMIT_POWER_ON_WAIT] = MIN_NS(1000000),    \
    [LIMIT_POWER_OFF_TIME] = MIN_NS(20000000)

#define CMS1621_LIMITS(khz, delay_ns)           \
    [LIMIT_WR_PERIOD] = MAX_KHZ(khz),           \
    [LIMIT_RD_PERIOD] = MAX_KHZ(khz),           \
    [LIMIT_CS_HIGH] = MIN_NS(4000),             \
    [LIMIT_OUTPUT_DELAY] = MIN_NS(delay_ns)

#define VKS114_RESET                                                    \
    [LIMIT_POWER_ON_WAIT] = {BOUND_MIN, MILLISECOND, &vks114_reset},    \
    [LIMIT_POWER_OFF_TIME] = {BOUND_MIN, 20 * MILLISECOND, &vks114_reset}
/* clang-format on */

static const Source vks114_reset = {GRADE_STATED, "Vinka VKS114 Rev 1.1, section 8.5"};
static const Source vks114_fall = {GRADE_ASSUMED,
                                   "Vinka VKS114 Rev 1.1, section 14.3, which holds from 3 V"};
static const Source vk1621_alt_at_5v = {GRADE_ASSUMED,
                                        "the 5 V figure in Vinka's undated VK1621S-1 datasheet"};

const Limit limits_vk1621_3v[LIMIT_COUNT] = {STROBES_3V, VK1621_FRAMING};
const Limit limits_vk1621_5v[LIMIT_COUNT] = {STROBES_5V, VK1621_FRAMING};
const Limit limits_cms1621_3v[LIMIT_COUNT] = {CMS1621_LIMITS(300, 2000)};
const Limit limits_cms1621_5v[LIMIT_COUNT] = {CMS1621_LIMITS(500, 1000)};
const Limit limits_ht1622_3v[LIMIT_COUNT] = {STROBES_3V, HT1622_FRAMING};
const Limit limits_ht1622_5v[LIMIT_COUNT] = {STROBES_5V, HT1622_FRAMING};

const Limit limits_vk1621_alt_3v[LIMIT_COUNT] = {
    [LIMIT_WR_LOW] = MIN_NS(350),
    [LIMIT_RD_LOW] = MIN_NS(350),
    [LIMIT_CS_HIGH] = {BOUND_MIN, 50 * NANOSECOND, &vk1621_alt_at_5v},
    [LIMIT_OSCI_PERIOD] = {BOUND_MIN, PERIOD_OF(3500 * KILOHERTZ), &vk1621_alt_at_5v},
};

const Limit limits_vk1621_alt_5v[LIMIT_COUNT] = {
    [LIMIT_WR_LOW] = MIN_NS(350),
    [LIMIT_RD_LOW] = MIN_NS(350),
    [LIMIT_CS_HIGH] = MIN_NS(50),
    [LIMIT_OSCI_PERIOD] = MAX_KHZ(3500),
};

/* tHD:DAT is 0 in both columns. SDA cannot change sooner than that: it would be a START or STOP. */
const Limit limits_i2c_standard[LIMIT_COUNT] = {
    [LIMIT_SCL_PERIOD] = MAX_KHZ(100),
    [LIMIT_BUS_FREE] = MIN_NS(4700),
    [LIMIT_START_HOLD] = MIN_NS(4000),
    [LIMIT_SCL_LOW] = MIN_NS(4700),
    [LIMIT_SCL_HIGH] = MIN_NS(4000),
    [LIMIT_START_SETUP] = MIN_NS(4700),
    [LIMIT_DATA_SETUP] = MIN_NS(250),
    [LIMIT_RISE_TIME] = MAX_NS(1000),
    [LIMIT_FALL_TIME] = {BOUND_MAX, 300 * NANOSECOND, &vks114_fall},
    [LIMIT_STOP_SETUP] = MIN_NS(4000),
    [LIMIT_OUTPUT_DELAY] = MIN_NS(3500),
    [LIMIT_SPIKE] = MIN_NS(100),
    VKS114_RESET,
};

const Limit limits_i2c_fast[LIMIT_COUNT] = {
    [LIMIT_SCL_PERIOD] = MAX_KHZ(400),
    [LIMIT_BUS_FREE] = MIN_NS(1300),
    [LIMIT_START_HOLD] = MIN_NS(600),
    [LIMIT_SCL_LOW] = MIN_NS(1300),
    [LIMIT_SCL_HIGH] = MIN_NS(600),
    [LIMIT_START_SETUP] = MIN_NS(600),
    [LIMIT_DATA_SETUP] = MIN_NS(100),
    [LIMIT_RISE_TIME] = MAX_NS(300),
    [LIMIT_FALL_TIME] = MAX_NS(300),
    [LIMIT_STOP_SETUP] = MIN_NS(600),
    [LIMIT_OUTPUT_DELAY] = MIN_NS(900),
    [LIMIT_SPIKE] = MIN_NS(50),
    VKS114_RESET,
};
