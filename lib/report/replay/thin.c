#include "thin.h"

void chop_thin_add(chop_thinned *series, chop_mark mark) {
    chop_slice alone = {.used = true, .low = mark, .high = mark};
    double place = (mark.time - series->start) / (series->end - series->start) * CHOP_SLICES;
    if (place < 0) {
        series->slices[0] = alone;
        return;
    }
    chop_slice *slice =
        &series->slices[place < CHOP_SLICES ? 1 + (size_t)place : CHOP_SLICES + (place > CHOP_SLICES)];
    if (!slice->used) {
        *slice = alone;
    } else if (place > CHOP_SLICES) {
        return;
    } else if (mark.value < slice->low.value) {
        slice->low = mark;
        slice->high_is_later = false;
    } else if (mark.value > slice->high.value) {
        slice->high = mark;
        slice->high_is_later = true;
    }
}

size_t chop_thin_marks(const chop_thinned *series, chop_mark marks[CHOP_MOST_THINNED]) {
    size_t count = 0;
    for (const chop_slice *slice = series->slices; slice < series->slices + CHOP_SLICES + 2; slice++) {
        if (!slice->used)
            continue;
        marks[count++] = slice->high_is_later ? slice->low : slice->high;
        if (slice->low.value != slice->high.value)
            marks[count++] = slice->high_is_later ? slice->high : slice->low;
    }
    return count;
}
