#include "merger.h"
#include "base/allocate.h"
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum { BATCH_VALUES = 1 << 15 };

typedef struct chop_time_series {
    chop_timed_value *points;
    size_t count, capacity, next;
} chop_time_series;

bool chop_merger_add(chop_merger *merger, const char *name, const char *unit, chop_log *log) {
    size_t count = merger->signals.count;
    if (count == merger->capacity) {
        if (!chop_try_grow(&merger->list, 2 * count + 16, sizeof *merger->list, log))
            return false;
        merger->capacity = 2 * count + 16;
        for (size_t s = count; s < merger->capacity; s++)
            merger->list[s] = (chop_time_series){0};
    }
    if (!chop_signals_add(&merger->signals, name, unit, log))
        return false;
    merger->signals.list[count].own_times = true;
    return true;
}

static bool refuse_fall(const chop_merger *merger, size_t s, chop_timed_value point,
                        const chop_input *input) {
    const chop_time_series *series = &merger->list[s];
    return chop_fail(input->log, "%s %" PRIu64 ": time runs backwards in %s, from %.16g s to %.16g s; %s",
                     input->place, point.line, chop_quote_name(merger->signals.list[s].name).text,
                     input->origin + series->points[series->count - 1].time, input->origin + point.time,
                     point.time <= series->points[0].time
                         ? "if the file holds several runs, save each in a file of its own"
                         : "if steps were redone, use --rewind");
}

bool chop_merger_append(chop_merger *merger, size_t s, chop_timed_value point, const chop_input *input) {
    chop_time_series *series = &merger->list[s];
    for (; series->count > 0 && point.time < series->points[series->count - 1].time;
         series->count--, merger->points--) {
        if (!input->options.rewind)
            return refuse_fall(merger, s, point, input);
        if (merger->dropped++ == 0)
            merger->first_rewind = point.line;
    }
    if (merger->points++ == CHOP_MOST_POINTS)
        return chop_fail(input->log,
                         "the table is too large for signals with their own times: the limit is %d values; "
                         "save it with a column for each signal",
                         CHOP_MOST_POINTS);
    if (series->count == series->capacity) {
        if (!chop_try_grow(&series->points, 2 * series->count + 8, sizeof *series->points, input->log))
            return false;
        series->capacity = 2 * series->count + 8;
    }
    merger->repeats += series->count > 0 && point.time == series->points[series->count - 1].time;
    if (isnan(point.value) && merger->gaps++ == 0)
        merger->first_gap = point.line;
    series->points[series->count++] = point;
    return true;
}

void chop_merger_finish(chop_merger *merger, chop_input *input) {
    if (merger->dropped > 0)
        chop_warn(input->log, "--rewind dropped %" PRIu64 " value%s; time first steps back at %s %" PRIu64,
                  merger->dropped, merger->dropped == 1 ? "" : "s", input->place, merger->first_rewind);
    if (merger->gaps > 0)
        chop_warn(input->log, "bridged %" PRIu64 " empty or NaN value%s, the first at %s %" PRIu64,
                  merger->gaps, merger->gaps == 1 ? "" : "s", input->place, merger->first_gap);
    if (merger->repeats > 4 && 5 * merger->repeats > 2 * merger->points)
        chop_warn(input->log,
                  "most times stand more than once for the same signal, and count as events; if another "
                  "column tells such rows apart, join it to the names");
    chop_signals_free(&input->signals);
    input->signals = merger->signals;
    merger->signals = (chop_signals){0};
}

/* Takes one value from each series that has the earliest time, so that an event gets its two rows. */
static void merge_row(chop_merger *merger, const chop_input *input, double *time, double *values,
                      uint64_t *line) {
    *time = INFINITY;
    for (const chop_time_series *series = merger->list; series < merger->list + input->signals.count;
         series++)
        if (series->next < series->count && series->points[series->next].time <= *time) {
            *time = series->points[series->next].time;
            *line = series->points[series->next].line;
        }
    for (size_t s = 0, slot = 0; s < input->signals.count; s++) {
        chop_time_series *series = &merger->list[s];
        const chop_timed_value *point =
            series->next < series->count && series->points[series->next].time == *time
                ? &series->points[series->next++]
                : NULL;
        merger->merged += point != NULL;
        /* A message about the row is most likely about its infinity. */
        if (point && fabs(point->value) > CHOP_TRACE_LARGEST)
            *line = point->line;
        if (slot < input->width && input->selected[slot] == s)
            values[slot++] = point ? point->value : NAN;
    }
}

bool chop_merger_read(chop_merger *merger, chop_input *input, chop_batch *batch) {
    size_t room = 1 + BATCH_VALUES / (input->width + 2), count = 0;
    if (!merger->times &&
        (!(merger->times = chop_try_alloc(room, sizeof *merger->times, input->log)) ||
         !(merger->values = chop_try_alloc(room, input->width * sizeof *merger->values, input->log)) ||
         !(merger->lines = chop_try_alloc(room, sizeof *merger->lines, input->log))))
        return false;
    for (; count < room && merger->merged < merger->points; count++)
        merge_row(merger, input, &merger->times[count], &merger->values[count * input->width],
                  &merger->lines[count]);
    *batch = (chop_batch){
        .count = count, .time = merger->times, .values = merger->values, .places = merger->lines};
    input->progress = count > 0 ? (double)merger->merged / (double)merger->points : 1;
    return true;
}

void chop_merger_free(chop_merger *merger) {
    for (size_t s = 0; s < merger->capacity; s++)
        free(merger->list[s].points);
    free(merger->list);
    chop_signals_free(&merger->signals);
    free(merger->times);
    free(merger->values);
    free(merger->lines);
}
