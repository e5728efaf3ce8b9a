#include "compressed.h"
#include "base/allocate.h"
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef CHOP_HAVE_ZLIB
#include <zlib.h>
#endif
#ifdef CHOP_HAVE_ZSTD
#include <zstd.h>
#include <zstd_errors.h>
#endif

enum { PACKED_BYTES = 1 << 17 };

typedef struct codec {
    const char *name, *library, *command;
    bool (*start)(chop_compressed *stream); /* NULL if the build lacks the library */
    /* Takes from `packed` and gives to `out`. Returns 0 or a value of errno. */
    int (*step)(chop_compressed *stream);
    void (*end)(void *state);
} codec;

struct chop_compressed {
    const codec *codec;
    void *state;
    int descriptor, error;
    bool at_boundary; /* a gzip member or a zstd frame has ended, and no other has begun */
    bool file_ended;
    unsigned char *out;
    size_t room, used, filled;
    unsigned char packed[PACKED_BYTES];
};

#ifdef CHOP_HAVE_ZLIB
static bool start_gzip(chop_compressed *stream) {
    enum { GZIP_WRAPPER = 16 };
    stream->state = chop_try_alloc(1, sizeof(z_stream), NULL);
    return stream->state && inflateInit2(stream->state, MAX_WBITS + GZIP_WRAPPER) == Z_OK;
}

static int step_gzip(chop_compressed *stream) {
    /* Archivers pad the last member with zeros. */
    while (stream->at_boundary && stream->used < stream->filled && stream->packed[stream->used] == 0)
        stream->used++;
    if (stream->at_boundary && stream->used == stream->filled)
        return 0;
    z_stream *z = stream->state;
    z->next_in = stream->packed + stream->used;
    z->avail_in = (uInt)(stream->filled - stream->used);
    z->next_out = stream->out;
    z->avail_out = stream->room < UINT_MAX ? (uInt)stream->room : UINT_MAX;
    int status = inflate(z, Z_NO_FLUSH);
    stream->used = stream->filled - z->avail_in;
    stream->room -= (size_t)(z->next_out - stream->out);
    stream->out = z->next_out;
    stream->at_boundary = status == Z_STREAM_END;
    if (stream->at_boundary)
        status = inflateReset(z);
    return status == Z_OK || status == Z_BUF_ERROR ? 0 : status == Z_MEM_ERROR ? ENOMEM : CHOP_ERRNO_CORRUPT;
}

static void end_gzip(void *state) {
    inflateEnd(state);
    free(state);
}

static const codec gzip = {"gzip", "zlib", "zcat", start_gzip, step_gzip, end_gzip};
#else
static const codec gzip = {"gzip", "zlib", "zcat", NULL, NULL, NULL};
#endif

#ifdef CHOP_HAVE_ZSTD
static bool start_zstd(chop_compressed *stream) {
    stream->state = ZSTD_createDStream();
    return stream->state != NULL;
}

static int step_zstd(chop_compressed *stream) {
    if (stream->at_boundary && stream->used == stream->filled)
        return 0;
    ZSTD_inBuffer in = {stream->packed, stream->filled, stream->used};
    ZSTD_outBuffer out = {stream->out, stream->room, 0};
    size_t status = ZSTD_decompressStream(stream->state, &out, &in);
    stream->used = in.pos;
    stream->out += out.pos;
    stream->room -= out.pos;
    stream->at_boundary = status == 0;
    switch (ZSTD_getErrorCode(status)) {
    case ZSTD_error_no_error:
        return 0;
    case ZSTD_error_memory_allocation:
        return ENOMEM;
    case ZSTD_error_frameParameter_windowTooLarge:
        return CHOP_ERRNO_WINDOW;
    default:
        return CHOP_ERRNO_CORRUPT;
    }
}

static void end_zstd(void *state) {
    ZSTD_freeDStream(state);
}

static const codec zstd = {"zstd", "libzstd", "zstdcat", start_zstd, step_zstd, end_zstd};
#else
static const codec zstd = {"zstd", "libzstd", "zstdcat", NULL, NULL, NULL};
#endif

static const codec *codec_of(const unsigned char *head, size_t length) {
    if (length >= 2 && memcmp(head, "\x1f\x8b", 2) == 0)
        return &gzip;
    /* pzstd starts with a frame that is to be skipped. */
    bool skippable = length >= 4 && head[0] >> 4 == 5 && memcmp(head + 1, "\x2a\x4d\x18", 3) == 0;
    return skippable || (length >= 4 && memcmp(head, "\x28\xb5\x2f\xfd", 4) == 0) ? &zstd : NULL;
}

bool chop_compressed_probe(const unsigned char *head, size_t length) {
    return codec_of(head, length) != NULL;
}

chop_compressed *chop_compressed_open(int descriptor, const unsigned char *head, size_t length,
                                      chop_log *log) {
    const codec *kind = codec_of(head, length);
    if (!kind->start) {
        chop_log_error(
            log,
            "this file is compressed with %s, and %s was missing when CHOPtrey was built; unpack it with %s",
            kind->name, kind->library, kind->command);
        return NULL;
    }
    chop_compressed *stream = chop_try_alloc(1, sizeof *stream, log);
    if (stream) {
        stream->codec = kind;
        stream->descriptor = descriptor;
        stream->filled = length;
        memcpy(stream->packed, head, length);
        if (kind->start(stream))
            return stream;
    }
    chop_compressed_close(stream);
    chop_log_no_memory(log);
    return NULL;
}

void chop_compressed_close(chop_compressed *stream) {
    if (stream && stream->state)
        stream->codec->end(stream->state);
    free(stream);
}

static int refill(chop_compressed *stream) {
    ssize_t got = read(stream->descriptor, stream->packed, sizeof stream->packed);
    if (got < 0)
        return errno == EINTR ? 0 : errno;
    stream->used = 0;
    stream->filled = (size_t)got;
    stream->file_ended = got == 0;
    return 0;
}

int64_t chop_compressed_read(chop_compressed *stream, void *bytes, size_t count) {
    stream->out = bytes;
    stream->room = count;
    while (!stream->error && stream->room > 0 && !(stream->file_ended && stream->at_boundary)) {
        if (stream->used == stream->filled && !stream->file_ended) {
            stream->error = refill(stream);
            continue;
        }
        size_t room = stream->room;
        stream->error = stream->codec->step(stream);
        /* After the file's end a codec may still hold bytes, but must come to a boundary with them. */
        if (!stream->error && stream->file_ended && !stream->at_boundary && stream->room == room)
            stream->error = CHOP_ERRNO_CUT;
    }
    errno = stream->error;
    return stream->error ? -1 : (int64_t)(count - stream->room);
}
