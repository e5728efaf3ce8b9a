/* A linear axis whose tick labels stay short and distinct, however far its values lie from zero. */
#ifndef CHOP_REPORT_AXIS_H
#define CHOP_REPORT_AXIS_H

#include "series.h"
#include <math.h>

/* Start from CHOP_EMPTY_SPAN. */
typedef struct chop_span {
    double low, high;
} chop_span;

#define CHOP_EMPTY_SPAN ((chop_span){INFINITY, -INFINITY})

/* The span, widened to the values that the series has during these times. */
chop_span chop_span_cover(chop_span span, const chop_series *series, chop_span times);

/* A value v stands at (v + shift) * scale. */
typedef struct chop_axis {
    double shift, scale;
    chop_span ends; /* as they stand on the axis */
    char *label;    /* with the unit, and what was subtracted. The caller frees it. */
} chop_axis;

/* For times that count in seconds from `start`. */
chop_axis chop_time_axis(double start, chop_span times);
/* With a margin around the values. */
chop_axis chop_value_axis(const char *name, const char *unit, chop_span values);
/* From zero up to a little above `high`. */
chop_axis chop_size_axis(const char *name, const char *unit, double high);
/* The same for durations, in a unit that suits them. */
chop_axis chop_duration_axis(const char *name, double high);

/* "error [Pa]", which the caller frees. */
char *chop_with_unit(const char *name, const char *unit);

#endif
