#include "sim/inputs/capture/formats/sr.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zip.h>

#include "sim/support/byte_word.h"

enum {
    BUFFER_SIZE = 1 << 16
};

/* One file in the archive. It may not hold more than the archive's directory says. */
typedef struct {
    zip_file_t *file;
    uint64_t left;
} Member;

typedef struct {
    CaptureReader reader;
    Place place;
    zip_t *archive;
    SrLayout layout;
    bool is_numbered; /* version 1 has one chunk, with no number */
    uint64_t chunk_count, chunks_opened;
    Member member;

    size_t watched_count;
    uint32_t watched_bits[MAX_WATCHED];
    uint64_t mask, levels; /* of the watched probes */
    uint64_t spread;       /* times a sample, it fills a word with as many as fit */
    size_t stride;         /* the bytes of those */
    uint64_t first;        /* the number of the sample at the start of the buffer */
    size_t at, end, size;  /* the whole samples end at `end` */
    bool ended;
    unsigned char buffer[BUFFER_SIZE + WORD_BYTES]; /* a word can be read at any sample */
} Sr;

static bool member_open(zip_t *archive, const char *name, Member *member, Error *error) {
    zip_stat_t status;
    if (zip_stat(archive, name, 0, &status) != 0 ||
        (member->file = zip_fopen_index(archive, status.index, 0)) == NULL) {
        return fail(error, "cannot read '%s' in the archive: %s", name, zip_strerror(archive));
    }
    member->left = status.size;
    return true;
}

static bool member_read(void *context, char *buffer, size_t capacity, size_t *count, Error *error) {
    Member *member = context;
    zip_int64_t got = zip_fread(member->file, buffer, capacity);
    if (got < 0) {
        return fail(error, "the archive is damaged: %s", zip_file_strerror(member->file));
    }
    *count = (size_t)got;
    if (*count > member->left) {
        return fail(error, "the archive is damaged: a file in it is longer than it says");
    }
    member->left -= *count;
    return true;
}

static void member_close(Member *member) {
    if (member->file) {
        (void)zip_fclose(member->file);
        member->file = NULL;
    }
}

static Label chunk_name(const Sr *sr, uint64_t index) {
    const char *name = sr->layout.chunk_name.text;
    return sr->is_numbered ? label("%.24s-%" PRIu64, name, index + 1) : label("%s", name);
}

/* Leaves at least one whole sample in the buffer, or none at the end. */
static bool refill(Sr *sr, Error *error) {
    const size_t unit = sr->layout.unit_size;
    sr->first += sr->end / unit;
    sr->size -= sr->end;
    memmove(sr->buffer, sr->buffer + sr->end, sr->size);
    while (sr->size < unit && (sr->member.file || sr->chunks_opened < sr->chunk_count)) {
        size_t count = 0;
        if ((!sr->member.file && !member_open(sr->archive, chunk_name(sr, sr->chunks_opened++).text,
                                              &sr->member, error)) ||
            !member_read(&sr->member, (char *)sr->buffer + sr->size, BUFFER_SIZE - sr->size, &count,
                         error)) {
            return false;
        }
        sr->size += count;
        if (count == 0) {
            member_close(&sr->member);
        }
    }
    sr->at = 0;
    sr->end = sr->size - sr->size % unit;
    return sr->end > 0 || (sr->size == 0 && sr->first > 0) ||
           fail(error, sr->size ? "the file is cut inside a sample" : "the session has no samples");
}

static uint64_t levels_at(const Sr *sr, size_t at) {
    return word_at(sr->buffer + at) & sr->mask;
}

/* Most samples repeat the one before, so those are passed a word at a time. */
static size_t find_change(const Sr *sr) {
    const uint64_t mask = sr->mask * sr->spread;
    const uint64_t unchanged = sr->levels * sr->spread;
    for (size_t at = sr->at; at < sr->end; at += sr->stride) {
        uint64_t changes = (word_at(sr->buffer + at) & mask) ^ unchanged;
        if (changes) {
            unsigned byte = (unsigned)word_first_set(changes);
            at += byte - byte % (unsigned)sr->layout.unit_size;
            return at < sr->end ? at : sr->end;
        }
    }
    return sr->end;
}

/* Gives each change, and the first sample of each buffer so that a long quiet can be interrupted.
 */
static bool advance(Sr *sr, Sample *sample, Error *error) {
    size_t at = find_change(sr);
    if (at == sr->end) {
        if (!refill(sr, error)) {
            return false;
        }
        at = 0;
    }
    sr->ended = sr->end == 0;
    sr->levels = sr->ended ? sr->levels : levels_at(sr, at);
    sr->at = at + sr->layout.unit_size;
    *sample = (Sample){0};
    for (size_t slot = 0; slot < sr->watched_count; slot++) {
        sample->low |= (uint32_t)(~sr->levels >> sr->watched_bits[slot] & 1) << slot;
    }
    return time_of_sample(sr->first + at / sr->layout.unit_size, sr->reader.header.rate,
                          &sample->time, error);
}

