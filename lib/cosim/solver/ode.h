/* What a solver is given: differential equations with events, and the scheme that is to integrate them. */
#ifndef CHOP_COSIM_SOLVER_ODE_H
#define CHOP_COSIM_SOLVER_ODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum chop_scheme {
    CHOP_ADAMS, /* CVODE's multistep method, with fixed-point iteration */
    CHOP_BDF,   /* CVODE's for stiff equations, with Newton's method */
    CHOP_RK,    /* an explicit Runge-Kutta pair, which every build has */
    CHOP_AUTO,  /* Runge-Kutta until the equations prove stiff, and then BDF if the build has it */
    CHOP_SCHEMES
} chop_scheme;

typedef struct chop_integrator {
    double rtol;
    chop_scheme scheme;
} chop_integrator;

typedef struct chop_state {
    double scale; /* its nominal value, above 0: below this magnitude the tolerance is absolute */
    double limit; /* beyond this magnitude the run has diverged; may be infinite */
} chop_state;

/* The events that have no indicator. */
#define CHOP_TIME_EVENT SIZE_MAX
#define CHOP_STEP_EVENT (SIZE_MAX - 1)

/* A callback that returns false ends the integration, and none is called after it. */
typedef struct chop_ode {
    void *context;
    const chop_state *states;        /* read again after each event, so `fire` may change the scales */
    size_t state_count, event_count; /* either may be 0 */
    double *x;                       /* the solver works in this array, which holds the start values */
    double start;                    /* s */
    /* If set, event k is due when g[k] > 0 turns from true to false or back, as in an FMU, and one call of
     * `fire` serves all that are due. Otherwise it is due while g[k] >= 0, which firing it must end. */
    bool either_way;

    /* A rate that is not finite rejects these trial states, and the solver tries a shorter step. */
    bool (*derive)(void *context, double time, double *x, double *dx);
    bool (*indicate)(void *context, double time, double *x, double *g);
    /* May change the states. `event` is the index of an indicator, CHOP_TIME_EVENT or CHOP_STEP_EVENT. */
    bool (*fire)(void *context, double time, double *x, size_t event);
    /* Optional. The time of the next CHOP_TIME_EVENT, or infinity. Firing it must move that time on. */
    double (*next_event_time)(void *context);
    /* Optional. Called after each accepted step and before its events, when chop_solver_interpolate works.
     * Setting `*wants_event` fires CHOP_STEP_EVENT. */
    bool (*complete_step)(void *context, double time, double *x, bool *wants_event);
} chop_ode;

typedef struct chop_effort {
    int64_t steps, events;
    int64_t restarts;    /* times that a multistep scheme dropped its history */
    int64_t evaluations; /* calls of `derive` */
} chop_effort;

#endif
