/* Gathers a trace's rows into the batches that the replay wants. */
#ifndef CHOP_REPLAY_BATCHES_H
#define CHOP_REPLAY_BATCHES_H

#include <choptrey/trace.h>

typedef struct chop_batches {
    chop_trace *trace;
    size_t signals, room; /* in rows */
    double *memory;       /* NULL once the rows pass through as the reader gives them */
    chop_rows rest;       /* of the last read */
    bool started, ended;
} chop_batches;

/* After a failure, `memory` is NULL. */
chop_batches chop_batches_of(chop_trace *trace, size_t signals, chop_log *log);
void chop_batches_free(chop_batches *batches);

/* As chop_trace_read. The first batch has the same rows however the reader divides them, and enough of them
 * to judge H by. In a wide trace the later ones are as long, since each batch takes every signal's state
 * through the cache. */
bool chop_batches_read(chop_batches *batches, chop_rows *rows);

#endif
