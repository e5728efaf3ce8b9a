#include "support.h"
#include <fenv.h>
#include <float.h>

enum { ROWS = 10, STEPS = 2000, POINTS = ROWS * STEPS + 1 };

/* A trace of ROWS rows to the step. */
static double trace[POINTS];

static double normal(uint64_t *seed) {
    double radius = sqrt(-2 * log(1 - uniform(seed)));
    return radius * cos(2 * M_PI * uniform(seed));
}

/* The cumulative absolute error by the trapezium rule, with a sample at every `rows` rows. */
static double error_of(const char *method, int rows, int steps) {
    rig r = rig_of(method);
    double sum = 0;
    for (int k = 0; k < steps; k++) {
        const double *step = &trace[k * rows];
        chop_push(r.predictor, step[0]);
        for (int i = 0; i <= rows; i++)
            sum += fabs(chop_predict(r.predictor, (double)i / rows) - step[i]) * (i % rows ? 1 : 0.5);
    }
    rig_free(r);
    return sum;
}

static double over_hold(int rows, int steps) {
    return error_of("adaptive", rows, steps) / error_of("zoh", rows, steps);
}

static double over_best_hold(int rows) {
    double best = fmin(error_of("zoh", rows, STEPS), error_of("foh", rows, STEPS));
    return error_of("adaptive", rows, STEPS) / fmin(best, error_of("soh", rows, STEPS));
}

static const char *candidate(rig r) {
    return chop_inspect(r.predictor).predictor;
}

Test(adaptive, is_causal) {
    enum { COUNT = 300 };
    double first[COUNT], second[COUNT];
    mixed_signal(1, first, COUNT);
    for (int fork = 1; fork < COUNT; fork += 7) {
        mixed_signal(100 + fork, second, COUNT);
        memcpy(second, first, fork * sizeof *first);
        rig a = rig_of("adaptive+balance"), b = rig_of("adaptive+balance");
        int first_apart = COUNT;
        for (int k = 0; k < COUNT && first_apart == COUNT; k++) {
            chop_push(a.predictor, first[k]);
            chop_push(b.predictor, second[k] + (k >= fork));
            for (int i = 0; i <= 4; i++)
                if (chop_predict(a.predictor, i / 4.0) != chop_predict(b.predictor, i / 4.0))
                    first_apart = k;
        }
        cr_assert_eq(first_apart, fork);
        rig_free(a);
        rig_free(b);
    }
}

Test(adaptive, scales_exactly_by_powers_of_two_and_with_the_sign) {
    static const double scales[] = {-1, 2, 0x1p-40, -0x1p77, 0x1p-300, 0x1p300};
    mixed_signal(2, trace, STEPS);
    for (size_t s = 0; s < sizeof scales / sizeof *scales; s++) {
        rig plain = rig_of("adaptive"), scaled = rig_of("adaptive");
        for (int k = 0; k < STEPS; k++) {
            chop_push(plain.predictor, trace[k]);
            chop_push(scaled.predictor, scales[s] * trace[k]);
            cr_assert_eq(chop_predict(scaled.predictor, 0.7), scales[s] * chop_predict(plain.predictor, 0.7),
                         "scale %g, step %d", scales[s], k);
        }
        rig_free(plain);
        rig_free(scaled);
    }
}

Test(adaptive, does_no_harm_on_white_noise_or_a_random_walk) {
    for (uint64_t run = 1; run <= 4; run++)
        for (int walk = 0; walk <= 1; walk++) {
            uint64_t seed = run;
            for (int i = 1; i < POINTS; i++)
                trace[i] = walk * trace[i - 1] + normal(&seed);
            for (int rows = 1; rows <= ROWS; rows += ROWS - 1)
                cr_expect_leq(over_hold(rows, STEPS), 1.03, "seed %d, walk %d, %d rows", (int)run, walk,
                              rows);
        }
}

static const double periods[] = {8.3, 20.7, 50, 125.7, 400.9}; /* in steps */

