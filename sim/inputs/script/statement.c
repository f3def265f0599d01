#include "sim/inputs/script/statement.h"

#include <stdlib.h>

void statement_free(Statement *statement) {
    if (statement->kind == STATEMENT_REPEAT) {
        for (size_t i = 0; i < statement->count; i++) {
            statement_free(&statement->body[i]);
        }
        free(statement->body);
    } else {
        free(statement->items);
    }
    free(statement->text);
    *statement = (Statement){.kind = STATEMENT_NOTHING};
}
