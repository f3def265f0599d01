#include "tests/support/waves.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/harness.h"

static const double same_value = 1e-5;

static const char *next_line(const char *line) {
    return line + strcspn(line, "\n") + (line[strcspn(line, "\n")] == '\n');
}

static const char *find_id(const char *vcd_text, const char *name) {
    const char *found = NULL;
    for (const char *line = vcd_text; *line == '$'; line = next_line(line)) {
        char copy[128];
        char id[16];
        char reference[64];
        (void)snprintf(copy, sizeof copy, "%.*s", (int)strcspn(line, "\n"), line);
        if (sscanf(copy, "$var %*s %*s %15s %63s", id, reference) == 2 &&
            strcmp(reference, name) == 0) {
            assert_null(found);
            found = text_of("%s", id);
        }
    }
    if (!found) {
        fail_msg("the VCD has no signal %s", name);
    }
    return found ? found : "";
}

static double value_of(const char *line) {
    char symbol = line[*line == 'b'];
    if (symbol == 'z' || symbol == 'x') {
        return symbol == 'z' ? WAVE_Z : WAVE_X;
    }
    return *line == 'r'   ? strtod(line + 1, NULL)
           : *line == 'b' ? (double)strtol(line + 1, NULL, 2)
                          : *line - '0';
}

/* With no arrays it only counts. */
static Wave scan_changes(const char *vcd_text, const char *id, double *times, double *values) {
    Wave wave = {0, times, values, -1};
    for (const char *line = vcd_text; *line; line = next_line(line)) {
        const char *own_id = strchr("rbs", *line) ? line + strcspn(line, " ") + 1 : line + 1;
        if (*line == '#') {
            double time = strtod(line + 1, NULL);
            assert_true(time > wave.end);
            wave.end = time;
        } else if (*line != '$' && strncmp(own_id, id, strlen(id)) == 0 &&
                   own_id[strlen(id)] == '\n') {
            assert_true(wave.end >= 0);
            if (times) {
                times[wave.count] = wave.end;
                values[wave.count] = value_of(line);
            }
            wave.count++;
        }
    }
    return wave;
}

Wave wave_read(const char *vcd_text, const char *name) {
    const char *id = find_id(vcd_text, name);
    size_t count = scan_changes(vcd_text, id, NULL, NULL).count;
    double *both = kept_memory(2 * count * sizeof(double));
    return scan_changes(vcd_text, id, both, both + count);
}

double wave_at(Wave wave, double time) {
    size_t i = 0;
    while (i + 1 < wave.count && wave.time[i + 1] <= time) {
        i++;
    }
    assert_true(wave.count > 0 && wave.time[i] <= time);
    return wave.value[i];
}

double wave_next(Wave wave, double time, double value) {
    for (size_t i = 1; i < wave.count; i++) {
        if (wave.time[i] > time && fabs(wave.value[i] - value) < same_value) {
            return wave.time[i];
        }
    }
    fail_msg("no change to %g after %.0f", value, time);
    return 0;
}

static double next_change(Wave wave, double time, double latest) {
    for (size_t i = 0; i < wave.count && wave.time[i] < latest; i++) {
        if (wave.time[i] > time) {
            return wave.time[i];
        }
    }
    return latest;
}

Across wave_across(Wave a, Wave b, double from, double to) {
    double sum = 0;
    double squares = 0;
    for (double time = from; time < to;) {
        double next = next_change(b, time, next_change(a, time, to));
        double volts = wave_at(a, time) - wave_at(b, time);
        sum += volts * (next - time);
        squares += volts * volts * (next - time);
        time = next;
    }
    return (Across){sqrt(squares / (to - from)), sum / (to - from)};
}

size_t wave_levels(Wave wave, double from, double *levels, size_t most) {
    size_t count = 0;
    for (size_t i = 0; i < wave.count; i++) {
        size_t at = 0;
        while (at < count && levels[at] < wave.value[i] - same_value) {
            at++;
        }
        if (wave.time[i] >= from && (at == count || levels[at] > wave.value[i] + same_value)) {
            assert_true(count < most);
            memmove(levels + at + 1, levels + at, (count++ - at) * sizeof *levels);
            levels[at] = wave.value[i];
        }
    }
    return count;
}
