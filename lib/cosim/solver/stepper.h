/* What the solver asks of a scheme, and the state that the two share. */
#ifndef CHOP_COSIM_SOLVER_STEPPER_H
#define CHOP_COSIM_SOLVER_STEPPER_H

#include "cosim/solver/ode.h"

typedef struct chop_trajectory {
    chop_ode ode;
    chop_integrator integrator;
    double duration, time; /* s */
    double *dx;            /* the rates at `time`, if `has_rates` */
    double *g;             /* the indicators at `time`, for a scheme that keeps them up to date */
    bool *above;           /* with `either_way`: whether each indicator was above 0 after the last event */
    bool has_rates;        /* the last call of `derive` was at `time` and with the present states */
    bool must_restart;     /* an event has made the past useless */
    bool refused;          /* a callback returned false */
    size_t stiff_steps; /* with CHOP_AUTO: in this advance, those that stability kept short less the others */
    chop_effort effort;
} chop_trajectory;

static inline bool chop_trajectory_derive(chop_trajectory *path, double time, double *x, double *dx) {
    path->effort.evaluations++;
    path->refused = path->refused || !path->ode.derive(path->ode.context, time, x, dx);
    return !path->refused;
}

/* Gives the indicators such signs that an event is due where g[k] >= 0. */
static inline bool chop_trajectory_indicate(chop_trajectory *path, double time, double *x, double *g) {
    /* Short of due, and not so small that its product with another value underflows in CVODE. */
    const double nearly_zero = -1e-100;
    path->refused = path->refused || !path->ode.indicate(path->ode.context, time, x, g);
    for (size_t k = 0; path->ode.either_way && k < path->ode.event_count; k++)
        g[k] = path->above[k] ? -g[k] : g[k] == 0 ? nearly_zero : g[k];
    return !path->refused;
}

/* The first event that is due, or `count`. */
static inline size_t chop_first_due(const double *g, size_t count) {
    size_t due = 0;
    while (due < count && !(g[due] >= 0))
        due++;
    return due;
}

typedef enum chop_step_end { CHOP_STEP_FAILED, CHOP_STEP_TAKEN, CHOP_STEP_AT_ROOT } chop_step_end;

typedef struct chop_stepper {
    void *(*create)(chop_trajectory *path);
    void (*destroy)(void *self);
    /* Optional. The rates have jumped from `before` to the path's, for the next `span` seconds. */
    void (*notice_jump)(void *self, const double *before, double span);
    /* Moves the path on by one step towards `end`, or to the first root of an indicator in that step. */
    chop_step_end (*step)(void *self, double end);
    void (*interpolate)(const void *self, double time, double *x);
} chop_stepper;

extern const chop_stepper chop_rk_stepper;
extern const chop_stepper chop_cvode_stepper; /* with CHOP_HAVE_CVODE */

#endif
