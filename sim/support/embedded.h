/* Source files that tools/embed.sh compiles into the program. */
#ifndef SIM_SUPPORT_EMBEDDED_H
#define SIM_SUPPORT_EMBEDDED_H

#include "sim/support/text.h"

/* A list of these ends with no name. */
typedef struct {
    const char *name; /* without its folder and extension */
    const unsigned char *data;
    size_t size; /* a NUL follows */
} EmbeddedFile;

static inline const EmbeddedFile *embedded_find(const EmbeddedFile *files, const char *name) {
    while (files->name && !same_word(name, files->name)) {
        files++;
    }
    return files->name ? files : NULL;
}

#endif
