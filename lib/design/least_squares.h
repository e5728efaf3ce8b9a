/* The route for an omega that is not an integer: GSL's QR factorisation, then iterative refinement. */
#ifndef CHOP_DESIGN_LEAST_SQUARES_H
#define CHOP_DESIGN_LEAST_SQUARES_H

#include "design/derive.h"

/* Sets `inverse` from a factorisation in doubles, so its last digits depend on the libm and BLAS in use.
 * False if memory ran out. */
bool chop_estimate_inverse(chop_derivation *derivation);

/* Improves `inverse` until no trace of the estimate can reach a double, then sets `pi`. False if the
 * estimate was too poor for that. */
bool chop_refine(chop_derivation *derivation);

#endif
