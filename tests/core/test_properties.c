/* What holds for every method. */
#include "support.h"
#include <float.h>

enum { STEPS = 400 };

static void predict_all(const char *method, const double *samples, double *predictions) {
    rig r = rig_of(method);
    for (int k = 0; k < STEPS; k++) {
        cr_assert_eq(chop_push(r.predictor, samples[k]), CHOP_OK);
        predictions[k] = chop_predict(r.predictor, 0.7);
    }
    rig_free(r);
}

Test(properties, a_later_sample_never_changes_an_earlier_prediction) {
    double samples[STEPS], before[STEPS], after[STEPS];
    for (size_t m = 0; m < CHOP_COUNT(every_method); m++) {
        mixed_signal(m, samples, STEPS);
        predict_all(every_method[m], samples, before);
        mixed_signal(m + 100, samples + 200, STEPS - 200);
        predict_all(every_method[m], samples, after);
        cr_assert_arr_eq(before, after, 200 * sizeof(double), "%s", every_method[m]);
        cr_assert_neq(before[200], after[200]);
    }
}

Test(properties, scaling_by_a_power_of_two_scales_every_prediction_exactly) {
    double samples[STEPS], scaled[STEPS], plain[STEPS], got[STEPS];
    for (size_t m = 0; m < CHOP_COUNT(every_method); m++)
        for (int power = -100; power <= 100; power += 40) {
            mixed_signal(m, samples, STEPS);
            for (int k = 0; k < STEPS; k++)
                scaled[k] = ldexp(samples[k], power);
            predict_all(every_method[m], samples, plain);
            predict_all(every_method[m], scaled, got);
            for (int k = 0; k < STEPS; k++)
                cr_assert_eq(got[k], ldexp(plain[k], power), "%s, 2^%d, step %d", every_method[m], power, k);
        }
}

Test(properties, a_constant_stays_exact) {
    double samples[STEPS], got[STEPS];
    for (int k = 0; k < STEPS; k++)
        samples[k] = 101325.1;
    for (size_t m = 0; m < CHOP_COUNT(every_method); m++) {
        predict_all(every_method[m], samples, got);
        cr_assert_arr_eq(got, samples, sizeof got, "%s", every_method[m]);
    }
}

Test(properties, the_largest_samples_give_finite_predictions_and_leave_no_damage) {
    double samples[STEPS], got[STEPS];
    uint64_t seed = 5;
    for (int k = 0; k < STEPS; k++)
        samples[k] = k < 100 ? DBL_MAX * (2 * uniform(&seed) - 1) : 3;
    for (size_t m = 0; m < CHOP_COUNT(every_method); m++) {
        predict_all(every_method[m], samples, got);
        for (int k = 0; k < STEPS; k++)
            cr_assert(isfinite(got[k]), "%s, step %d", every_method[m], k);
        cr_assert_eq(got[STEPS - 1], 3, "%s", every_method[m]);
    }
}

Test(properties, a_copy_continues_as_the_original_and_a_reset_starts_afresh) {
    double samples[STEPS], due[STEPS];
    for (size_t m = 0; m < CHOP_COUNT(every_method); m++) {
        mixed_signal(m, samples, STEPS);
        predict_all(every_method[m], samples, due);
        rig r = rig_of(every_method[m]);
        chop_predictor *saved = chop_alloc(1, r.size);
        for (int k = 0; k < 50; k++)
            chop_push(r.predictor, k * k);
        chop_reset(r.predictor);
        for (int k = 0; k < STEPS; k++) {
            memcpy(saved, r.predictor, r.size);
            chop_push(r.predictor, 1e6); /* a step that the solver takes back */
            chop_push(saved, samples[k]);
            cr_assert_eq(chop_predict(saved, 0.7), due[k], "%s, step %d", every_method[m], k);
            memcpy(r.predictor, saved, r.size);
        }
        free(saved);
        rig_free(r);
    }
}

Test(properties, a_sample_that_is_not_finite_is_refused_and_changes_nothing) {
    const double bad[] = {NAN, INFINITY, -INFINITY};
    for (size_t m = 0; m < CHOP_COUNT(every_method); m++) {
        rig r = rig_of(every_method[m]);
        void *before = chop_alloc(1, r.size);
        for (int k = 0; k < 9; k++) {
            memcpy(before, r.predictor, r.size);
            cr_assert_eq(chop_push(r.predictor, bad[k % 3]), CHOP_ERROR_SAMPLE);
            cr_assert_arr_eq(before, r.predictor, r.size);
            chop_push(r.predictor, k * k);
        }
        free(before);
        rig_free(r);
    }
}
