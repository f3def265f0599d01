/* A picture read back as text. */
#ifndef SIM_GLASS_READING_H
#define SIM_GLASS_READING_H

#include "sim/glass/picture.h"

enum {
    MAX_READING = 2 * MAX_ELEMENTS + 1
};

typedef struct {
    char text[MAX_READING];
} Reading;

/* Each row is trimmed of blanks, and rows are joined by line feeds. '?' is an unknown pattern. */
void glass_read(const Glass *glass, const Picture *picture, Reading *reading);

/* The names of the icons that are on, separated by spaces. */
void glass_read_icons(const Glass *glass, const Picture *picture, Reading *reading);

/* Whether `wanted` describes the reading. Blanks around it do not count, and where a pattern stands
 * for two characters (0 and O, 5 and S) either will do. */
bool reading_matches(const Reading *reading, const char *wanted);

#endif
