#include "sim/support/suggest.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
    LONGEST_COMPARED = 40,
    MOST_CHOICES_LISTED = 24
};

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool alike(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static size_t edit_distance(const char *a, const char *b) {
    size_t rows = smaller(strlen(a), LONGEST_COMPARED);
    size_t columns = smaller(strlen(b), LONGEST_COMPARED);
    size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                                 cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1])) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

void suggestion_begin(Suggestion *suggestion, const char *word) {
    *suggestion = (Suggestion){.word = word, .distance = SIZE_MAX};
}

void suggestion_offer(Suggestion *suggestion, const char *candidate) {
    size_t distance = edit_distance(suggestion->word, candidate);
    if (distance < suggestion->distance) {
        suggestion->distance = distance;
        (void)snprintf(suggestion->nearest, sizeof suggestion->nearest, "%s", candidate);
    }
    Text choices = {suggestion->choices, sizeof suggestion->choices, strlen(suggestion->choices)};
    text_separate(&choices, ", ");
    text_add(&choices, "%s", candidate);
    suggestion->offered++;
}

void suggestion_explain(const Suggestion *suggestion, Error *error) {
    if (suggestion->offered == 0) {
        error_append(error, "; there are none");
    } else if (suggestion->distance <= (strlen(suggestion->word) + 2) / 3) {
        error_append(error, "; did you mean '%s'?", suggestion->nearest);
    } else if (suggestion->offered <= MOST_CHOICES_LISTED) {
        error_append(error, "; the nearest is '%s', of: %s", suggestion->nearest,
                     suggestion->choices);
    } else {
        error_append(error, "; the nearest is '%s'", suggestion->nearest);
    }
}

const char *string_at(const void *list, size_t index) {
    return ((const char *const *)list)[index];
}

bool find_name(const char *word, const char *what, NameAt *name_at, const void *list, size_t *index,
               Error *error) {
    for (*index = 0; name_at(list, *index); ++*index) {
        if (same_word(word, name_at(list, *index))) {
            return true;
        }
    }
    Suggestion suggestion;
    suggestion_begin(&suggestion, word);
    for (size_t i = 0; i < *index; i++) {
        suggestion_offer(&suggestion, name_at(list, i));
    }
    error_set(error, (Place){0}, "unknown %s '%.60s'", what, word);
    suggestion_explain(&suggestion, error);
    return false;
}
