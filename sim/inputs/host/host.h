/* A bus master that turns bits and transactions into timed pin changes. */
#ifndef SIM_INPUTS_HOST_HOST_H
#define SIM_INPUTS_HOST_HOST_H

#include "sim/engine.h"

typedef enum {
    HOST_LOW, /* of /WR or SCL */
    HOST_HIGH,
    HOST_READ_LOW,
    HOST_READ_HIGH,
    HOST_DATA_SETUP,
    HOST_DATA_HOLD,
    HOST_SAMPLE, /* from the fall of /RD to reading DATA */
    HOST_CS_SETUP,
    HOST_CS_HOLD,
    HOST_START_HOLD,
    HOST_START_SETUP,
    HOST_STOP_SETUP,
    HOST_GAP,
    HOST_POWER_ON_WAIT,
    HOST_SETTING_COUNT
} HostSetting;

/* Leaves a setting to the host, which then keeps within the chip's limits. */
#define HOST_DEFAULT NEVER

enum {
    HOST_OWN_TARGET = -1
};

typedef enum {
    CLOCKED_NOTHING,
    CLOCKED_WRITE,
    CLOCKED_READ
} Clocked;

typedef struct {
    Engine *engine;
    Picoseconds settings[HOST_SETTING_COUNT];
    int target; /* the I2C address that it calls, or HOST_OWN_TARGET for the chip's */
    Picoseconds changed[HOST_PIN_COUNT];
    Clocked clocked;  /* last, in this frame */
    uint64_t unacked; /* I2C bytes sent and not acknowledged; the caller may reset it */
    uint64_t acked;
} Host;

void host_init(Host *host, Engine *engine);
void host_use_defaults(Host *host);
Picoseconds host_setting(const Host *host, HostSetting setting);

/* Sets the low and high times of the write clock (or SCL), or of the read clock. */
void host_set_clock(Host *host, Microhertz rate, bool for_reads);

/* Tells the host that someone else is about to move these pins. */
void host_yield_pins(Host *host, const PinChanges *changes);

bool host_in_frame(const Host *host);

/* Lowers /CS, or makes a START. Inside a frame it first raises /CS, or makes a repeated START. */
void host_start(Host *host);
void host_stop(Host *host);

/* The low `count` bits of `value`, highest first. No acknowledge clock follows. */
void host_send_bits(Host *host, unsigned value, unsigned count);
bool host_read_bit(Host *host);

/* Highest bit first. On I2C a ninth clock follows, and the result is whether it was acknowledged.
 */
bool host_send_byte(Host *host, unsigned byte);
unsigned host_receive_byte(Host *host, bool acknowledge);

/* Transactions. Each begins a frame; send or receive its words, then call host_stop. */
void host_begin_write(Host *host, unsigned address);
void host_begin_read(Host *host, unsigned address);
void host_send_word(Host *host, unsigned word);
unsigned host_receive_word(Host *host, bool is_last);

/* Sends one command. Serial commands chain in one frame until host_stop. */
void host_send_command(Host *host, unsigned code, bool is_first);

#endif
