/* The method `adaptive`: the hold, the line, the local blend and the lattice compete on their long record,
 * and the prediction leaves the hold only as far as that record warrants. docs/adaptive.md states it. */
#ifndef CHOP_CORE_ADAPTIVE_H
#define CHOP_CORE_ADAPTIVE_H

#include "adaptive_guard.h"
#include "adaptive_lattice.h"
#include "adaptive_local.h"
#include "adaptive_recovery.h"
#include "adaptive_restart.h"
#include "adaptive_stairs.h"
#include "adaptive_uneven.h"

#define MARGIN 1.05     /* rivals' scores within this factor are a tie */
#define STAKE 8.0       /* the largest rise, over the error lately saved against the hold */
#define EARLY_STAKE 0.5 /* the same in the two steps after a restart */

/* Scores the rivals' last guesses and weighs them. Returns the heaviest, and sets `saved` to the error that
 * these weights would lately have saved against the hold. */
CHOP_INLINE lanes weigh_rivals(lanes *memory, const lanes *misses, lanes *weights, lanes *saved) {
    lanes *scores = memory + MEMORY_RIVAL_SCORES, entered[RIVALS];
    UNROLLED for (int r = 0; r < RIVALS; r++) {
        scores[r] = follow(scores[r], LONG_RATE, misses[r]);
        /* The line and the lattice go on through a jump, so they must win by a margin. */
        entered[r] = (r == RIVAL_LINE || r == RIVAL_LATTICE ? MARGIN : 1) * scores[r];
        if (r != RIVAL_HOLD)
            entered[r] = choose(below(entered[r], entered[RIVAL_HOLD]), entered[r], splat(INFINITY));
    }
    lanes heaviest = weigh(entered, RIVALS, MARGIN, weights), lead = splat(0);
    UNROLLED for (int r = RIVAL_HOLD + 1; r < RIVALS; r++) {
        lead = lead + weights[r] * (scores[RIVAL_HOLD] - scores[r]);
    }
    *saved = lead * (1 / LONG_RATE);
    return heaviest;
}

/* Scales the weights down until the rise that they give is within `stake`. Returns that rise. */
CHOP_INLINE lanes limit_rise(const lanes *guesses, lanes stake, lanes *weights) {
    lanes rise = splat(0);
    UNROLLED for (int r = RIVAL_HOLD + 1; r < RIVALS; r++) {
        rise = rise + weights[r] * guesses[r];
    }
    lanes scale = stake / greatest(magnitude(rise), stake + MISS_FLOOR);
    UNROLLED for (int r = RIVAL_HOLD + 1; r < RIVALS; r++) {
        weights[r] = scale * weights[r];
    }
    return scale * rise;
}

/* From Newton's form to powers of tau. */
CHOP_INLINE void set_terms(lanes *terms, const lanes *curve) {
    static const double powers[ADAPTIVE_DEGREE][ADAPTIVE_DEGREE] = {
        {1},
        {1.0 / 2, 1.0 / 2},
        {2.0 / 6, 3.0 / 6, 1.0 / 6},
        {6.0 / 24, 11.0 / 24, 6.0 / 24, 1.0 / 24},
        {24.0 / 120, 50.0 / 120, 35.0 / 120, 10.0 / 120, 1.0 / 120}};
    terms[0] = splat(0);
    UNROLLED for (int i = 0; i < ADAPTIVE_DEGREE; i++) {
        lanes term = powers[i][i] * curve[i];
        UNROLLED for (int j = i + 1; j < ADAPTIVE_DEGREE; j++) {
            term = term + powers[j][i] * curve[j];
        }
        terms[i + 1] = term;
    }
}

/* The candidate, and its shape as far as the samples so far allow. */
CHOP_INLINE void set_choice(lanes *state, lanes rival, lanes local_choice) {
    static const double of_rival[8] = {0, 1, 0, CANDIDATE_LATTICE};
    static const double degrees[ADAPTIVE_CANDIDATES] = {0, 1, 2, 3, 4, 5, ADAPTIVE_DEGREE, 2};
    static const double frames[ADAPTIVE_CANDIDATES] = {1, 2, 3, 4, 5, 6, ADAPTIVE_TERMS, LATTICE_STAGES + 1};
    lanes choice = choose(equal(rival, splat(RIVAL_LOCAL)), local_choice, look_up(of_rival, index_of(rival)));
    lanes frame = least(look_up(frames, index_of(choice)), state[STATE_SEEN]);
    state[STATE_CHOICE] = choice;
    state[STATE_FRAME] = frame;
    state[STATE_DEGREE] = least(look_up(degrees, index_of(choice)), frame - 1);
}

