/* What a timed push adds to a method: it lays the fitted polynomial over the step, wherever that lies, and
 * keeps the balance of the integral across steps of any length. */
#ifndef CHOP_CORE_TIMED_H
#define CHOP_CORE_TIMED_H

#include "balance.h"
#include "pace.h"
#include <float.h>

/* Keeps the newest sample of the history and the method's own polynomial, for a sliver to go on with and
 * for block_view.h. */
CHOP_INLINE void keep_fit(const chop_method *method, lanes *state) {
    state[method->fitted_at] = state[STATE_HISTORY];
    for (int i = 0; i < method->terms; i++)
        state[method->fitted_at + 1 + i] = state[method->terms_at + i];
}

/* Makes the kept polynomial the prediction of this step, as a function of its tau. A sliver's sample is not
 * on it, so it is moved up or down to pass through that sample. */
CHOP_INLINE void lay_over_step(const chop_method *method, lanes *state, const chop_pace *pace, lanes sample) {
    const lanes *fitted = state + method->fitted_at + 1;
    lanes *terms = state + method->terms_at;
    substitute(fitted, method->terms, pace->from, pace->span, terms);
    if (!pace->taken) {
        terms[0] = terms[0] - polynomial_at(fitted, method->terms, pace->sample_at);
        state[STATE_HISTORY] = sample;
    }
    if (pace->depth == 1)
        for (int i = 0; i < method->terms; i++)
            terms[i] = splat(0);
}

/* The account is the signal's integral up to the newest sample of the history, continued to the present as
 * a hold of that sample, less the integral of all that was delivered. STATE_OWN_MEAN has it for the planned
 * end of the step, negated and over the step's length, or as it is if the step has no length. */
CHOP_INLINE lanes account_now(const chop_method *method, const lanes *state, const chop_pace *pace) {
    if (pace->last_step == 0)
        return state[STATE_OWN_MEAN];
    lanes account = -state[STATE_OWN_MEAN];
    if (pace->last_tau != 1) {
        /* The rest of a step that was cut short was not delivered. Past its end, the last value stood. */
        double from = pace->last_tau < 1 ? pace->last_tau : 1;
        lanes rise = mean_rise(state, state + method->terms_at, method->terms, state[STATE_HISTORY], from, 1);
        account = account + (1 - pace->last_tau) * (rise + (state[STATE_HISTORY] - state[method->fitted_at]));
    }
    return pace->last_step * account;
}

/* The signal's mean over the newest spacing, less the sample at its start: the Adams-Moulton rule of
 * balance.h, at the samples' true times. */
static inline lanes mean_over_spacing(const chop_method *method, const lanes *state, const chop_pace *pace) {
    enum { MOST = CHOP_MAX_DEGREE + 2 };
    const lanes *u = state + STATE_HISTORY;
    lanes order = least(balance_order(method, state), splat(pace->depth > 2 ? pace->depth - 1 : 1));
    lanes mean = u[0] - u[1], divided[MOST]; /* divided[i] is the divided difference of samples i to j */
    double distances[MOST] = {0}, product[MOST] = {1}; /* the product of sigma + each distance so far */
    divided[0] = splat(0);
    for (int j = 1; j <= method->terms && any(at_most(splat(j), order)); j++) {
        distances[j] = distances[j - 1] + pace->spacings[j - 1] / pace->unit;
        divided[j] = u[j] - u[0];
        for (int i = j - 1; i >= 0; i--)
            divided[i] = (divided[i] - divided[i + 1]) / (distances[j] - distances[i]);
        double weight = 0;
        for (int i = j; i >= 0; i--) {
            product[i] = (i > 0 ? product[i - 1] : 0) + distances[j - 1] * product[i];
            weight += (i % 2 ? -product[i] : product[i]) / (i + 1);
        }
        mean = choose(at_most(splat(j), order), mean + weight * divided[0], mean);
    }
    return mean;
}

/* What the newest sample adds to the account. Call it while STATE_DEGREE is still the old step's. */
CHOP_INLINE lanes account_entry(const chop_method *method, const lanes *state, const chop_pace *pace) {
    lanes move = state[STATE_HISTORY] - state[STATE_HISTORY + 1];
    return pace->unit * (mean_over_spacing(method, state, pace) + pace->from * move);
}

/* Pays the debt over this step, or its share if the last spacing is longer, and carries the account on. */
CHOP_INLINE void pay_debt(const chop_method *method, lanes *state, const chop_pace *pace, lanes account) {
    const lanes *fitted = state + method->fitted_at;
    account = choose(at_most(magnitude(account), splat(DBL_MAX)), account, splat(0));
    if (pace->step == 0) {
        state[STATE_OWN_MEAN] = account;
        return;
    }
    /* Between the newest sample and the step's start, the signal is taken to follow the fit. */
    lanes debt = account;
    if (pace->from != 0 && pace->depth > 1)
        debt = debt + pace->unit * pace->from *
                          mean_rise(state, fitted + 1, method->terms, fitted[0], 0, pace->from);
    /* Paying ahead for a late sample, or for more than one spacing, overshoots in a stiff loop. */
    if (pays_ahead(method, state) && pace->from == 0 && pace->depth > 1) {
        double span = pace->span < 1 ? pace->span : 1;
        debt = debt + pace->unit * span * span * line_debt(method, state);
    }
    lanes payment = debt / (pace->span < 1 ? pace->unit : pace->step);
    balance_apply(method, state, payment);
    state[STATE_OWN_MEAN] =
        state[STATE_OWN_MEAN] + (state[STATE_HISTORY] - fitted[0]) + payment - account / pace->step;
}

#endif
