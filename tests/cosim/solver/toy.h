/* One state, whose rate is `rate` + `gain` x, and one event at x = `level` that sets x to `reset`. */
#ifndef CHOP_TESTS_COSIM_SOLVER_TOY_H
#define CHOP_TESTS_COSIM_SOLVER_TOY_H

#include "../support.h"

/* Runs the statement after it for each scheme of this build, and for both of rk's pairs. */
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name
#define for_each_integrator(each)                                                                            \
    for (const chop_integrator *each = integrators; each < integrators + CHOP_COUNT(integrators); each++)    \
        if (chop_scheme_built(each->scheme))
// NOLINTEND(bugprone-macro-parentheses)

static const chop_integrator integrators[] = {
    {1e-10, CHOP_ADAMS}, {1e-10, CHOP_BDF}, {1e-10, CHOP_RK}, {1e-5, CHOP_RK}, {1e-8, CHOP_AUTO}};

typedef struct toy {
    double x, rate, gain, level, reset;
    double fired_at, derived_at, derived_x;
    int calls; /* of `derive` */
    double first_at, first_x;
    chop_solver *solver;
} toy;

// NOLINTBEGIN(readability-non-const-parameter): the signatures are those of chop_ode
static inline bool toy_derive(void *context, double time, double *x, double *dx) {
    toy *t = context;
    *dx = t->rate + t->gain * *x;
    if (t->calls++ == 0) {
        t->first_at = time;
        t->first_x = *x;
    }
    t->derived_at = time;
    t->derived_x = *x;
    return true;
}

static inline bool toy_indicate(void *context, double time, double *x, double *g) {
    (void)time;
    *g = *x - ((toy *)context)->level;
    return true;
}
// NOLINTEND(readability-non-const-parameter)

static inline bool toy_fire(void *context, double time, double *x, size_t event) {
    (void)event;
    toy *t = context;
    *x = t->reset;
    t->fired_at = time;
    return true;
}

static inline chop_ode toy_ode(toy *t) {
    static const chop_state state = {1, 1e3};
    return (chop_ode){.context = t,
                      .states = &state,
                      .state_count = 1,
                      .event_count = 1,
                      .x = &t->x,
                      .derive = toy_derive,
                      .indicate = toy_indicate,
                      .fire = toy_fire};
}

static inline void toy_start(toy *t, chop_integrator integrator) {
    chop_ode ode = toy_ode(t);
    t->solver = chop_solver_create(&ode, integrator, 1e3);
}

#endif
