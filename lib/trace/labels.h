/* What a column's label says: its name, its unit, and whether it is time. All texts are UTF-8. */
#ifndef CHOP_TRACE_LABELS_H
#define CHOP_TRACE_LABELS_H

#include <stdbool.h>

/* Cuts the unit off "p [kPa]", in place, and returns it; "" for a label such as x[1] or der(x). */
const char *chop_label_split(char *label);

/* Removes the brackets around "[kPa]" or "(kPa)", in place. */
const char *chop_unit_unwrap(char *text);

/* Whether the text is made of unit symbols, as "km/h" is, or stands in brackets. */
bool chop_is_unit(const char *text);

/* The seconds in a unit of time, however it is spelt: "ms", "[msec]", "Milliseconds". Else 0. */
double chop_unit_seconds(const char *text);

/* The seconds in the unit of a time column: from `unit`, or else from the end of a name such as time_ms.
 * 0 if none is stated, and negative if the unit is not one of time. */
double chop_label_seconds(const char *name, const char *unit);

/* 2 for a label that is plainly time, 1 for another name of time such as t or timestamp, else 0. */
int chop_time_rank(const char *label);

/* Turns a count of units into seconds with one rounding: 250 us is exactly the double 2.5e-4. */
typedef struct chop_scale {
    double factor, divisor;
} chop_scale;

chop_scale chop_scale_of(double seconds);

static inline double chop_scaled(chop_scale scale, double count) {
    return count * scale.factor / scale.divisor;
}

#endif
