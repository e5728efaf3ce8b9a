/* The paper's method, `choptrey`, in the paper's order and words. docs/methods.md gives the choices that the
 * paper leaves open.
 *
 * To read it beside the paper: `lanes` is a double and `mask` a bool (the same code also runs on several
 * signals at once), splat(x) is x, and choose(c, a, b) is c ? a : b. u[l] is the sample of age l, the paper's
 * u_{-l}. The predictors P(delta, lambda, omega) of CHOPoly are in fit.c, and the table that gives each
 * context its (delta, lambda) is in chop_defaults. */
#ifndef CHOP_CORE_CONTEXTS_H
#define CHOP_CORE_CONTEXTS_H

#include "contexts_fit.h"

/* With a hold every omega ties, and rounding must not pick the winner. */
#define OMEGA_TIE 1e-9

/* The paper's d_{-age} = u_{-age} - u_{-age-1}. Where samples are uneven, it is scaled to the newest spacing.
 */
CHOP_INLINE lanes difference_at(const lanes *u, int age, const chop_pace *pace) {
    lanes d = u[age] - u[age + 1];
    return pace && !pace->even && pace->spacings[age] > 0 ? pace->unit / pace->spacings[age] * d : d;
}

/* CHOPatt, the functional contexts. A difference is small if it is at most the threshold gamma, which is half
 * the largest of the earlier differences in the window Lambda.
 *
 *     flat  both are zero       move  only d_{-1} is small    take  neither is, and they share their sign
 *     calm  both are small      rest  only d_0 is small       jump  neither is, and their signs differ */
CHOP_INLINE lanes functional_context(const lanes *u, int Lambda, const chop_pace *pace) {
    lanes d0 = u[0] - u[1], d1 = difference_at(u, 1, pace), zero = splat(0), largest = zero;
    for (int age = 2; age < Lambda - 1; age++)
        largest = greatest(magnitude(difference_at(u, age, pace)), largest);
    lanes gamma = 0.5 * largest;

    mask small0 = at_most(magnitude(d0), gamma), small1 = at_most(magnitude(d1), gamma);
    mask flat = both(equal(d0, zero), equal(d1, zero));
    mask same_sign = either(both(below(zero, d0), below(zero, d1)), both(below(d0, zero), below(d1, zero)));
    // clang-format off
    return choose(flat,                 splat(CHOP_FLAT),
           choose(both(small0, small1), splat(CHOP_CALM),
           choose(small1,               splat(CHOP_MOVE),
           choose(small0,               splat(CHOP_REST),
           choose(same_sign,            splat(CHOP_TAKE),
                                        splat(CHOP_JUMP))))));
    // clang-format on
}

/* The dynamic weight: omega becomes the member of Omega whose guess of d_0, made a step ago, has the least
 * error. `omega` is its index. Returns that error. */
CHOP_INLINE lanes choose_omega(lanes *omega, const lanes *guesses, int count, lanes d0, mask first_step) {
    lanes best = splat(INFINITY), worst = splat(0), error = splat(0);
    for (int w = 0; w < count; w++) {
        lanes e = magnitude(d0 - guesses[w]);
        best = least(e, best);
        worst = greatest(e, worst);
        error = choose(equal(*omega, splat(w)), e, error);
    }
    /* omega stays if it ties with the best. Otherwise the largest that does takes over. */
    lanes good_enough = best + OMEGA_TIE * (magnitude(d0) + worst);
    mask change = either(below(good_enough, error), first_step);
    for (int w = 0; w < count && any(change); w++) {
        lanes e = magnitude(d0 - guesses[w]);
        mask take = both(change, at_most(e, good_enough));
        *omega = choose(take, splat(w), *omega);
        error = choose(take, e, error);
    }
    return error;
}

/* The decisional context. rho is the prediction's error over the error of a hold, which is |d_0|, and the
 * step is a cliff if rho > Gamma. As a product, the test is defined at d_0 = 0 too. */
CHOP_INLINE mask is_cliff(lanes error, lanes d0, double Gamma) {
    return below(Gamma * magnitude(d0), error);
}

/* One communication step. The history has the new sample. */
CHOP_INLINE void contexts_step(const chop_method *method, lanes *state, const chop_pace *pace) {
    const chop_settings *settings = &method->settings;
    const lanes *u = state + STATE_HISTORY;
    lanes *guesses = state + method->memory_at, d0 = u[0] - u[1];
    for (int w = 0; pace && !pace->even && w < settings->omega_count; w++)
        guesses[w] = pace->stretches[0] * guesses[w]; /* they were made for a spacing like the last */

    /* 1. The functional context gives the degree and the frame. No frame reaches back past a flat or a jump.
     */
    lanes context = functional_context(u, settings->window, pace);
    mask reset = either(equal(context, splat(CHOP_FLAT)), equal(context, splat(CHOP_JUMP)));
    lanes usable = least(state[STATE_USABLE] + 1, splat(pace ? pace->depth : CHOP_MAX_FRAME));
    state[STATE_USABLE] = choose(reset, splat(1), usable);
    state[STATE_FUNCTIONAL] = context;

    /* 2. The last step's errors give the weight. */
    mask first_step = equal(state[STATE_SEEN], splat(1));
    lanes error = choose_omega(&state[STATE_CHOICE], guesses, settings->omega_count, d0, first_step);

    /* 3. A prediction that was hardly better than a hold makes this step a cliff. */
    mask cliff = is_cliff(error, d0, settings->cliff);
    state[STATE_CONTEXT] = choose(cliff, splat(CHOP_CLIFF), context);

    /* 4. Predict with P(delta, lambda, omega), or hold on a cliff. Every omega guesses the next d_0. */
    extrapolate(method, state, pace, context, cliff);
}

#endif
