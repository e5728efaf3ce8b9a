/* Tells what kind of signal each one is. docs/advice.md gives the rules. */
#include "base/allocate.h"
#include "results.h"
#include <float.h>
#include <stdlib.h>
#include <string.h>

#define SUMMED_ROUNDING 1e-12 /* of the scale that a signal is computed on */

enum { FEWEST_NOISY_CHANGES = 8, ROWS_FOR_EACH_FEW_VALUE = 4 };

typedef struct profiled_signal {
    const chop_signal_info *info;
    const chop_profiles *profiles;
    uint64_t rows; /* of the trace */
} profiled_signal;

static double sum(profiled_signal s, int which) {
    return chop_profile_sum(s.profiles, s.info->position, which);
}

static double magnitude_of(const chop_signal_info *info) {
    return fmax(fabs(info->low), fabs(info->high));
}

/* A constant that was stored in 32 bits, and flickers in the last of them. */
static bool flickers_as_float(profiled_signal s) {
    const chop_distinct_values *distinct = &s.profiles->distinct[s.info->position];
    if (distinct->count > CHOP_FEW || magnitude_of(s.info) > FLT_MAX ||
        s.info->high - s.info->low > 2 * FLT_EPSILON * magnitude_of(s.info))
        return false;
    for (size_t i = 0; i < distinct->count; i++)
        if ((float)distinct->values[i] != distinct->values[i])
            return false;
    return true;
}

/* It turns on one change in five or more, as a sum of random errors does. */
static bool is_erratic(profiled_signal s) {
    return 5 * sum(s, PROFILE_REVERSALS) >= sum(s, PROFILE_CHANGES);
}

/* Being small is never enough: noise must also have no shape. */
static bool is_noise(profiled_signal s, double scale) {
    double range = s.info->high - s.info->low;
    if (range <= 16 * DBL_EPSILON * magnitude_of(s.info) || flickers_as_float(s))
        return true;
    if (sum(s, PROFILE_CHANGES) < FEWEST_NOISY_CHANGES)
        return false;
    return (range <= CHOP_SOLVER_NOISE * scale &&
            chop_profile_is_white(s.profiles, s.info->position, s.rows)) ||
           (range <= SUMMED_ROUNDING * scale && is_erratic(s));
}

static chop_nature nature_of(profiled_signal s, double scale) {
    size_t distinct = s.profiles->distinct[s.info->position].count;
    double values = (double)s.rows - sum(s, PROFILE_GAPS);
    if (s.info->low == s.info->high)
        return CHOP_CONSTANT;
    if (sum(s, PROFILE_UNDECIDED) == 0)
        return CHOP_CONTINUOUS;
    if (is_noise(s, scale))
        return CHOP_NOISE;
    if (distinct <= CHOP_FEW && values >= (double)(ROWS_FOR_EACH_FEW_VALUE * distinct))
        return CHOP_FEW_VALUES;
    /* With few rows, a lone change may as well be a ramp. */
    bool rests = values >= 2 * sum(s, PROFILE_CHANGES) && sum(s, PROFILE_CHANGES) > 1;
    return sum(s, PROFILE_GLIDES) == 0 && rests ? CHOP_CLOCKED : CHOP_CONTINUOUS;
}

static int by_unit(const void *a, const void *b) {
    return strcmp((*(chop_signal_results *const *)a)->info.unit,
                  (*(chop_signal_results *const *)b)->info.unit);
}

static double largest_of(chop_signal_results *const *signals, size_t count) {
    double largest = 0;
    for (size_t s = 0; s < count; s++)
        largest = fmax(largest, magnitude_of(&signals[s]->info));
    return largest;
}

/* A signal that should be zero shows no scale of its own. It takes that of the others in its unit. The rest
 * of the trace lends a scale too, but no more than 1, since its units may be anything. */
bool chop_natures_find(chop_replay *replay, const chop_profiles *profiles, chop_log *log) {
    size_t count = replay->info.signal_count;
    chop_signal_results **sorted = chop_try_alloc(count, sizeof(chop_signal_results *), log);
    if (!sorted)
        return false;
    for (size_t s = 0; s < count; s++)
        sorted[s] = &replay->signals[s];
    qsort(sorted, count, sizeof(chop_signal_results *), by_unit);
    double lent = fmin(fmax(largest_of(sorted, count), CHOP_SOLVER_NOISE), 1);

    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && by_unit(&sorted[first], &sorted[end]) == 0)
            end++;
        double scale = fmax(lent, *sorted[first]->info.unit ? largest_of(sorted + first, end - first) : 0);
        for (size_t i = first; i < end; i++) {
            profiled_signal s = {&sorted[i]->info, profiles, replay->info.rows};
            sorted[i]->info.nature = nature_of(s, fmax(scale, magnitude_of(s.info)));
            sorted[i]->changes = sum(s, PROFILE_CHANGES);
        }
    }
    free(sorted);
    return true;
}
