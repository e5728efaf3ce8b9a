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

/* The samples are k^2. With two of them the rule is the trapezium, and with three it is exact. */
Test(balance, uses_only_the_samples_that_have_come) {
    static const char *const methods[] = {"foh+balance", "soh+balance", "poly:5,6+balance"};
    for (size_t m = 0; m < CHOP_COUNT(methods); m++) {
        rig r = rig_of(methods[m]);
        chop_push(r.predictor, 0);
        chop_push(r.predictor, 1);
        cr_assert_float_eq(chop_mean(r.predictor, 0, 1), 1.5 + 0.5, 1e-12, "%s", methods[m]);
        chop_push(r.predictor, 4);
        double own = m == 0 ? 5.5 : 19.0 / 3;
        cr_assert_float_eq(chop_mean(r.predictor, 0, 1), own + (7.0 / 3 - 1.5), 1e-12, "%s", methods[m]);
        rig_free(r);
    }
}

/* Its order is fixed, so only the count of samples limits it. From the third on, a parabola's is exact. */
Test(balance, of_adaptive_uses_only_the_samples_that_have_come) {
    rig plain = rig_of("adaptive"), balanced = rig_of("adaptive+balance");
    double own = 0, paid = 0;
    for (int k = 0; k < 4; k++) {
        chop_push(plain.predictor, k * k);
        chop_push(balanced.predictor, k * k);
        paid += chop_mean(balanced.predictor, 0, 1) - chop_mean(plain.predictor, 0, 1);
        /* The first step counts as a trapezium, 1/2 for the true 1/3. */
        if (k == 2)
            cr_assert_float_eq(own + paid, 8.0 / 3 + 1.0 / 6, 1e-12);
        own += chop_mean(plain.predictor, 0, 1);
    }
    rig_free(plain);
    rig_free(balanced);
}

/* A line that falls from 1 by 2 a step meets 0 half way. Its mirror meets an upper bound. */
Test(bounds, one_side_alone_holds_the_value_the_mean_and_the_debt) {
    for (int sign = -1; sign <= 1; sign += 2) {
        rig plain = rig_of("foh"), balanced = rig_of("foh+balance");
        double low = sign > 0 ? 0 : -INFINITY, high = sign > 0 ? INFINITY : 0;
        chop_bound(plain.predictor, low, high);
        chop_bound(balanced.predictor, low, high);
        static const double samples[] = {3, 1, 5};
        for (int k = 0; k < 2; k++)
            chop_push(plain.predictor, sign * samples[k]);
        cr_assert_eq(chop_predict(plain.predictor, 1), 0);
        cr_assert_eq(chop_predict(plain.predictor, -10), sign * 21);
        cr_assert_float_eq(chop_mean(plain.predictor, 0, 1), sign * 0.25, 1e-12);

        for (int k = 0; k < 3; k++)
            chop_push(balanced.predictor, sign * samples[k]);
        /* The parabola through the samples has mean 2.5 over the second step, and the next line has 7. */
        cr_assert_float_eq(chop_mean(balanced.predictor, 0, 1), sign * (7 + 2.5 - 0.25), 1e-12);
        rig_free(plain);
        rig_free(balanced);
    }
}

Test(balance, of_adaptive_has_the_integral_of_a_ramp_right_from_its_second_step) {
    for (int uneven = 0; uneven <= 1; uneven++) {
        rig r = rig_of("adaptive+balance");
        double time = 0, integral = 0;
        for (int k = 0; k < 10; k++) {
            double step = uneven ? 1 - 0.05 * k : 1;
            chop_push_at(r.predictor, 3 * time, time, step, 0);
            integral += step * chop_mean(r.predictor, 0, 1);
            time += step;
            if (k > 0)
                cr_assert_float_eq(integral, 1.5 * time * time, uneven ? 0.2 : 1e-12, "step %d", k);
        }
        rig_free(r);
    }
}
