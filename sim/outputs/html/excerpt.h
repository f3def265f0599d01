/* The first and the last of a long series of JSON values, within a budget of bytes for each. */
#ifndef SIM_OUTPUTS_HTML_EXCERPT_H
#define SIM_OUTPUTS_HTML_EXCERPT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct Entry Entry;

typedef struct {
    Entry *first, *last;
    size_t bytes;
} Chain;

/* Start from all zeros, with a budget. */
typedef struct {
    size_t budget;
    Chain head, tail;
    uint64_t left_out;
    FILE *scratch;
    char *scratch_text;
    size_t scratch_size;
} Excerpt;

/* Write one value to the stream, then call excerpt_keep. NULL or false: out of memory. */
FILE *excerpt_begin(Excerpt *excerpt);
bool excerpt_keep(Excerpt *excerpt);

static inline bool excerpt_head_is_full(const Excerpt *excerpt) {
    return excerpt->head.bytes >= excerpt->budget;
}

/* As {"head": [...], "leftOut": n, "tail": [...]}. */
void excerpt_write(const Excerpt *excerpt, FILE *out);
void excerpt_free(Excerpt *excerpt);

#endif
