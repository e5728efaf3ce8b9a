#include "core/method.h"
#include "support.h"

static double mean_prediction(const chop_predictor *predictor) {
    double sum = 0;
    for (int i = 0; i < 4000; i++)
        sum += chop_predict(predictor, (i + 0.5) / 4000);
    return sum / 4000;
}

Test(bounds, no_prediction_leaves_them_at_any_tau) {
    double samples[300];
    for (size_t m = 0; m < CHOP_COUNT(every_method); m++) {
        mixed_signal(m, samples, 300);
        rig r = rig_of(every_method[m]);
        cr_assert_eq(chop_bound(r.predictor, 0, 1), CHOP_OK);
        for (int k = 0; k < 300; k++) {
            chop_push(r.predictor, 0.5 + 0.6 * sin(samples[k]));
            for (int i = -5; i <= 40; i++) {
                double value = chop_predict(r.predictor, i / 20.0);
                cr_assert(value >= 0 && value <= 1, "%s, step %d: %g", every_method[m], k, value);
            }
        }
        rig_free(r);
    }
}

Test(bounds, a_held_prediction_has_no_slope_and_a_free_one_is_untouched) {
    rig r = rig_of("foh");
    chop_bound(r.predictor, 0, INFINITY);
    chop_push(r.predictor, 3);
    chop_push(r.predictor, 1);
    cr_assert(chop_predict(r.predictor, 0.25) == 0.5 && chop_derivative(r.predictor, 1, 0.25) == -2);
    cr_assert(chop_predict(r.predictor, 0.75) == 0 && chop_derivative(r.predictor, 1, 0.75) == 0);
    cr_assert_eq(chop_bound(r.predictor, 2, 1), CHOP_ERROR_BOUNDS);
    cr_assert_eq(chop_bound(r.predictor, NAN, 1), CHOP_ERROR_BOUNDS);
    cr_assert_eq(chop_bound(r.predictor, INFINITY, INFINITY), CHOP_ERROR_BOUNDS);
    rig_free(r);
}

Test(bounds, the_clamped_integral_matches_a_fine_sum) {
    uint64_t seed = 3;
    for (int trial = 0; trial < 200; trial++) {
        /* From its roots, so that it turns several times within the step. */
        int count = 1 + trial % 8;
        double terms[8] = {pow(4, count - 1)}, tau = 0.5 + uniform(&seed) / 2, sum = 0;
        for (int n = 1; n < count; n++) {
            double root = uniform(&seed);
            for (int i = n; i >= 0; i--)
                terms[i] = (i ? terms[i - 1] : 0) - root * terms[i];
        }
        double low = -0.3 * uniform(&seed), high = trial % 3 ? 0.3 * uniform(&seed) : INFINITY;
        for (int i = 0; i < 20000; i++) {
            double value = 0;
            for (int n = count - 1; n >= 0; n--)
                value = value * (tau * (i + 0.5) / 20000) + terms[n];
            sum += fmin(high, fmax(low, value)) * tau / 20000;
        }
        cr_assert_float_eq(chop_clamped_integral(terms, count, low, high, tau), sum, 1e-5 * (1 + fabs(sum)),
                           "trial %d", trial);
    }
}

Test(balance, pays_back_the_half_step_that_a_hold_loses_on_a_ramp) {
    rig r = rig_of("zoh+balance");
    chop_push(r.predictor, 0);
    cr_assert_eq(chop_predict(r.predictor, 0.5), 0);
    chop_push(r.predictor, 2);
    cr_assert(chop_predict(r.predictor, 0) == 2 && chop_predict(r.predictor, 1) == 2);
    cr_assert_eq(chop_predict(r.predictor, 0.5), 2 + 1.5);
    rig_free(r);
}

Test(balance, uses_a_rule_one_order_above_the_method) {
    /* On t^3, soh falls short by tau (tau + 1) (tau + 2), whose mean is 9/4. */
    rig plain = rig_of("soh"), balanced = rig_of("soh+balance");
    for (int k = 0; k < 8; k++) {
        chop_push(plain.predictor, k * k * k);
        chop_push(balanced.predictor, k * k * k);
    }
    cr_assert_float_eq(mean_prediction(balanced.predictor) - mean_prediction(plain.predictor), 2.25, 1e-6);
    rig_free(plain);
    rig_free(balanced);
}

Test(balance, owes_nothing_for_what_a_bound_cut_off) {
    rig r = rig_of("foh+balance");
    chop_bound(r.predictor, 0, INFINITY);
    const double samples[] = {12, 0, 0};
    for (int k = 0; k < 3; k++)
        chop_push(r.predictor, samples[k]);
    /* Unbounded, the last step would have averaged -6, and this one would bulge up by 7.5. */
    cr_assert_eq(chop_predict(r.predictor, 0.5), 0);
    rig_free(r);
}
