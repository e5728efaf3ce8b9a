/* A curve in bounded memory. Once it is full it keeps the lowest and the highest point of each run of points,
 * and makes those runs longer as more arrive. So no peak is lost, nor the first or the last point. */
#ifndef CHOP_REPORT_SERIES_H
#define CHOP_REPORT_SERIES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct chop_mark {
    double time, value;
    int context; /* a chop_context */
} chop_mark;

/* Start from {.most = N}, or from {0} to keep every point. It can be read at any time. */
typedef struct chop_series {
    size_t most; /* at least 8 */
    chop_mark *marks;
    size_t count;

    size_t capacity;
    int halvings;    /* a pair of marks stands for 2^(halvings + 1) points... */
    uint64_t filled; /* ...of which the newest pair has seen so many */
} chop_series;

/* Points come in the order of time. One whose value is not finite is passed over. */
void chop_series_add(chop_series *series, double time, double value);
void chop_series_add_mark(chop_series *series, chop_mark mark);
void chop_series_free(chop_series *series);

#endif
