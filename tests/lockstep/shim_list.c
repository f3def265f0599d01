#include "tests/lockstep/shim.h"

#include <string.h>

static const RtlModel *models;

void rtl_register(RtlModel *model) {
    model->next = models;
    models = model;
}

const RtlModel *rtl_find(const char *chip) {
    const RtlModel *model = models;
    while (model && strcmp(model->chip, chip) != 0) {
        model = model->next;
    }
    return model;
}
