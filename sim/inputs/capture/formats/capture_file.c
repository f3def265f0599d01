#include "sim/inputs/capture/formats/capture_file.h"

#include <string.h>

#include "sim/inputs/capture/formats/csv.h"
#include "sim/inputs/capture/formats/sr.h"
#include "sim/inputs/capture/formats/vcd.h"

enum {
    LINES_TO_SNIFF = 200
};

typedef enum {
    KIND_OTHER,
    KIND_VCD,
    KIND_CSV,
    KIND_ZIP,
    KIND_REFUSED /* the error says why */
} Kind;

static bool open_text(CaptureFile *file, ByteSource *source, Error *error) {
    capture_file_end(file);
    rewind(file->file);
    *source = byte_source_of_file(file->file);
    return !file->is_gzip || gzip_source_open(&file->gzip, *source, source, error);
}

static bool looks_like_statement(const char *line) {
    static const char *const commonest[] = {"chip", "glass", "vdd", "cmd", "write", "set", "wait"};
    line += strspn(line, " \t");
    Label word = label("%.*s", (int)strcspn(line, " \t"), line);
    for (size_t i = 0; i < COUNT_OF(commonest); i++) {
        if (same_word(word.text, commonest[i])) {
            return true;
        }
    }
    return false;
}

static Kind sniff_text(CaptureFile *file, Error *error) {
    ByteSource source;
    LineReader *lines =
        open_text(file, &source, error) ? line_reader_open(source, file->name) : NULL;
    if (!lines) {
        (void)fail_no_memory(error);
        return KIND_REFUSED;
    }
    Kind kind = KIND_OTHER;
    Line line;
    ReadResult result = READ_OK;
    size_t statements = 0; /* one may be a title */
    for (size_t count = 0; count < LINES_TO_SNIFF && kind == KIND_OTHER && statements < 2 &&
                           (result = line_reader_next(lines, &line, error)) == READ_OK;
         count++) {
        line.text[strcspn(line.text, "#")] = '\0';
        statements += looks_like_statement(line.text);
        kind = vcd_recognises(line.text) ? KIND_VCD : csv_recognises(line.text) ? KIND_CSV : kind;
    }
    line_reader_close(lines);
    return result == READ_FAILED && file->is_gzip ? KIND_REFUSED : kind;
}

static Kind sniff(CaptureFile *file, Error *error) {
    static const char export_raw[] = "open it in Logic, export the raw data and choose CSV";
    static const struct {
        const char *mark;
        size_t length;
        const char *what, *advice;
    } refused[] = {
        {"<SALEAE>", 8, "a Saleae binary export", export_raw},
        {"\0\0\0\0\0\0\0\x01\x49", 9, "an FST trace", "convert it with GTKWave's fst2vcd"},
    };
    char start[32] = "";
    rewind(file->file);
    const size_t size = fread(start, 1, sizeof start, file->file);
    file->is_gzip = memcmp(start, "\x1F\x8B", 2) == 0;
    if (memcmp(start, "PK\3\4", 4) == 0) {
        return KIND_ZIP;
    }
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        if (size >= refused[i].length && memcmp(start, refused[i].mark, refused[i].length) == 0) {
            error_set(error, (Place){.file = file->name}, "this is %s; %s", refused[i].what,
                      refused[i].advice);
            return KIND_REFUSED;
        }
    }
    Kind kind = sniff_text(file, error);
    if (kind == KIND_OTHER && ends_with(file->name, ".logicdata")) {
        error_set(error, (Place){.file = file->name},
                  "this is a Saleae Logic 1 session, a closed format; %s", export_raw);
        return KIND_REFUSED;
    }
    if (kind == KIND_OTHER) {
        error_set(error, (Place){file->name, 1, 1}, "%s",
                  size == 0 ? "the file is empty"
                            : "this is not a capture: neither VCD, CSV of pin levels nor a sigrok "
                              "session. If it is a script, use 'lcdsim run'");
    }
    return kind;
}

bool looks_like_capture(FILE *file) {
    CaptureFile probe = {.file = file, .name = ""};
    Error ignored;
    Kind kind = sniff(&probe, &ignored);
    capture_file_end(&probe);
    rewind(file);
    return kind != KIND_OTHER;
}

bool capture_file_begin(CaptureFile *file, Error *error) {
    ByteSource source;
    capture_file_end(file);
    const Kind kind = sniff(file, error);
    if (kind == KIND_ZIP) {
        file->reader = sr_open(file->file, file->name, file->hints, error);
    } else if ((kind == KIND_VCD || kind == KIND_CSV) && open_text(file, &source, error)) {
        file->reader =
            (kind == KIND_VCD ? vcd_open : csv_open)(source, file->name, file->hints, error);
    }
    return file->reader != NULL;
}

void capture_file_end(CaptureFile *file) {
    if (file->reader) {
        file->reader->close(file->reader);
        file->reader = NULL;
    }
    gzip_source_close(&file->gzip);
}
