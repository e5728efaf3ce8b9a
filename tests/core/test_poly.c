/* The holds and fixed predictors. */
#include "support.h"

static double polynomial(const double *terms, int degree, int order, double t) {
    double sum = 0;
    for (int i = order; i <= degree; i++)
        sum += terms[i] * tgamma(i + 1) / tgamma(i - order + 1) * pow(t, i - order);
    return sum;
}

static rig poly_rig(int degree, int frame, double omega) {
    chop_settings settings = chop_defaults(CHOP_POLY);
    settings.shape = (chop_shape){degree, frame};
    settings.omega = omega;
    return rig_from(settings);
}

Test(poly, holds_have_their_textbook_values) {
    const char *names[] = {"zoh", "foh", "soh"};
    const double at_half[] = {9, 11.5, 12.25};
    for (int i = 0; i < 3; i++) {
        rig r = rig_of(names[i]);
        for (int k = 1; k <= 3; k++)
            chop_push(r.predictor, k * k);
        cr_assert_eq(chop_predict(r.predictor, 0.5), at_half[i]);
        cr_assert(isnan(chop_inspect(r.predictor).omega));
        rig_free(r);
    }
}

Test(poly, predicts_polynomials_up_to_its_degree_exactly_with_their_derivatives) {
    uint64_t seed = 1;
    for (int trial = 0; trial < 200; trial++) {
        int degree = trial % 7, own = (int)((degree + 1) * uniform(&seed));
        int frame = degree + 1 + (int)(20 * uniform(&seed));
        double terms[7];
        for (int i = 0; i <= own; i++)
            terms[i] = (uniform(&seed) - 0.5) / pow(frame, i);
        rig r = poly_rig(degree, frame, 4 * uniform(&seed));
        for (int k = -frame - 3; k <= 0; k++)
            chop_push(r.predictor, polynomial(terms, own, 0, k));
        double tau = uniform(&seed);
        for (int order = 0; order <= degree + 1; order++)
            cr_assert_float_eq(chop_derivative(r.predictor, order, tau), polynomial(terms, own, order, tau),
                               1e-11, "trial %d, order %d", trial, order);
        rig_free(r);
    }
}

static double worst_error(int degree, double H) {
    rig r = poly_rig(degree, degree + 3, 0.5);
    double worst = 0;
    for (int k = -10; k * H < 7; k++) {
        chop_push(r.predictor, sin(k * H));
        if (k >= 0)
            worst = fmax(worst, fabs(chop_predict(r.predictor, 1) - sin((k + 1) * H)));
    }
    rig_free(r);
    return worst;
}

Test(poly, error_falls_as_H_to_the_degree_plus_one) {
    for (int degree = 0; degree <= 4; degree++)
        cr_assert_float_eq(log2(worst_error(degree, 0.04) / worst_error(degree, 0.02)), degree + 1, 0.02);
}

Test(poly, shortens_the_frame_and_degree_at_the_start) {
    rig r = rig_of("poly:2,5,1");
    const chop_shape due[] = {{0, 1}, {1, 2}, {2, 3}, {2, 4}, {2, 5}, {2, 5}};
    for (int k = 0; k < 6; k++) {
        chop_push(r.predictor, 3 * k);
        chop_step step = chop_inspect(r.predictor);
        cr_assert(step.shape.degree == due[k].degree && step.shape.frame == due[k].frame && step.omega == 1);
        cr_assert_float_eq(chop_predict(r.predictor, 1), k ? 3 * k + 3 : 0, 1e-12);
    }
    rig_free(r);
}
