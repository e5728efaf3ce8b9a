/* The balance correction, which pays back the last step's error in the integral during the next. */
#ifndef CHOP_CORE_BALANCE_H
#define CHOP_CORE_BALANCE_H

#include "adaptive_layout.h"
#include "prediction.h"

/* Of the Adams-Moulton rule. Call it when the history has the new sample and STATE_DEGREE is still the old
 * step's. */
CHOP_INLINE lanes balance_order(const chop_method *method, const lanes *state) {
    /* The errors of one rule cancel from step to step, and each change of rule leaves a remainder in the
     * integral. `adaptive` changes degree too often for that, so its order is fixed. */
    lanes order = state[STATE_DEGREE] + 1;
    if (method->settings.kind == CHOP_ADAPTIVE)
        order = splat(ADAPTIVE_BALANCE_ORDER);
    return least(order, state[STATE_SEEN] - 1);
}

/* The signal's estimated mean over the step just ended, less the prediction's. Call it likewise. */
CHOP_INLINE lanes balance_debt(const chop_method *method, const lanes *state) {
    const lanes *u = state + STATE_HISTORY;
    lanes order = balance_order(method, state), debt = (u[0] - u[1]) - state[STATE_OWN_MEAN];

    /* After round j, differences[j - 1] is the j-th backward difference of the newest sample. */
    lanes differences[CHOP_MAX_DEGREE + 1];
    for (int j = 1; j <= method->terms && any(at_most(splat(j), order)); j++) {
        lanes older = u[j - 1] - u[j];
        for (int k = 0; k < j - 1; k++) {
            lanes higher = differences[k] - older;
            differences[k] = older;
            older = higher;
        }
        differences[j - 1] = older;
        debt = choose(at_most(splat(j), order), debt + method->adams_moulton[j] * older, debt);
    }
    return debt;
}

/* Adds 6 debt tau (1 - tau) to the method's own prediction. */
CHOP_INLINE void balance_apply(const chop_method *method, lanes *state, lanes debt) {
    lanes *terms = state + method->terms_at;
    state[STATE_OWN_MEAN] = rise_integral(method, state, 1);
    terms[1] = terms[1] + 6 * debt;
    terms[2] = terms[2] - 6 * debt;
}

/* `adaptive` still holds its second sample. So that step pays ahead the debt which a line would run up, and
 * the next is owed as much less. */
CHOP_INLINE bool pays_ahead(const chop_method *method, const lanes *state) {
    return method->settings.kind == CHOP_ADAPTIVE && lane(&state[STATE_SEEN], 0) == 2;
}

/* The mean rise of that line over one spacing of the samples. */
CHOP_INLINE lanes line_debt(const chop_method *method, const lanes *state) {
    return 0.5 * state[method->memory_at + MEMORY_DIFFERENCES];
}

#endif
