/* One state, whose rate is `rate` + `gain` x, and one event at x = `level` that sets x to `reset`. */
#include "support.h"

typedef struct toy {
    double x, rate, gain, level, reset;
    double fired_at;
    chop_solver *solver;
} toy;

// NOLINTBEGIN(readability-non-const-parameter): the signatures are those of chop_system
static void derive(void *context, double time, double *x, double *dx) {
    (void)time;
    const toy *t = context;
    *dx = t->rate + t->gain * *x;
}

static void indicate(void *context, double time, double *x, double *g) {
    (void)time;
    *g = *x - ((toy *)context)->level;
}
// NOLINTEND(readability-non-const-parameter)

static void fire(void *context, double time, double *x, size_t event) {
    (void)event;
    toy *t = context;
    *x = t->reset;
    t->fired_at = time;
}

static void start(toy *t, bool bdf) {
    static const chop_state state = {1, 1e3};
    chop_system system = {t, &state, 1, 1, &t->x, derive, indicate, fire, NULL};
    t->solver = chop_solver_create(&system, (chop_integrator){1e-10, bdf}, 1e3);
}

Test(solver, events_are_found_between_communication_points) {
    for (int bdf = 0; bdf < 2; bdf++) {
        toy t = {.x = 1, .gain = 1, .level = 2, .reset = 1};
        start(&t, bdf);
        cr_assert(chop_solver_advance(t.solver, 3));
        cr_assert_eq(chop_solver_effort(t.solver).events, 4);
        assert_near(t.fired_at, 4 * log(2), 1e-7);
        assert_near(t.x, exp(3) / 16, 1e-7);
        chop_solver_destroy(t.solver);
    }
}

Test(solver, an_event_at_a_communication_point_fires_once) {
    toy t = {.rate = 1, .level = 0.1};
    start(&t, false);
    for (int k = 1; k <= 41; k++)
        cr_assert(chop_solver_advance(t.solver, k * 0.05));
    cr_assert_eq(chop_solver_effort(t.solver).events, 20);
    assert_near(t.x, 0.05, 1e-9);
    chop_solver_destroy(t.solver);
}

Test(solver, an_input_that_jumps_past_the_level_fires_the_event) {
    toy t = {.rate = 1, .level = 5, .reset = -10};
    start(&t, false);
    cr_assert(chop_solver_advance(t.solver, 1));
    t.level = 0.5;
    cr_assert(chop_solver_advance(t.solver, 2));
    cr_assert_eq(t.fired_at, 1);
    assert_near(t.x, -9, 1e-9);
    chop_solver_destroy(t.solver);
}

Test(solver, only_a_jump_that_matters_restarts_it) {
    toy t = {.rate = 1, .level = 100};
    start(&t, false);
    cr_assert(chop_solver_advance(t.solver, 1));
    chop_solver_notice_jump(t.solver, &(double){1}, &(double){1 + 1e-11}, 1);
    cr_assert(chop_solver_advance(t.solver, 2));
    cr_assert_eq(chop_solver_effort(t.solver).restarts, 0);
    t.rate = 3;
    chop_solver_notice_jump(t.solver, &(double){1}, &t.rate, 1);
    cr_assert(chop_solver_advance(t.solver, 3));
    cr_assert_eq(chop_solver_effort(t.solver).restarts, 1);
    assert_near(t.x, 5, 1e-12);
    chop_solver_destroy(t.solver);
}

Test(solver, growth_past_the_limit_is_divergence_at_that_time) {
    toy t = {.x = 1, .gain = 1, .level = 1e9};
    start(&t, false);
    cr_assert_not(chop_solver_advance(t.solver, 20));
    assert_between(chop_solver_time(t.solver), log(1e3), log(1e3) + 0.5);
    chop_solver_destroy(t.solver);
}

Test(solver, endless_events_and_rates_that_are_no_number_are_divergence) {
    toy toys[] = {{.rate = 1, .level = 1, .reset = 2}, {.rate = NAN, .level = 1}};
    for (size_t i = 0; i < CHOP_COUNT(toys); i++) {
        start(&toys[i], false);
        cr_assert_not(chop_solver_advance(toys[i].solver, 2));
        chop_solver_destroy(toys[i].solver);
    }
}

Test(solver, bdf_crosses_a_stiff_stretch_where_adams_gives_up) {
    for (int bdf = 0; bdf < 2; bdf++) {
        toy t = {.rate = 1e9, .gain = -1e9, .level = 5};
        start(&t, bdf);
        cr_assert_eq(chop_solver_advance(t.solver, 1), bdf);
        assert_near(t.x, 1, 1e-6);
        chop_solver_destroy(t.solver);
    }
}
