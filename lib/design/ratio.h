/* A rational function of the frame L and the age l, in lowest terms and factored over the integers. */
#ifndef CHOP_DESIGN_RATIO_H
#define CHOP_DESIGN_RATIO_H

#include "design/exact.h"
#include "design/notation.h"
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>

/* The variables of the ring, in its order. */
enum { CHOP_FRAME_VARIABLE, CHOP_AGE_VARIABLE, CHOP_VARIABLE_COUNT };

typedef struct chop_ratio {
    const fmpz_mpoly_ctx_struct *ring;
    fmpz_mpoly_factor_t above, below;
} chop_ratio;

void chop_ratio_init(chop_ratio *ratio, const fmpz_mpoly_ctx_t ring);
void chop_ratio_clear(chop_ratio *ratio);
/* Neither polynomial may be 0. False if FLINT gave up. */
bool chop_ratio_set(chop_ratio *ratio, const fmpz_mpoly_t numerator, const fmpz_mpoly_t denominator);

/* The highest power of that variable in any factor. */
int chop_ratio_degree(const chop_ratio *ratio, int variable);
/* In C, L^2 is the variable L2, and so on. */
void chop_put_ratio(chop_flow *flow, const chop_ratio *ratio);

#endif
