/* Thins a series to what a figure can show, and keeps its peaks: the lowest and the highest point of each of
 * several hundred slices of time. */
#ifndef CHOP_REPORT_THIN_H
#define CHOP_REPORT_THIN_H

#include <stdbool.h>
#include <stddef.h>

enum { CHOP_SLICES = 600, CHOP_MOST_THINNED = 2 * (CHOP_SLICES + 2) };

typedef struct chop_mark {
    double time, value, tag;
} chop_mark;

typedef struct chop_slice {
    bool used, high_is_later;
    chop_mark low, high;
} chop_slice;

/* Start from {start, end}. The first and last slices hold the nearest point outside, so that a line reaches
 * the edges. */
typedef struct chop_thinned {
    double start, end;
    chop_slice slices[CHOP_SLICES + 2];
} chop_thinned;

/* Points come in the order of time. */
void chop_thin_add(chop_thinned *series, chop_mark mark);
/* Writes the points kept, in order, and returns their number. */
size_t chop_thin_marks(const chop_thinned *series, chop_mark marks[CHOP_MOST_THINNED]);

#endif
