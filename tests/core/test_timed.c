/* Samples at their true times: uneven steps, lags, slivers, and the mean. */
#include "support.h"
#include <float.h>

static double uneven_step(uint64_t *seed) {
    return 0.05 + 0.1 * uniform(seed);
}

/* The time that a sample belongs to. */
static double sample_time(int lag, double before, double time, double step) {
    return lag < 0 ? time + step : lag > 0 ? before : time;
}

static double wave(double t) {
    return sin(t) + 0.5 * cos(0.4 * t);
}

static double wave_integral(double t) {
    return 1 - cos(t) + 1.25 * sin(0.4 * t);
}

Test(timed, even_steps_give_the_bits_of_chop_push_however_the_times_are_rounded) {
    static const double starts[] = {0, -3, 1e6};
    double samples[300];
    for (size_t m = 0; m < CHOP_COUNT(every_method); m++)
        for (size_t s = 0; s < CHOP_COUNT(starts); s++) {
            mixed_signal(m, samples, 300);
            rig plain = rig_of(every_method[m]), timed = rig_of(every_method[m]);
            if (s == 1) {
                chop_bound(plain.predictor, -1, 2);
                chop_bound(timed.predictor, -1, 2);
                cr_assert_eq(chop_push_at(timed.predictor, 77, starts[s], 0, 0), CHOP_OK);
            }
            for (int k = 0; k < 300; k++) {
                double time = starts[s] + k * 0.1, end = starts[s] + (k + 1) * 0.1;
                chop_push(plain.predictor, samples[k]);
                cr_assert_eq(chop_push_at(timed.predictor, samples[k], time, end - time, 0), CHOP_OK);
                for (int i = 0; i <= 4; i++)
                    cr_assert_eq(chop_predict(timed.predictor, i / 4.0),
                                 chop_predict(plain.predictor, i / 4.0), "%s, step %d", every_method[m], k);
            }
            rig_free(plain);
            rig_free(timed);
        }
}

Test(timed, each_method_is_exact_on_a_polynomial_of_its_degree_at_any_lag) {
    static const struct {
        const char *method;
        int degree;
    } cases[] = {{"foh", 1},      {"soh", 2},      {"poly:2,5,1/2", 2}, {"poly:4,9,3", 4},
                 {"choptrey", 1}, {"adaptive", 3}, {"soh+balance", 2},  {"adaptive+balance", 3}};
    for (size_t c = 0; c < CHOP_COUNT(cases); c++)
        for (int lag = -1; lag <= 1; lag++) {
            uint64_t seed = c;
            rig r = rig_of(cases[c].method);
            double time = 1, before = 1;
            for (int k = 0; k < 200; k++) {
                double step = uneven_step(&seed);
                chop_push_at(r.predictor, pow(sample_time(lag, before, time, step), cases[c].degree), time,
                             step, lag);
                double due = pow(time + 0.7 * step, cases[c].degree);
                if (k > 100)
                    cr_assert_float_eq(chop_predict(r.predictor, 0.7), due, 1e-9 * due, "%s, lag %d, step %d",
                                       cases[c].method, lag, k);
                before = time;
                time += step;
            }
            rig_free(r);
        }
}

Test(timed, a_fit_weighs_its_samples_at_their_true_times) {
    /* The normal equations for weights 3, 2, 1 on the points (0, 5), (-1, 1), (-3, 2). */
    rig r = rig_of("poly:1,3,1");
    chop_push_at(r.predictor, 2, 0, 2, 0);
    chop_push_at(r.predictor, 1, 2, 1, 0);
    chop_push_at(r.predictor, 5, 3, 2, 0);
    double slope = (6.0 * -8 - -5.0 * 19) / (6.0 * 11 - 25), start = (19 + 5 * slope) / 6;
    cr_assert_float_eq(chop_predict(r.predictor, 0), start, 1e-13);
    cr_assert_float_eq(chop_predict(r.predictor, 1), start + 2 * slope, 1e-13);
    cr_assert_float_eq(chop_derivative(r.predictor, 1, 0), 2 * slope, 1e-13);
    rig_free(r);
}

Test(timed, the_hold_gives_exactly_the_newest_sample_whatever_the_steps) {
    uint64_t seed = 1;
    rig r = rig_of("zoh");
    double time = 0;
    for (int k = 0; k < 500; k++) {
        double step = pow(uniform(&seed), 8), sample = uniform(&seed) / step;
        cr_assert_eq(chop_push_at(r.predictor, sample, time, step, k / 50 % 3 - 1), CHOP_OK);
        cr_assert(chop_predict(r.predictor, 1) == sample && chop_mean(r.predictor, 0, 1) == sample);
        time += step;
    }
    rig_free(r);
}

