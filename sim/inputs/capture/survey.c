#include "sim/inputs/capture/survey.h"

static void keep(Survey *survey, const Sample *sample) {
    if (survey->count < OPENING_SAMPLES) {
        survey->opening[survey->count++] = *sample;
    } else {
        survey->is_whole = false;
    }
}

static void note_change(Survey *survey, const Sample *before, const Sample *sample) {
    const uint32_t lost = sample->unknown & ~before->unknown;
    for (size_t slot = 0; lost && slot < MAX_WATCHED; slot++) {
        if ((lost >> slot & 1) && !survey->lost_at[slot]) {
            survey->lost_at[slot] = sample->line;
        }
    }
    survey->ever_floating |= sample->floating;
    survey->ever_unknown |= sample->unknown;
    keep(survey, sample);
}

bool survey_take(Survey *survey, CaptureReader *reader, const Watchlist *watchlist, Error *error) {
    const CaptureHeader *header = &reader->header;
    const bool needs_grid =
        !header->rate && (header->maker == MAKER_ANALYSER || header->maker == MAKER_UNKNOWN);
    Sample before = {.unknown = UINT32_MAX};
    Sample sample = before;
    ReadResult result;
    time_grid_init(&survey->grid);
    survey->is_whole = true;
    reader->watch(reader, watchlist);
    while ((result = reader->next(reader, &sample, error)) == READ_OK) {
        if (needs_grid) {
            time_grid_add(&survey->grid, sample.time);
        }
        if (survey->count == 0 || samples_differ(&before, &sample)) {
            note_change(survey, &before, &sample);
            before = sample;
        }
    }
    keep(survey, &sample);
    return result == READ_END;
}

size_t survey_changes(const Survey *survey, uint32_t bits) {
    size_t changes = 0;
    for (size_t i = 1; i < survey->count; i++) {
        changes += ((survey->opening[i].low ^ survey->opening[i - 1].low) & bits) != 0;
    }
    return changes;
}
