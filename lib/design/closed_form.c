/* Solves the normal equations with the frame L left as a symbol. */
#include "design/closed_form.h"

#include "design/derive.h"
#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_mat.h>
#include <math.h>
#include <stdlib.h>

/* A matrix of rational functions of L, over one denominator. */
typedef struct symbolic_matrix {
    fmpz_poly_mat_t above;
    fmpz_poly_t below;
} symbolic_matrix;

/* The sum of (L - l)^omega (-l)^power over l < L is a polynomial in L of degree omega + power + 1, so that
 * many values and one more determine it. */
static void set_power_sum(fmpq_poly_t sum, int power, int omega) {
    slong count = omega + power + 2;
    fmpz *frames = _fmpz_vec_init(count), *sums = _fmpz_vec_init(count);
    fmpz_t weight, monomial;
    fmpz_init(weight);
    fmpz_init(monomial);
    for (slong frame = 0; frame < count; frame++) {
        fmpz_set_si(frames + frame, frame);
        for (slong age = 0; age < frame; age++) {
            fmpz_set_si(weight, frame - age);
            fmpz_pow_ui(weight, weight, (ulong)omega);
            fmpz_set_si(monomial, -age);
            fmpz_pow_ui(monomial, monomial, (ulong)power);
            fmpz_addmul(sums + frame, weight, monomial);
        }
    }
    fmpq_poly_interpolate_fmpz_vec(sum, frames, sums, count);
    fmpz_clear(weight);
    fmpz_clear(monomial);
    _fmpz_vec_clear(frames, count);
    _fmpz_vec_clear(sums, count);
}

static void set_hankel(symbolic_matrix *hankel, int degree, int omega) {
    /* A polynomial of degree n that is whole at the integers has whole coefficients once multiplied by n!. */
    fmpz_t scale;
    fmpq_poly_t sum;
    fmpz_init(scale);
    fmpq_poly_init(sum);
    fmpz_fac_ui(scale, (ulong)omega + 2 * (ulong)degree + 1);
    fmpz_poly_set_fmpz(hankel->below, scale);
    for (int power = 0; power <= 2 * degree; power++) {
        set_power_sum(sum, power, omega);
        fmpq_poly_scalar_mul_fmpz(sum, sum, scale);
        for (int i = FLINT_MAX(0, power - degree); i <= FLINT_MIN(power, degree); i++)
            fmpq_poly_get_numerator(fmpz_poly_mat_entry(hankel->above, i, power - i), sum);
    }
    fmpz_clear(scale);
    fmpq_poly_clear(sum);
}

/* Adds polynomial(L) (-l)^power. */
static void add_terms(fmpz_mpoly_t sum, const fmpz_poly_t polynomial, int power,
                      const fmpz_mpoly_ctx_t ring) {
    fmpz_t coefficient;
    fmpz_init(coefficient);
    for (slong k = 0; k < fmpz_poly_length(polynomial); k++) {
        ulong exponents[] = {[CHOP_FRAME_VARIABLE] = (ulong)k, [CHOP_AGE_VARIABLE] = (ulong)power};
        fmpz_mul_si(coefficient, polynomial->coeffs + k, power % 2 ? -1 : 1);
        fmpz_mpoly_set_coeff_fmpz_ui(sum, coefficient, exponents, ring);
    }
    fmpz_clear(coefficient);
}

static void multiply_by_weight(fmpz_mpoly_t product, int omega, const fmpz_mpoly_ctx_t ring) {
    fmpz_mpoly_t base;
    fmpz_mpoly_init(base, ring);
    fmpz_mpoly_set_coeff_si_ui(base, 1, (ulong[CHOP_VARIABLE_COUNT]){[CHOP_FRAME_VARIABLE] = 1}, ring);
    fmpz_mpoly_set_coeff_si_ui(base, -1, (ulong[CHOP_VARIABLE_COUNT]){[CHOP_AGE_VARIABLE] = 1}, ring);
    for (int i = 0; i < omega; i++)
        fmpz_mpoly_mul(product, product, base, ring);
    fmpz_mpoly_clear(base, ring);
}

/* ratio = (L - l)^omega times the sum of entries[j] (-l)^j, over the denominator. */
static bool set_ratio(chop_ratio *ratio, const fmpz_poly_struct *entries, int count, int omega,
                      const fmpz_poly_t denominator) {
    fmpz_mpoly_t above, below;
    fmpz_mpoly_init(above, ratio->ring);
    fmpz_mpoly_init(below, ratio->ring);
    for (int j = 0; j < count; j++)
        add_terms(above, entries + j, j, ratio->ring);
    multiply_by_weight(above, omega, ratio->ring);
    add_terms(below, denominator, 0, ratio->ring);
    bool done = chop_ratio_set(ratio, above, below);
    fmpz_mpoly_clear(above, ratio->ring);
    fmpz_mpoly_clear(below, ratio->ring);
    return done;
}

