/* The work that is done for every row, compiled once for each vector width. All widths give the same bits. */
#ifndef CHOP_REPLAY_ROW_KERNEL_H
#define CHOP_REPLAY_ROW_KERNEL_H

#include "group.h"
#include "profile.h"

typedef struct chop_row_kernel {
    size_t width;
    void (*add_points)(chop_group *group, const chop_point *points, size_t count);
    void (*end_step)(chop_group *group, double length);
    /* `rows` starts at the first of `count` signals, and `weights` has an element for each row. */
    void (*profile_rows)(double *sums, size_t count, const chop_rows *rows, const double *weights);
} chop_row_kernel;

extern const chop_row_kernel chop_row_kernel_portable, chop_row_kernel_avx2, chop_row_kernel_avx512;

#endif
