/* A step of any method, for the vector width of the file that includes this. */
#ifndef CHOP_CORE_KERNEL_H
#define CHOP_CORE_KERNEL_H

#include "adaptive.h"
#include "balance.h"
#include "contexts.h"
#include "poly.h"
#include <float.h>

CHOP_INLINE void remember(const chop_method *method, lanes *state, lanes sample) {
    lanes *u = state + STATE_HISTORY, newer = sample;
    bool first = lane(&state[STATE_SEEN], 0) == 0; /* the same in every lane */
    for (int age = 0; age < method->history; age++) {
        lanes older = u[age];
        u[age] = newer;
        newer = first ? sample : older;
    }
    state[STATE_SEEN] = least(state[STATE_SEEN] + 1, splat(CHOP_MAX_FRAME));
}

/* Finite samples near the largest double can overflow the terms. Such a step is a hold. */
CHOP_INLINE void hold_on_overflow(const chop_method *method, lanes *state) {
    mask sound = at_most(rise_limit(method, state) + magnitude(state[STATE_HISTORY]), splat(DBL_MAX));
    if (any(opposite(sound)))
        for (int i = 0; i < method->terms; i++)
            state[method->terms_at + i] = choose(sound, state[method->terms_at + i], splat(0));
}

CHOP_INLINE void step(const chop_method *method, lanes *state, lanes sample) {
    remember(method, state, sample);
    lanes debt = method->settings.balance ? balance_debt(method, state) : splat(0);
    if (method->settings.kind == CHOP_CHOPTREY)
        contexts_step(method, state);
    else if (method->settings.kind == CHOP_ADAPTIVE)
        adaptive_step(method, state);
    else
        poly_step(method, state);
    hold_on_overflow(method, state);
    if (method->settings.balance) {
        balance_apply(method, state, debt);
        hold_on_overflow(method, state);
    }
}

static inline bool kernel_push(const chop_method *method, double *states, const double *samples,
                               size_t signals) {
    for (size_t s = 0; s < signals; s += CHOP_LANES)
        if (any(opposite(at_most(magnitude(load(samples + s, signals - s)), splat(DBL_MAX)))))
            return false;
    for (size_t s = 0; s < signals; s += CHOP_LANES)
        step(method, (lanes *)(states + s * method->state_size), load(samples + s, signals - s));
    return true;
}

CHOP_INLINE void predict_all(const chop_method *method, const double *states, double tau,
                             double *restrict values, size_t signals, int terms) {
    for (size_t s = 0; s < signals; s += CHOP_LANES) {
        const lanes *state = (const lanes *)(states + s * method->state_size);
        store(values + s, signals - s, within_bounds(state, unbounded_value(method, state, terms, tau)));
    }
}

static inline void kernel_predict(const chop_method *method, const double *states, double tau, double *values,
                                  size_t signals) {
    CHOP_WITH_TERMS(method, predict_all, method, states, tau, values, signals);
}

static inline void kernel_derive(const chop_method *method, const double *states, unsigned order, double tau,
                                 double *values, size_t signals) {
    for (size_t s = 0; s < signals; s += CHOP_LANES) {
        const lanes *state = (const lanes *)(states + s * method->state_size);
        store(values + s, signals - s, predicted_derivative(method, state, order, tau));
    }
}

#endif
