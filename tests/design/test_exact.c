/* Exact tables, judged by what defines them and with GMP alone. */
#include "support.h"
#include <gmp.h>

static const int shapes[][3] = {{0, 1, 0},  {0, 7, 3},    {3, 4, 2},     {6, 32, 3},
                                {8, 64, 4}, {12, 13, 16}, {12, 1024, 16}};

/* Sets result to the sum over the ages of row[age] (-age)^power. */
static void apply_to_power(mpz_t result, const char *const *row, int frame, int power) {
    mpz_t entry, sample;
    mpz_inits(entry, sample, NULL);
    mpz_set_ui(result, 0);
    for (int age = 0; age < frame; age++) {
        mpz_set_str(entry, row[age], 10);
        mpz_set_si(sample, -age);
        mpz_pow_ui(sample, sample, (unsigned long)power);
        mpz_addmul(result, entry, sample);
    }
    mpz_clears(entry, sample, NULL);
}

/* Whether row[age] / (frame - age)^omega is a polynomial of that degree: its next differences vanish. */
static bool is_weighted_polynomial(const char *const *row, int degree, int frame, int omega) {
    mpq_t values[CHOP_MAX_FRAME];
    for (int age = 0; age < frame; age++) {
        mpq_init(values[age]);
        mpz_set_str(mpq_numref(values[age]), row[age], 10);
        mpz_ui_pow_ui(mpq_denref(values[age]), (unsigned long)(frame - age), (unsigned long)omega);
        mpq_canonicalize(values[age]);
    }
    for (int order = 0; order <= degree; order++)
        for (int age = frame - 1; age > order; age--)
            mpq_sub(values[age], values[age], values[age - 1]);
    bool vanish = true;
    for (int age = 0; age < frame; age++) {
        vanish = vanish && (age <= degree || mpq_sgn(values[age]) == 0);
        mpq_clear(values[age]);
    }
    return vanish;
}

/* Only the least-squares matrix both recovers every polynomial and has weighted polynomials for rows. */
Test(exact, tables_solve_the_least_squares_problem) {
    mpz_t sum, denominator;
    mpz_inits(sum, denominator, NULL);
    for (int s = 0; s < COUNT(shapes); s++) {
        int degree = shapes[s][0], frame = shapes[s][1], omega = shapes[s][2];
        chop_table *table = table_of(degree, frame, omega);
        mpz_set_str(denominator, chop_table_denominator(table, CHOP_MATRIX_PI), 10);
        const char *const *row = chop_table_numerators(table, CHOP_MATRIX_PI);
        for (int i = 0; i <= degree; i++, row += frame) {
            cr_expect(is_weighted_polynomial(row, degree, frame, omega), "shape %d, row %d", s, i);
            for (int power = 0; power <= degree; power++) {
                apply_to_power(sum, row, frame, power);
                cr_expect(power == i ? mpz_cmp(sum, denominator) == 0 : mpz_sgn(sum) == 0, "shape %d", s);
            }
        }
        chop_table_destroy(table);
    }
    mpz_clears(sum, denominator, NULL);
}

static void set_distance(mpq_t distance, const mpq_t exact, double value) {
    mpq_set_d(distance, value);
    mpq_sub(distance, distance, exact);
    mpq_abs(distance, distance);
}

static bool is_nearest(const mpq_t exact, double value) {
    mpq_t own, above, below;
    mpq_inits(own, above, below, NULL);
    set_distance(own, exact, value);
    set_distance(above, exact, nextafter(value, INFINITY));
    set_distance(below, exact, nextafter(value, -INFINITY));
    bool nearest = mpq_cmp(own, above) <= 0 && mpq_cmp(own, below) <= 0;
    mpq_clears(own, above, below, NULL);
    return nearest;
}

Test(exact, doubles_are_nearest_and_denominators_least) {
    mpq_t entry;
    mpz_t common;
    mpq_init(entry);
    mpz_init(common);
    for (int s = 0; s < COUNT(shapes); s++) {
        chop_table *table = table_of(shapes[s][0], shapes[s][1], shapes[s][2]);
        for (chop_matrix matrix = CHOP_MATRIX_PI; matrix <= CHOP_MATRIX_INVERSE; matrix++) {
            int terms = shapes[s][0] + 1, wrong = 0;
            mpz_set_str(common, chop_table_denominator(table, matrix), 10);
            for (int at = 0; at < terms * (matrix == CHOP_MATRIX_PI ? shapes[s][1] : terms); at++) {
                mpz_set_str(mpq_numref(entry), chop_table_numerators(table, matrix)[at], 10);
                mpz_set_str(mpq_denref(entry), chop_table_denominator(table, matrix), 10);
                mpz_gcd(common, common, mpq_numref(entry));
                mpq_canonicalize(entry);
                wrong += !is_nearest(entry, chop_table_values(table, matrix)[at]);
            }
            cr_expect_eq(wrong, 0, "shape %d, matrix %d", s, matrix);
            cr_expect_eq(mpz_cmp_ui(common, 1), 0, "shape %d, matrix %d", s, matrix);
        }
        chop_table_destroy(table);
    }
    mpq_clear(entry);
    mpz_clear(common);
}
