/* The matrices of one predictor P(degree, frame, omega), as rationals. */
#ifndef CHOP_DESIGN_DERIVE_H
#define CHOP_DESIGN_DERIVE_H

#include "design/exact.h"
#include <stdbool.h>

typedef struct chop_derivation {
    fmpq_mat_t moment;  /* [i][l] = (frame - l)^omega (-l)^i, so that m = moment * samples */
    fmpq_mat_t hankel;  /* Z */
    fmpq_mat_t inverse; /* of Z */
    fmpq_mat_t pi;      /* inverse * moment */
} chop_derivation;

/* Sets `moment` and `hankel`: exactly for an integer omega, else to 400 bits. The arguments must be valid. */
void chop_derivation_init(chop_derivation *derivation, int degree, int frame, double omega);
void chop_derivation_clear(chop_derivation *derivation);

/* Sets `inverse` and `pi` by exact elimination. */
void chop_solve_exactly(chop_derivation *derivation);

/* The nearest double, ties to even. */
double chop_nearest_double(const fmpq_t value);
/* Rounds to that many significant bits, in place. */
void chop_round_to_bits(fmpq_t value, long bits);

/* FLINT and MPFR keep caches for each thread, which leak when it ends. Call this before returning to a user.
 */
void chop_release_caches(void);

#endif
