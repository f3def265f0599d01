#include "sim/support/error.h"

#include <string.h>

void error_set(Error *error, Place place, const char *format, ...) {
    /* Built apart, because an argument may be the message that this one replaces. */
    Error message;
    Text text = text_in(message.text, sizeof message.text);
    if (place.file) {
        text_add(&text, "%s:", place.file);
        if (place.line) {
            text_add(&text, "%u:%u:", place.line, place.column ? place.column : 1);
        }
        text_add(&text, " ");
    }
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    error->has_place = place.file != NULL;
    memcpy(error->text, message.text, text.length + 1);
}

void error_append(Error *error, const char *format, ...) {
    Text text = {error->text, sizeof error->text, strlen(error->text)};
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
}
