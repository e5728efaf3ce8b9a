#include "base/allocate.h"
#include "row_kernel.h"
#include <stdlib.h>

/* They stay in cache while each vector of signals takes its turn. Signals are judged after each multiple of
 * this, so the outcome does not depend on how the rows come in batches. */
enum { ROWS_AT_ONCE = 128 };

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

/* Of the values about their mean. */
static double squared_spread(const chop_profiles *profiles, size_t signal, uint64_t rows) {
    double sum = chop_profile_sum(profiles, signal, PROFILE_SUM);
    double count = (double)rows - chop_profile_sum(profiles, signal, PROFILE_GAPS);
    return chop_profile_sum(profiles, signal, PROFILE_SQUARES) - sum / count * sum;
}

/* Von Neumann's ratio is 2 for white noise, and near 0 for anything that the rows resolve. */
bool chop_profile_is_white(const chop_profiles *profiles, size_t signal, uint64_t rows) {
    double spread = squared_spread(profiles, signal, rows);
    return spread > 0 && chop_profile_sum(profiles, signal, PROFILE_CHANGE_SQUARES) >= spread;
}

static bool is_plainly_continuous(const chop_profiles *profiles, size_t signal, uint64_t rows) {
    if (profiles->distinct[signal].count <= CHOP_FEW ||
        chop_profile_sum(profiles, signal, PROFILE_GLIDES) == 0)
        return false;
    double noise = CHOP_SOLVER_NOISE * fmax(1, fabs(chop_profile_sum(profiles, signal, PROFILE_FIRST)));
    return squared_spread(profiles, signal, rows) > (double)rows * noise * noise &&
           !chop_profile_is_white(profiles, signal, rows);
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
        *sum_at(profiles, signal, PROFILE_UNDECIDED) = 1;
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
    chop_rows some = *rows;
    for (size_t start = 0; start < rows->count; start += some.count) {
        size_t room = ROWS_AT_ONCE - (rows_before + start) % ROWS_AT_ONCE;
        some.count = rows->count - start < room ? rows->count - start : room;
        some.time = rows->time + start;
        some.values = rows->values + start * rows->stride + first;
        double weights[ROWS_AT_ONCE];
        for (size_t r = 0; r < some.count; r++)
            weights[r] = weight_of(rows_before + start + r);
        plan->kernel->profile_rows(sum_at(profiles, first, 0), count, &some, weights);

        some.values -= first;
        for (size_t s = first; s < first + count; s++) {
            double *undecided = sum_at(profiles, s, PROFILE_UNDECIDED);
            if (*undecided == 0)
                continue;
            add_distinct_values(profiles, s, &some);
            if (some.count == room && is_plainly_continuous(profiles, s, rows_before + start + room))
                *undecided = 0;
        }
    }
}
