/* Keeps a trace's rows in a temporary file, so that a sweep too large for memory can take a slice of the
 * signals at a time. The trace itself is still read once, and may be a pipe. */
#ifndef CHOP_REPLAY_SPOOL_H
#define CHOP_REPLAY_SPOOL_H

#include "base/log.h"
#include <choptrey/trace.h>

/* The file holds each batch's times, and then its rows for each slice in turn. */
typedef struct chop_spool {
    FILE *file;
    size_t signals, slice; /* in all, and in each slice but the last */
    struct chop_spooled_batch *batches;
    size_t batch_count, most_rows;
    uint64_t rows;
    double *buffer;
} chop_spool;

/* Close the spool after a failure too. One that is {0} may be closed. */
bool chop_spool_open(chop_spool *spool, size_t signals, size_t slice, chop_log *log);
void chop_spool_close(chop_spool *spool);

bool chop_spool_write(chop_spool *spool, const chop_rows *rows, chop_log *log);
/* After the last write: one batch of the slice that starts at signal `first`, valid until the next read. */
bool chop_spool_read(chop_spool *spool, size_t batch, size_t first, chop_rows *rows, chop_log *log);

static inline size_t chop_spool_slice(const chop_spool *spool, size_t first) {
    return spool->signals - first < spool->slice ? spool->signals - first : spool->slice;
}

#endif
