/* A replay's settings, resolved against its trace. All the work on the rows shares it, and only reads it. */
#ifndef CHOP_REPLAY_PLAN_H
#define CHOP_REPLAY_PLAN_H

#include "base/duration.h"
#include "methods.h"
#include <math.h>

/* A row this close to a step's boundary, in steps, is on it: printed times are rounded. */
#define CHOP_SNAP 1e-6

/* How the trace tells time. */
typedef struct chop_time_axis {
    double origin;   /* add it to a row's time to get the file's own */
    double first;    /* the first row's time */
    double rounding; /* the share of a time by which the file's storage may have moved it */
} chop_time_axis;

typedef struct chop_limits {
    double low, high;
} chop_limits;

typedef struct chop_replay_plan {
    chop_replay_settings settings;
    const chop_method_set *methods;
    const struct chop_row_kernel *kernel;
    chop_pool *pool;

    size_t signal_count;
    size_t *signals;     /* indices in the trace, rising */
    chop_limits *limits; /* of each one's predictions */
    bool has_limits;

    chop_sweep sweep;
    bool is_automatic; /* the sweep is chosen to suit the trace */
    bool in_order;     /* a listener hears the steps of all signals in order */
    chop_time_axis time;
} chop_replay_plan;

/* Selects the signals in the trace. Free the plan after a failure too. */
bool chop_replay_plan_init(chop_replay_plan *plan, chop_trace *trace, const chop_replay_settings *settings,
                           const chop_method_set *methods, chop_log *log);
void chop_replay_plan_free(chop_replay_plan *plan);

/* The steps of one H. A row within margin + growth * x of a boundary, in steps, is on it. */
typedef struct chop_step_grid {
    double first, H, margin, growth;
} chop_step_grid;

/* Rounding may have moved both the row's time and the first row's. */
static inline chop_step_grid chop_step_grid_of(const chop_time_axis *axis, double H) {
    return (chop_step_grid){axis->first, H,
                            CHOP_SNAP + 2 * axis->rounding * fabs(axis->origin + axis->first) / H,
                            axis->rounding};
}

/* A time's position in steps. It must be below 2^53. */
static inline double chop_position(chop_step_grid grid, double time) {
    double x = (time - grid.first) / grid.H, nearest = (double)(int64_t)(x + 0.5);
    return fabs(x - nearest) <= grid.margin + grid.growth * x ? nearest : x;
}

#endif
