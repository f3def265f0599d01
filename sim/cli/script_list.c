#include "sim/cli/script_list.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "sim/support/array.h"

static bool add_file(ScriptList *list, const char *path, Error *error) {
    char **paths = array_grow(list->paths, list->count, &list->capacity, sizeof *paths);
    if (!paths) {
        return fail_no_memory(error);
    }
    list->paths = paths;
    paths[list->count] = strdup(path);
    return paths[list->count++] || fail_no_memory(error);
}

static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

/* Links to folders are not followed, so there can be no cycle. */
static bool add_folder(ScriptList *list, const char *folder, Error *error) {
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_visible, alphasort);
    bool good =
        count >= 0 || fail_at(error, (Place){.file = folder}, "cannot list: %s", strerror(errno));
    for (int i = 0; i < count; i++) {
        char path[PATH_MAX];
        struct stat status;
        int length = snprintf(path, sizeof path, "%s%s%s", folder,
                              ends_with(folder, "/") ? "" : "/", entries[i]->d_name);
        good = good && (length < PATH_MAX ||
                        fail_at(error, (Place){.file = folder}, "a path below it is too long"));
        if (good && lstat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
            good = add_folder(list, path, error);
        } else if (good && ends_with(path, ".stim")) {
            good = add_file(list, path, error);
        }
        free(entries[i]);
    }
    free(entries);
    return good;
}

bool script_list_add(ScriptList *list, const char *path, Error *error) {
    struct stat status;
    size_t before = list->count;
    if (stat(path, &status) != 0) {
        return fail_at(error, (Place){.file = path}, "cannot open: %s", strerror(errno));
    }
    if (!S_ISDIR(status.st_mode)) {
        return add_file(list, path, error);
    }
    return add_folder(list, path, error) &&
           (list->count > before ||
            fail_at(error, (Place){.file = path}, "there is no .stim script in this folder"));
}

void script_list_free(ScriptList *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->paths[i]);
    }
    free(list->paths);
}
