/* Signals that each have their own times. All their values are held, and then merged into rows. */
#ifndef CHOP_TRACE_TEXT_MERGER_H
#define CHOP_TRACE_TEXT_MERGER_H

#include "trace/format.h"

enum { CHOP_MOST_POINTS = 100000000 };

typedef struct chop_timed_value {
    double time, value; /* the value may be NaN */
    uint64_t line;
} chop_timed_value;

/* Start from {0}. */
typedef struct chop_merger {
    chop_signals signals;
    struct chop_time_series *list; /* one for each signal */
    size_t capacity;
    uint64_t points, merged, repeats, gaps, first_gap, dropped, first_rewind;
    /* The rows of one batch. */
    double *times, *values;
    uint64_t *lines;
} chop_merger;

bool chop_merger_add(chop_merger *merger, const char *name, const char *unit, chop_log *log);

/* Time must not fall within a series, unless the options allow a rewind. */
bool chop_merger_append(chop_merger *merger, size_t series, chop_timed_value point, const chop_input *input);

/* Gives the warnings, and makes the merger's signals the input's. */
void chop_merger_finish(chop_merger *merger, chop_input *input);

/* As a format's read. There is a row for each time that any signal has, selected or not. */
bool chop_merger_read(chop_merger *merger, chop_input *input, chop_batch *batch);

void chop_merger_free(chop_merger *merger);

#endif
