/* What every scheme must do for equations like those of an FMU. */
#include "toy.h"

enum { MOST_EVENTS = 64 };
enum { NO_CALL, DERIVE, INDICATE, FIRE, COMPLETE };

/* x' = `rate`, with the indicator `g` and a clock. Events are logged, and multiply the rate by `turn`. */
typedef struct plant {
    double x, rate, turn;
    double (*g)(double time, const double *x);
    double next_tick, period, step_event_after;
    int failing;     /* the call that fails once the time has reached 1 */
    bool has_failed; /* no call may follow */
    size_t count, events[MOST_EVENTS];
    double times[MOST_EVENTS];
    chop_state state;
    chop_solver *solver;
} plant;

static bool answer(plant *p, int call, double time) {
    cr_assert_not(p->has_failed);
    p->has_failed = call == p->failing && time >= 1;
    return !p->has_failed;
}

// NOLINTBEGIN(readability-non-const-parameter): the signatures are those of chop_ode
static bool derive(void *context, double time, double *x, double *dx) {
    (void)x;
    *dx = ((plant *)context)->rate;
    return answer(context, DERIVE, time);
}

static bool indicate(void *context, double time, double *x, double *g) {
    *g = ((plant *)context)->g(time, x);
    return answer(context, INDICATE, time);
}

static bool fire(void *context, double time, double *x, size_t event) {
    (void)x;
    plant *p = context;
    cr_assert_lt(p->count, MOST_EVENTS);
    p->times[p->count] = time;
    p->events[p->count++] = event;
    p->rate *= p->turn;
    if (p->period > 0 && time >= p->next_tick)
        p->next_tick += p->period;
    return answer(p, FIRE, time);
}

static bool complete_step(void *context, double time, double *x, bool *wants_event) {
    (void)x;
    plant *p = context;
    *wants_event = p->step_event_after > 0 && time >= p->step_event_after && p->count == 0;
    return answer(p, COMPLETE, time);
}
// NOLINTEND(readability-non-const-parameter)

static double next_event_time(void *context) {
    const plant *p = context;
    return p->period > 0 ? p->next_tick : INFINITY;
}

static void start(plant *p, size_t state_count, double time, chop_integrator integrator) {
    p->state = (chop_state){1, INFINITY};
    chop_ode ode = {.context = p,
                    .states = &p->state,
                    .state_count = state_count,
                    .event_count = p->g != NULL,
                    .x = state_count ? &p->x : NULL,
                    .start = time,
                    .either_way = true,
                    .derive = derive,
                    .indicate = indicate,
                    .fire = fire,
                    .next_event_time = next_event_time,
                    .complete_step = complete_step};
    p->solver = chop_solver_create(&ode, integrator, 10);
}

static double sine_of_time(double time, const double *x) {
    (void)x;
    return sin(time);
}

static double state_itself(double time, const double *x) {
    (void)time;
    return *x;
}

static double past_one(double time, const double *x) {
    (void)x;
    return time - 1;
}

static double square_wave(double time, const double *x) {
    return sine_of_time(time, x) > 0 ? 1e-9 : -1e9;
}

Test(events, indicators_cross_either_way_with_no_state_and_a_start_before_zero) {
    double (*const shapes[])(double, const double *) = {sine_of_time, square_wave};
    for_each_integrator(each) for (size_t s = 0; s < CHOP_COUNT(shapes); s++) {
        plant p = {.g = shapes[s]};
        start(&p, 0, -4, *each);
        cr_assert(chop_solver_advance(p.solver, 7));
        cr_assert_eq(p.count, 4);
        for (int k = 0; k < 4; k++)
            assert_near(p.times[k], (k - 1) * M_PI, 1e-12);
        chop_solver_destroy(p.solver);
    }
}

