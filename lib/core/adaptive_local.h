/* The local blend of `adaptive`: polynomials and a recurrence, weighted by their last few misses.
 *
 * Curves are in Newton's form: element j multiplies tau (tau + 1) ... (tau + j) / (j + 1)!. The polynomial
 * through the last n + 1 samples is then the first n backward differences, and a curve's rise is its sum. */
#ifndef CHOP_CORE_ADAPTIVE_LOCAL_H
#define CHOP_CORE_ADAPTIVE_LOCAL_H

#include "adaptive_layout.h"
#include "adaptive_scores.h"

#define LOCAL_RATE 0.5   /* of the scores and of the recurrence's sums */
#define LOCAL_WINDOW 2.5 /* a candidate with this many times the best score has no weight */
#define PENALTY 1.3      /* for each degree, which amplifies noise and can make a coupled loop ring */
#define RIDGE 1e-4       /* keeps the fit sound on a single exponential, where x and y are proportional */

/* Scores the last guesses against the difference that came. Returns the polynomials' least miss. */
CHOP_INLINE lanes local_score(lanes *memory, lanes difference) {
    lanes *scores = memory + MEMORY_LOCAL_SCORES, least_miss = splat(INFINITY);
    double penalty = 1;
    UNROLLED for (int c = 0; c < LOCAL_CANDIDATES; c++) {
        lanes miss = magnitude(difference - memory[MEMORY_LOCAL_GUESSES + c]);
        scores[c] = follow(scores[c], LOCAL_RATE, penalty * miss);
        if (c < ADAPTIVE_DEGREE)
            least_miss = least(miss, least_miss);
        /* The recurrence, which comes last, counts as a cubic. */
        penalty = PENALTY * (c + 1 < ADAPTIVE_DEGREE ? penalty : PENALTY);
    }
    return least_miss;
}

/* Fits z = a x + b y by least squares, and returns the next change of the difference. That is exact for a
 * damped or growing sine, or two exponentials, about any constant. Call it before the differences move on. */
CHOP_INLINE lanes recurrence_change(lanes *memory, lanes difference, mask enough) {
    lanes x = memory[MEMORY_DIFFERENCES], y = memory[MEMORY_DIFFERENCES + 1], z = difference - x;
    lanes products[RECURRENCE_SUMS] = {x * x, x * y, y * y, x * z, y * z}, sums[RECURRENCE_SUMS];
    /* A straight line teaches nothing, and would let the sums decay without end. */
    mask learn = both(enough, opposite(equal(y, splat(0))));
    UNROLLED for (int i = 0; i < RECURRENCE_SUMS; i++) {
        sums[i] = choose(learn, (1 - LOCAL_RATE) * memory[MEMORY_SUMS + i] + products[i], splat(0));
        memory[MEMORY_SUMS + i] = sums[i];
    }
    lanes per_xx = 1 / ((1 + RIDGE) * sums[SUM_XX] + SQUARE_FLOOR), overlap = sums[SUM_XY] * per_xx;
    lanes b = (sums[SUM_YZ] - overlap * sums[SUM_XZ]) /
              ((1 + RIDGE) * sums[SUM_YY] - overlap * sums[SUM_XY] + SQUARE_FLOOR);
    /* A steady sine has b = 1 and a from -4 to 0. The rest of each range allows for decay and growth. */
    b = within(b, -1, 2);
    lanes a = within(sums[SUM_XZ] * per_xx - overlap * b, -4, 1);
    return choose(learn, a * difference + b * z, z);
}

/* Takes in the difference, and writes the blended curve over the `usable` newest samples, which may or may
 * not be `even`ly spaced. Returns the candidate with most weight. */
CHOP_INLINE lanes local_blend(lanes *memory, lanes difference, lanes usable, bool even, lanes *curve) {
    enum { RECURRENCE = LOCAL_CANDIDATES - 1, TOP = ADAPTIVE_DEGREE - 1 };
    lanes *guesses = memory + MEMORY_LOCAL_GUESSES, weights[LOCAL_CANDIDATES];
    mask enough = below(splat(even ? 3 : INFINITY), usable);
    lanes change = recurrence_change(memory, difference, enough);

    lanes higher = difference, rise = splat(0);
    UNROLLED for (int j = 0; j < ADAPTIVE_DEGREE; j++) {
        lanes older = memory[MEMORY_DIFFERENCES + j];
        memory[MEMORY_DIFFERENCES + j] = higher;
        curve[j] = choose(below(splat(j + 1), usable), higher, splat(0));
        guesses[j] = rise = rise + curve[j];
        higher = higher - older;
    }
    guesses[RECURRENCE] = choose(enough, difference + change, guesses[TOP - 1]);

    /* The recurrence's curve is the quartic's, with the top element set so that it ends on its guess. */
    lanes choice = 1 + weigh(memory + MEMORY_LOCAL_SCORES, LOCAL_CANDIDATES, LOCAL_WINDOW, weights);
    curve[TOP] = weights[TOP] * curve[TOP] + weights[RECURRENCE] * (guesses[RECURRENCE] - guesses[TOP - 1]);
    lanes share = weights[TOP] + weights[RECURRENCE];
    UNROLLED for (int j = TOP - 1; j > 0; j--) {
        share = share + weights[j];
        curve[j] = share * curve[j];
    }
    return choose(both(enough, equal(choice, splat(CANDIDATE_RECURRENCE))), choice,
                  least(choose(equal(choice, splat(CANDIDATE_RECURRENCE)), splat(TOP), choice), usable - 1));
}

#endif
