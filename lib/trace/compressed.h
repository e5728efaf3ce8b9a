/* Unpacks a gzip or zstd stream as it is read. */
#ifndef CHOP_TRACE_COMPRESSED_H
#define CHOP_TRACE_COMPRESSED_H

#include "base/log.h"
#include <stdint.h>

/* Values of errno beyond the system's, so that they travel wherever an error of read() does. */
enum { CHOP_ERRNO_CUT = 10000, CHOP_ERRNO_CORRUPT, CHOP_ERRNO_WINDOW };

typedef struct chop_compressed chop_compressed;

/* Whether a file that starts with these bytes is such a stream. */
bool chop_compressed_probe(const unsigned char *head, size_t length);

/* `head` has passed the probe, and the rest is still to be read from `descriptor`. NULL on failure. */
chop_compressed *chop_compressed_open(int descriptor, const unsigned char *head, size_t length,
                                      chop_log *log);
/* Accepts NULL, and leaves the descriptor open. */
void chop_compressed_close(chop_compressed *stream);

/* Returns fewer than `count` bytes only once the stream has ended properly, with its checksums right.
 * Returns -1 with errno on an error, and from then on. */
int64_t chop_compressed_read(chop_compressed *stream, void *bytes, size_t count);

#endif
