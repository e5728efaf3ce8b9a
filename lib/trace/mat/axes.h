/* Makes rows from the columns of matrices. Each signal lies along one time axis. Where there are several
 * axes, their rows are merged in the order of time, and a signal is NaN on the rows of the others. */
#ifndef CHOP_TRACE_MAT_AXES_H
#define CHOP_TRACE_MAT_AXES_H

#include "matrix.h"
#include "trace/format.h"
#include "trace/labels.h"

enum { CHOP_MOST_AXES = 4096 };

/* One field of a matrix. Aliases share it. */
typedef struct chop_mat_series {
    chop_matrix *matrix;
    size_t field, axis;
    bool negated;
} chop_mat_series;

typedef struct chop_mat_axis {
    chop_mat_series time; /* without a matrix, time counts the rows */
    chop_scale scale;
    size_t rows;
    bool is_clock; /* the rows are ticks: its signals jump there, and are held until the next */
} chop_mat_axis;

/* Start from {0}. */
typedef struct chop_axes {
    chop_mat_axis *list;
    size_t count, capacity;
    chop_mat_series *series; /* of each signal of the trace */
    size_t series_capacity;
    struct chop_merge *merge; /* NULL before the first read */
} chop_axes;

/* The new axis has the next number, from 0. */
bool chop_axes_add(chop_axes *axes, chop_mat_axis axis, chop_input *input);
/* Adds the signal to the input too. Its matrix must outlive the axes, and have the rows of its axis. */
bool chop_axes_add_signal(chop_axes *axes, chop_mat_series series, const char *name, const char *unit,
                          chop_input *input);

/* As a format's read. */
bool chop_axes_read(chop_axes *axes, chop_input *input, chop_batch *batch);
void chop_axes_free(chop_axes *axes);

#endif
