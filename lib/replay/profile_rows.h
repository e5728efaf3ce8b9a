/* The sums of profile.h, for the vector width of the file that includes this. */
#ifndef CHOP_REPLAY_PROFILE_ROWS_H
#define CHOP_REPLAY_PROFILE_ROWS_H

#include "core/lanes.h"
#include "row_kernel.h"

/* Adds one where the mask is set. */
CHOP_INLINE lanes counted(lanes count, mask where) {
    return count + choose(where, splat(1), splat(0));
}

/* `now` is the last value again where the row has a gap, and `advances` is where time has moved on. */
CHOP_INLINE void add_value(lanes *sums, lanes now, lanes from_first, mask advances, double weight) {
    lanes change = now - sums[PROFILE_LAST];
    lanes turn = choose(advances, change * sums[PROFILE_LAST_CHANGE], splat(0));
    sums[PROFILE_LAST] = now;
    sums[PROFILE_LAST_CHANGE] = choose(advances, change, sums[PROFILE_LAST_CHANGE]);
    sums[PROFILE_SUM] = sums[PROFILE_SUM] + from_first;
    sums[PROFILE_SQUARES] = sums[PROFILE_SQUARES] + from_first * from_first;
    sums[PROFILE_CHANGE_SQUARES] = sums[PROFILE_CHANGE_SQUARES] + change * change;
    sums[PROFILE_CHANGES] = counted(sums[PROFILE_CHANGES], below(splat(0), magnitude(change)));
    sums[PROFILE_GLIDES] = counted(sums[PROFILE_GLIDES], below(splat(0), magnitude(turn)));
    sums[PROFILE_REVERSALS] = counted(sums[PROFILE_REVERSALS], below(turn, splat(0)));
    sums[PROFILE_FINGERPRINT] = sums[PROFILE_FINGERPRINT] + weight * change;
}

CHOP_INLINE void add_row(lanes *sums, lanes value, double time, double weight, bool has_gaps) {
    mask advances = below(sums[PROFILE_LAST_TIME], splat(time));
    if (!has_gaps) {
        add_value(sums, value, value - sums[PROFILE_FIRST], advances, weight);
        sums[PROFILE_LAST_TIME] = splat(time);
        return;
    }
    mask is_there = equal(value, value);
    add_value(sums, choose(is_there, value, sums[PROFILE_LAST]),
              choose(is_there, value - sums[PROFILE_FIRST], splat(0)), both(advances, is_there), weight);
    sums[PROFILE_LAST_TIME] = choose(is_there, splat(time), sums[PROFILE_LAST_TIME]);
    sums[PROFILE_GAPS] = counted(sums[PROFILE_GAPS], opposite(is_there));
    sums[PROFILE_GAP_PRINT] = sums[PROFILE_GAP_PRINT] + choose(is_there, splat(0), splat(weight));
}

/* All that is still needed of most signals. */
CHOP_INLINE void add_to_fingerprint(lanes *sums, const double *values, size_t count, const chop_rows *rows,
                                    const double *weights) {
    lanes last = sums[PROFILE_LAST], fingerprint = sums[PROFILE_FINGERPRINT];
    for (size_t r = 0; r < rows->count; r++) {
        lanes now = load(values + r * rows->stride, count);
        fingerprint = fingerprint + weights[r] * (now - last);
        last = now;
    }
    sums[PROFILE_LAST] = last;
    sums[PROFILE_FINGERPRINT] = fingerprint;
}

static inline void profile_rows(double *all_sums, size_t count, const chop_rows *rows,
                                const double *weights) {
    for (size_t s = 0; s < count; s += CHOP_LANES) {
        lanes *kept = (lanes *)(all_sums + s * PROFILE_SIZE), sums[PROFILE_SIZE];
        const double *values = rows->values + s;
        if (!rows->has_gaps && !any(below(splat(0), kept[PROFILE_UNDECIDED]))) {
            add_to_fingerprint(kept, values, count - s, rows, weights);
            continue;
        }
        for (int i = 0; i < PROFILE_SIZE; i++)
            sums[i] = kept[i];
        for (size_t r = 0; r < rows->count && rows->has_gaps; r++)
            add_row(sums, load(values + r * rows->stride, count - s), rows->time[r], weights[r], true);
        for (size_t r = 0; r < rows->count && !rows->has_gaps; r++)
            add_row(sums, load(values + r * rows->stride, count - s), rows->time[r], weights[r], false);
        for (int i = 0; i < PROFILE_SIZE; i++)
            kept[i] = sums[i];
    }
}

#endif
