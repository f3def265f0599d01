/* The I2C front end.
 *
 *             +-----------+
 *     SCL --->|  VKS114   |---> COM0, COM1/SEG0 .. COM3/SEG2, SEG3 ..
 *     SDA <-->|  VKS146   |
 *             +-----------+
 *
 * It frames every byte on the bus, and acts on those addressed to it.
 * Not modelled: input thresholds, the slope of an edge, and what a broken limit does to a bit. */
#ifndef MODELS_I2C_H
#define MODELS_I2C_H

#include "models/port.h"

/* An input behind the spike filter: it follows the pin once the pin has held still. */
typedef struct {
    bool high;
    Picoseconds changed; /* when the pin left that level, or NEVER */
    uint64_t order;      /* settles ties between the two inputs */
} Filtered;

typedef struct {
    Filtered scl, sda;
    uint64_t changes;
    bool sda_is_line; /* see ChipInputs */
    uint8_t own_address;
    Picoseconds awake_at; /* a frame that starts sooner is ignored */
    bool deaf;
    uint8_t command;
    bool sending; /* the present byte is the chip's */
} I2c;

void i2c_reset(I2c *i2c, bool scl, bool sda, Picoseconds awake_at);
void i2c_pin_changed(I2c *i2c, const Port *port, Picoseconds now, Pin pin);

/* When the next edge comes out of the filter, or NEVER. */
static inline Picoseconds i2c_next_edge(const I2c *i2c, const Port *port) {
    return time_after(earlier(i2c->scl.changed, i2c->sda.changed), port->limits[LIMIT_SPIKE].time);
}

void i2c_take_edge(I2c *i2c, Port *port, Core *core, Picoseconds now);

#endif
