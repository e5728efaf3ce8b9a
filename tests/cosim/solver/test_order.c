/* The orders of rk's two pairs and its control of the error, on x' = -2 t x², which 1 / (1 + t²) solves. */
#include "../support.h"

static const double LOW_ORDER = 1e-4, HIGH_ORDER = 1e-6; /* tolerances that choose each pair */
static const double START = 0.3;

static double exact(double time) {
    return 1 / (1 + time * time);
}

// NOLINTNEXTLINE(readability-non-const-parameter): the signature is that of chop_ode
static bool derive(void *context, double time, double *x, double *dx) {
    (void)context;
    *dx = -2 * time * *x * *x;
    return true;
}

typedef struct result {
    double error, dense_error; /* at the end, and within the last piece */
    chop_effort effort;
} result;

/* With a huge scale no error counts, so each piece is one step. */
static result solve(double rtol, double scale, double span, int pieces) {
    double x = exact(START), within, time = START + span * (1 - 0.6 / pieces);
    chop_state state = {scale, INFINITY};
    chop_ode ode = {.states = &state, .state_count = 1, .x = &x, .start = START, .derive = derive};
    chop_solver *solver = chop_solver_create(&ode, (chop_integrator){rtol, CHOP_RK}, 1e3);
    for (int k = 1; k <= pieces; k++)
        cr_assert(chop_solver_advance(solver, START + span * k / pieces));
    chop_solver_interpolate(solver, time, &within);
    result r = {fabs(x - exact(START + span)), fabs(within - exact(time)), chop_solver_effort(solver)};
    chop_solver_destroy(solver);
    return r;
}

static double global_order(double rtol) {
    return log2(solve(rtol, 1e30, 2, 64).error / solve(rtol, 1e30, 2, 128).error);
}

static double dense_order(double rtol) {
    return log2(solve(rtol, 1e30, 0.01, 1).dense_error / solve(rtol, 1e30, 0.005, 1).dense_error) - 1;
}

Test(order, the_pairs_have_orders_3_and_5) {
    assert_near(global_order(LOW_ORDER), 3, 0.15);
    assert_near(global_order(HIGH_ORDER), 5, 0.35);
}

Test(order, their_dense_output_has_orders_3_and_4) {
    assert_near(dense_order(LOW_ORDER), 3, 0.2);
    assert_near(dense_order(HIGH_ORDER), 4, 0.2);
}

Test(order, a_communication_point_costs_one_evaluation_and_no_step) {
    chop_effort low = solve(LOW_ORDER, 1, 1, 100).effort, high = solve(HIGH_ORDER, 1, 1, 100).effort;
    cr_assert(low.steps == 100 && low.evaluations == 400);
    cr_assert(high.steps == 100 && high.evaluations == 700);
}

Test(order, the_error_follows_the_tolerance_and_the_steps_its_root) {
    for (int digits = 3; digits <= 12; digits++) {
        double rtol = pow(10, -digits);
        cr_assert_lt(solve(rtol, 1e-3, 5, 1).error / exact(START + 5), 10 * rtol, "at %g", rtol);
    }
    double low =
        (double)solve(1e-5, 1e-3, 50, 1).effort.steps / (double)solve(1e-4, 1e-3, 50, 1).effort.steps;
    double high =
        (double)solve(1e-13, 1e-3, 50, 1).effort.steps / (double)solve(1e-10, 1e-3, 50, 1).effort.steps;
    assert_near(log10(low), 1.0 / 3, 0.04);
    assert_near(log10(high) / 3, 1.0 / 5, 0.02);
}
