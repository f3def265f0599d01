/* What each command does to the core. */
#ifndef MODELS_COMMAND_H
#define MODELS_COMMAND_H

#include "models/core.h"
#include "models/event.h"

/* Decodes and carries out `code`, and returns the EVENT_COMMAND that describes it. */
Event command_execute(Core *core, Picoseconds now, unsigned code);

#endif
