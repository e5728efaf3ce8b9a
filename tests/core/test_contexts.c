/* The paper's method and its settings. */
#include "support.h"

static chop_step after(rig r, const double *samples, int count) {
    chop_reset(r.predictor);
    for (int k = 0; k < count; k++)
        chop_push(r.predictor, samples[k]);
    return chop_inspect(r.predictor);
}

Test(contexts, each_shape_gets_its_context) {
    /* The older differences are 4, so the threshold is 2. */
    const struct {
        double d1, d0;
        chop_context due;
    } cases[] = {{0, 0, CHOP_FLAT}, {2, -2, CHOP_CALM}, {0, 1, CHOP_CALM},   {1, 3, CHOP_MOVE},
                 {3, 0, CHOP_REST}, {3, 5, CHOP_TAKE},  {-3, -5, CHOP_TAKE}, {3, -3, CHOP_JUMP}};
    rig r = rig_of("choptrey:cliff=off");
    for (size_t i = 0; i < CHOP_COUNT(cases); i++) {
        double samples[] = {0, 4, 8, 8 + cases[i].d1, 8 + cases[i].d1 + cases[i].d0};
        cr_assert_eq(after(r, samples, 5).context, cases[i].due, "case %zu", i);
    }
    rig_free(r);
}

Test(contexts, the_first_step_is_flat_at_the_largest_omega) {
    rig r = rig_of("choptrey");
    cr_assert_eq(chop_inspect(r.predictor).context, CHOP_NO_CONTEXT);
    chop_step step = after(r, (double[]){7}, 1);
    cr_assert(step.context == CHOP_FLAT && step.omega == 2);
    rig_free(r);
}

Test(contexts, a_cliff_holds_and_then_ends) {
    const double ramp[] = {0, 1, 2, 3, 4, 5, 30, 55, 80};
    rig r = rig_of("choptrey");
    chop_step step = after(r, ramp, 7);
    cr_assert(step.context == CHOP_CLIFF && step.functional == CHOP_TAKE && step.shape.frame == 1);
    cr_assert_eq(chop_predict(r.predictor, 1), 30);
    cr_assert_eq(after(r, ramp, 9).context, CHOP_TAKE);
    cr_assert_float_eq(chop_predict(r.predictor, 1), 105, 1e-12);
    rig_free(r);
}

Test(contexts, the_table_and_the_omegas_are_settings) {
    chop_settings settings = chop_defaults(CHOP_CHOPTREY);
    settings.contexts[CHOP_TAKE] = (chop_shape){3, 7};
    settings.omega_count = 2;
    settings.omegas[0] = 0.3;
    settings.omegas[1] = 5;
    rig r = rig_from(settings);
    for (int k = 10; k <= 30; k++)
        chop_push(r.predictor, k * k * k);
    chop_step step = chop_inspect(r.predictor);
    cr_assert(step.shape.degree == 3 && step.shape.frame == 7 && step.omega == 5);
    cr_assert_float_eq(chop_predict(r.predictor, 1), 31 * 31 * 31, 1e-8);
    rig_free(r);
}

Test(contexts, the_mixed_signal_of_the_property_tests_reaches_every_context) {
    double samples[2000];
    bool seen[CHOP_NO_CONTEXT] = {false};
    mixed_signal(1, samples, 2000);
    rig r = rig_of("choptrey");
    for (int k = 0; k < 2000; k++) {
        chop_push(r.predictor, samples[k]);
        seen[chop_inspect(r.predictor).context] = seen[chop_inspect(r.predictor).functional] = true;
    }
    for (int context = 0; context < CHOP_NO_CONTEXT; context++)
        cr_assert(seen[context], "%s", chop_context_name(context));
    rig_free(r);
}
