/* The glass as an SVG picture. Every pixel's shape carries data-com and data-seg. */
#ifndef SIM_OUTPUTS_SVG_H
#define SIM_OUTPUTS_SVG_H

#include "sim/glass/picture.h"

/* With no glass, a grid of COM by SEG. */
void svg_write(FILE *out, const ChipSpec *spec, const Glass *glass, const Picture *picture);

#endif
