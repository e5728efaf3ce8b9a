#include "opening.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_VALUES = 1 << 20, FEWEST_ROWS = 16, MOST_ROWS = 8192 };

bool chop_opening_read(chop_opening *opening, chop_trace *trace, size_t signals) {
    size_t wanted = MOST_VALUES / signals;
    wanted = wanted < FEWEST_ROWS ? FEWEST_ROWS : wanted > MOST_ROWS ? MOST_ROWS : wanted;
    double *time = chop_resize(NULL, wanted * (signals + 1), sizeof *time), *values = time + wanted;
    *opening = (chop_opening){.rows = {.time = time, .values = values, .stride = signals}, .memory = time};

    chop_rows *rows = &opening->rows, *rest = &opening->rest;
    while (rows->count < wanted && !opening->is_whole) {
        if (!chop_trace_read(trace, rest))
            return false;
        opening->is_whole = rest->count == 0;
        rows->has_gaps = rows->has_gaps || (rest->count > 0 && rest->has_gaps);
        for (; rest->count > 0 && rows->count < wanted; rest->count--, rows->count++) {
            time[rows->count] = *rest->time++;
            memcpy(values + rows->count * signals, rest->values, signals * sizeof *values);
            rest->values += rest->stride;
        }
    }
    return true;
}

void chop_opening_free(chop_opening *opening) {
    free(opening->memory);
    opening->memory = NULL;
}

chop_sweep chop_opening_sweep(const chop_opening *opening) {
    const chop_rows *rows = &opening->rows;
    size_t intervals = 0;
    for (size_t r = 1; r < rows->count; r++)
        intervals += rows->time[r] > rows->time[r - 1];
    double spacing = intervals ? (rows->time[rows->count - 1] - rows->time[0]) / (double)intervals : 0;
    if (!isnormal(spacing) || !isnormal(spacing * 1e4))
        return (chop_sweep){0};
    return chop_sweep_round(spacing * 0.999, spacing * 1.001e4);
}
