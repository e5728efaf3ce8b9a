/* One CVODE instance, with the events and the divergence checks of a hybrid system around it. */
#ifndef CHOP_COSIM_SOLVER_H
#define CHOP_COSIM_SOLVER_H

#include "cosim/model.h"
#include <stdint.h>

typedef struct chop_solver chop_solver;

typedef struct chop_system {
    void *context;
    const chop_state *states;
    size_t state_count, event_count;
    double *x; /* the solver works in this array, which holds the start values */

    void (*derive)(void *context, double time, double *x, double *dx);
    void (*indicate)(void *context, double time, double *x, double *g);
    void (*fire)(void *context, double time, double *x, size_t event);
    /* Optional. Called after each solver step and before its events, when chop_solver_interpolate works. */
    void (*observe)(void *context, const chop_solver *solver, double time);
} chop_system;

typedef struct chop_effort {
    int64_t steps, events, restarts;
} chop_effort;

/* `duration` is that of the whole run, which sets how many steps are too many. */
chop_solver *chop_solver_create(const chop_system *system, chop_integrator integrator, double duration);
void chop_solver_destroy(chop_solver *solver);

/* Integrates to `end` and never beyond. False if the system diverged: a state passed its limit, or the
 * solver could not go on. */
bool chop_solver_advance(chop_solver *solver, double end);

/* Tells the solver that its derivatives have just changed from `before` to `after`, for the next `span`
 * seconds. If that would move a state by more than the tolerance, it drops its history. */
void chop_solver_notice_jump(chop_solver *solver, const double *before, const double *after, double span);

/* The states at a time within the last solver step. */
void chop_solver_interpolate(const chop_solver *solver, double time, double *x);

double chop_solver_time(const chop_solver *solver);
chop_effort chop_solver_effort(const chop_solver *solver);

#endif
