#include "sim/inputs/script/script.h"
#include "tests/fuzz/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    FILE *file = size ? fmemopen((void *)data, size, "rb") : NULL;
    Stimulus stimulus;
    Error error = {0};
    if (file && script_open_file(file, "fuzz.stim", (Overrides){0}, &stimulus, &error)) {
        exercise(&stimulus);
    } else {
        REQUIRE(!file || error.has_place);
    }
    return 0;
}