Test(adaptive, is_no_worse_than_the_best_hold_on_a_noisy_sine) {
    static const double noises[] = {1e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1};
    uint64_t seed = 3;
    for (size_t p = 0; p < sizeof periods / sizeof *periods; p++)
        for (size_t n = 0; n < sizeof noises / sizeof *noises; n++) {
            for (int i = 0; i < POINTS; i++)
                trace[i] = sin(2 * M_PI * i / (ROWS * periods[p])) + noises[n] * normal(&seed);
            double ratio = over_best_hold(ROWS);
            cr_expect_leq(ratio, 1, "period %g, noise %g: %g", periods[p], noises[n], ratio);
        }
}

Test(adaptive, is_no_worse_than_the_best_hold_on_a_quantised_sine) {
    for (size_t p = 0; p < sizeof periods / sizeof *periods; p++)
        for (int bits = 4; bits <= 14; bits++) {
            double quantum = ldexp(2, -bits);
            for (int i = 0; i < POINTS; i++)
                trace[i] = quantum * round(sin(2 * M_PI * i / (ROWS * periods[p])) / quantum);
            double ratio = over_best_hold(ROWS);
            cr_expect_leq(ratio, 1, "period %g, %d bits: %g", periods[p], bits, ratio);
        }
}

/* Here the hold and the line take turns within each period, and the best hold is hardest to match. */
Test(adaptive, matches_the_best_hold_near_one_quantum_a_step) {
    uint64_t seed = 8;
    for (int run = 0; run < 100; run++) {
        double period = 30 * pow(13, uniform(&seed)), steepest = 0.5 + uniform(&seed),
               offset = uniform(&seed);
        for (int i = 0; i < POINTS; i++)
            trace[i] = round(offset + steepest * period / (2 * M_PI) * sin(2 * M_PI * i / (ROWS * period)));
        double ratio = over_best_hold(ROWS);
        cr_expect_leq(ratio, 1.02, "period %g, steepest %g: %g", period, steepest, ratio);
    }
}

Test(adaptive, follows_a_smooth_signal_with_a_high_degree_even_over_exactly_symmetric_peaks) {
    for (int half_step = 0; half_step <= 1; half_step++) {
        rig r = rig_of("adaptive");
        for (int k = 0; k <= 1000; k++) {
            double sample = cos(M_PI / 50 * fabs(remainder(k + 0.5 * half_step, 100)));
            if (k > 400)
                cr_assert_float_eq(chop_predict(r.predictor, 1), sample, 1e-5, "step %d", k);
            chop_push(r.predictor, sample);
        }
        cr_assert_geq(chop_inspect(r.predictor).shape.degree, 3);
        rig_free(r);
    }
}

Test(adaptive, holds_for_two_steps_and_then_follows_a_line) {
    rig r = rig_of("adaptive");
    for (int k = 0; k < 50; k++) {
        chop_push(r.predictor, 7 + 3 * k);
        cr_assert_str_eq(candidate(r), k < 2 ? "P(0,1)" : "P(1,2)", "step %d", k);
        cr_assert_float_eq(chop_predict(r.predictor, 0.5), 7 + 3 * k + (k < 2 ? 0 : 1.5), 1e-12);
    }
    rig_free(r);
}

Test(adaptive, takes_the_recurrence_for_a_coarsely_sampled_damped_sine) {
    rig r = rig_of("adaptive");
    for (int k = 0; k <= 60; k++)
        chop_push(r.predictor, 5 + exp(-0.02 * k) * sin(1.1 * k));
    cr_assert_str_eq(candidate(r), "recurrence");
    cr_assert_float_eq(chop_predict(r.predictor, 1), 5 + exp(-0.02 * 61) * sin(1.1 * 61), 1e-2);
    rig_free(r);
}

Test(adaptive, takes_the_lattice_for_a_noisy_ramp) {
    uint64_t seed = 4;
    rig r = rig_of("adaptive");
    for (int k = 0; k <= 500; k++)
        chop_push(r.predictor, k + 0.3 * normal(&seed));
    cr_assert_str_eq(candidate(r), "lattice");
    rig_free(r);
}

