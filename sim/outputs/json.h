/* The JSON report. docs/outputs.md lists its fields. */
#ifndef SIM_OUTPUTS_JSON_H
#define SIM_OUTPUTS_JSON_H

#include "sim/outputs/outcome.h"

void json_write_report(FILE *out, const Outcome *outcome);

#endif
