/* What every scheme must do, on equations like those of the built-in models. */
#include "toy.h"
#include <string.h>

Test(solver, events_are_found_between_communication_points) {
    for_each_integrator(each) {
        toy t = {.x = 1, .gain = 1, .level = 2, .reset = 1};
        toy_start(&t, *each);
        cr_assert(chop_solver_advance(t.solver, 3));
        cr_assert_eq(chop_solver_effort(t.solver).events, 4);
        assert_near(t.fired_at, 4 * log(2), each->rtol * (each->scheme == CHOP_RK ? 20 : 1000));
        assert_near(t.x, exp(3) / 16, each->rtol * (each->scheme == CHOP_RK ? 20 : 1000));
        chop_solver_destroy(t.solver);
    }
}

Test(solver, an_event_at_a_communication_point_fires_once_and_the_last_rates_follow_it) {
    for_each_integrator(each) {
        toy t = {.rate = 1, .level = 0.1};
        toy_start(&t, *each);
        for (int k = 1; k <= 41; k++) {
            cr_assert(chop_solver_advance(t.solver, k * 0.05));
            cr_assert(t.derived_at == k * 0.05 && t.derived_x == t.x);
        }
        cr_assert_eq(chop_solver_effort(t.solver).events, 20);
        assert_near(t.x, 0.05, 1e-9);
        chop_solver_destroy(t.solver);
    }
}

Test(solver, an_input_that_jumps_past_the_level_fires_the_event) {
    for_each_integrator(each) {
        toy t = {.rate = 1, .level = 5, .reset = -10};
        toy_start(&t, *each);
        cr_assert(chop_solver_advance(t.solver, 1));
        t.level = 0.5;
        cr_assert(chop_solver_advance(t.solver, 2));
        cr_assert_eq(t.fired_at, 1);
        assert_near(t.x, -9, 1e-9);
        chop_solver_destroy(t.solver);
    }
}

Test(solver, only_a_jump_that_matters_restarts_a_multistep_scheme) {
    for_each_integrator(each) {
        toy t = {.rate = 1, .level = 100};
        toy_start(&t, *each);
        cr_assert(chop_solver_advance(t.solver, 1));
        t.rate += 1e-13;
        cr_assert(chop_solver_advance(t.solver, 2));
        cr_assert_eq(chop_solver_effort(t.solver).restarts, 0);
        t.rate = 3;
        cr_assert(chop_solver_advance(t.solver, 3));
        cr_assert_eq(chop_solver_effort(t.solver).restarts, each->scheme != CHOP_RK);
        assert_near(t.x, 5, 1e-12);
        chop_solver_destroy(t.solver);
    }
}

Test(solver, growth_past_the_limit_is_divergence_at_that_time) {
    for_each_integrator(each) {
        toy t = {.x = 1, .gain = 1, .level = 1e9};
        toy_start(&t, *each);
        cr_assert_not(chop_solver_advance(t.solver, 20));
        assert_between(chop_solver_time(t.solver), log(1e3), log(1e3) + 0.5);
        cr_assert(strstr(chop_solver_failure(t.solver), "grew"));
        chop_solver_destroy(t.solver);
    }
}

Test(solver, endless_events_and_rates_that_are_no_number_are_divergence) {
    for_each_integrator(each) {
        toy toys[] = {{.rate = 1, .level = 1, .reset = 2}, {.rate = NAN, .level = 1}};
        const char *reasons[] = {"without end", "finite rates"};
        for (size_t i = 0; i < CHOP_COUNT(toys); i++) {
            toy_start(&toys[i], *each);
            cr_assert_not(chop_solver_advance(toys[i].solver, 2));
            cr_assert(strstr(chop_solver_failure(toys[i].solver), reasons[i]));
            cr_assert(isfinite(toys[i].derived_x));
            chop_solver_destroy(toys[i].solver);
        }
    }
}

Test(solver, bdf_crosses_a_stiff_stretch_where_the_others_give_up) {
    for_each_integrator(each) {
        toy t = {.rate = 1e9, .gain = -1e9, .level = 5};
        toy_start(&t, *each);
        cr_assert_eq(chop_solver_advance(t.solver, 1), each->scheme == CHOP_BDF);
        cr_assert(each->scheme == CHOP_BDF || strstr(chop_solver_failure(t.solver), "stiff"));
        assert_near(t.x, 1, 1e4 * each->rtol);
        chop_solver_destroy(t.solver);
    }
}
