/* The error measures, for the vector width of the file that includes this. The sums of a signal take their
 * terms in the order of its points, so they do not depend on the width or on how rows are batched. */
#ifndef CHOP_REPLAY_MEASURES_H
#define CHOP_REPLAY_MEASURES_H

#include "core/adaptive_layout.h"
#include "core/prediction.h"
#include "track.h"
#include <float.h>

/* The points of one step, for one group of signals. */
typedef struct stretch {
    const chop_point *points;
    size_t count;
    lanes values[CHOP_MOST_POINTS];
    lanes er_weights[CHOP_MOST_POINTS];
} stretch;

CHOP_INLINE const lanes *state_of(const chop_track *track, size_t method, size_t first_slot) {
    const chop_block *block = track->blocks[method];
    return (const lanes *)(block->states + first_slot * block->method->state_size);
}

CHOP_INLINE lanes *tallies_of(chop_track *track, size_t first_slot) {
    return (lanes *)(track->tallies + first_slot * track->plan->tally_size);
}

/* Loads the values, and takes the sums that all methods share. */
CHOP_INLINE void add_trace(stretch *s, size_t first_slot, size_t slots, lanes sample, lanes *tally) {
    lanes low = tally[TALLY_LOW], high = tally[TALLY_HIGH], er_count = tally[TALLY_ER_COUNT];
    lanes integral = tally[TALLY_STEP_INTEGRAL], actual = tally[TALLY_ACTUAL];
    for (size_t p = 0; p < s->count; p++) {
        lanes value = s->values[p] = load(s->points[p].values + first_slot, slots);
        low = least(value, low);
        high = greatest(value, high);
        integral = integral + s->points[p].weight * (value - sample);
        s->er_weights[p] = splat(0);
        if (s->points[p].ends_segment) {
            mask zero = equal(value, splat(0));
            s->er_weights[p] = choose(zero, splat(0), 1 / greatest(magnitude(value), splat(DBL_MIN)));
            er_count = choose(zero, er_count, er_count + 1);
            actual = value;
        }
    }
    tally[TALLY_LOW] = low;
    tally[TALLY_HIGH] = high;
    tally[TALLY_ER_COUNT] = er_count;
    tally[TALLY_STEP_INTEGRAL] = integral;
    tally[TALLY_ACTUAL] = actual;
}

CHOP_INLINE void add_errors(const stretch *s, const chop_method *method, const lanes *state, lanes *tally,
                            int terms) {
    lanes l1 = tally[TALLY_STEP_L1], squares = tally[TALLY_SQUARES], max = tally[TALLY_MAX],
          er = tally[TALLY_ER];
    for (size_t p = 0; p < s->count; p++) {
        lanes predicted = within_bounds(state, unbounded_value(method, state, terms, s->points[p].tau));
        lanes error = magnitude(predicted - s->values[p]), weighted = s->points[p].weight * error;
        l1 = l1 + weighted;
        squares = squares + weighted * error;
        max = greatest(error, max);
        er = er + error * s->er_weights[p];
    }
    tally[TALLY_STEP_L1] = l1;
    tally[TALLY_SQUARES] = squares;
    tally[TALLY_MAX] = max;
    tally[TALLY_ER] = er;
}

static inline void add_points(chop_track *track, const chop_point *points, size_t count) {
    const chop_plan *plan = track->plan;
    stretch s;
    s.points = points;
    s.count = count;
    for (size_t slot = 0; slot < track->count; slot += CHOP_LANES) {
        lanes *tallies = tallies_of(track, slot);
        add_trace(&s, slot, track->count - slot, state_of(track, 0, slot)[STATE_HISTORY], tallies);
        for (size_t m = 0; m < plan->request.method_count; m++) {
            const chop_method *method = track->blocks[m]->method;
            const lanes *state = state_of(track, m, slot);
            lanes *tally = tallies + plan->tally_at[m];
            CHOP_WITH_TERMS(method, add_errors, &s, method, state, tally);
        }
    }
}

/* Adds one to the bin that each lane names, and returns what follows the bins. */
CHOP_INLINE lanes *count_in(lanes *bins, int count, lanes bin) {
#if CHOP_LANES == 1
    bins[(int)bin]++;
#else
    for (int i = 0; i < count; i++)
        bins[i] = choose(equal(bin, splat(i)), bins[i] + 1, bins[i]);
#endif
    return bins + count;
}

static inline void end_step(chop_track *track, double length) {
    const chop_plan *plan = track->plan;
    for (size_t slot = 0; slot < track->count; slot += CHOP_LANES) {
        lanes *tallies = tallies_of(track, slot);
        for (size_t m = 0; m < plan->request.method_count; m++) {
            const chop_method *method = track->blocks[m]->method;
            const lanes *state = state_of(track, m, slot);
            lanes *tally = tallies + plan->tally_at[m];
            tally[TALLY_L1] = tally[TALLY_L1] + tally[TALLY_STEP_L1];
            tally[TALLY_LAST_STEP_L1] = tally[TALLY_STEP_L1];
            tally[TALLY_STEP_L1] = splat(0);
            tally[TALLY_DRIFT] =
                tally[TALLY_DRIFT] + (rise_integral(method, state, length) - tallies[TALLY_STEP_INTEGRAL]);
            tally[TALLY_MAX_DRIFT] = greatest(magnitude(tally[TALLY_DRIFT]), tally[TALLY_MAX_DRIFT]);

            if (method->settings.kind == CHOP_ADAPTIVE) {
                count_in(tally + TALLY_CHOICES, ADAPTIVE_CANDIDATES, state[STATE_CHOICE]);
            } else if (method->settings.kind == CHOP_CHOPTREY) {
                lanes *bins =
                    count_in(tally + TALLY_CHOICES, method->settings.omega_count, state[STATE_CHOICE]);
                bins = count_in(bins, CHOP_NO_CONTEXT, state[STATE_CONTEXT]);
                count_in(bins, CHOP_CLIFF, state[STATE_FUNCTIONAL]);
            }
        }
        tallies[TALLY_STEP_INTEGRAL] = splat(0);
    }
}

#endif
