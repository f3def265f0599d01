#include "sim/support/byte_source.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static bool read_file(void *file, char *buffer, size_t capacity, size_t *count, Error *error) {
    *count = fread(buffer, 1, capacity, file);
    return !ferror(file) || fail(error, "cannot read: %s", strerror(errno));
}

ByteSource byte_source_of_file(FILE *file) {
    return (ByteSource){read_file, file};
}

static bool read_memory(void *context, char *buffer, size_t capacity, size_t *count, Error *error) {
    (void)error;
    Bytes *bytes = context;
    *count = bytes->size < capacity ? bytes->size : capacity;
    if (*count) {
        memcpy(buffer, bytes->data, *count);
        bytes->data += *count;
        bytes->size -= *count;
    }
    return true;
}

ByteSource byte_source_of_memory(Bytes *bytes) {
    return (ByteSource){read_memory, bytes};
}

FILE *open_input(const char *path, Error *error) {
    struct stat status;
    bool is_folder = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    FILE *file = is_folder ? NULL : fopen(path, "rb");
    if (!file) {
        error_set(error, (Place){.file = path}, "cannot open: %s",
                  strerror(is_folder ? EISDIR : errno));
    }
    return file;
}

const char *input_name(const char *path) {
    return strcmp(path, "-") == 0 ? "<stdin>" : path;
}

static FILE *spool(FILE *from, const char *name, Error *error) {
    char buffer[1 << 16];
    FILE *copy = tmpfile();
    size_t count = 0;
    uint64_t total = 0;
    while (copy && total <= (uint64_t)MAX_PIPED_GIB << 30 &&
           (count = fread(buffer, 1, sizeof buffer, from)) > 0 &&
           fwrite(buffer, 1, count, copy) == count) {
        total += count;
    }
    if (copy && count == 0 && !ferror(from) && fseek(copy, 0, SEEK_SET) == 0) {
        return copy;
    }
    if (total > (uint64_t)MAX_PIPED_GIB << 30) {
        error_set(error, (Place){.file = name},
                  "past the limit of %d GiB through a pipe; give a file", MAX_PIPED_GIB);
    } else {
        error_set(error, (Place){.file = name}, "cannot copy to a temporary file: %s",
                  strerror(errno));
    }
    if (copy) {
        (void)fclose(copy);
    }
    return NULL;
}

FILE *open_rereadable(const char *path, Error *error) {
    if (strcmp(path, "-") == 0) {
        return spool(stdin, input_name(path), error);
    }
    FILE *file = open_input(path, error);
    if (!file || fseek(file, 0, SEEK_SET) == 0) {
        return file;
    }
    FILE *copy = spool(file, path, error);
    (void)fclose(file);
    return copy;
}
