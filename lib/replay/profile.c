#include "base/allocate.h"
#include "row_kernel.h"
#include <stdlib.h>

enum { ROWS_AT_ONCE = 64 }; /* they stay in cache while each vector of signals takes its turn */

bool chop_profiles_init(chop_profiles *profiles, const chop_replay_plan *plan, chop_log *log) {
    size_t width = plan->kernel->width;
    *profiles = (chop_profiles){
        .width = width,
        .sums = chop_try_alloc_aligned((plan->signal_count + width) * PROFILE_SIZE, sizeof(double), log),
        .distinct = chop_try_alloc(plan->signal_count, sizeof(chop_distinct_values), log)};
    return profiles->sums && profiles->distinct;
}

void chop_profiles_free(chop_profiles *profiles) {
    free(profiles->sums);
    free(profiles->distinct);
}

static double *sum_at(const chop_profiles *profiles, size_t signal, int which) {
    return profiles->sums + chop_lane_at(signal, PROFILE_SIZE, profiles->width) + which * profiles->width;
}

double chop_profile_sum(const chop_profiles *profiles, size_t signal, int which) {
    return *sum_at(profiles, signal, which);
}

/* From 1 to 2, and in no pattern that two different signals could cancel. */
static double weight_of(uint64_t row) {
    uint64_t mixed = (row + 1) * 0x9e3779b97f4a7c15;
    mixed = (mixed ^ mixed >> 31) * 0xbf58476d1ce4e5b9;
    return 1 + (double)(int64_t)(mixed >> 12) * 0x1p-52;
}

static void find_first_value(const chop_profiles *profiles, size_t signal, const chop_rows *rows) {
    chop_distinct_values *distinct = &profiles->distinct[signal];
    for (size_t r = 0; r < rows->count && distinct->count == 0; r++) {
        double value = rows->values[r * rows->stride + signal];
        if (isnan(value))
            continue;
        distinct->values[distinct->count++] = value;
        *sum_at(profiles, signal, PROFILE_FIRST) = *sum_at(profiles, signal, PROFILE_LAST) = value;
        *sum_at(profiles, signal, PROFILE_LAST_TIME) = rows->time[r];
    }
}

static void add_distinct_values(const chop_profiles *profiles, size_t signal, const chop_rows *rows) {
    chop_distinct_values *distinct = &profiles->distinct[signal];
    if (distinct->count > CHOP_FEW ||
        distinct->changes == chop_profile_sum(profiles, signal, PROFILE_CHANGES))
        return;
    distinct->changes = chop_profile_sum(profiles, signal, PROFILE_CHANGES);
    double last = distinct->values[0];
    for (size_t r = 0; r < rows->count && distinct->count <= CHOP_FEW; r++) {
        double value = rows->values[r * rows->stride + signal];
        if (value == last || isnan(value))
            continue;
        last = value;
        size_t i = 0;
        while (i < distinct->count && distinct->values[i] != value)
            i++;
        if (i == distinct->count && distinct->count++ < CHOP_FEW)
            distinct->values[i] = value;
    }
}

void chop_profiles_add(const chop_profiles *profiles, const chop_replay_plan *plan, size_t first,
                       const chop_rows *rows, uint64_t rows_before) {
    size_t rest = plan->signal_count - first,
           count = rest < CHOP_PROFILED_TOGETHER ? rest : CHOP_PROFILED_TOGETHER;
    for (size_t s = first; s < first + count; s++)
        find_first_value(profiles, s, rows);
    for (size_t start = 0; start < rows->count; start += ROWS_AT_ONCE) {
        chop_rows some = *rows;
        some.count = rows->count - start < ROWS_AT_ONCE ? rows->count - start : ROWS_AT_ONCE;
        some.time += start;
        some.values += start * rows->stride + first;
        double weights[ROWS_AT_ONCE];
        for (size_t r = 0; r < some.count; r++)
            weights[r] = weight_of(rows_before + start + r);
        plan->kernel->profile_rows(sum_at(profiles, first, 0), count, &some, weights);
    }
    for (size_t s = first; s < first + count; s++)
        add_distinct_values(profiles, s, rows);
}
