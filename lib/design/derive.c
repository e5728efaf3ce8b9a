#include "design/derive.h"

#include <float.h>

/* Integer weights need at most 160 bits, so they are exact. MPFR rounds the others correctly, which makes
 * them the same on every machine; libm's pow does not promise that. */
enum { WEIGHT_BITS = 400 };

static void set_from_mpfr(fmpq_t value, const mpfr_t source) {
    mpq_t ratio;
    mpq_init(ratio);
    mpfr_get_q(ratio, source);
    fmpq_set_mpq(value, ratio);
    mpq_clear(ratio);
}

double chop_nearest_double(const fmpq_t value) {
    /* fmpq_get_d truncates. */
    mpfr_t rounded;
    mpfr_init2(rounded, DBL_MANT_DIG);
    fmpq_get_mpfr(rounded, value, MPFR_RNDN);
    double result = mpfr_get_d(rounded, MPFR_RNDN);
    mpfr_clear(rounded);
    return result;
}

void chop_round_to_bits(fmpq_t value, long bits) {
    mpfr_t rounded;
    mpfr_init2(rounded, bits);
    fmpq_get_mpfr(rounded, value, MPFR_RNDN);
    set_from_mpfr(value, rounded);
    mpfr_clear(rounded);
}

static void set_moment(fmpq_mat_t moment, double omega) {
    slong frame = fmpq_mat_ncols(moment);
    mpfr_t exponent, weight;
    mpfr_inits2(WEIGHT_BITS, exponent, weight, (mpfr_ptr)NULL);
    mpfr_set_d(exponent, omega, MPFR_RNDN);
    for (slong age = 0; age < frame; age++) {
        mpfr_ui_pow(weight, (unsigned long)(frame - age), exponent, MPFR_RNDN);
        set_from_mpfr(fmpq_mat_entry(moment, 0, age), weight);
        for (slong i = 1; i < fmpq_mat_nrows(moment); i++)
            fmpq_mul_si(fmpq_mat_entry(moment, i, age), fmpq_mat_entry(moment, i - 1, age), -age);
    }
    mpfr_clears(exponent, weight, (mpfr_ptr)NULL);
}

static void set_hankel(fmpq_mat_t hankel, const fmpq_mat_t moment) {
    slong terms = fmpq_mat_nrows(moment), frame = fmpq_mat_ncols(moment);
    fmpz_mat_t powers;
    fmpz_mat_init(powers, frame, terms);
    for (slong age = 0; age < frame; age++) {
        fmpz_one(fmpz_mat_entry(powers, age, 0));
        for (slong j = 1; j < terms; j++)
            fmpz_mul_si(fmpz_mat_entry(powers, age, j), fmpz_mat_entry(powers, age, j - 1), -age);
    }
    fmpq_mat_mul_fmpz_mat(hankel, moment, powers);
    fmpz_mat_clear(powers);
}

void chop_derivation_init(chop_derivation *derivation, int degree, int frame, double omega) {
    fmpq_mat_init(derivation->moment, degree + 1, frame);
    fmpq_mat_init(derivation->hankel, degree + 1, degree + 1);
    fmpq_mat_init(derivation->inverse, degree + 1, degree + 1);
    fmpq_mat_init(derivation->pi, degree + 1, frame);
    set_moment(derivation->moment, omega);
    set_hankel(derivation->hankel, derivation->moment);
}

void chop_derivation_clear(chop_derivation *derivation) {
    fmpq_mat_clear(derivation->moment);
    fmpq_mat_clear(derivation->hankel);
    fmpq_mat_clear(derivation->inverse);
    fmpq_mat_clear(derivation->pi);
}

void chop_solve_exactly(chop_derivation *derivation) {
    /* Z is positive definite whenever frame > degree, so the inverse exists. */
    fmpq_mat_inv(derivation->inverse, derivation->hankel);
    fmpq_mat_mul(derivation->pi, derivation->inverse, derivation->moment);
}

void chop_release_caches(void) {
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    flint_cleanup();
}