Test(events, zero_counts_as_below) {
    for_each_integrator(each) {
        plant rests = {.g = state_itself}, falls = {.g = state_itself, .rate = -1},
              rises = {.g = state_itself, .rate = 1, .turn = 1}, timed = {.g = past_one};
        plant *plants[] = {&rests, &falls, &rises, &timed};
        for (size_t i = 0; i < CHOP_COUNT(plants); i++) {
            start(plants[i], 1, 0, *each);
            cr_assert(chop_solver_advance(plants[i]->solver, 1) && chop_solver_advance(plants[i]->solver, 2));
            cr_assert_eq(plants[i]->count, i >= 2, "plant %zu has %zu events", i, plants[i]->count);
            chop_solver_destroy(plants[i]->solver);
        }
        assert_near(rises.times[0], 0, 1e-12);
        cr_assert(timed.times[0] > 1 && timed.times[0] < 1 + 1e-12);
    }
}

Test(events, time_events_fire_at_their_own_time_even_on_a_communication_point) {
    for_each_integrator(each) for (size_t states = 0; states < 2; states++) {
        plant p = {.rate = 1, .turn = -1, .next_tick = 0.1, .period = 0.1};
        start(&p, states, 0, *each);
        for (int k = 1; k <= 10; k++) {
            cr_assert(chop_solver_advance(p.solver, k * 0.3));
            cr_assert_eq(p.count, 3 * (size_t)k);
            assert_near(p.x, states && k % 2 ? 0.1 : 0, 1e-12);
        }
        double tick = 0;
        for (size_t k = 0; k < p.count; k++) {
            tick += 0.1;
            cr_assert(p.events[k] == CHOP_TIME_EVENT && p.times[k] >= tick && p.times[k] < tick + 1e-14);
        }
        chop_solver_destroy(p.solver);
    }
}

Test(events, a_completed_step_can_ask_for_an_event) {
    for_each_integrator(each) {
        plant p = {.rate = 1, .step_event_after = 1};
        start(&p, 1, 0, *each);
        cr_assert(chop_solver_advance(p.solver, 1.5) && chop_solver_advance(p.solver, 3));
        cr_assert(p.count == 1 && p.events[0] == CHOP_STEP_EVENT);
        assert_between(p.times[0], 1, 1.5);
        assert_near(p.x, p.times[0], 1e-12);
        chop_solver_destroy(p.solver);
    }
}

Test(events, a_callback_that_fails_is_the_last) {
    for_each_integrator(each) for (int call = DERIVE; call <= COMPLETE; call++) {
        plant p = {.x = -1.5, .rate = 1, .g = state_itself, .failing = call};
        start(&p, 1, 0, *each);
        cr_assert_not(chop_solver_advance(p.solver, 3));
        cr_assert(p.has_failed);
        cr_assert_null(chop_solver_failure(p.solver));
        chop_solver_destroy(p.solver);
    }
}

Test(events, a_restart_takes_the_callers_states_and_fires_nothing) {
    for_each_integrator(each) {
        plant p = {.x = 1, .rate = 1, .turn = 1, .g = state_itself};
        start(&p, 1, 0, *each);
        cr_assert(chop_solver_advance(p.solver, 1));
        p.x = -0.5;
        chop_solver_restart(p.solver);
        cr_assert(chop_solver_advance(p.solver, 2));
        cr_assert_eq(p.count, 1);
        assert_near(p.times[0], 1.5, 1e-12);
        assert_near(p.x, 0.5, 1e-12);
        chop_solver_destroy(p.solver);
    }
}

Test(events, a_smaller_nominal_after_an_event_tightens_the_tolerance) {
    for_each_integrator(each) {
        toy t = {.gain = -1, .level = 1};
        chop_state state = {1e6, INFINITY};
        chop_ode ode = toy_ode(&t);
        ode.states = &state;
        t.solver = chop_solver_create(&ode, *each, 1e4);
        cr_assert(chop_solver_advance(t.solver, 1));
        t.x = state.scale = 1e-12;
        chop_solver_restart(t.solver);
        cr_assert(chop_solver_advance(t.solver, 3));
        assert_near(t.x * 1e12, exp(-2), 100 * each->rtol);
        chop_solver_destroy(t.solver);
    }
}
