#include "series.h"
#include "base/memory.h"
#include <choptrey/core.h>
#include <math.h>
#include <stdlib.h>

/* The marks are the first point, then the pairs, then the newest point. */

/* Puts the lowest and the highest of some marks into `pair`, in their order. They may overlap it. */
static void keep_extremes(chop_mark *pair, const chop_mark *marks, size_t count) {
    size_t low = 0, high = count - 1;
    for (size_t i = 0; i < count; i++) {
        low = marks[i].value < marks[low].value ? i : low;
        high = marks[i].value > marks[high].value ? i : high;
    }
    chop_mark earlier = marks[low < high ? low : high], later = marks[low < high ? high : low];
    pair[0] = earlier;
    pair[1] = later;
}

static void halve(chop_series *series) {
    size_t pairs = (series->count - 1) / 4;
    for (size_t i = 0; i < pairs; i++)
        keep_extremes(series->marks + 1 + 2 * i, series->marks + 1 + 4 * i, 4);
    series->count = 1 + 2 * pairs;
    series->halvings++;
}

/* Takes the newest point into the open pair, to make room for a newer one. */
static void absorb_newest(chop_series *series) {
    if (++series->filled > 2) {
        series->count--;
        keep_extremes(series->marks + series->count - 2, series->marks + series->count - 2, 3);
    }
    if (series->filled < (uint64_t)2 << series->halvings)
        return;
    series->filled = 0;
    if ((series->count - 1) % 4 == 0 && series->count + 5 > series->most)
        halve(series);
}

void chop_series_add_mark(chop_series *series, chop_mark mark) {
    if (!isfinite(mark.value))
        return;
    if (series->most && series->count > 1)
        absorb_newest(series);
    if (series->count == series->capacity) {
        size_t twice = series->capacity ? 2 * series->capacity : 16;
        series->capacity = series->most && series->most < twice ? series->most : twice;
        series->marks = chop_resize(series->marks, series->capacity, sizeof mark);
    }
    series->marks[series->count++] = mark;
}

void chop_series_add(chop_series *series, double time, double value) {
    chop_series_add_mark(series, (chop_mark){time, value, CHOP_NO_CONTEXT});
}

void chop_series_free(chop_series *series) {
    free(series->marks);
    *series = (chop_series){.most = series->most};
}
