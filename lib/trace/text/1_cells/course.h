/* How a series of cells runs, and so whether it could be time. */
#ifndef CHOP_TRACE_TEXT_COURSE_H
#define CHOP_TRACE_TEXT_COURSE_H

#include <stdbool.h>
#include <stddef.h>

/* Start from {0}. */
typedef struct chop_course {
    size_t count, falls, repeats;
    double first, last, least, most, least_step, most_step;
    bool has_fraction;
} chop_course;

/* Ignores what is not finite. */
void chop_course_add(chop_course *course, double value);

/* It advances, and falls no more often than a master redoes a step. */
bool chop_course_may_be_time(chop_course course);
/* It rises at every step. */
bool chop_course_rises(chop_course course);
/* It rises in equal steps, but for rounding and jitter. */
bool chop_course_is_even(chop_course course);
/* It is whole numbers that rise by one. */
bool chop_course_counts(chop_course course);

#endif
