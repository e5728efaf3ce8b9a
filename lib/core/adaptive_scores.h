/* How `adaptive` scores guesses and turns the scores into weights.
 * A guess is a predicted rise over the next step, and a score is a running mean of its misses. */
#ifndef CHOP_CORE_ADAPTIVE_SCORES_H
#define CHOP_CORE_ADAPTIVE_SCORES_H

#include "lanes.h"

/* The loops are short and of fixed length. Unrolled, their arrays stay in registers. */
#if defined(__GNUC__)
#define UNROLLED _Pragma("GCC unroll 8")
#else
#define UNROLLED
#endif

/* A difference outside this range counts as zero, so that no square overflows or underflows. */
#define SMALLEST_DIFFERENCE 0x1p-400
#define LARGEST_DIFFERENCE 0x1p400
/* Added to what decays, to keep it above zero and out of the slow denormal range. Any real miss or square
 * is so much larger that it rounds these away. */
#define MISS_FLOOR 0x1p-560
#define SQUARE_FLOOR 0x1p-960

CHOP_INLINE lanes within(lanes x, double low, double high) {
    return least(greatest(x, splat(low)), splat(high));
}

CHOP_INLINE lanes follow(lanes score, double rate, lanes miss) {
    return score + rate * (miss + MISS_FLOOR - score);
}

/* Weights that sum to 1 and fall in a straight line from the best score to nothing at `window` times it.
 * Returns the index of the heaviest, the first on a tie. */
CHOP_INLINE lanes weigh(const lanes *scores, int count, double window, lanes *weights) {
    lanes best = scores[0], heaviest = splat(0), total = splat(0);
    UNROLLED for (int i = 1; i < count; i++) {
        heaviest = choose(below(scores[i], best), splat(i), heaviest);
        best = least(scores[i], best);
    }
    UNROLLED for (int i = 0; i < count; i++) {
        weights[i] = greatest(window * best - scores[i], splat(0));
        total = total + weights[i];
    }
    lanes scale = 1 / total;
    UNROLLED for (int i = 0; i < count; i++) {
        weights[i] = weights[i] * scale;
    }
    return heaviest;
}

#endif