/* Samples cannot show when in a step an edge came, so to foresee one that comes late is to lose. */
Test(adaptive, holds_a_pulse_train_of_any_width_and_period) {
    for (int period = 2; period <= 60; period++)
        for (int width = 1; width < period; width += 3) {
            for (int i = 0; i <= 100 * ROWS; i++)
                trace[i] = i % period < width ? 0.3 : -1.1;
            cr_assert_eq(error_of("adaptive", ROWS, 100), error_of("zoh", ROWS, 100), "%d of %d rows", width,
                         period);
        }
}

static double edge(double x) {
    return fmin(x, 1);
}

static double timer(double x) {
    return x < 1 ? x : 0;
}

static double sawtooth(double x) {
    return x - floor(x);
}

static double spike_on_a_slope(double x) {
    return 1e-3 * x + (x >= 1 && x < 1.2);
}

Test(adaptive, loses_little_on_short_events_at_any_phase) {
    double (*const shapes[])(double) = {edge, timer, sawtooth, spike_on_a_slope};
    for (size_t s = 0; s < sizeof shapes / sizeof *shapes; s++)
        for (int length = 2; length <= 8 * ROWS; length++)
            for (int start = 5 * ROWS; start < 6 * ROWS; start++) {
                for (int i = 0; i <= 40 * ROWS; i++)
                    trace[i] = i < start ? 0 : shapes[s]((double)(i - start) / length);
                double ratio = over_hold(ROWS, 40);
                cr_assert_leq(ratio, 1.5, "shape %zu, %d rows from %d: %g", s, length, start, ratio);
            }
}

Test(adaptive, recovers_from_samples_of_any_size) {
    uint64_t seed = 5;
    rig r = rig_of("adaptive");
    for (int k = 0; k < 5000; k++) {
        double size = ldexp(uniform(&seed), (int)(2100 * uniform(&seed)) - 1076);
        chop_push(r.predictor, k % 50 < 2             ? (k % 2 ? DBL_MAX : -DBL_MAX)
                               : uniform(&seed) < 0.5 ? size
                                                      : -size);
        cr_assert(isfinite(chop_predict(r.predictor, 1)), "step %d", k);
    }
    for (int k = 0; k <= 40; k++)
        chop_push(r.predictor, sin(0.05 * k));
    cr_assert_float_eq(chop_predict(r.predictor, 1), sin(0.05 * 41), 1e-4);
    rig_free(r);
}

/* Denormal numbers are many times slower, and every one raises the underflow flag. */
Test(adaptive, never_underflows_on_a_long_flat_ramp_parabola_or_staircase) {
    for (int shape = 0; shape < 4; shape++) {
        rig r = rig_of("adaptive+balance");
        mixed_signal(6, trace, 200);
        for (int k = 0; k < 200; k++)
            chop_push(r.predictor, trace[k]);
        feclearexcept(FE_ALL_EXCEPT);
        for (int k = 0; k < 100000; k++) {
            double samples[] = {1, k, (double)k * k, floor(k / 16.0)};
            chop_push(r.predictor, samples[shape]);
        }
        cr_expect_not(fetestexcept(FE_UNDERFLOW | FE_OVERFLOW | FE_INVALID | FE_DIVBYZERO), "shape %d",
                      shape);
        rig_free(r);
    }
}

/* A debt that did not cancel from step to step would stay in a model that integrates its input. */
Test(adaptive, balance_leaves_no_remainder_in_the_integral_however_the_degree_changes) {
    enum { COUNT = 400, REST = 10 };
    rig r = rig_of("adaptive+balance");
    mixed_signal(7, trace, COUNT);
    double predicted = 0, sampled = 0;
    for (int k = 0; k < COUNT + 2 * REST; k++) {
        /* From rest to rest at 0, the sum of the samples is the integral. */
        double sample = k >= REST && k < REST + COUNT ? trace[k - REST] : 0;
        chop_push(r.predictor, sample);
        sampled += sample;
        /* Three Gauss points are exact up to degree 5. */
        for (int i = -1; i <= 1; i++)
            predicted += (i ? 5 : 8) * chop_predict(r.predictor, 0.5 + i * sqrt(0.15)) / 18;
    }
    cr_assert_float_eq(predicted, sampled, 1e-9);
    rig_free(r);
}
