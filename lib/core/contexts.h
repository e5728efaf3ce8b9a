/* The paper's method: contexts, the dynamic weight and the cliff. docs/methods.md states it.
 * Its memory holds each omega's guess of the next difference. */
#ifndef CHOP_CORE_CONTEXTS_H
#define CHOP_CORE_CONTEXTS_H

#include "lanes.h"
#include "method.h"

/* With a hold every omega ties, and rounding must not pick the winner. */
#define OMEGA_TIE 1e-9

/* Picks omega by the last step's guesses, and returns its miss. */
CHOP_INLINE lanes choose_omega(const chop_method *method, lanes *state, lanes d0) {
    const lanes *guesses = state + method->memory_at;
    int count = method->settings.omega_count;
    lanes best = splat(INFINITY), worst = splat(0), miss = splat(0);
    for (int w = 0; w < count; w++) {
        lanes e = magnitude(d0 - guesses[w]);
        best = least(e, best);
        worst = greatest(e, worst);
        miss = choose(equal(state[STATE_CHOICE], splat(w)), e, miss);
    }
    lanes good_enough = best + OMEGA_TIE * (magnitude(d0) + worst);
    mask change = either(below(good_enough, miss), equal(state[STATE_SEEN], splat(1)));
    if (!any(change))
        return miss;
    lanes choice = state[STATE_CHOICE];
    for (int w = 0; w < count; w++) {
        lanes e = magnitude(d0 - guesses[w]);
        mask take = both(change, at_most(e, good_enough));
        choice = choose(take, splat(w), choice);
        miss = choose(take, e, miss);
    }
    state[STATE_CHOICE] = choice;
    return miss;
}

CHOP_INLINE lanes classify(const lanes *u, int window) {
    lanes d0 = u[0] - u[1], d1 = u[1] - u[2], zero = splat(0), largest = zero;
    for (int age = 2; age < window - 1; age++)
        largest = greatest(magnitude(u[age] - u[age + 1]), largest);
    mask small0 = at_most(magnitude(d0), 0.5 * largest), small1 = at_most(magnitude(d1), 0.5 * largest);
    mask same_sign = either(both(below(zero, d0), below(zero, d1)), both(below(d0, zero), below(d1, zero)));

    lanes context = choose(same_sign, splat(CHOP_TAKE), splat(CHOP_JUMP));
    context = choose(small0, splat(CHOP_REST), context);
    context = choose(small1, choose(small0, splat(CHOP_CALM), splat(CHOP_MOVE)), context);
    return choose(both(equal(d0, zero), equal(d1, zero)), splat(CHOP_FLAT), context);
}

/* Runs one shortened shape: its guesses for the lanes of `where`, and its prediction for those of `applied`.
 */
CHOP_INLINE void apply_shape(const chop_method *method, lanes *state, const chop_family *family, int frame,
                             mask where, mask applied) {
    enum { STRIDE = CHOP_MAX_OMEGA_COUNT };
    const lanes *u = state + STATE_HISTORY;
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
    int degree = family->shape.degree < frame ? family->shape.degree : frame - 1;
    lane_index omega = index_of(state[STATE_CHOICE]);
    for (int power = 0; power <= degree; power++) {
        lanes term = splat(0);
        for (int age = 1; age < frame; age++)
            term = term + look_up(table + (size_t)(power * frame + age) * STRIDE, omega) * (u[age] - u[0]);
        state[method->terms_at + power] = choose(applied, term, state[method->terms_at + power]);
    }
    state[STATE_DEGREE] = choose(applied, splat(degree), state[STATE_DEGREE]);
    state[STATE_FRAME] = choose(applied, splat(frame), state[STATE_FRAME]);
}

CHOP_INLINE void contexts_step(const chop_method *method, lanes *state) {
    const lanes *u = state + STATE_HISTORY;
    lanes d0 = u[0] - u[1];
    lanes miss = choose_omega(method, state, d0);
    mask cliff = below(method->settings.cliff * magnitude(d0), miss);

    lanes functional = classify(u, method->settings.window);
    mask reset = either(equal(functional, splat(CHOP_FLAT)), equal(functional, splat(CHOP_JUMP)));
    state[STATE_USABLE] = choose(reset, splat(1), least(state[STATE_USABLE] + 1, splat(CHOP_MAX_FRAME)));
    state[STATE_FUNCTIONAL] = functional;
    state[STATE_CONTEXT] = choose(cliff, splat(CHOP_CLIFF), functional);

    /* Every lane starts as a hold. Then each longer shape that some lane needs is run once. */
    state[STATE_DEGREE] = splat(0);
    state[STATE_FRAME] = splat(1);
    for (int i = method->terms_at; i < method->state_size; i++)
        state[i] = splat(0);
    lanes frames = least(look_up(method->context_frames, index_of(functional)), state[STATE_USABLE]);
    for (mask left = below(splat(1), frames); any(left);) {
        double context = lane(&functional, first_lane(left)), frame = lane(&frames, first_lane(left));
        mask where = both(equal(functional, splat(context)), equal(frames, splat(frame)));
        apply_shape(method, state, &method->families[(int)context], (int)frame, where,
                    both(where, opposite(cliff)));
        left = both(left, opposite(where));
    }
}

#endif
