/* The GSL route against the exact one, at the integer omegas where both apply. */
#include "design/least_squares.h"
#include "support.h"

/* The largest error of any entry, over the largest entry of its row. */
static double row_error(const fmpq_mat_t pi, const double *exact) {
    slong frame = fmpq_mat_ncols(pi);
    double worst = 0;
    for (slong i = 0; i < fmpq_mat_nrows(pi); i++, exact += frame) {
        double largest = 0, error = 0;
        for (slong age = 0; age < frame; age++) {
            largest = fmax(largest, fabs(exact[age]));
            error = fmax(error, fabs(chop_nearest_double(fmpq_mat_entry(pi, i, age)) - exact[age]));
        }
        worst = fmax(worst, error / largest);
    }
    return worst;
}

/* Expects the refined doubles to be the exact ones, and returns the error before refinement. */
static double compare_routes(int degree, int frame, int omega) {
    chop_table *table = table_of(degree, frame, omega);
    const double *exact = chop_table_values(table, CHOP_MATRIX_PI);
    chop_derivation derivation;
    chop_derivation_init(&derivation, degree, frame, omega);
    cr_assert(chop_estimate_inverse(&derivation));
    fmpq_mat_mul(derivation.pi, derivation.inverse, derivation.moment);
    double unrefined = row_error(derivation.pi, exact);
    cr_assert(chop_refine(&derivation), "(%d, %d, %d)", degree, frame, omega);
    cr_expect_eq(row_error(derivation.pi, exact), 0, "(%d, %d, %d)", degree, frame, omega);
    chop_derivation_clear(&derivation);
    chop_table_destroy(table);
    return unrefined;
}

Test(least_squares, gsl_alone_keeps_eleven_digits) {
    double worst = 0;
    for (int degree = 0; degree <= 8; degree++) {
        const int frames[] = {degree + 1, degree + 2, 16, 64, 128};
        for (int f = 0; f < COUNT(frames); f++)
            for (int omega = 0; omega <= 4; omega++)
                worst = fmax(worst, compare_routes(degree, frames[f], omega));
    }
    cr_log_info("worst error before refinement: %.1e", worst);
    cr_expect_lt(worst, 1e-11);
}

Test(least_squares, refinement_holds_at_the_limits) {
    static const int frames[] = {13, 14, 20, 100, 1024};
    for (int f = 0; f < COUNT(frames); f++)
        for (int omega = 0; omega <= 16; omega += 8)
            compare_routes(12, frames[f], omega);
}

/* Another libm or BLAS would give another estimate. */
Test(least_squares, the_result_does_not_depend_on_the_estimate) {
    for (int frame = 3; frame <= 5; frame++) {
        chop_table *table = table_of(2, frame, 0.125);
        chop_derivation derivation;
        chop_derivation_init(&derivation, 2, frame, 0.125);
        cr_assert(chop_estimate_inverse(&derivation));
        for (int at = 0; at < 9; at++)
            chop_round_to_bits(fmpq_mat_entry(derivation.inverse, at / 3, at % 3), 24);
        cr_assert(chop_refine(&derivation));
        cr_expect_eq(row_error(derivation.pi, chop_table_values(table, CHOP_MATRIX_PI)), 0);
        chop_derivation_clear(&derivation);
        chop_table_destroy(table);
    }
}

Test(least_squares, a_useless_estimate_is_refused) {
    chop_derivation derivation;
    chop_derivation_init(&derivation, 2, 5, 0.5);
    cr_expect_not(chop_refine(&derivation));
    fmpq_mat_one(derivation.inverse);
    cr_expect_not(chop_refine(&derivation));
    chop_derivation_clear(&derivation);
}

Test(least_squares, interpolation_ignores_the_weights) {
    for (int degree = 0; degree <= CHOP_MAX_DEGREE; degree++) {
        chop_table *uniform = table_of(degree, degree + 1, 0), *steep = table_of(degree, degree + 1, 15.9);
        cr_expect_arr_eq(chop_table_values(uniform, CHOP_MATRIX_PI), chop_table_values(steep, CHOP_MATRIX_PI),
                         sizeof(double) * (size_t)(degree + 1) * (size_t)(degree + 1));
        chop_table_destroy(uniform);
        chop_table_destroy(steep);
    }
}
