/* A step of any method, for the vector width of the file that includes this. */
#ifndef CHOP_CORE_KERNEL_H
#define CHOP_CORE_KERNEL_H

#include "adaptive.h"
#include "balance.h"
#include "contexts.h"
#include "poly.h"
#include "timed.h"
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
    mask sound =
        at_most(rise_limit(state + method->terms_at, method->terms) + magnitude(state[STATE_HISTORY]),
                splat(DBL_MAX));
    if (any(opposite(sound)))
        for (int i = 0; i < method->terms; i++)
            state[method->terms_at + i] = choose(sound, state[method->terms_at + i], splat(0));
}

/* Sets the terms to the method's own polynomial. `pace` is NULL for even steps with no lag. */
CHOP_INLINE void fit(const chop_method *method, lanes *state, const chop_pace *pace) {
    if (method->settings.kind == CHOP_CHOPTREY)
        contexts_step(method, state, pace);
    else if (method->settings.kind == CHOP_ADAPTIVE)
        adaptive_step(method, state, pace);
    else
        poly_step(method, state, pace);
    hold_on_overflow(method, state);
}

CHOP_INLINE void even_step(const chop_method *method, lanes *state, lanes sample, bool timed) {
    remember(method, state, sample);
    lanes debt = method->settings.balance ? balance_debt(method, state) : splat(0);
    fit(method, state, NULL);
    if (timed || method->settings.balance)
        keep_fit(method, state);
    if (method->settings.balance) {
        if (pays_ahead(method, state)) {
            balance_apply(method, state, debt + line_debt(method, state));
            state[STATE_OWN_MEAN] = state[STATE_OWN_MEAN] + line_debt(method, state);
        } else {
            balance_apply(method, state, debt);
        }
        hold_on_overflow(method, state);
    }
}

CHOP_INLINE void uneven_step(const chop_method *method, lanes *state, lanes sample, const chop_pace *pace) {
    bool balance = method->settings.balance;
    lanes account = balance ? account_now(method, state, pace) : splat(0);
    if (pace->taken) {
        state[STATE_HISTORY] = state[method->fitted_at];
        remember(method, state, sample);
        if (balance)
            account = account + account_entry(method, state, pace);
        fit(method, state, pace);
        keep_fit(method, state);
    }
    lay_over_step(method, state, pace, sample);
    hold_on_overflow(method, state);
    if (balance) {
        pay_debt(method, state, pace, account);
        hold_on_overflow(method, state);
    }
}

static inline bool kernel_push(const chop_method *method, double *states, const double *samples,
                               size_t signals) {
    for (size_t s = 0; s < signals; s += CHOP_LANES)
        if (any(opposite(at_most(magnitude(load(samples + s, signals - s)), splat(DBL_MAX)))))
            return false;
    for (size_t s = 0; s < signals; s += CHOP_LANES)
        even_step(method, (lanes *)(states + s * method->state_size), load(samples + s, signals - s), false);
    return true;
}

static inline void kernel_push_at(const chop_method *method, double *states, const double *samples,
                                  size_t signals, const chop_pace *pace) {
    for (size_t s = 0; s < signals; s += CHOP_LANES) {
        lanes *state = (lanes *)(states + s * method->state_size), sample = load(samples + s, signals - s);
        for (int l = 0; l < CHOP_LANES && pace->first; l++)
            chop_state_reset(method, (double *)state + l, CHOP_LANES);
        if (pace->plain)
            even_step(method, state, sample, true);
        else
            uneven_step(method, state, sample, pace);
    }
}

static inline void kernel_mean(const chop_method *method, const double *states, double from, double to,
                               double *values, size_t signals) {
    for (size_t s = 0; s < signals; s += CHOP_LANES) {
        const lanes *state = (const lanes *)(states + s * method->state_size);
        store(values + s, signals - s, predicted_mean(method, state, from, to));
    }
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

#define CHOP_KERNEL_CALLS                                                                                    \
    { CHOP_LANES, kernel_push, kernel_push_at, kernel_mean, kernel_predict, kernel_derive }

#endif
