/* The core fits its own tables with libm alone. This holds its predictions to the derived ones. */
#include "support.h"

/* The largest error, over the noise gain: that is the size of a typical prediction from these samples. */
static double compare(int degree, int frame, double omega) {
    chop_settings settings = chop_defaults(CHOP_POLY);
    settings.shape = (chop_shape){degree, frame};
    settings.omega = omega;
    chop_method *method = malloc(chop_method_size(&settings));
    cr_assert_eq(chop_method_init(method, chop_method_size(&settings), &settings), CHOP_OK);
    chop_predictor *predictor = malloc(chop_predictor_size(method));
    cr_assert_eq(chop_predictor_init(predictor, chop_predictor_size(method), method), CHOP_OK);
    chop_table *table = table_of(degree, frame, omega);

    double samples[CHOP_MAX_FRAME], worst = 0;
    for (int seed = 0; seed < 2; seed++) {
        fill_rough(samples, frame, seed);
        for (int age = frame - 1; age >= 0; age--)
            chop_push(predictor, samples[age]);
        for (int quarter = 0; quarter <= 4; quarter++) {
            double tau = quarter / 4.0;
            double error =
                chop_predict(predictor, tau) - chop_table_predict(table, CHOP_TYPE_II, samples, tau);
            cr_assert(isfinite(error));
            worst = fmax(worst, fabs(error) / chop_table_noise_gain(table, tau));
        }
    }
    chop_table_destroy(table);
    free(predictor);
    free(method);
    return worst;
}

Test(core, predictions_match_the_derived_tables) {
    static const int degrees[] = {0, 1, 2, 5, 8, CHOP_MAX_DEGREE};
    static const double omegas[] = {0, 0.125, 2, 9.5, CHOP_MAX_OMEGA};
    double worst = 0;
    for (int d = 0; d < COUNT(degrees); d++) {
        int longest =
            degrees[d] % CHOP_MAX_DEGREE ? 128 : CHOP_MAX_FRAME; /* long frames are slow to derive */
        const int frames[] = {degrees[d] + 1, degrees[d] + 2, degrees[d] + 4, 32, longest};
        for (int f = 0; f < COUNT(frames); f++)
            for (int w = 0; w < COUNT(omegas); w++) {
                double error = compare(degrees[d], frames[f], omegas[w]);
                cr_expect_lt(error, 1e-12, "(%d, %d, %g): %.1e", degrees[d], frames[f], omegas[w], error);
                worst = fmax(worst, error);
            }
    }
    cr_log_info("worst error: %.1e", worst);
}
