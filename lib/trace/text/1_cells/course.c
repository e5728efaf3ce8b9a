#include "course.h"
#include <math.h>

enum { ROWS_A_FALL = 8 };
#define JITTER 0.05

void chop_course_add(chop_course *course, double value) {
    if (!isfinite(value))
        return;
    if (course->count++ == 0) {
        course->first = course->least = course->most = value;
        course->least_step = INFINITY;
        course->most_step = -INFINITY;
    } else {
        double step = value - course->last;
        course->falls += step < 0;
        course->repeats += step == 0;
        course->least_step = fmin(course->least_step, step);
        course->most_step = fmax(course->most_step, step);
    }
    course->last = value;
    course->least = fmin(course->least, value);
    course->most = fmax(course->most, value);
    course->has_fraction |= value != floor(value);
}

bool chop_course_may_be_time(chop_course course) {
    return course.last > course.first && course.falls * ROWS_A_FALL <= course.count - course.repeats;
}

bool chop_course_rises(chop_course course) {
    return course.count > 1 && course.least_step > 0;
}

bool chop_course_is_even(chop_course course) {
    return chop_course_rises(course) && course.most_step <= (1 + JITTER) * course.least_step;
}

bool chop_course_counts(chop_course course) {
    return course.count > 1 && !course.has_fraction && course.least_step == 1 && course.most_step == 1;
}
