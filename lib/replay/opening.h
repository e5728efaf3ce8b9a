/* The first rows of a trace, read before any step is taken. They show a mistaken unit at once, and the
 * spacing that an automatic sweep starts from. Their number depends on nothing but the number of signals. */
#ifndef CHOP_REPLAY_OPENING_H
#define CHOP_REPLAY_OPENING_H

#include "base/duration.h"
#include "trace/trace.h"

typedef struct chop_opening {
    chop_rows rows; /* a copy */
    chop_rows rest; /* what is left of the last batch read; valid until the next read */
    bool is_whole;  /* the trace has ended */
    double *memory;
} chop_opening;

/* Free the opening after a failure too. */
bool chop_opening_read(chop_opening *opening, chop_trace *trace, size_t signals);
void chop_opening_free(chop_opening *opening);

/* Round steps from the spacing of the rows up, over four decades. None if time never moves. */
chop_sweep chop_opening_sweep(const chop_opening *opening);

#endif
