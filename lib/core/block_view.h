/* What the replay may ask of a block, beyond core.h. It is not installed, so it can change with the core.
 * Blocks seen through it take their samples by chop_block_push. */
#ifndef CHOP_CORE_BLOCK_VIEW_H
#define CHOP_CORE_BLOCK_VIEW_H

#include <choptrey/core.h>

enum { CHOP_PREDICTOR_NAMES = 8 };

/* How many terms the method's polynomial has: 1 to CHOP_MAX_DEGREE + 1. */
int chop_method_terms(const chop_method *method);

/* terms[i * stride + signal] multiplies tau^i in the rise over the newest sample, before the bounds. Without
 * `balanced`, a method with the balance correction gives the terms that it would have without it. */
void chop_block_polynomial(const chop_block *block, bool balanced, double *terms, size_t stride);

/* Whole numbers, one for each signal. A choice is the index of omega, or of `adaptive`'s predictor. The other
 * two are those of chop_step, for CHOP_CHOPTREY, and may be NULL. */
void chop_block_choices(const chop_block *block, double *choices, double *contexts, double *functional);

/* The name of `adaptive`'s predictor, for a choice below CHOP_PREDICTOR_NAMES. */
const char *chop_predictor_name(int choice);

/* Copies one signal's state and bounds. The blocks have the same method, and all signals of a block must have
 * had the same number of samples. */
void chop_block_copy_signal(chop_block *to, size_t to_signal, const chop_block *from, size_t from_signal);

#endif
