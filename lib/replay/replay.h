/* Replays a trace with several methods at several communication steps, in one pass.
 * docs/replay.md defines the steps and the measures. */
#ifndef CHOP_REPLAY_REPLAY_H
#define CHOP_REPLAY_REPLAY_H

#include "base/duration.h"
#include "trace/trace.h"
#include <choptrey/core.h>

enum { CHOP_MOST_CHOICES = 32 };

typedef struct chop_contender {
    const char *text; /* as typed */
    chop_settings settings;
    chop_method *method; /* all of one replay share a kernel */
} chop_contender;

typedef struct chop_signal {
    const char *name, *unit; /* the trace's own strings */
    size_t index;            /* in the file */
    double low, high;        /* the bounds of its predictions */
} chop_signal;

/* One method on one step. */
typedef struct chop_outcome {
    chop_step decision;
    double predicted, l1;
} chop_outcome;

/* One signal on one step that has just ended. */
typedef struct chop_step_view {
    uint64_t step;
    double time;   /* of its start, in the file's seconds */
    double length; /* in units of H: 1, but for a last partial step */
    size_t signal; /* in the request */
    double sample, actual;
    const chop_outcome *outcomes; /* by method */
    chop_block *const *blocks;    /* by method, for predictions within the step... */
    size_t slot;                  /* ...of which this signal's is this one */
} chop_step_view;

typedef struct chop_request {
    const chop_contender *methods;
    size_t method_count;
    const chop_signal *signals; /* in the file's order */
    size_t signal_count;
    chop_sweep sweep; /* with no values, a range is chosen to suit the trace */
    chop_pool *pool;

    /* These may be NULL. on_step needs a single H, and is called in the order of steps, then signals; but a
     * step inside a gap ends only when the gap does. If on_rows returns false, the replay fails. */
    void (*on_step)(void *listener, const chop_step_view *view);
    bool (*on_rows)(void *listener, const chop_trace *trace, const chop_rows *rows);
    void *listener;
} chop_request;

/* One signal and method over the whole trace. */
typedef struct chop_score {
    double l1, max, rms, drift;
    double er_percent; /* NaN if the trace is 0 throughout */
    uint64_t contexts[CHOP_NO_CONTEXT], functional[CHOP_CLIFF];
    uint64_t choices[CHOP_MOST_CHOICES]; /* by omega, or by adaptive's candidate */
} chop_score;

/* What was seen of one signal. */
typedef struct chop_extent {
    double low, high;
    double duration; /* seconds: the trace's, less any gap at either end */
} chop_extent;

/* One communication step. */
typedef struct chop_run {
    double H;
    uint64_t steps;
    uint64_t empty_steps;       /* those without a row, for the signal that has most */
    bool too_coarse;            /* some step has no row, or there are more steps than rows */
    struct chop_track **tracks; /* the replay's own */
    struct chop_place *places;
} chop_run;

typedef struct chop_replay {
    const chop_contender *methods;
    size_t method_count;
    chop_signal *signals; /* those of the request that were not left out */
    size_t signal_count;
    chop_run *runs; /* H rises */
    size_t run_count;
    uint64_t rows;
    double start, duration; /* in the file's seconds */
    struct chop_plan *plan; /* the replay's own */
} chop_replay;

/* Reads the trace to its end. NULL on failure. The trace and the methods must outlive the result. */
chop_replay *chop_replay_run(chop_trace *trace, const chop_request *request, chop_log *log);
void chop_replay_destroy(chop_replay *replay);

chop_score chop_replay_score(const chop_replay *replay, const chop_run *run, size_t signal, size_t method);
/* The same as the score's l1, and quicker. */
double chop_replay_l1(const chop_replay *replay, const chop_run *run, size_t signal, size_t method);
chop_extent chop_replay_extent(const chop_run *run, size_t signal);

/* The warning of a run that has empty steps, which the caller frees; else NULL. */
char *chop_coarse_warning(const chop_run *run);

#endif