/* The weighted sum of the rivals' curves, in place of the local one. */
CHOP_INLINE void mix_curves(const lanes *guesses, const lanes *weights, lanes bend, lanes *curve) {
    UNROLLED for (int j = 0; j < ADAPTIVE_DEGREE; j++) {
        curve[j] = weights[RIVAL_LOCAL] * curve[j];
    }
    curve[0] = curve[0] + weights[RIVAL_LINE] * guesses[RIVAL_LINE] +
               weights[RIVAL_LATTICE] * (guesses[RIVAL_LATTICE] - bend);
    curve[1] = curve[1] + weights[RIVAL_LATTICE] * bend;
}

CHOP_INLINE lanes newest_difference(const lanes *state) {
    lanes difference = state[STATE_HISTORY] - state[STATE_HISTORY + 1], size = magnitude(difference);
    mask in_range = both(at_most(splat(SMALLEST_DIFFERENCE), size), at_most(size, splat(LARGEST_DIFFERENCE)));
    return choose(in_range, difference, splat(0));
}

/* A step that ends at the newest sample needs no caution: it takes the polynomial through the samples, of one
 * degree more than the best extrapolation. Returns that degree. */
CHOP_INLINE lanes interpolate(const lanes *memory, lanes local_choice, lanes usable, lanes *curve) {
    lanes degree = within(least(local_choice + 1, usable - 1), 1, ADAPTIVE_DEGREE);
    UNROLLED for (int j = 0; j < ADAPTIVE_DEGREE; j++) {
        curve[j] = choose(below(splat(j), degree), memory[MEMORY_DIFFERENCES + j], splat(0));
    }
    return degree;
}

CHOP_INLINE void set_timed_terms(const chop_method *method, lanes *state, const chop_pace *pace,
                                 const lanes *curve) {
    lanes degree = least(state[STATE_SEEN] - 1, splat(ADAPTIVE_DEGREE));
    if (pace->even)
        set_terms(state + method->terms_at, curve);
    else
        set_uneven_terms(pace, (int)lane(&degree, 0), state + method->terms_at, curve);
}

/* The history and STATE_SEEN are up to date. Sets the terms, STATE_DEGREE, STATE_FRAME and STATE_CHOICE. */
CHOP_INLINE void adaptive_step(const chop_method *method, lanes *state, const chop_pace *pace) {
    lanes *memory = state + method->memory_at, *guesses = memory + MEMORY_RIVAL_GUESSES;
    bool even = !pace || pace->even;
    if (!even)
        retime(pace, memory, state[STATE_USABLE]);
    lanes difference = newest_difference(state), previous = memory[MEMORY_DIFFERENCES];

    lanes misses[RIVALS], weights[RIVALS], curve[ADAPTIVE_DEGREE], saved;
    UNROLLED for (int r = 0; r < RIVALS; r++) {
        misses[r] = magnitude(difference - guesses[r]);
    }
    forget_stale_record(memory, misses);
    mask staircase = is_staircase(memory, difference, previous);
    lanes rival = weigh_rivals(memory, misses, weights, &saved);
    back_off(state, memory, misses, weights);
    lanes least_miss = local_score(memory, difference);
    mask switched = is_switched(state, memory, difference, least_miss);
    lanes usable = choose(either(switched, is_jump(state, difference, previous, least_miss)), splat(1),
                          least(state[STATE_USABLE] + 1, splat(pace ? pace->depth : CHOP_MAX_FRAME)));

    lanes local_choice = local_blend(memory, difference, usable, even, curve);
    mask lattice_holds = both(switched, opposite(both(staircase, moves_in_runs(memory))));
    lanes learnt = limit_reversal(lattice_guess(memory, difference), difference, previous);
    guesses[RIVAL_LINE] = difference;
    guesses[RIVAL_LOCAL] = curve[0] + curve[1] + curve[2] + curve[3] + curve[4];
    guesses[RIVAL_LATTICE] = choose(lattice_holds, splat(0), learnt);

    lanes rise = limit_rise(
        guesses, saved * choose(below(splat(2), usable), splat(STAKE), splat(EARLY_STAKE)), weights);
    if (!pace) {
        lanes bend = choose(lattice_holds, splat(0), lattice_bend(memory, difference, learnt));
        mix_curves(guesses, weights, bend, curve);
        set_terms(state + method->terms_at, curve);
        rise_late(staircase, rise, state + method->terms_at);
    } else if (pace->interpolates) {
        local_choice = interpolate(memory, local_choice, usable, curve);
        rival = splat(RIVAL_LOCAL);
        set_timed_terms(method, state, pace, curve);
    } else {
        /* This step may reach past sigma = 1, where a curve that rises late would overshoot. */
        mix_curves(guesses, weights, splat(0), curve);
        set_timed_terms(method, state, pace, curve);
    }
    state[STATE_USABLE] = usable;
    mask idle = both(lattice_holds, either(equal(difference, splat(0)), equal(rival, splat(RIVAL_LATTICE))));
    set_choice(state, choose(idle, splat(RIVAL_HOLD), rival), local_choice);
}

#endif
