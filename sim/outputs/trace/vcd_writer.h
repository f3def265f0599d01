/* The VCD syntax, through one buffer. */
#ifndef SIM_OUTPUTS_TRACE_VCD_WRITER_H
#define SIM_OUTPUTS_TRACE_VCD_WRITER_H

#include "sim/outputs/trace/signals.h"

enum {
    VCD_BUFFER_SIZE = 256 * 1024,
    VCD_LONGEST_CHANGE = 256, /* one value, or one time stamp */
    VCD_BLOCK = 4096
};

typedef struct {
    ByteSink sink;
    Picoseconds tick;
    bool scalars_only;
    bool failed;
    Error error;
    uint64_t stamp; /* the last one written, or NEVER */
    uint64_t flushed;
    size_t used;
    char buffer[VCD_BUFFER_SIZE];
} VcdWriter;

/* Whether a VCD can have this tick. */
bool vcd_tick_is_valid(Picoseconds tick);

void vcd_write_header(VcdWriter *writer, const char *scope, const Signals *signals);
void vcd_flush(VcdWriter *writer);

/* Whole blocks only: the kernel takes aligned writes faster. */
void vcd_flush_blocks(VcdWriter *writer);

/* Makes room for `size` bytes at `buffer + used`. */
static inline void vcd_reserve(VcdWriter *writer, size_t size) {
    if (size > VCD_BUFFER_SIZE - writer->used) {
        vcd_flush_blocks(writer);
    }
}

static inline uint64_t vcd_stamp_of(const VcdWriter *writer, Picoseconds time) {
    return (time + writer->tick / 2) / writer->tick;
}

/* Nothing is written if it is the present stamp. */
void vcd_write_stamp(VcdWriter *writer, uint64_t stamp);
void vcd_write_value(VcdWriter *writer, const Signal *signal);
void vcd_write_text(VcdWriter *writer, const Signal *signal, const char *text);

#endif
