/* The error measures, for the vector width of the file that includes this. The sums of a signal take their
 * terms in the order of its points, so they do not depend on the width or on how rows are batched. */
#ifndef CHOP_REPLAY_MEASURES_H
#define CHOP_REPLAY_MEASURES_H

#include "core/block_view.h"
#include "core/lanes.h"
#include "row_kernel.h"
#include <float.h>

/* Points of one step, for the slots of one vector. */
typedef struct measured_points {
    const chop_point *points;
    size_t count;
    lanes values[CHOP_MOST_POINTS];
    lanes er_weights[CHOP_MOST_POINTS];
} measured_points;

CHOP_INLINE lanes column_at(const chop_group *group, size_t column, size_t slot) {
    return load(chop_group_column(group, column) + slot, CHOP_LANES);
}

CHOP_INLINE lanes *tallies_at(chop_group *group, size_t slot) {
    return (lanes *)(group->tallies + slot * group->tally_count);
}

/* Loads the values, and takes the sums that all methods share. */
CHOP_INLINE void add_trace(measured_points *at, chop_group *group, size_t slot) {
    lanes *tally = tallies_at(group, slot), sample = column_at(group, COLUMN_SAMPLE, slot);
    lanes low = tally[TALLY_LOW], high = tally[TALLY_HIGH], er_count = tally[TALLY_ER_COUNT];
    lanes integral = tally[TALLY_STEP_INTEGRAL], actual = tally[TALLY_ACTUAL];
    size_t slots = group->count - slot;
    for (size_t p = 0; p < at->count; p++) {
        lanes value = at->values[p] = load(at->points[p].values + slot, slots);
        low = least(value, low);
        high = greatest(value, high);
        integral = integral + at->points[p].weight * (value - sample);
        at->er_weights[p] = splat(0);
        if (at->points[p].ends_segment) {
            mask zero = equal(value, splat(0));
            at->er_weights[p] = choose(zero, splat(0), 1 / greatest(magnitude(value), splat(DBL_MIN)));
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

/* Where the last two arguments are constants, the loop unrolls and the terms stay in registers. */
CHOP_INLINE void add_errors(const measured_points *at, chop_group *group, size_t slot, size_t method,
                            int count, bool has_limits) {
    lanes terms[CHOP_MAX_DEGREE + 1], sample = column_at(group, COLUMN_SAMPLE, slot);
    lanes low = column_at(group, COLUMN_LOW, slot), high = column_at(group, COLUMN_HIGH, slot);
    size_t first_term = COLUMN_TERMS + group->plan->methods->each[method].first_term;
    lanes highest_term = column_at(group, first_term + count - 1, slot);
    for (int i = 0; i < count - 1; i++)
        terms[i] = column_at(group, first_term + i, slot);

    lanes *tally = tallies_at(group, slot) + chop_tallies_of_method(method);
    lanes l1 = tally[TALLY_STEP_L1], squares = tally[TALLY_SQUARES], max = tally[TALLY_MAX],
          er = tally[TALLY_ER];
    for (size_t p = 0; p < at->count; p++) {
        lanes rise = highest_term;
        for (int i = count - 2; i >= 0; i--)
            rise = rise * at->points[p].tau + terms[i];
        lanes predicted = has_limits ? least(high, greatest(low, sample + rise)) : sample + rise;
        lanes error = magnitude(predicted - at->values[p]), weighted = at->points[p].weight * error;
        l1 = l1 + weighted;
        squares = squares + weighted * error;
        max = greatest(error, max);
        er = er + error * at->er_weights[p];
    }
    tally[TALLY_STEP_L1] = l1;
    tally[TALLY_SQUARES] = squares;
    tally[TALLY_MAX] = max;
    tally[TALLY_ER] = er;
}

static inline void add_points(chop_group *group, const chop_point *points, size_t count) {
    const chop_replay_plan *plan = group->plan;
    measured_points at;
    at.points = points;
    at.count = count;
    for (size_t slot = 0; slot < group->count; slot += CHOP_LANES) {
        add_trace(&at, group, slot);
        for (size_t m = 0; m < plan->methods->measured; m++) {
            int terms = plan->methods->each[m].terms;
            // clang-format off
            switch (plan->has_limits ? 0 : terms) { /* the cases are the default methods */
            case 1: add_errors(&at, group, slot, m, 1, false); break;
            case 2: add_errors(&at, group, slot, m, 2, false); break;
            case 3: add_errors(&at, group, slot, m, 3, false); break;
            case 6: add_errors(&at, group, slot, m, 6, false); break;
            default: add_errors(&at, group, slot, m, terms, true);
            }
            // clang-format on
        }
    }
}

/* The integral over [0, length] of a method's prediction less the sample, as if it had no limits. */
CHOP_INLINE lanes free_integral(const chop_group *group, size_t slot, const chop_replayed_method *method,
                                double length) {
    static const double reciprocal[CHOP_MAX_DEGREE + 1] = {1,        1.0 / 2,  1.0 / 3, 1.0 / 4, 1.0 / 5,
                                                           1.0 / 6,  1.0 / 7,  1.0 / 8, 1.0 / 9, 1.0 / 10,
                                                           1.0 / 11, 1.0 / 12, 1.0 / 13};
    lanes sum = splat(0);
    for (int i = method->terms - 1; i >= 0; i--)
        sum = (sum + column_at(group, COLUMN_TERMS + method->first_term + i, slot) * reciprocal[i]) * length;
    return sum;
}

CHOP_INLINE mask may_reach_limits(const chop_group *group, size_t slot, const chop_replayed_method *method) {
    lanes reach = splat(0), sample = column_at(group, COLUMN_SAMPLE, slot);
    for (int i = 0; i < method->terms; i++)
        reach = reach + magnitude(column_at(group, COLUMN_TERMS + method->first_term + i, slot));
    return either(below(-reach, column_at(group, COLUMN_LOW, slot) - sample),
                  below(column_at(group, COLUMN_HIGH, slot) - sample, reach));
}

CHOP_INLINE void end_errors(chop_group *group, size_t m, double length) {
    const chop_replayed_method *method = &group->plan->methods->each[m];
    bool has_limits = group->plan->has_limits;
    if (has_limits)
        chop_block_mean(group->blocks[m], 0, length, chop_group_column(group, COLUMN_ANSWERS));
    for (size_t slot = 0; slot < group->count; slot += CHOP_LANES) {
        lanes integral = free_integral(group, slot, method, length);
        if (has_limits) { /* the mean includes the sample, which costs digits, so it serves only where needed
                           */
            lanes mean_rise = column_at(group, COLUMN_ANSWERS, slot) - column_at(group, COLUMN_SAMPLE, slot);
            integral = choose(may_reach_limits(group, slot, method), mean_rise * length, integral);
        }
        lanes *shared = tallies_at(group, slot), *tally = shared + chop_tallies_of_method(m);
        tally[TALLY_L1] = tally[TALLY_L1] + tally[TALLY_STEP_L1];
        tally[TALLY_LAST_STEP_L1] = tally[TALLY_STEP_L1];
        tally[TALLY_STEP_L1] = splat(0);
        tally[TALLY_DRIFT] = tally[TALLY_DRIFT] + (integral - shared[TALLY_STEP_INTEGRAL]);
        tally[TALLY_MAX_DRIFT] = greatest(magnitude(tally[TALLY_DRIFT]), tally[TALLY_MAX_DRIFT]);
    }
}

/* Adds one to the bin that each slot's element of the column names. */
CHOP_INLINE void count_choices(chop_group *group, const chop_replayed_method *method, chop_choice choice,
                               size_t column) {
    size_t first_bin = chop_tallies_of_method(group->plan->methods->count) + method->first_bin[choice];
    size_t count = group->count;
    const double *chosen = chop_group_column(group, column);
    for (size_t slot = 0; slot < count; slot += CHOP_LANES) {
        double *bins = (double *)(tallies_at(group, slot) + first_bin);
        for (int l = 0; l < CHOP_LANES; l++) /* beyond the last slot, the column stays 0 */
            bins[(int)chosen[slot + l] * CHOP_LANES + l]++;
    }
}

static inline void end_step(chop_group *group, double length) {
    const chop_method_set *methods = group->plan->methods;
    double *answers = chop_group_column(group, COLUMN_ANSWERS);
    for (size_t m = 0; m < methods->count; m++) {
        const chop_replayed_method *method = &methods->each[m];
        const chop_block *block = group->blocks[method->block];
        end_errors(group, m, length);
        if (method->bins[CHOP_PREDICTORS]) {
            chop_block_choices(block, answers, NULL, NULL);
            count_choices(group, method, CHOP_PREDICTORS, COLUMN_ANSWERS);
        } else if (method->bins[CHOP_OMEGAS]) {
            chop_block_choices(block, answers, answers + group->stride, answers + 2 * group->stride);
            count_choices(group, method, CHOP_OMEGAS, COLUMN_ANSWERS);
            count_choices(group, method, CHOP_CONTEXTS, COLUMN_ANSWERS + 1);
            count_choices(group, method, CHOP_FUNCTIONALS, COLUMN_ANSWERS + 2);
        }
    }
    for (size_t slot = 0; slot < group->count; slot += CHOP_LANES)
        tallies_at(group, slot)[TALLY_STEP_INTEGRAL] = splat(0);
}

#endif
