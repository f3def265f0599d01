#include "sim/cli/commands.h"
#include "sim/cli/process.h"
#include "sim/cli/session.h"
#include "sim/inputs/script/script.h"

bool open_any_stimulus(const Options *options, Stimulus *stimulus, Error *error) {
    return script_open(options->operands[0], options->overrides, stimulus, error);
}

int command_run(const Options *options) {
    Stimulus stimulus;
    Error error;
    if (!script_open(options->operands[0], options->overrides, &stimulus, &error)) {
        return report_trouble(&error);
    }
    int status = session_run(options, &stimulus);
    stimulus.close(stimulus.context);
    return status;
}