Test(timed, the_value_at_initialisation_is_the_first_sample) {
    rig r = rig_of("foh");
    chop_push_at(r.predictor, 2, 10, 0, -1);
    cr_assert_eq(chop_predict(r.predictor, 1), 2);
    chop_push_at(r.predictor, 6, 10, 0.5, -1);
    cr_assert(chop_predict(r.predictor, 0) == 2 && chop_predict(r.predictor, 1) == 6);
    cr_assert_eq(chop_mean(r.predictor, 0, 1), 4);
    rig_free(r);
}

Test(timed, a_jump_across_a_sliver_moves_the_line_and_does_not_tilt_it) {
    rig r = rig_of("foh");
    chop_push_at(r.predictor, 0, 0, 1, 0);
    chop_push_at(r.predictor, 1, 1, 1e-9, 0);
    chop_push_at(r.predictor, 11, 1 + 1e-9, 1, 0);
    cr_assert_eq(chop_predict(r.predictor, 0), 11);
    cr_assert_float_eq(chop_predict(r.predictor, 1), 12, 1e-9);
    rig_free(r);
}

Test(timed, a_sliver_is_shorter_than_a_quarter_of_the_last_spacing) {
    for (int sliver = 0; sliver < 2; sliver++) {
        double gap = sliver ? 0.24 : 0.26;
        rig r = rig_of("foh");
        chop_push_at(r.predictor, 0, 0, 1, 0);
        chop_push_at(r.predictor, 1, 1, gap, 0);
        chop_push_at(r.predictor, 1 - gap, 1 + gap, 1, 0);
        cr_assert_float_eq(chop_derivative(r.predictor, 1, 0), sliver ? 1 : -1, 1e-12);
        rig_free(r);
    }
}

Test(timed, a_step_that_stays_short_is_followed_after_three_slivers) {
    rig r = rig_of("foh");
    chop_push_at(r.predictor, 0, 0, 1, 0);
    for (int k = 0; k <= 5; k++) {
        chop_push_at(r.predictor, 1 - k * 1e-3, 1 + k * 1e-3, 1e-3, 0);
        cr_assert_float_eq(chop_derivative(r.predictor, 1, 0), k <= 3 ? 1e-3 : -1e-3, 1e-12, "step %d", k);
    }
    rig_free(r);
}

Test(timed, a_slope_serves_a_step_of_eight_spacings_at_most) {
    for (int served = 0; served < 2; served++) {
        double step = served ? 7.9 : 8.1;
        rig r = rig_of("foh");
        chop_push_at(r.predictor, 0, 0, 1, 0);
        chop_push_at(r.predictor, 1, 1, step, 0);
        cr_assert_float_eq(chop_predict(r.predictor, 1), served ? 1 + step : 1, 1e-12);
        rig_free(r);
    }
}

/* The slope of this signal is a random walk, so that no prediction beats the line. */
static double wandering_error(const char *method) {
    uint64_t seed = 3;
    rig r = rig_of(method);
    double time = 0, value = 0, slope = 1, error = 0;
    for (int k = 0; k < 4000; k++) {
        double step = k % 2 ? 0.05 : 0.15;
        chop_push_at(r.predictor, value, time, step, 0);
        slope += 0.01 * (uniform(&seed) - 0.5);
        time += step;
        value += slope * step;
        error += k < 100 ? 0 : fabs(chop_predict(r.predictor, 1) - value);
    }
    rig_free(r);
    return error;
}

Test(timed, adaptive_finds_the_line_at_uneven_steps_where_the_line_is_best) {
    double ratio = wandering_error("adaptive") / wandering_error("foh");
    cr_assert_leq(ratio, 1.04, "%g", ratio);
}

Test(timed, samples_close_together_do_not_serve_a_long_step) {
    for (size_t m = 0; m < CHOP_COUNT(every_method); m++) {
        uint64_t seed = m;
        rig r = rig_of(every_method[m]);
        for (int k = 0; k < 40; k++) {
            double time = k <= 20 ? k * 1e-9 : k - 20, step = k < 20 ? 1e-9 : 1;
            chop_push_at(r.predictor, k <= 20 ? k + uniform(&seed) : 21, time, step, 0);
            cr_assert_leq(fabs(chop_predict(r.predictor, 0.6)), 30, "%s, step %d", every_method[m], k);
        }
        rig_free(r);
    }
}

/* The mean error and the last error of the integral, under a master whose steps are uneven, have slivers and
 * are sometimes cut short. */
static void follow_wave(const char *method, int lag, double *error, double *drift) {
    uint64_t seed = 9;
    rig r = rig_of(method);
    double time = 0, before = 0, integral = 0;
    *error = 0;
    chop_push_at(r.predictor, wave(0), 0, 0, lag);
    for (int k = 0; k < 400; k++) {
        double step = k % 17 == 16 ? 1e-3 : uneven_step(&seed), done = k % 23 == 22 && lag >= 0 ? 0.6 : 1;
        chop_push_at(r.predictor, wave(sample_time(lag, before, time, step)), time, step, lag);
        integral += done * step * chop_mean(r.predictor, 0, done);
        if (k >= 100)
            *error += fabs(chop_predict(r.predictor, 0.8) - wave(time + 0.8 * step)) / 300;
        before = time;
        time += done * step;
    }
    *drift = fabs(integral - wave_integral(time));
    rig_free(r);
}