static ReadResult next(CaptureReader *reader, Sample *sample, Error *error) {
    Sr *sr = (Sr *)reader;
    if (sr->ended) {
        return READ_END;
    }
    return advance(sr, sample, error) || fail_at(error, sr->place, "%s", error->text) ? READ_OK
                                                                                      : READ_FAILED;
}

static void watch(CaptureReader *reader, const Watchlist *watchlist) {
    Sr *sr = (Sr *)reader;
    for (; sr->stride + sr->layout.unit_size <= WORD_BYTES; sr->stride += sr->layout.unit_size) {
        sr->spread |= UINT64_C(1) << 8 * sr->stride;
    }
    sr->watched_count = watchlist->count;
    for (size_t slot = 0; slot < watchlist->count; slot++) {
        sr->watched_bits[slot] = reader->header.probes[watchlist->channels[slot].probe].source;
        sr->mask |= UINT64_C(1) << sr->watched_bits[slot];
    }
}

static void close_sr(CaptureReader *reader) {
    Sr *sr = (Sr *)reader;
    member_close(&sr->member);
    if (sr->archive) {
        zip_discard(sr->archive);
    }
    header_free(&reader->header);
    free(sr);
}

static bool open_archive(Sr *sr, FILE *file, Error *error) {
    int code = 0;
    int descriptor = dup(fileno(file));
    if (descriptor < 0) {
        return fail(error, "cannot read: %s", strerror(errno));
    }
    sr->archive = lseek(descriptor, 0, SEEK_SET) == 0 ? zip_fdopen(descriptor, 0, &code) : NULL;
    if (!sr->archive) {
        (void)close(descriptor);
        return fail(error, "the file is cut or damaged: it begins as a zip archive, but has no "
                           "valid directory at its end");
    }
    if (zip_name_locate(sr->archive, "meta.json", 0) >= 0) {
        return fail(error, "this is a Saleae Logic 2 session, a closed format; open it in Logic, "
                           "use 'Export Raw Data' and choose CSV");
    }
    return zip_name_locate(sr->archive, "metadata", 0) >= 0 ||
           fail(error, "this zip archive is not a sigrok session; unpack it, or export the "
                       "capture as CSV or VCD");
}

static bool read_metadata(Sr *sr, Error *error) {
    char name[PATH_MAX];
    (void)snprintf(name, sizeof name, "%s(metadata)", sr->place.file);
    if (!member_open(sr->archive, "metadata", &sr->member, error)) {
        return false;
    }
    if (sr->member.left > MAX_SR_METADATA_KIB << 10) {
        return fail(error, "its metadata is past the limit of %d KiB", MAX_SR_METADATA_KIB);
    }
    bool parsed = sr_parse_metadata((ByteSource){member_read, &sr->member}, name,
                                    &sr->reader.header, &sr->layout, error);
    member_close(&sr->member);
    return parsed;
}

/* Counts every file with a chunk's name, so that a gap in their numbers is an error later. */
static bool measure_chunks(Sr *sr, Error *error) {
    const char *name = sr->layout.chunk_name.text;
    const size_t length = strlen(name);
    uint64_t room = (uint64_t)MAX_SR_GIB << 30;
    zip_stat_t status;
    sr->is_numbered = zip_name_locate(sr->archive, name, 0) < 0;
    for (zip_uint64_t i = 0; zip_stat_index(sr->archive, i, 0, &status) == 0; i++) {
        if (strncmp(status.name, name, length) != 0 ||
            status.name[length] != (sr->is_numbered ? '-' : '\0')) {
            continue;
        }
        if (status.size > room) {
            return fail(error, "the samples expand past the limit of %d GiB; save a shorter part",
                        MAX_SR_GIB);
        }
        room -= status.size;
        sr->chunk_count = sr->is_numbered ? sr->chunk_count + 1 : 1;
    }
    return true;
}

static bool settle_rate(CaptureHeader *header, TimeHints hints, Error *error) {
    header->rate = hints.rate ? hints.rate : header->rate;
    return header->rate ||
           fail(error, "the session states no sample rate; give it, like --sample-rate 24MHz");
}

CaptureReader *sr_open(FILE *file, const char *name, TimeHints hints, Error *error) {
    Sr *sr = calloc(1, sizeof *sr);
    if (!sr) {
        (void)fail_no_memory(error);
        return NULL;
    }
    sr->reader = (CaptureReader){
        {.format = "sigrok session", .maker = MAKER_ANALYSER}, watch, next, close_sr};
    sr->place.file = name;
    if (open_archive(sr, file, error) && read_metadata(sr, error) && measure_chunks(sr, error) &&
        settle_rate(&sr->reader.header, hints, error)) {
        return &sr->reader;
    }
    if (!error->has_place) {
        error_set(error, sr->place, "%s", error->text);
    }
    close_sr(&sr->reader);
    return NULL;
}
