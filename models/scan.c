#include "models/scan.h"

void scan_levels(const ChipSpec *spec, Scan scan, const Ram *ram, unsigned phase,
                 LcdLevels *levels) {
    const Geometry *geometry = &spec->geometry;
    const unsigned slot = phase / 2;
    const uint8_t top = scan.bias;
    const uint8_t off_step = top < 2 ? top : 2;
    const bool positive = (phase % 2 == 0) == spec->scan->positive_first;

    uint8_t selected = positive ? top : 0;
    uint8_t unselected = positive ? 1 : (uint8_t)(top - 1);
    uint8_t pixel_on = positive ? 0 : top;
    uint8_t pixel_off = positive ? off_step : (uint8_t)(top - off_step);
    if (scan.mode == SCAN_OFF) {
        selected = unselected = pixel_off = top;
    }

    for (unsigned com = 0; com < geometry->commons; com++) {
        levels->com[com] = com == slot ? selected : unselected;
    }
    for (unsigned seg = 0; seg < geometry->segments; seg++) {
        bool on = scan.mode == SCAN_SHOWING && ram_pixel(ram, geometry, slot, seg);
        levels->seg[seg] = on ? pixel_on : pixel_off;
    }
    for (unsigned pad = 0; pad < geometry->shared_pads; pad++) {
        if (scan_pad_is_common(geometry, scan, pad)) {
            levels->seg[pad] = levels->com[pad + 1];
        } else {
            levels->com[pad + 1] = levels->seg[pad];
        }
    }
}
