/* Use of a pin that the chosen package, or the chip itself, does not have. */
#ifndef SIM_CHECKS_PACKAGE_H
#define SIM_CHECKS_PACKAGE_H

#include "sim/checks/context.h"

void package_pin_used(CheckContext *context, Pin pin);
void package_event(CheckContext *context, const Event *event);

/* The stimulus sets up `part`, which this chip has no place for. */
void package_lacks_part(CheckContext *context, const char *part);

#endif
