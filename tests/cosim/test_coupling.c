/* The master algorithm, on a ramp u = t that another part integrates, where each scheme has an exact answer.
 */
#include "base/method_text.h"
#include "support.h"
#include <string.h>
#include <time.h>

static const chop_state states[] = {{1, 100}};
static const chop_model_output ramp_outputs[] = {{"u", "1", CHOP_UNBOUNDED}, {"capped", "1", 0, 0.45}};
static const chop_model_output sink_outputs[] = {{"area", "1", CHOP_UNBOUNDED},
                                                 {"seen", "1", CHOP_UNBOUNDED}};
static const char *const ramp_inputs[] = {"sink.area"}, *const sink_inputs[] = {"ramp.u", "ramp.capped"};

static void derive_ramp(const chop_instant *at, double *dx, double *y) {
    dx[0] = 1;
    y[0] = at->x[0];
    y[1] = fmin(at->x[0], 0.45);
}

static void derive_sink(const chop_instant *at, double *dx, double *y) {
    dx[0] = at->u[0];
    y[0] = at->x[0];
    y[1] = at->u[1];
}

static const chop_equations ramp = {CHOP_STATES(states), CHOP_INPUTS(ramp_inputs), CHOP_OUTPUTS(ramp_outputs),
                                    .derive = derive_ramp};
static const chop_equations sink = {CHOP_STATES(states), CHOP_INPUTS(sink_inputs), CHOP_OUTPUTS(sink_outputs),
                                    .derive = derive_sink};
static const chop_part parts[] = {{"ramp", &ramp, NULL, false}, {"sink", &sink, NULL, true}};
static const chop_model model = {.name = "ramp", CHOP_PARTS(parts), .duration = 1.2};

static chop_coupling coupling_of(const char *method, double rtol) {
    chop_coupling coupling = {.integrator = {rtol, CHOP_USUAL_SCHEME}, .threads = 1};
    cr_assert(chop_method_parse(method, &coupling.method, &(chop_log){0}));
    return coupling;
}

/* Twelve steps of 0.1. */
static double run(const char *method, bool sequential, size_t ramp_multiple, size_t sink_multiple, size_t row,
                  const char *signal) {
    chop_coupling coupling = coupling_of(method, 1e-11);
    coupling.sequential = sequential;
    coupling.multiples = (size_t[]){ramp_multiple, sink_multiple};
    chop_record record = record_all(&model, 0.1, 1.2);
    cr_assert_not(chop_run_split(&model, &coupling, &record).diverged);
    double value = value_of(&model, &record, row, signal);
    chop_record_destroy(&record);
    return value;
}

static double area_error(const char *method, bool sequential, size_t ramp_multiple, size_t sink_multiple) {
    return run(method, sequential, ramp_multiple, sink_multiple, 12, "sink.area") - 1.2 * 1.2 / 2;
}

Test(coupling, side_by_side_a_hold_lags_by_half_a_step) {
    assert_near(area_error("zoh", false, 1, 1), -1.2 * 0.05, 1e-8);
}

Test(coupling, a_line_misses_only_the_first_step_and_balance_pays_that_back) {
    assert_near(area_error("foh", false, 1, 1), -0.1 * 0.05, 1e-8);
    assert_near(area_error("foh+balance", false, 1, 1), 0, 1e-8);
}

Test(coupling, a_follower_holds_the_new_value_or_interpolates_to_it) {
    assert_near(area_error("zoh", true, 1, 1), 1.2 * 0.05, 1e-8);
    assert_near(area_error("foh", true, 1, 1), 0, 1e-8);
    assert_near(area_error("foh+balance", true, 1, 1), 0, 1e-8);
}

Test(coupling, parts_exchange_where_both_have_a_communication_point) {
    assert_near(area_error("zoh", false, 3, 1), -1.2 * 0.15, 1e-8);
    assert_near(area_error("zoh", false, 1, 4), -1.2 * 0.2, 1e-8);
    assert_near(area_error("zoh", false, 2, 3), -1.2 * 0.3, 1e-8);
    assert_near(area_error("foh", false, 3, 1), -0.3 * 0.15, 1e-8);
}

