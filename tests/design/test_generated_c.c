/* Functions that choptable printed during the build, against the library. */
#include "support.h"

double chop_horner_2_5_1(const double u[5], double tau);
double chop_formula_2_5_1(const double u[5], double tau);
double chop_horner_5_40_1_8(const double u[40], double tau);
double chop_formula_5_40_1_8(const double u[40], double tau);

typedef double printed_function(const double *u, double tau);

static void compare(chop_table *table, printed_function *horner, printed_function *formula) {
    double samples[40];
    for (int seed = 0; seed < 50; seed++) {
        fill_rough(samples, COUNT(samples), seed);
        double tau = seed / 49.0, expected = chop_table_predict(table, CHOP_TYPE_II, samples, tau);
        cr_expect_eq(horner(samples, tau), expected);
        cr_expect_float_eq(formula(samples, tau), expected, 1e-14);
    }
    chop_table_destroy(table);
}

Test(generated_c, unrolled) {
    compare(table_of(2, 5, 1), chop_horner_2_5_1, chop_formula_2_5_1);
}

Test(generated_c, looped) {
    compare(table_of(5, 40, 0.125), chop_horner_5_40_1_8, chop_formula_5_40_1_8);
}
