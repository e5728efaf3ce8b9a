/* The bytes of a file or a pipe. Its head is read at once, so that a format is chosen without reopening.
 * What gzip or zstd has compressed is seen unpacked, as a stream. */
#ifndef CHOP_TRACE_SOURCE_H
#define CHOP_TRACE_SOURCE_H

#include "base/log.h"
#include <stdint.h>

typedef struct chop_source {
    int descriptor;
    struct chop_compressed *compressed; /* NULL if the bytes are read as they are */
    int64_t packed_size;                /* of a compressed file; negative for a pipe */
    int64_t size;                       /* negative for a stream, which cannot be read at an offset */
    int64_t position;                   /* of the next chop_source_read */
    size_t head_length;
    unsigned char head[4096];
} chop_source;

/* Close the source even if this fails. */
bool chop_source_open(chop_source *source, const char *path, chop_log *log);
void chop_source_close(chop_source *source);

/* Both return fewer than `count` bytes only at the end of the file, and -1 with errno on an error.
 * The second may be called on any thread. */
int64_t chop_source_read(chop_source *source, void *bytes, size_t count);
int64_t chop_source_read_at(const chop_source *source, void *bytes, size_t count, int64_t offset);

/* Whether all `count` bytes at `offset` were read. */
bool chop_source_get(const chop_source *source, void *bytes, size_t count, int64_t offset);

/* Whether the head holds `text` at `offset`. */
bool chop_source_has(const chop_source *source, size_t offset, const char *text);

/* Turns an unread stream into a file, for a library that must seek. */
bool chop_source_spool(chop_source *source, chop_log *log);

/* Once a reader has all its rows: fails unless the rest of a compressed stream is there, and intact. */
bool chop_source_finish(chop_source *source, chop_log *log);
/* Once a reader has failed: if the rest of a compressed file shows damage, that replaces the log's error. The
 * checksum comes last, so that damage is first met as bad text. */
void chop_source_blame(chop_source *source, chop_log *log);
/* How much of a compressed file has been read, from 0 to 1. Negative for a pipe. */
double chop_source_unpacked_share(const chop_source *source);

/* Reports the errno of a read that failed. The macro is false, like chop_fail. */
void chop_source_report(chop_log *log, int number);
#define chop_source_fail(log, number) (chop_source_report(log, number), false)

/* The whole number in `size` bytes, at most 8. */
uint64_t chop_unpack(const unsigned char *bytes, size_t size, bool big_endian);

#endif
