#include "sim/outputs/html/excerpt.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct Entry {
    Entry *next;
    size_t size;
    char text[];
};

FILE *excerpt_begin(Excerpt *excerpt) {
    if (excerpt->scratch) {
        rewind(excerpt->scratch);
    } else {
        excerpt->scratch = open_memstream(&excerpt->scratch_text, &excerpt->scratch_size);
    }
    return excerpt->scratch;
}

static void drop_first(Chain *chain) {
    Entry *entry = chain->first;
    chain->first = entry->next;
    chain->bytes -= entry->size;
    free(entry);
}

bool excerpt_keep(Excerpt *excerpt) {
    Entry *entry =
        fflush(excerpt->scratch) == 0 ? malloc(sizeof *entry + excerpt->scratch_size) : NULL;
    if (!entry) {
        return false;
    }
    entry->next = NULL;
    entry->size = excerpt->scratch_size;
    memcpy(entry->text, excerpt->scratch_text, entry->size);

    Chain *chain = excerpt_head_is_full(excerpt) ? &excerpt->tail : &excerpt->head;
    *(chain->first ? &chain->last->next : &chain->first) = entry;
    chain->last = entry;
    chain->bytes += entry->size;
    while (excerpt->tail.bytes > excerpt->budget && excerpt->tail.first != entry) {
        drop_first(&excerpt->tail);
        excerpt->left_out++;
    }
    return true;
}

static void write_chain(const Chain *chain, FILE *out) {
    for (const Entry *entry = chain->first; entry; entry = entry->next) {
        fwrite(entry->text, 1, entry->size, out);
        fputs(entry->next ? ",\n" : "", out);
    }
}

void excerpt_write(const Excerpt *excerpt, FILE *out) {
    fputs("{\"head\": [", out);
    write_chain(&excerpt->head, out);
    fprintf(out, "], \"leftOut\": %" PRIu64 ", \"tail\": [", excerpt->left_out);
    write_chain(&excerpt->tail, out);
    fputs("]}", out);
}

void excerpt_free(Excerpt *excerpt) {
    while (excerpt->head.first) {
        drop_first(&excerpt->head);
    }
    while (excerpt->tail.first) {
        drop_first(&excerpt->tail);
    }
    if (excerpt->scratch) {
        (void)fclose(excerpt->scratch);
    }
    free(excerpt->scratch_text);
}
