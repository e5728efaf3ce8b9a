/* Works out what the times of a push mean. docs/core.md states the rules. */
#include "pace.h"
#include <float.h>
#include <math.h>

/* Masters compute a step as a difference of times. Steps are equal within this share, and the times'
 * rounding. */
#define JITTER 1e-9
/* A sample nearer to the newest than this share of the last spacing is a sliver's: a slope between the two
 * would be mostly noise, or an event's jump. */
#define SLIVER 0.25
#define MOST_SLIVERS 3 /* in a row; after them the short step is taken to last */
#define REACH 8.0      /* two samples serve a step or a spacing up to this many times their distance */

static bool same_length(double a, double b, double rounding) {
    return fabs(a - b) <= JITTER * a + rounding;
}

static void add_spacing(const chop_method *method, chop_sample_times *times, double gap, double rounding) {
    bool same = times->samples > 1 && same_length(gap, times->spacings[0], rounding);
    if (times->samples <= method->spacings)
        times->samples++;
    if (!same)
        times->even_spacings = 0;
    if (times->even_spacings < method->spacings)
        times->even_spacings++;
    for (int age = times->samples - 2; age > 0; age--)
        times->spacings[age] = times->spacings[age - 1];
    times->spacings[0] = gap;
}

static int depth_for(const chop_sample_times *times, double length) {
    for (int age = 0; age < times->samples - 1; age++)
        if (REACH * times->spacings[age] < length)
            return age + 1;
    return CHOP_MAX_FRAME;
}

/* The factors of a variable-step Adams method. A difference beyond the depth gets 0. */
static void set_stretches(const chop_sample_times *times, chop_pace *pace) {
    double stretch = 1, now = 0, before = 0;
    for (int j = 0; j < ADAPTIVE_DEGREE; j++) {
        if (j + 2 < times->samples && j + 2 < pace->depth) {
            now += times->spacings[j];
            before += times->spacings[j + 1];
            stretch *= now / before;
        } else {
            stretch = 0;
        }
        pace->stretches[j] = stretch;
    }
}

/* Decides whether the sample enters the history, and records its time if it does. */
static void admit(const chop_method *method, chop_sample_times *times, double sample_time, double rounding,
                  chop_pace *pace) {
    double gap = sample_time - times->newest;
    /* The value at the end of initialisation gives way to one that the first step has for the same time. */
    pace->first = times->samples == 0 || (times->samples == 1 && gap <= rounding);
    bool sliver = times->samples > 1 && gap < SLIVER * times->spacings[0] && times->slivers < MOST_SLIVERS;
    pace->taken = pace->first || (gap > rounding && !sliver);
    if (pace->first)
        times->samples = 1;
    else if (pace->taken)
        add_spacing(method, times, gap, rounding);
    if (pace->taken) {
        times->newest = sample_time;
        times->slivers = 0;
    } else if (times->slivers < MOST_SLIVERS) {
        times->slivers++;
    }
}

static chop_status check_push(const chop_sample_times *times, const double *samples, size_t signals,
                              double time, double step, int lag) {
    if (!isfinite(time + step) || step < 0 || (times->samples > 0 && time < times->start))
        return CHOP_ERROR_TIME;
    if (lag < -1 || lag > 1)
        return CHOP_ERROR_LAG;
    for (size_t s = 0; s < signals; s++)
        if (!isfinite(samples[s]))
            return CHOP_ERROR_SAMPLE;
    return CHOP_OK;
}

chop_status chop_pace_advance(const chop_method *method, chop_sample_times *times, const double *samples,
                              size_t signals, double time, double step, int lag, chop_pace *pace) {
    chop_status status = check_push(times, samples, signals, time, step, lag);
    if (status != CHOP_OK)
        return status;

    double rounding = 4 * DBL_EPSILON * (fabs(time) + step), sample_time = time;
    if (lag < 0)
        sample_time = time + step;
    else if (lag > 0 && step > 0 && times->samples > 0)
        sample_time = times->start;
    bool followed_on = times->slivers == 0 && times->newest == times->start;
    admit(method, times, sample_time, rounding, pace);

    pace->spacings = times->spacings;
    pace->even = times->even_spacings == times->samples - 1;
    pace->interpolates = lag < 0;
    pace->unit = times->samples > 1 ? times->spacings[0] : 1;
    bool regular = pace->taken && pace->even && followed_on && sample_time == time &&
                   same_length(pace->unit, step, rounding) && same_length(pace->unit, times->step, rounding);
    pace->plain = pace->first ? step > 0 : regular;
    if (!pace->plain) {
        pace->depth = depth_for(times, step > pace->unit ? step : pace->unit);
        pace->last_step = times->step;
        pace->last_tau = times->step > 0 ? (time - times->start) / times->step : 1;
        pace->step = step;
        pace->from = (time - times->newest) / pace->unit;
        pace->span = step / pace->unit;
        pace->sample_at = (sample_time - times->newest) / pace->unit;
        set_stretches(times, pace);
    }
    times->start = time;
    times->step = step;
    return CHOP_OK;
}