Test(timed, adaptive_is_far_better_than_the_hold_and_balance_keeps_the_integral) {
    for (int lag = -1; lag <= 1; lag++) {
        double held, error, drift;
        follow_wave("zoh", lag, &held, &drift);
        follow_wave("adaptive+balance", lag, &error, &drift);
        cr_expect_leq(error, 0.005 * held, "lag %d: %g of the hold's", lag, error / held);
        cr_expect_leq(drift, 1e-4, "lag %d: %g", lag, drift);
        follow_wave("foh+balance", lag, &error, &drift);
        cr_expect_leq(drift, 2e-3, "foh, lag %d: %g", lag, drift);
    }
}

Test(timed, any_times_give_finite_predictions_within_the_bounds) {
    double samples[1000];
    for (size_t m = 0; m < CHOP_COUNT(every_method); m++) {
        uint64_t seed = m;
        mixed_signal(m, samples, 1000);
        rig r = rig_of(every_method[m]);
        chop_bound(r.predictor, -1e305, 5);
        double time = 0, scale = 1;
        for (int k = 0; k < 1000; k++) {
            if (uniform(&seed) < 0.2)
                scale = pow(10, -14 * uniform(&seed));
            double step = uniform(&seed) < 0.1 ? 0 : scale * uniform(&seed);
            double sample = k % 97 == 96 ? -DBL_MAX : samples[k];
            cr_assert_eq(chop_push_at(r.predictor, sample, time, step, k / 40 % 3 - 1), CHOP_OK);
            double values[] = {chop_predict(r.predictor, uniform(&seed)), chop_mean(r.predictor, 0, 1)};
            for (int i = 0; i < 2; i++)
                cr_assert(values[i] >= -1e305 && values[i] <= 5, "%s, step %d", every_method[m], k);
            time += step * (k % 11 ? 1 : 2 * uniform(&seed));
        }
        for (int k = 0; k < 20; k++)
            chop_push_at(r.predictor, 1, time + k, 1, 0);
        cr_assert_float_eq(chop_mean(r.predictor, 0, 1), 1, 1e-6, "%s", every_method[m]);
        rig_free(r);
    }
}

Test(timed, a_refused_push_changes_nothing) {
    rig r = rig_of("adaptive+balance");
    for (int k = 0; k < 9; k++)
        chop_push_at(r.predictor, k * k, k, 1, 0);
    void *before = memcpy(chop_alloc(1, r.size), r.predictor, r.size);
    cr_assert_eq(chop_push_at(r.predictor, NAN, 9, 1, 0), CHOP_ERROR_SAMPLE);
    cr_assert_eq(chop_push_at(r.predictor, 1, 7.5, 1, 0), CHOP_ERROR_TIME);
    cr_assert_eq(chop_push_at(r.predictor, 1, 9, -1, 0), CHOP_ERROR_TIME);
    cr_assert_eq(chop_push_at(r.predictor, 1, NAN, 1, 0), CHOP_ERROR_TIME);
    cr_assert_eq(chop_push_at(r.predictor, 1, 9, INFINITY, 0), CHOP_ERROR_TIME);
    cr_assert_eq(chop_push_at(r.predictor, 1, 9, 1, 2), CHOP_ERROR_LAG);
    cr_assert_arr_eq(before, r.predictor, r.size);
    chop_reset(r.predictor);
    cr_assert_eq(chop_push_at(r.predictor, 1, -5, 1, 0), CHOP_OK);
    free(before);
    rig_free(r);
}

Test(timed, the_mean_is_that_of_the_bounded_prediction_over_any_interval) {
    double samples[60];
    for (size_t m = 0; m < CHOP_COUNT(every_method); m++) {
        uint64_t seed = m;
        mixed_signal(m, samples, 60);
        rig r = rig_of(every_method[m]);
        chop_bound(r.predictor, -0.8, 0.9);
        for (int k = 0; k < 60; k++) {
            chop_push(r.predictor, sin(samples[k]));
            double from = 2 * uniform(&seed) - 0.5, to = 2 * uniform(&seed) - 0.5, sum = 0;
            for (int i = 0; i < 1000; i++)
                sum += chop_predict(r.predictor, from + (to - from) * (i + 0.5) / 1000) / 1000;
            cr_assert_float_eq(chop_mean(r.predictor, from, to), sum, 1e-5, "%s, step %d", every_method[m],
                               k);
            cr_assert_float_eq(chop_mean(r.predictor, to, to), chop_predict(r.predictor, to), 1e-12);
        }
        rig_free(r);
    }
}
