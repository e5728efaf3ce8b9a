/* A network that is not built in, as FMUs make one: a source of t^2, and a sum of what is delivered of it. */
#include "base/method_text.h"
#include "cosim/refine.h"
#include "support.h"

typedef struct toy_system {
    chop_network network;
    chop_node nodes[2];
    chop_inlet inlet;
    double area;
} toy_system;

static double grain;

static chop_ending step_source(void *instance, const chop_inputs *inputs, double from, double to, double *y) {
    (void)instance;
    (void)inputs;
    *y = to * to;
    return grain == 0 || fabs(remainder(to - from, grain)) < 1e-9 ? CHOP_REACHED : CHOP_FAILED;
}

static chop_ending step_sum(void *area, const chop_inputs *inputs, double from, double to, double *y) {
    double mean;
    chop_inputs_mean(inputs, from, to, &mean);
    *y = *(double *)area += mean * (to - from);
    return CHOP_REACHED;
}

static bool launch(void *context, const chop_launch *asked, void **shared, void **instances, double *y) {
    toy_system *toy = *shared = context;
    instances[0] = instances[1] = &toy->area;
    y[0] = asked->start * asked->start;
    y[1] = toy->area = 0;
    return true;
}

static void stop(void *context, void *shared, void **instances) {
    (void)context;
    (void)shared;
    (void)instances;
}

static const chop_network *make_toy(toy_system *toy) {
    static const chop_node_kind source = {.step = step_source}, sum = {.step = step_sum};
    static const chop_outlet outlets[] = {{.name = "source.y", .unit = ""}, {.name = "sum.y", .unit = ""}};
    *toy = (toy_system){
        .network = {"toy", toy->nodes, outlets, 2, 2, .start = 1, .grain = grain, .context = toy,
                    .launch = launch, .stop = stop},
        .nodes = {{"source", &source, .outlet_count = 1},
                  {"sum", &sum, &toy->inlet, 1, .first_signal = 1, .outlet_count = 1, .stage = 1}},
        .inlet = {.factor = 3, .offset = 1, .low = -INFINITY, .high = INFINITY}};
    return &toy->network;
}

static const size_t area_signal[] = {1};
static const double AREA = 28; /* of 3 t^2 + 1, from 1 to 3 */

static chop_coupling coupling_of(const char *method) {
    chop_coupling coupling = {.threads = 1};
    cr_assert(chop_method_parse(method, &coupling.method, &(chop_log){0}));
    return coupling;
}

/* From 1 to 3, in steps of H; or for 0 in chosen ones. */
static chop_record run(const chop_network *network, chop_coupling coupling, double H) {
    chop_record record = chop_record_create(H, H > 0 ? (size_t)chop_whole_steps(2, H) : 0, area_signal, 1);
    record.start = 1;
    chop_row_times course = {H, record.steps, .pacing = H > 0 ? NULL : &(chop_pacing){1e-3, 1e-6, 0.3},
                             .duration = 2};
    chop_sink sink = chop_sink_of(&record);
    chop_run_outcome outcome = chop_run(network, &coupling, &course, &sink, &(chop_log){0});
    cr_assert(chop_outcome_sound(&outcome), "%s", outcome.cause);
    return record;
}

static double last_of(chop_record record) {
    double value = *chop_record_row(&record, record.steps);
    chop_record_destroy(&record);
    return value;
}

static double area_error(const char *method, bool sequential) {
    toy_system toy;
    chop_coupling coupling = coupling_of(method);
    coupling.sequential = sequential;
    return last_of(run(make_toy(&toy), coupling, 0.1)) - AREA;
}

Test(network, a_hold_takes_the_old_value_side_by_side_and_the_new_one_in_turn) {
    /* The trapezoid rule is off by 0.01, and each end by half a step of the rise. */
    assert_near(area_error("zoh", false), 0.01 - 0.05 * 24, 1e-12);
    assert_near(area_error("zoh", true), 0.01 + 0.05 * 24, 1e-12);
}

Test(network, an_input_that_is_known_is_interpolated_and_balance_pays_back_the_rest) {
    assert_near(area_error("foh", true), 0.01, 1e-12);
    assert_near(area_error("foh+balance", true), 0, 1e-3);
}

Test(network, the_reference_is_as_good_as_it_says) {
    toy_system toy;
    chop_coupling coupling = coupling_of("foh");
    chop_record coarse = run(make_toy(&toy), coupling, 0.1), reference = chop_record_blank(&coarse);
    double doubt;
    chop_refine(&toy.network, &coupling, (const chop_record *[]){&coarse}, 1, &reference, &doubt,
                &(chop_log){0});
    cr_assert_lt(doubt, CHOP_TRUSTED_DOUBT * fabs(last_of(coarse) - AREA));
    assert_near(last_of(reference), AREA, doubt);
}

Test(network, chosen_and_refined_steps_are_multiples_of_the_grain) {
    grain = 0.002;
    for (int even = 0; even <= 1; even++) {
        toy_system toy;
        chop_coupling coupling = coupling_of("adaptive+balance");
        chop_record coarse = run(make_toy(&toy), coupling, even * 0.1),
                    reference = chop_record_blank(&coarse);
        double doubt;
        chop_refinement made = chop_refine(&toy.network, &coupling, (const chop_record *[]){&coarse}, 1,
                                           &reference, &doubt, &(chop_log){0});
        cr_assert_geq(made.pieces, 50);
        assert_near(last_of(reference), AREA, 1e-4);
        assert_near(last_of(coarse), AREA, 0.02);
    }
}
