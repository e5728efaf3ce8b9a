/* What the replay may ask of a block, beyond core.h. It is not installed, so it can change with the core.
 * Blocks seen through it take their samples by chop_block_push. */
#ifndef CHOP_CORE_BLOCK_VIEW_H
#define CHOP_CORE_BLOCK_VIEW_H

#include <choptrey/core.h>

enum { CHOP_PREDICTOR_NAMES = 8 };

/* How many terms the method's polynomial has: 1 to CHOP_MAX_DEGREE + 1. */
int chop_method_terms(const chop_method *method);

/* How many signals the method's kernel takes at a time: 1, 4 or 8. */
size_t chop_method_width(const chop_method *method);

/* Where a block shows its current step. Each pointer is for signal 0, and chop_lane_at gives the offset of
 * any other. The last vector is filled up with signals that are always 0. */
typedef struct chop_block_view {
    size_t size; /* doubles for each signal */
    const double *sample, *low, *high;
    const double
        *terms; /* terms[i * width] multiplies tau^i in the rise over the sample, before the bounds */
    const double *choice;               /* the index of omega, or of `adaptive`'s predictor */
    const double *context, *functional; /* those of chop_step, for CHOP_CHOPTREY */
} chop_block_view;

/* Without `balanced`, a method with the balance correction shows the terms that it would have without it. */
chop_block_view chop_block_view_of(const chop_block *block, bool balanced);

/* Of `size` doubles for each signal, interleaved `width` signals at a time: the first of this signal's. */
static inline size_t chop_lane_at(size_t signal, size_t size, size_t width) {
    return (signal - signal % width) * size + signal % width;
}

/* The name of `adaptive`'s predictor, for a choice below CHOP_PREDICTOR_NAMES. */
const char *chop_predictor_name(int choice);

/* Copies one signal's state and bounds. The blocks have the same method, and all signals of a block must have
 * had the same number of samples. */
void chop_block_copy_signal(chop_block *to, size_t to_signal, const chop_block *from, size_t from_signal);

#endif
