#include "design/least_squares.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <stdlib.h>

enum {
    WORKING_BITS = 1024,
    RESIDUAL_BITS = 700, /* refinement ends when every entry of I - Z * inverse is below 2^-700 */
    ZERO_BITS = 300,     /* the least weight is 2^-160 of the largest, so 2^-300 of a row is noise */
    MAX_STEPS = 12,      /* each doubles the number of right digits */
};

/* The fit uses x = 1 + 2 tau / span, which puts the frame on [-1, 1]. Powers of the raw ages would be too
 * nearly parallel. */
static slong span_of(slong frame) {
    return frame > 1 ? frame - 1 : 1;
}

static void fill_weighted_powers(gsl_matrix *powers, const fmpq_mat_t moment) {
    double span = (double)span_of(fmpq_mat_ncols(moment));
    for (size_t age = 0; age < powers->size1; age++) {
        double value = sqrt(chop_nearest_double(fmpq_mat_entry(moment, 0, (slong)age)));
        for (size_t k = 0; k < powers->size2; k++) {
            gsl_matrix_set(powers, age, k, value);
            value *= 1 - 2 * (double)age / span;
        }
    }
}

/* Column k holds the coefficients of x^k in powers of tau. */
static void set_basis_change(fmpq_mat_t change, slong frame) {
    fmpq_t slope;
    fmpq_init(slope);
    fmpq_set_si(slope, 2, (ulong)span_of(frame));
    fmpq_one(fmpq_mat_entry(change, 0, 0));
    for (slong k = 1; k < fmpq_mat_ncols(change); k++)
        for (slong i = 0; i <= k; i++) {
            fmpq_set(fmpq_mat_entry(change, i, k), fmpq_mat_entry(change, i, k - 1));
            if (i > 0)
                fmpq_addmul(fmpq_mat_entry(change, i, k), fmpq_mat_entry(change, i - 1, k - 1), slope);
        }
    fmpq_clear(slope);
}

/* GMP aborts on what is not finite. A zero in its place makes the refinement fail instead. */
static void set_from_doubles(fmpq_mat_t matrix, const gsl_matrix *source) {
    mpq_t ratio;
    mpq_init(ratio);
    for (size_t i = 0; i < source->size1; i++)
        for (size_t j = 0; j < source->size2; j++) {
            double value = gsl_matrix_get(source, i, j);
            mpq_set_d(ratio, isfinite(value) ? value : 0);
            fmpq_set_mpq(fmpq_mat_entry(matrix, (slong)i, (slong)j), ratio);
        }
    mpq_clear(ratio);
}

/* With C the change of basis, the inverse of Z is (C / R) (C / R)'. */
static void set_inverse(chop_derivation *derivation, const gsl_matrix *r_inverse) {
    slong terms = fmpq_mat_nrows(derivation->moment);
    fmpq_mat_t change, factor, root;
    fmpq_mat_init(change, terms, terms);
    fmpq_mat_init(factor, terms, terms);
    fmpq_mat_init(root, terms, terms);
    set_basis_change(change, fmpq_mat_ncols(derivation->moment));
    set_from_doubles(factor, r_inverse);
    fmpq_mat_mul(root, change, factor);
    fmpq_mat_transpose(factor, root);
    fmpq_mat_mul(derivation->inverse, root, factor);
    fmpq_mat_clear(change);
    fmpq_mat_clear(factor);
    fmpq_mat_clear(root);
}

bool chop_estimate_inverse(chop_derivation *derivation) {
    size_t terms = (size_t)fmpq_mat_nrows(derivation->moment);
    size_t frame = (size_t)fmpq_mat_ncols(derivation->moment);
    /* Views of our own memory, because GSL's allocators report failure through a handler that aborts. */
    double *memory = malloc((frame + terms + 1) * terms * sizeof *memory);
    if (!memory)
        return false;
    gsl_matrix_view qr = gsl_matrix_view_array(memory, frame, terms);
    gsl_matrix_view r = gsl_matrix_view_array(memory, terms, terms);
    gsl_matrix_view r_inverse = gsl_matrix_view_array(memory + frame * terms, terms, terms);
    gsl_vector_view reflectors = gsl_vector_view_array(memory + (frame + terms) * terms, terms);

    fill_weighted_powers(&qr.matrix, derivation->moment);
    gsl_linalg_QR_decomp(&qr.matrix, &reflectors.vector);
    gsl_matrix_set_identity(&r_inverse.matrix);
    gsl_blas_dtrsm(CblasLeft, CblasUpper, CblasNoTrans, CblasNonUnit, 1, &r.matrix, &r_inverse.matrix);
    set_inverse(derivation, &r_inverse.matrix);
    free(memory);
    return true;
}

/* log2 of the magnitude, to within 1. */
static slong exponent_of(const fmpq_t value) {
    return fmpq_is_zero(value) ? WORD_MIN / 2
                               : (slong)fmpz_bits(fmpq_numref(value)) - (slong)fmpz_bits(fmpq_denref(value));
}

static slong largest_exponent(const fmpq_mat_t matrix, slong first_row, slong rows) {
    slong largest = WORD_MIN / 2;
    for (slong i = first_row; i < first_row + rows; i++)
        for (slong j = 0; j < fmpq_mat_ncols(matrix); j++)
            largest = FLINT_MAX(largest, exponent_of(fmpq_mat_entry(matrix, i, j)));
    return largest;
}

/* Newton's iteration X += X (I - Z X), with the residual taken exactly. */
static bool refine_inverse(fmpq_mat_t inverse, const fmpq_mat_t hankel) {
    slong terms = fmpq_mat_nrows(hankel);
    fmpq_mat_t residual, product;
    fmpq_mat_init(residual, terms, terms);
    fmpq_mat_init(product, terms, terms);
    bool converged = false;
    for (int step = 0; step < MAX_STEPS && !converged; step++) {
        fmpq_mat_mul(product, hankel, inverse);
        fmpq_mat_one(residual);
        fmpq_mat_sub(residual, residual, product);
        converged = largest_exponent(residual, 0, terms) < -RESIDUAL_BITS;
        fmpq_mat_mul(product, inverse, residual);
        fmpq_mat_add(inverse, inverse, product);
        for (slong i = 0; i < terms * terms; i++)
            chop_round_to_bits(fmpq_mat_entry(inverse, i / terms, i % terms), WORKING_BITS);
    }
    fmpq_mat_clear(residual);
    fmpq_mat_clear(product);
    return converged;
}

/* Where the true entry is 0, as in an interpolating predictor, only the estimate's noise is left. */
static void restore_zeros(fmpq_mat_t pi) {
    for (slong i = 0; i < fmpq_mat_nrows(pi); i++) {
        slong noise = largest_exponent(pi, i, 1) - ZERO_BITS;
        for (slong age = 0; age < fmpq_mat_ncols(pi); age++)
            if (exponent_of(fmpq_mat_entry(pi, i, age)) < noise)
                fmpq_zero(fmpq_mat_entry(pi, i, age));
    }
}

bool chop_refine(chop_derivation *derivation) {
    if (!refine_inverse(derivation->inverse, derivation->hankel))
        return false;
    fmpq_mat_mul(derivation->pi, derivation->inverse, derivation->moment);
    restore_zeros(derivation->pi);
    return true;
}
