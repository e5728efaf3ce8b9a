/* The method `adaptive`. docs/adaptive.md states it. */
#ifndef CHOP_CORE_ADAPTIVE_H
#define CHOP_CORE_ADAPTIVE_H

#include "adaptive_layout.h"
#include "lanes.h"
#include "method.h"
#include <float.h>

/* A running mean that neither overflows nor decays into the slow denormal range. */
CHOP_INLINE lanes follow(lanes mean, double rate, lanes miss) {
    mean = mean + rate * (least(miss, splat(DBL_MAX / 8)) - mean);
    return choose(below(mean, splat(1e-290)), splat(0), mean);
}

/* The history and STATE_SEEN are up to date. Sets the terms, STATE_DEGREE, STATE_FRAME and STATE_CHOICE. */
CHOP_INLINE void adaptive_step(const chop_method *method, lanes *state) {
    enum { N = ADAPTIVE_CANDIDATES };
    const lanes *u = state + STATE_HISTORY;
    lanes *guess = state + method->memory_at, *fast = guess + N, *slow = fast + N;
    lanes d0 = u[0] - u[1], d1 = u[1] - u[2];

    lanes least_miss = splat(INFINITY), best = splat(INFINITY), choice = splat(0);
    double penalty = 1;
    for (int c = 0; c < N; c++) {
        lanes miss = magnitude(d0 - guess[c]);
        least_miss = least(miss, least_miss);
        fast[c] = follow(fast[c], 0.4, miss);
        slow[c] = follow(slow[c], 0.03, miss);
        lanes score = (fast[c] + slow[c]) * penalty;
        choice = choose(below(score, best), splat(c), choice);
        best = least(score, best);
        penalty *= 1.1;
    }
    mask surprise = both(below(4 * magnitude(d1), magnitude(d0)), below(0.5 * magnitude(d0), least_miss));
    mask reset = either(equal(d0, splat(0)), both(surprise, below(splat(2), state[STATE_SEEN])));
    lanes usable = choose(reset, splat(1), least(state[STATE_USABLE] + 1, splat(CHOP_MAX_FRAME)));
    lanes degree = least(choice, usable - 1);

    /* Newton's form: backward difference j multiplies tau (tau + 1) ... (tau + j - 1) / j!. */
    lanes differences[N], terms[N];
    double newton[N] = {1};
    for (int j = 0; j < N; j++) {
        differences[j] = u[j];
        terms[j] = splat(0);
    }
    for (int j = 1; j < N; j++) {
        for (int age = 0; age < N - j; age++)
            differences[age] = differences[age] - differences[age + 1];
        guess[j] = guess[j - 1] + choose(below(splat(j), usable), differences[0], splat(0));
        lanes applied = choose(at_most(splat(j), degree), differences[0], splat(0));
        for (int power = j; power >= 1; power--) {
            newton[power] = (newton[power - 1] + (j - 1) * newton[power]) / j;
            terms[power] = terms[power] + newton[power] * applied;
        }
        newton[0] = 0;
    }
    for (int power = 0; power < N; power++)
        state[method->terms_at + power] = terms[power];
    state[STATE_USABLE] = usable;
    state[STATE_CHOICE] = state[STATE_DEGREE] = degree;
    state[STATE_FRAME] = degree + 1;
}

#endif
