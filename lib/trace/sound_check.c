#include "sound_check.h"
#include "base/allocate.h"
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CHUNKS = 10000, LONGEST_OGG_PAGE = 65307, OGG_HEADER = 27 };

/* A file of chunks, each an identifier, a size and a body. */
typedef struct container {
    const char *magic, *samples; /* how the file and the chunk of samples start */
    int first_chunk, id_bytes, size_bytes, alignment;
    bool big_endian, size_counts_header;
} container;

static const container containers[] = {
    {"RIFF", "data", 12, 4, 4, 2, false, false}, {"RIFX", "data", 12, 4, 4, 2, true, false},
    {"RF64", "data", 12, 4, 4, 2, false, false}, {"riff", "data", 40, 16, 8, 8, false, true},
    {"FORM", "SSND", 12, 4, 4, 2, true, false},  {"FORM", "BODY", 12, 4, 4, 2, true, false},
    {"caff", "data", 8, 4, 8, 1, true, false},
};

/* What writers that cannot seek back put for a size: all ones, or about 2^31. */
static bool is_placeholder(uint64_t size) {
    return size == UINT64_MAX || size == INT64_MAX || size == UINT32_MAX || size == 0x80000000 ||
           size == INT32_MAX || (size <= 0x7ffff000 && size > 0x7ffff000 - 64);
}

static bool check_length(const chop_source *source, int64_t start, uint64_t due, chop_log *log) {
    uint64_t present = start < source->size ? (uint64_t)(source->size - start) : 0;
    if (present >= due)
        return true;
    if (!is_placeholder(due))
        return chop_fail(
            log, "the sound file is truncated: it has %" PRIu64 " of its %" PRIu64 " bytes of samples",
            present, due);
    chop_warn(log, "the sound file's header states no length, so a truncated file would go unnoticed");
    return true;
}

/* A logger that loses power leaves more samples than its header counts. Chunks and tags start with letters.
 */
static bool check_surplus(const chop_source *source, int64_t offset, chop_log *log) {
    unsigned char id[8];
    if (!chop_source_get(source, id, sizeof id, offset))
        return true;
    bool is_named = true;
    for (int i = 0; i < 3; i++)
        is_named = is_named && id[i] >= ' ' && id[i] <= '~';
    if (!is_named)
        chop_warn(log,
                  "%" PRId64
                  " bytes follow the samples that the sound file's header counts; if the "
                  "recording was not closed properly, its end may be missing",
                  source->size - offset);
    return true;
}

static bool check_chunks(const chop_source *source, const container *kind, chop_log *log) {
    int64_t offset = kind->first_chunk, header_bytes = kind->id_bytes + kind->size_bytes;
    for (int count = 0; count < MOST_CHUNKS && offset < source->size; count++) {
        unsigned char header[24];
        if (!chop_source_get(source, header, (size_t)header_bytes, offset))
            return true;
        offset += header_bytes;
        uint64_t size = chop_unpack(header + kind->id_bytes, (size_t)kind->size_bytes, kind->big_endian);
        if (kind->size_counts_header && !is_placeholder(size))
            size = size > (uint64_t)header_bytes ? size - (uint64_t)header_bytes : 0;
        bool holds_samples = memcmp(header, kind->samples, 4) == 0;
        /* RF64 keeps the true size in its first chunk. */
        if (holds_samples && chop_source_has(source, 12, "ds64") && source->head_length >= 36)
            size = chop_unpack(source->head + 28, 8, false);
        if (size > (uint64_t)(source->size - offset))
            return !holds_samples || check_length(source, offset, size, log);
        offset += ((int64_t)size + kind->alignment - 1) / kind->alignment * kind->alignment;
        if (holds_samples)
            return check_surplus(source, offset, log);
    }
    return true;
}

static bool check_au(const chop_source *source, bool big_endian, chop_log *log) {
    return source->head_length < 12 ||
           check_length(source, (int64_t)chop_unpack(source->head + 4, 4, big_endian),
                        chop_unpack(source->head + 8, 4, big_endian), log);
}

/* The number after `key` in a header of text, or 0. It is capped so that a product of three cannot wrap. */
static uint64_t nist_field(const chop_source *source, const char *key, uint64_t most) {
    const unsigned char *at = memmem(source->head, source->head_length, key, strlen(key));
    uint64_t value = 0;
    if (at)
        for (at += strlen(key); at < source->head + source->head_length && *at >= '0' && *at <= '9'; at++)
            value = value < most ? value * 10 + (*at - '0') : value;
    return value;
}

static bool check_nist(const chop_source *source, chop_log *log) {
    uint64_t due = nist_field(source, "sample_count -i ", 1ULL << 36) *
                   nist_field(source, "channel_count -i ", 1024) *
                   nist_field(source, "sample_n_bytes -i ", 8);
    return check_length(source, 1024, due, log);
}

/* Whether a whole page starts here that bears the flag for the end of a stream. */
static bool is_last_ogg_page(const unsigned char *page, size_t left) {
    if (memcmp(page, "OggS", 4) != 0 || !(page[5] & 4))
        return false;
    size_t segments = page[OGG_HEADER - 1], length = OGG_HEADER + segments;
    for (size_t s = 0; s < segments && OGG_HEADER + s < left; s++)
        length += page[OGG_HEADER + s];
    return length <= left;
}

static bool check_ogg(const chop_source *source, chop_log *log) {
    size_t length = source->size < LONGEST_OGG_PAGE ? (size_t)source->size : LONGEST_OGG_PAGE;
    unsigned char *tail = chop_try_alloc(length, 1, log);
    if (!tail)
        return false;
    bool ends = false;
    if (chop_source_get(source, tail, length, source->size - (int64_t)length))
        for (size_t at = 0; !ends && at + OGG_HEADER <= length; at++)
            ends = is_last_ogg_page(tail + at, length - at);
    free(tail);
    return ends || chop_fail(log, "the sound file is truncated: its last Ogg page is missing");
}

bool chop_sound_check(const chop_source *source, chop_log *log) {
    for (size_t c = 0; c < CHOP_COUNT(containers); c++)
        if (chop_source_has(source, 0, containers[c].magic) && !check_chunks(source, &containers[c], log))
            return false;
    if (chop_source_has(source, 0, ".snd") || chop_source_has(source, 0, "dns."))
        return check_au(source, source->head[0] == '.', log);
    if (chop_source_has(source, 0, "NIST_1A\n"))
        return check_nist(source, log);
    return !chop_source_has(source, 0, "OggS") || check_ogg(source, log);
}
