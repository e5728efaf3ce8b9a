/* The current step's prediction: the newest sample plus a polynomial in tau, held within the bounds. */
#ifndef CHOP_CORE_PREDICTION_H
#define CHOP_CORE_PREDICTION_H

#include "adaptive_layout.h"
#include "lanes.h"
#include "method.h"

/* Calls the function with method->terms as its last argument. The common counts are constants, so that its
 * loops unroll and the terms stay in registers. */
// clang-format off
#define CHOP_WITH_TERMS(method, function, ...)                              \
    switch ((method)->terms) {                                              \
    case 1: function(__VA_ARGS__, 1); break;                                \
    case 2: function(__VA_ARGS__, 2); break;                                \
    case 3: function(__VA_ARGS__, 3); break;                                \
    case ADAPTIVE_TERMS: function(__VA_ARGS__, ADAPTIVE_TERMS); break;      \
    default: function(__VA_ARGS__, (method)->terms);                        \
    }
// clang-format on

CHOP_INLINE lanes polynomial_at(const lanes *terms, int count, double x) {
    lanes value = terms[count - 1];
    for (int i = count - 2; i >= 0; i--)
        value = value * x + terms[i];
    return value;
}

/* Writes the terms of p(from + span x), where p has `terms`. */
CHOP_INLINE void substitute(const lanes *terms, int count, double from, double span, lanes *result) {
    for (int i = 0; i < count; i++)
        result[i] = terms[i];
    for (int low = 0; low < count - 1 && from != 0; low++)
        for (int i = count - 2; i >= low; i--)
            result[i] = result[i] + from * result[i + 1];
    double scale = 1;
    for (int i = 1; i < count; i++)
        result[i] = (scale *= span) * result[i];
}

/* `count` is method->terms; a caller that makes it a constant gets the loop unrolled. */
CHOP_INLINE lanes unbounded_value(const chop_method *method, const lanes *state, int count, double tau) {
    return state[STATE_HISTORY] + polynomial_at(state + method->terms_at, count, tau);
}

CHOP_INLINE lanes within_bounds(const lanes *state, lanes value) {
    return least(state[STATE_HIGH], greatest(state[STATE_LOW], value));
}

CHOP_INLINE lanes predicted_value(const chop_method *method, const lanes *state, double tau) {
    return within_bounds(state, unbounded_value(method, state, method->terms, tau));
}

CHOP_INLINE lanes predicted_derivative(const chop_method *method, const lanes *state, unsigned order,
                                       double tau) {
    if (order == 0)
        return predicted_value(method, state, tau);
    lanes sum = splat(0);
    for (unsigned i = (unsigned)method->terms - 1; i >= order; i--) {
        double factor = 1;
        for (unsigned k = 0; k < order; k++)
            factor *= i - k;
        sum = sum * tau + factor * state[method->terms_at + i];
    }
    lanes value = unbounded_value(method, state, method->terms, tau);
    return choose(either(below(value, state[STATE_LOW]), below(state[STATE_HIGH], value)), splat(0), sum);
}

/* No value of the polynomial on [0, 1] is larger than this. */
CHOP_INLINE lanes rise_limit(const lanes *terms, int count) {
    lanes sum = splat(0);
    for (int i = 0; i < count; i++)
        sum = sum + magnitude(terms[i]);
    return sum;
}

/* The integral over [0, tau] of a rise over `base` that the state's bounds hold in, for tau up to 1. */
CHOP_INLINE lanes bounded_integral(const lanes *state, const lanes *terms, int count, lanes base,
                                   double tau) {
    static const double reciprocal[CHOP_MAX_DEGREE + 1] = {1,        1.0 / 2,  1.0 / 3, 1.0 / 4, 1.0 / 5,
                                                           1.0 / 6,  1.0 / 7,  1.0 / 8, 1.0 / 9, 1.0 / 10,
                                                           1.0 / 11, 1.0 / 12, 1.0 / 13};
    lanes sum = splat(0);
    for (int i = count; i > 0; i--)
        sum = (sum + terms[i - 1] * reciprocal[i - 1]) * tau;

    lanes low = state[STATE_LOW] - base, high = state[STATE_HIGH] - base;
    lanes limit = rise_limit(terms, count);
    unsigned near_bound = mask_bits(either(below(-limit, low), below(high, limit)));
    if (!near_bound)
        return sum;
    double sums[CHOP_LANES], own[CHOP_MAX_DEGREE + 1];
    store(sums, CHOP_LANES, sum);
    for (int l = 0; l < CHOP_LANES; l++)
        if (near_bound >> l & 1) {
            for (int i = 0; i < count; i++)
                own[i] = lane(&terms[i], l);
            sums[l] = chop_clamped_integral(own, count, lane(&low, l), lane(&high, l), tau);
        }
    return load(sums, CHOP_LANES);
}

/* The integral over [0, tau] of the prediction less the newest sample, for tau up to 1. */
CHOP_INLINE lanes rise_integral(const chop_method *method, const lanes *state, double tau) {
    return bounded_integral(state, state + method->terms_at, method->terms, state[STATE_HISTORY], tau);
}

/* The mean of such a rise between any two points. */
static inline lanes mean_rise(const lanes *state, const lanes *terms, int count, lanes base, double from,
                              double to) {
    if (from == 0 && to == 1)
        return bounded_integral(state, terms, count, base, 1);
    lanes between[CHOP_MAX_DEGREE + 1] = {0};
    substitute(terms, count, from, to - from, between);
    return bounded_integral(state, between, count, base, 1);
}

CHOP_INLINE lanes predicted_mean(const chop_method *method, const lanes *state, double from, double to) {
    lanes base = state[STATE_HISTORY];
    return within_bounds(state,
                         base + mean_rise(state, state + method->terms_at, method->terms, base, from, to));
}

#endif
