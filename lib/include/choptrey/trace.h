/* A recorded trace as a stream of rows, from a file of any format that chopreplay reads or from memory.
 *
 * A call that fails returns NULL or false, and says why in the trace's log. One thread at a time may use a
 * trace and its log; separate traces need no lock. */
#ifndef CHOPTREY_TRACE_H
#define CHOPTREY_TRACE_H

#include <choptrey/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The shape of a text table. */
typedef enum chop_trace_layout {
    CHOP_LAYOUT_AUTO,
    CHOP_LAYOUT_WIDE,      /* a row for each time, a column for each signal */
    CHOP_LAYOUT_LONG,      /* rows of time, name and value */
    CHOP_LAYOUT_PAIRS,     /* a time column before each signal */
    CHOP_LAYOUT_TRANSPOSED /* each signal along a row */
} chop_trace_layout;

/* Start from {0}, which is the default for every field. */
typedef struct chop_trace_options {
    const char *time_name; /* the time column */
    double time_unit;      /* seconds in one unit of time, overriding the file */
    double dt;             /* seconds between rows, for a trace without time; overrides a sound file's rate */
    bool rewind;           /* where time steps back, drop the earlier rows that lie after it */
    chop_trace_layout layout;
    chop_pool *pool;    /* threads for reading and replaying. No result depends on them... */
    size_t chunk_bytes; /* ...or on how much text each parses at a time */
    uint64_t reserved[8];
} chop_trace_options;

/* Doubles in the caller's memory. NaN is a gap. */
typedef struct chop_array {
    const char *name, *unit; /* UTF-8; the unit may be NULL */
    const double *values;
    ptrdiff_t stride; /* bytes from one value to the next; with 0, every row has the first */
} chop_array;

/* A table in the caller's memory, by rows or by columns. Start from {0}. */
typedef struct chop_arrays {
    chop_array time; /* needs no name; with options.dt it needs no values either */
    const chop_array *signals;
    size_t signal_count, rows;
    bool time_was_float; /* it has passed through 32 bits, so a row may lie just beside a step's end */

    /* If not NULL, this is called when the rows are used up. It refills the arrays, which stay where they
     * are, and returns the new number of rows. 0 ends the trace. */
    size_t (*refill)(void *source);
    void *source;
    uint64_t reserved[4];
} chop_arrays;

/* Valid until the next read. */
typedef struct chop_rows {
    size_t count;         /* 0 at the end of the trace */
    const double *time;   /* seconds since chop_trace_origin: finite, and never falling */
    const double *values; /* row r, selected signal s, is values[r * stride + s] */
    size_t stride;
    bool has_gaps; /* if false, no value is NaN. NaN means that the signal has no row there. */
    uint64_t reserved[2];
} chop_rows;

typedef struct chop_trace chop_trace;

/* `path` may be a pipe, or "-" for standard input. `options` may be NULL. The log must hold no error yet. It
 * and the pool must outlive the trace. */
CHOP_API chop_trace *chop_trace_open(const char *path, const chop_trace_options *options, chop_log *log);
/* The same from memory. The values are read where they are, and must outlive the trace. */
CHOP_API chop_trace *chop_trace_from_arrays(const chop_arrays *arrays, const chop_trace_options *options,
                                            chop_log *log);
/* Accepts NULL. */
CHOP_API void chop_trace_close(chop_trace *trace);

/* The signals in the file's order, without time. Names are distinct UTF-8, and an unknown unit is "". Past
 * the last signal, both are NULL. */
CHOP_API size_t chop_trace_signal_count(const chop_trace *trace);
CHOP_API const char *chop_trace_name(const chop_trace *trace, size_t signal);
CHOP_API const char *chop_trace_unit(const chop_trace *trace, size_t signal);

/* Writes the indices of the signals that `names` finds and `excluded` does not, and returns how many.
 * `signals` has room for all. Each list ends with NULL or is NULL, and no names means all. An entry is a
 * signal's name or, if none has it, a pattern with * and ?. If one finds nothing, the call fails with 0. */
CHOP_API size_t chop_trace_find(const chop_trace *trace, const char *const *names,
                                const char *const *excluded, size_t *signals);

/* The rest is for programs that want the rows themselves; chop_replay_run does all this. */

/* Before the first read: delivers these signals alone. The indices rise. */
CHOP_API bool chop_trace_select(chop_trace *trace, const size_t *signals, size_t count);
/* The warnings are complete once a read has given no rows. */
CHOP_API bool chop_trace_read(chop_trace *trace, chop_rows *rows);
/* After the first read: the seconds to add to a row's time to get the file's own. It is 0 unless that would
 * cost digits, as with Unix times. Timestamps count from the first one, and their origin is 0. */
CHOP_API double chop_trace_origin(const chop_trace *trace);
/* After the last read: whether this signal is unusable, for the reason that a warning gives. It held no
 * value, or one that is infinite or beyond 1e150. Those are delivered as NaN. */
CHOP_API bool chop_trace_left_out(const chop_trace *trace, size_t signal);

#ifdef __cplusplus
}
#endif
#endif
