/* The error measures, for the vector width of the file that includes this. The sums of a signal take their
 * terms in the order of its points, so they do not depend on the width or on how rows are batched. */
#ifndef CHOP_REPLAY_MEASURES_H
#define CHOP_REPLAY_MEASURES_H

#include "core/lanes.h"
#include "row_kernel.h"
#include <float.h>

/* Calls the function with two more arguments: the method's number of terms, and whether to apply limits. For
 * the default methods they are constants, so that loops unroll and the terms stay in registers. */
// clang-format off
#define WITH_SHAPE(plan, method, function, ...)                                             \
    switch ((plan)->has_limits ? 0 : (plan)->methods->each[method].terms) {                 \
    case 1: function(__VA_ARGS__, 1, false); break;                                         \
    case 2: function(__VA_ARGS__, 2, false); break;                                         \
    case 3: function(__VA_ARGS__, 3, false); break;                                         \
    case 6: function(__VA_ARGS__, 6, false); break;                                         \
    default: function(__VA_ARGS__, (plan)->methods->each[method].terms, (plan)->has_limits); \
    }
// clang-format on

/* Points of one step, for the slots of one vector. */
typedef struct measured_points {
    const chop_point *points;
    size_t count;
    lanes values[CHOP_MOST_POINTS];
    lanes er_weights[CHOP_MOST_POINTS];
} measured_points;

/* A slot here is the first of a vector. */
CHOP_INLINE lanes shared_at(const chop_group *group, const double *field, size_t slot) {
    return *(const lanes *)(field + slot * group->shared.size);
}

CHOP_INLINE const lanes *terms_at(const chop_group *group, size_t method, size_t slot) {
    return (const lanes *)(group->views[method].terms + slot * group->views[method].size);
}

CHOP_INLINE lanes *tallies_at(chop_group *group, size_t slot) {
    return (lanes *)(group->tallies + slot * group->tally_count);
}

/* Loads the values, and takes the sums that all methods share. */
CHOP_INLINE void add_trace(measured_points *at, chop_group *group, size_t slot) {
    lanes *tally = tallies_at(group, slot), sample = shared_at(group, group->shared.sample, slot);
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

CHOP_INLINE void add_errors(const measured_points *at, chop_group *group, size_t slot, size_t method,
                            int count, bool has_limits) {
    const lanes *terms = terms_at(group, method, slot);
    lanes sample = shared_at(group, group->shared.sample, slot);
    lanes low = shared_at(group, group->shared.low, slot), high = shared_at(group, group->shared.high, slot);

    lanes *tally = tallies_at(group, slot) + chop_tallies_of_method(method);
    lanes l1 = tally[TALLY_STEP_L1], squares = tally[TALLY_SQUARES], max = tally[TALLY_MAX],
          er = tally[TALLY_ER];
#pragma GCC unroll 2
    for (size_t p = 0; p < at->count; p++) {
        lanes rise = terms[count - 1];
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
        for (size_t m = 0; m < plan->methods->measured; m++)
            WITH_SHAPE(plan, m, add_errors, &at, group, slot, m);
    }
}

/* The integral over [0, length] of a method's prediction less the sample, as if it had no limits. */
CHOP_INLINE lanes free_integral(const lanes *terms, int count, double length) {
    static const double reciprocal[CHOP_MAX_DEGREE + 1] = {1,        1.0 / 2,  1.0 / 3, 1.0 / 4, 1.0 / 5,
                                                           1.0 / 6,  1.0 / 7,  1.0 / 8, 1.0 / 9, 1.0 / 10,
                                                           1.0 / 11, 1.0 / 12, 1.0 / 13};
    lanes sum = splat(0);
    for (int i = count - 1; i >= 0; i--)
        sum = (sum + terms[i] * reciprocal[i]) * length;
    return sum;
}

CHOP_INLINE mask may_reach_limits(const chop_group *group, size_t slot, const lanes *terms, int count) {
    lanes reach = splat(0), sample = shared_at(group, group->shared.sample, slot);
    for (int i = 0; i < count; i++)
        reach = reach + magnitude(terms[i]);
    return either(below(-reach, shared_at(group, group->shared.low, slot) - sample),
                  below(shared_at(group, group->shared.high, slot) - sample, reach));
}

CHOP_INLINE void end_errors(chop_group *group, size_t m, double length, int count, bool has_limits) {
    double *means = chop_group_column(group, COLUMN_MEANS);
    if (has_limits)
        chop_block_mean(group->blocks[m], 0, length, means);
    for (size_t slot = 0; slot < group->count; slot += CHOP_LANES) {
        const lanes *terms = terms_at(group, m, slot);
        lanes integral = free_integral(terms, count, length);
        if (has_limits) { /* the mean includes the sample, which costs digits, so it serves only where needed
                           */
            lanes mean_rise = load(means + slot, CHOP_LANES) - shared_at(group, group->shared.sample, slot);
            integral = choose(may_reach_limits(group, slot, terms, count), mean_rise * length, integral);
        }
        lanes *shared = tallies_at(group, slot), *tally = shared + chop_tallies_of_method(m);
        tally[TALLY_L1] = tally[TALLY_L1] + tally[TALLY_STEP_L1];
        tally[TALLY_LAST_STEP_L1] = tally[TALLY_STEP_L1];
        tally[TALLY_STEP_L1] = splat(0);
        tally[TALLY_DRIFT] = tally[TALLY_DRIFT] + (integral - shared[TALLY_STEP_INTEGRAL]);
        tally[TALLY_MAX_DRIFT] = greatest(magnitude(tally[TALLY_DRIFT]), tally[TALLY_MAX_DRIFT]);
    }
}

/* Adds one to the bin that each slot has in this field of the method's view. */
CHOP_INLINE void count_choices(chop_group *group, size_t method, chop_choice choice, const double *field) {
    const chop_method_set *methods = group->plan->methods;
    size_t first_bin = chop_tallies_of_method(methods->count) + methods->each[method].first_bin[choice];
    for (size_t slot = 0; slot < group->count; slot += CHOP_LANES) {
        const double *chosen = field + slot * group->views[method].size;
        double *bins = (double *)(tallies_at(group, slot) + first_bin);
        for (size_t l = 0; l < CHOP_LANES; l++)
            bins[(int64_t)chosen[l] * CHOP_LANES + l]++;
    }
}

static inline void end_step(chop_group *group, double length) {
    const chop_method_set *methods = group->plan->methods;
    for (size_t m = 0; m < methods->count; m++) {
        const chop_block_view *view = &group->views[m];
        WITH_SHAPE(group->plan, m, end_errors, group, m, length);
        if (methods->each[m].bins[CHOP_PREDICTORS]) {
            count_choices(group, m, CHOP_PREDICTORS, view->choice);
        } else if (methods->each[m].bins[CHOP_OMEGAS]) {
            count_choices(group, m, CHOP_OMEGAS, view->choice);
            count_choices(group, m, CHOP_CONTEXTS, view->context);
            count_choices(group, m, CHOP_FUNCTIONALS, view->functional);
        }
    }
    for (size_t slot = 0; slot < group->count; slot += CHOP_LANES)
        tallies_at(group, slot)[TALLY_STEP_INTEGRAL] = splat(0);
}

#endif
