/* The scripts under some files and folders. */
#ifndef SIM_CLI_SCRIPT_LIST_H
#define SIM_CLI_SCRIPT_LIST_H

#include "sim/support/error.h"

/* Start from all zeros. */
typedef struct {
    char **paths;
    size_t count, capacity;
} ScriptList;

/* A file is taken whatever its name. A folder gives every .stim file below it, in order of name. */
bool script_list_add(ScriptList *list, const char *path, Error *error);
void script_list_free(ScriptList *list);

#endif