static bool set_entries(chop_ratio *entries, const symbolic_matrix *matrix, int terms) {
    bool done = true;
    for (int at = 0; done && at < terms * terms; at++)
        done = set_ratio(entries + at, fmpz_poly_mat_entry(matrix->above, at / terms, at % terms), 1, 0,
                         matrix->below);
    return done;
}

static bool derive(chop_closed_form *closed) {
    int terms = closed->degree + 1;
    symbolic_matrix hankel, inverse;
    fmpz_poly_mat_init(hankel.above, terms, terms);
    fmpz_poly_mat_init(inverse.above, terms, terms);
    fmpz_poly_init(hankel.below);
    fmpz_poly_init(inverse.below);

    set_hankel(&hankel, closed->degree, closed->omega);
    bool done = fmpz_poly_mat_inv(inverse.above, inverse.below, hankel.above);
    fmpz_poly_mat_scalar_mul_fmpz_poly(inverse.above, inverse.above, hankel.below);
    done =
        done && set_entries(closed->hankel, &hankel, terms) && set_entries(closed->inverse, &inverse, terms);
    for (int i = 0; done && i < terms; i++)
        done = set_ratio(closed->rows + i, fmpz_poly_mat_entry(inverse.above, i, 0), terms, closed->omega,
                         inverse.below);

    fmpz_poly_mat_clear(hankel.above);
    fmpz_poly_mat_clear(inverse.above);
    fmpz_poly_clear(hankel.below);
    fmpz_poly_clear(inverse.below);
    return done;
}

static bool set_row_texts(chop_closed_form *closed) {
    for (int power = 0; power <= closed->degree; power++) {
        size_t length;
        FILE *out = open_memstream(&closed->row_texts[power], &length);
        if (!out)
            return false;
        chop_put_ratio(&(chop_flow){.out = out, .notation = CHOP_IN_PLAIN}, &closed->rows[power]);
        bool failed = ferror(out);
        if (fclose(out) || failed || !closed->row_texts[power])
            return false;
    }
    return true;
}

chop_design_status chop_closed_form_create(chop_closed_form **closed, int degree, double omega) {
    if (!closed)
        return CHOP_DESIGN_ERROR_ARGUMENT;
    *closed = NULL;
    if (degree < 0 || degree > CHOP_MAX_CLOSED_DEGREE ||
        !(omega >= 0 && omega <= CHOP_MAX_CLOSED_OMEGA && omega == floor(omega)))
        return CHOP_DESIGN_ERROR_CLOSED_FORM;

    chop_closed_form *made = calloc(1, sizeof *made);
    if (!made)
        return CHOP_DESIGN_ERROR_MEMORY;
    made->degree = degree;
    made->omega = (int)omega;
    fmpz_mpoly_ctx_init(made->ring, CHOP_VARIABLE_COUNT, ORD_DEGLEX);
    for (int power = 0; power <= degree; power++)
        chop_ratio_init(&made->rows[power], made->ring);
    for (int at = 0; at < (degree + 1) * (degree + 1); at++) {
        chop_ratio_init(&made->hankel[at], made->ring);
        chop_ratio_init(&made->inverse[at], made->ring);
    }
    /* FLINT gives up only on polynomials too large for memory. */
    if (!derive(made) || !set_row_texts(made)) {
        chop_closed_form_destroy(made);
        return CHOP_DESIGN_ERROR_MEMORY;
    }
    *closed = made;
    chop_release_caches();
    return CHOP_DESIGN_OK;
}

void chop_closed_form_destroy(chop_closed_form *closed) {
    if (!closed)
        return;
    for (int power = 0; power <= closed->degree; power++) {
        chop_ratio_clear(&closed->rows[power]);
        free(closed->row_texts[power]);
    }
    for (int at = 0; at < (closed->degree + 1) * (closed->degree + 1); at++) {
        chop_ratio_clear(&closed->hankel[at]);
        chop_ratio_clear(&closed->inverse[at]);
    }
    fmpz_mpoly_ctx_clear(closed->ring);
    free(closed);
    chop_release_caches();
}

const char *chop_closed_form_row(const chop_closed_form *closed, int power) {
    return closed && power >= 0 && power <= closed->degree ? closed->row_texts[power] : NULL;
}
