/* The first pass over a capture. It checks the whole file before anything runs, and keeps the
 * opening, from which the channels and the first frame are judged. */
#ifndef SIM_INPUTS_CAPTURE_SURVEY_H
#define SIM_INPUTS_CAPTURE_SURVEY_H

#include "sim/inputs/capture/formats/reader.h"
#include "sim/inputs/capture/time_grid.h"

enum {
    OPENING_SAMPLES = 1 << 16
};

typedef struct {
    size_t count;
    bool is_whole; /* the opening is all there is, so the file need not be read again */
    uint32_t ever_floating, ever_unknown;
    uint32_t lost_at[MAX_WATCHED]; /* the line at which a channel first went back to x, or 0 */
    TimeGrid grid;
    Sample opening[OPENING_SAMPLES]; /* the first sample, each change, and the end */
} Survey;

/* `survey` starts as all zeros. */
bool survey_take(Survey *survey, CaptureReader *reader, const Watchlist *watchlist, Error *error);

static inline bool samples_differ(const Sample *a, const Sample *b) {
    return a->low != b->low || a->floating != b->floating || a->unknown != b->unknown ||
           a->vdd_mv != b->vdd_mv;
}

/* How often the channels in `bits` change, in the opening. */
size_t survey_changes(const Survey *survey, uint32_t bits);

#endif
