/* Reads a recorded trace as a stream of rows, whatever its format. docs/formats.md gives the rules. */
#ifndef CHOP_TRACE_TRACE_H
#define CHOP_TRACE_TRACE_H

#include "base/log.h"
#include "base/pool.h"
#include <stdint.h>

/* A larger magnitude counts as an infinity: errors are squared, and some tools write 1e308 for one. */
#define CHOP_TRACE_LARGEST 1e150

/* All zero is the default. */
typedef struct chop_trace_options {
    const char *time_name; /* the time column */
    double time_unit;      /* seconds in one unit of it, overriding the file */
    double dt;             /* seconds between rows, for a trace without time; overrides a sound file's rate */
    bool rewind;           /* where time steps back, drop the earlier rows that lie after it */
    chop_pool *pool;       /* threads that parse ahead; the rows do not depend on it */
    size_t chunk_bytes;    /* of text in one task, for tests; nor do they depend on this */
} chop_trace_options;

/* Valid until the next read. */
typedef struct chop_rows {
    size_t count;         /* 0 at the end of the trace */
    const double *time;   /* seconds since chop_trace_origin: finite, and never falling */
    const double *values; /* row r, selected signal s, is values[r * stride + s] */
    size_t stride;
    bool has_gaps; /* if false, no value is NaN. NaN means that the signal has no row there. */
} chop_rows;

typedef struct chop_trace chop_trace;

/* `path` may be a pipe, or "-". Errors and warnings go to `log`, now and in later calls. NULL on failure. */
chop_trace *chop_trace_open(const char *path, const chop_trace_options *options, chop_log *log);
/* Accepts NULL. */
void chop_trace_close(chop_trace *trace);

/* The signals in the file's order, without time. Names are distinct UTF-8; a unit is "" where none is known.
 */
size_t chop_trace_signal_count(const chop_trace *trace);
const char *chop_trace_name(const chop_trace *trace, size_t signal);
const char *chop_trace_unit(const chop_trace *trace, size_t signal);

/* Before the first read: delivers these signals alone. The indices rise. The default is all. */
void chop_trace_select(chop_trace *trace, const size_t *signals, size_t count);

/* False on an error. Warnings are complete once a read has returned no rows. */
bool chop_trace_read(chop_trace *trace, chop_rows *rows);

/* After the first read: the seconds to add to a row's time to get the file's own. It is 0 unless that would
 * cost digits, as with Unix times. Timestamps count from the first one, and their origin is 0. */
double chop_trace_origin(const chop_trace *trace);

/* The share of its own magnitude by which the file's storage may have moved a time: 2^-24 for float32. It is
 * 0 where times have the digits of a double. */
double chop_trace_time_rounding(const chop_trace *trace);

/* After the last read: whether this signal (an index in the file's order) has been left out, with a warning,
 * because it held an infinity or no value at all. An infinity is delivered as NaN. */
bool chop_trace_left_out(const chop_trace *trace, size_t signal);

/* The share of the file read so far, from 0 to 1; negative when its length is unknown. */
double chop_trace_progress(const chop_trace *trace);

#endif