Test(coupling, a_follower_interpolates_a_slow_leader_and_predicts_a_fast_one) {
    assert_near(area_error("foh", true, 5, 1), 0, 1e-8);
    assert_near(area_error("foh", true, 1, 2), -0.2 * 0.1, 1e-8);
}

Test(coupling, a_slow_part_has_values_only_at_its_own_points) {
    cr_assert(isnan(run("zoh", false, 5, 1, 12, "ramp.u")));
    assert_near(run("zoh", false, 5, 1, 10, "ramp.u"), 1, 1e-9);
}

Test(coupling, outputs_use_the_prediction_at_the_end_of_the_step_within_its_bounds) {
    assert_near(run("zoh", false, 1, 1, 4, "sink.seen"), 0.3, 1e-9);
    assert_near(run("foh", false, 1, 1, 4, "sink.seen"), 0.4, 1e-9);
    cr_assert_eq(run("foh", false, 1, 1, 5, "sink.seen"), 0.45);
}

/* Sleeps once in each step, which no load on the machine can shorten. */
static void derive_slowly(const chop_instant *at, double *dx, double *y) {
    if (at->revisited)
        nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
    derive_ramp(at, dx, y);
}

Test(coupling, the_critical_path_counts_the_slowest_part_of_each_stage) {
    static const chop_equations slow = {CHOP_STATES(states), CHOP_OUTPUTS(ramp_outputs),
                                        .derive = derive_slowly};
    static const chop_part three[] = {
        {"a", &slow, NULL, false}, {"b", &slow, NULL, false}, {"c", &slow, NULL, true}};
    static const chop_model sleepers = {.name = "sleepers", CHOP_PARTS(three), .duration = 1};
    for (int stages = 1; stages <= 2; stages++) {
        chop_coupling coupling = coupling_of("zoh", 1e-3);
        coupling.integrator.scheme = CHOP_RK;
        coupling.timed = true;
        coupling.sequential = stages == 2;
        chop_record record = record_all(&sleepers, 0.1, 1);
        chop_run_outcome outcome = chop_run_split(&sleepers, &coupling, &record);
        cr_assert_geq(outcome.critical_path, stages * 0.02);
        cr_assert_geq(outcome.seconds - outcome.critical_path, (3 - stages) * 0.02);
        chop_record_destroy(&record);
    }
}

static chop_record run_engine(int threads, bool sequential, const size_t *multiples, chop_effort *effort) {
    chop_coupling coupling = coupling_of("choptrey", 1e-4);
    coupling.threads = threads;
    coupling.sequential = sequential;
    coupling.multiples = multiples;
    chop_record record = record_all(&chop_engine, 125e-6, 0.05);
    chop_run_outcome outcome = chop_run_split(&chop_engine, &coupling, &record);
    cr_assert_not(outcome.diverged);
    *effort = outcome.effort;
    return record;
}

Test(coupling, every_thread_count_gives_the_same_bits) {
    static const size_t mixed[] = {4, 1, 1, 2, 1, 2};
    for (int scheme = 0; scheme < 4; scheme++) {
        chop_effort alone, together;
        chop_record one = run_engine(1, scheme & 1, scheme & 2 ? mixed : NULL, &alone);
        for (int threads = 2; threads <= 8; threads *= 2) {
            chop_record many = run_engine(threads, scheme & 1, scheme & 2 ? mixed : NULL, &together);
            cr_assert_eq(memcmp(chop_record_row(&one, 0), chop_record_row(&many, 0),
                                (one.steps + 1) * one.columns * sizeof(double)),
                         0);
            cr_assert_eq(alone.steps, together.steps);
            chop_record_destroy(&many);
        }
        chop_record_destroy(&one);
    }
}
