/* The arithmetic behind contexts.h: runs each signal's predictor at every omega. Signals that share a vector
 * may be in different contexts, so each shape that some of them need is run once, and the others ignore it.
 */
#ifndef CHOP_CORE_CONTEXTS_FIT_H
#define CHOP_CORE_CONTEXTS_FIT_H

#include "uneven_fit.h"

/* One shape's guesses for the lanes of `where`, and its prediction for those of `applied`. */
CHOP_INLINE void run_table(const chop_method *method, lanes *state, const chop_family *family,
                           chop_shape shape, mask where, mask applied) {
    enum { STRIDE = CHOP_MAX_OMEGA_COUNT };
    const lanes *u = state + STATE_HISTORY;
    int frame = shape.frame;
    const double *table = method->tables + chop_table_at(family, STRIDE, frame);
    const double *at_end = table + (size_t)(family->shape.degree + 1) * frame * STRIDE;

    for (int w = 0; w < method->settings.omega_count; w++) {
        lanes guess = splat(0);
        for (int age = 1; age < frame; age++)
            guess = guess + at_end[age * STRIDE + w] * (u[age] - u[0]);
        state[method->memory_at + w] = choose(where, guess, state[method->memory_at + w]);
    }
    if (!any(applied))
        return;
    lane_index omega = index_of(state[STATE_CHOICE]);
    for (int power = 0; power <= shape.degree; power++) {
        lanes term = splat(0);
        for (int age = 1; age < frame; age++)
            term = term + look_up(table + (size_t)(power * frame + age) * STRIDE, omega) * (u[age] - u[0]);
        state[method->terms_at + power] = choose(applied, term, state[method->terms_at + power]);
    }
}

/* The same at uneven times. */
static inline void run_fits(const chop_method *method, lanes *state, const chop_pace *pace, chop_shape shape,
                            mask where, mask applied) {
    for (int w = 0; w < method->settings.omega_count; w++) {
        lanes terms[CHOP_MAX_DEGREE + 1], guess = splat(0);
        fit_unevenly(pace, state + STATE_HISTORY, shape, method->settings.omegas[w], terms);
        mask chosen = both(applied, equal(state[STATE_CHOICE], splat(w)));
        for (int power = 0; power <= shape.degree; power++) {
            guess = guess + terms[power];
            state[method->terms_at + power] = choose(chosen, terms[power], state[method->terms_at + power]);
        }
        state[method->memory_at + w] = choose(where, guess, state[method->memory_at + w]);
    }
}

/* Sets every omega's guess from the context's predictor on the usable samples. Sets the prediction to that
 * predictor at the chosen omega, or to the hold where `held`. */
CHOP_INLINE void extrapolate(const chop_method *method, lanes *state, const chop_pace *pace, lanes context,
                             mask held) {
    state[STATE_DEGREE] = splat(0);
    state[STATE_FRAME] = splat(1);
    for (int i = method->terms_at; i < method->fitted_at; i++)
        state[i] = splat(0);
    lanes frames = least(look_up(method->context_frames, index_of(context)), state[STATE_USABLE]);
    for (mask left = below(splat(1), frames); any(left);) {
        double first = lane(&context, first_lane(left)), frame = lane(&frames, first_lane(left));
        mask where = both(equal(context, splat(first)), equal(frames, splat(frame)));
        mask applied = both(where, opposite(held));
        const chop_family *family = &method->families[(int)first];
        chop_shape shape = chop_shortened(family->shape, (int)frame);
        if (pace && !pace->even)
            run_fits(method, state, pace, shape, where, applied);
        else
            run_table(method, state, family, shape, where, applied);
        state[STATE_DEGREE] = choose(applied, splat(shape.degree), state[STATE_DEGREE]);
        state[STATE_FRAME] = choose(applied, splat(shape.frame), state[STATE_FRAME]);
        left = both(left, opposite(where));
    }
}

#endif
