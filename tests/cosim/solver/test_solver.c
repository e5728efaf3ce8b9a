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
        cr_assert_eq(chop_solver_effort(t.solver).restarts,
                     each->scheme == CHOP_ADAMS || each->scheme == CHOP_BDF);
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
        bool implicit =
            each->scheme == CHOP_BDF || (each->scheme == CHOP_AUTO && chop_scheme_built(CHOP_BDF));
        cr_assert_eq(chop_solver_advance(t.solver, 1), implicit);
        cr_assert(implicit || strstr(chop_solver_failure(t.solver), "stiff"));
        assert_near(t.x, 1, 1e4 * each->rtol);
        chop_solver_destroy(t.solver);
    }
}

/* Only a multistep scheme restarts, which shows whether it has taken over. */
static chop_effort auto_effort(double decay) {
    toy t = {.gain = -decay, .level = 5};
    toy_start(&t, (chop_integrator){1e-6, CHOP_AUTO});
    for (int k = 1; k <= 10; k++) {
        t.rate = decay * (k % 3);
        cr_assert(chop_solver_advance(t.solver, k));
        assert_near(t.x, k % 3, 1e-4);
    }
    chop_effort effort = chop_solver_effort(t.solver);
    chop_solver_destroy(t.solver);
    return effort;
}

Test(solver, auto_turns_to_bdf_only_where_that_saves_work) {
    cr_assert_eq(auto_effort(60).restarts, 0);
    chop_effort stiff = auto_effort(1e4);
    cr_assert_eq(stiff.restarts, chop_scheme_built(CHOP_BDF) ? 9 : 0);
    cr_assert_eq(stiff.evaluations < 5000, chop_scheme_built(CHOP_BDF));
}

Test(solver, an_advance_first_derives_where_the_last_one_ended) {
    for_each_integrator(each) {
        toy t = {.x = 1, .gain = 1, .level = 2, .reset = 1};
        toy_start(&t, *each);
        for (int k = 1; k <= 5; k++) {
            double x = t.x;
            t.calls = 0;
            cr_assert(chop_solver_advance(t.solver, k));
            cr_assert(t.first_at == k - 1 && t.first_x == x);
        }
        chop_solver_destroy(t.solver);
    }
}
