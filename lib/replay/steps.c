/* Cuts a track's rows into steps and segments. */
#include "core/method.h"
#include "track.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A row this close to a step's boundary, in steps, is on it: printed times are rounded. */
#define SNAP 1e-6

/* The points of the current step that are not measured yet. The last is always the newest row or boundary. */
typedef struct pending {
    chop_point points[CHOP_MOST_POINTS];
    size_t count;
} pending;

static inline double position(double first_time, double H, double time) {
    double x = (time - first_time) / H, nearest = (double)(int64_t)(x + 0.5);
    return fabs(x - nearest) <= SNAP ? nearest : x;
}

double chop_position(const chop_plan *plan, double H, double time) {
    return position(plan->first_time, H, time);
}

static void measure_all_but_last(chop_track *track, pending *list) {
    if (list->count > 1)
        track->plan->measures->add_points(track, list->points, list->count - 1);
    list->points[0] = list->points[list->count - 1];
    list->count = 1;
}

static inline void append(chop_track *track, pending *list, chop_point point) {
    if (list->count == CHOP_MOST_POINTS)
        measure_all_but_last(track, list);
    list->points[list->count++] = point;
}

static void tell_listener(const chop_track *track, double length) {
    const chop_plan *plan = track->plan;
    size_t methods = plan->request.method_count;
    chop_outcome *outcomes = chop_alloc(methods, sizeof *outcomes);
    double *predicted = chop_alloc(methods * track->count, sizeof *predicted);
    for (size_t m = 0; m < methods; m++)
        chop_block_predict(track->blocks[m], length, predicted + m * track->count);

    chop_step_view view = {.step = (uint64_t)track->cursor.step,
                           .time = plan->origin + (plan->first_time + track->cursor.step * track->H),
                           .length = length,
                           .outcomes = outcomes,
                           .blocks = track->blocks};
    for (size_t slot = 0; slot < track->count; slot++) {
        const double *tallies = chop_track_tallies(track, slot);
        const chop_block *block = track->blocks[0];
        view.slot = slot;
        view.signal = track->signals[slot];
        view.sample = block->states[chop_interleaved(slot, block->method->state_size, plan->width) +
                                    STATE_HISTORY * plan->width];
        view.actual = tallies[TALLY_ACTUAL * plan->width];
        for (size_t m = 0; m < methods; m++)
            outcomes[m] =
                (chop_outcome){chop_block_inspect(track->blocks[m], slot), predicted[m * track->count + slot],
                               tallies[(plan->tally_at[m] + TALLY_LAST_STEP_L1) * plan->width] * track->H};
        plan->request.on_step(plan->request.listener, &view);
    }
    free(predicted);
    free(outcomes);
}

/* The trace layer keeps values far from overflow, so the core takes every sample. */
static void begin_step(chop_track *track, const double *samples) {
    for (size_t m = 0; m < track->plan->request.method_count; m++)
        chop_block_push(track->blocks[m], samples);
    track->cursor.in_step = true;
}

static void end_step(chop_track *track, const chop_point *points, size_t count, double length) {
    track->plan->measures->add_points(track, points, count);
    track->plan->measures->end_step(track, length);
    if (track->plan->request.on_step)
        tell_listener(track, length);
    track->cursor.in_step = false;
    track->cursor.length += length;
    track->cursor.steps++;
}

/* The buffers take turns, since the values at a step's start are needed until its end. */
static const double *interpolate(chop_track *track, const double *from, const double *to, double share) {
    double *values = track->edges[(uint64_t)track->cursor.step % 2];
    for (size_t slot = 0; slot < track->count; slot++)
        values[slot] = from[slot] + (to[slot] - from[slot]) * share;
    return values;
}

/* Follows the line from the last row to a later one, across any boundaries between them. A signal whose first
 * value comes late is in no step until the next boundary. */
static inline void follow_line(chop_track *track, pending *list, double x, const double *row) {
    chop_cursor *cursor = &track->cursor;
    const double from_x = cursor->x, *from = list->points[list->count - 1].values;
    for (double a = from_x; a < x;) {
        double boundary = cursor->step + 1, b = x < boundary ? x : boundary;
        if (a == cursor->step)
            begin_step(track, list->points[0].values);
        const double *at_b = b == x ? row : interpolate(track, from, row, (b - from_x) / (x - from_x));
        if (cursor->in_step) {
            list->points[list->count - 1].weight += (b - a) / 2;
            append(track, list, (chop_point){b - cursor->step, (b - a) / 2, at_b, true});
        }
        if (b == boundary) {
            if (cursor->in_step)
                end_step(track, list->points, list->count, 1);
            cursor->empty_steps += a != from_x && b != x;
            cursor->step = boundary;
        }
        if (!cursor->in_step) {
            list->points[0] = (chop_point){.values = at_b};
            list->count = 1;
        }
        a = b;
    }
    cursor->x = x;
    cursor->intervals++;
}

void chop_track_advance(chop_track *track, const double *time, const double *values, size_t stride,
                        size_t rows) {
    chop_cursor *cursor = &track->cursor;
    const double first_time = track->plan->first_time, H = track->H;
    if (!cursor->started) {
        cursor->started = true;
        cursor->x = position(first_time, H, time[0]);
        cursor->step = floor(cursor->x);
    }
    pending list;
    list.points[0] = cursor->last;
    list.points[0].values = track->last_row;
    list.count = 1;

    for (size_t r = 0; r < rows; r++) {
        double x = position(first_time, H, time[r]);
        const double *row = values + r * stride;
        chop_point *last = &list.points[list.count - 1];
        if (x > cursor->x)
            follow_line(track, &list, x, row);
        else if (last->ends_segment) /* an event: the next segment starts from the value after it */
            append(track, &list, (chop_point){.tau = last->tau, .values = row});
        else
            last->values = row;
    }
    measure_all_but_last(track, &list);
    cursor->last = list.points[0];
    memmove(track->last_row, cursor->last.values, track->count * sizeof(double));
}

void chop_track_finish(chop_track *track) {
    chop_cursor *cursor = &track->cursor;
    cursor->last.values = track->last_row;
    if (cursor->in_step) /* the value after an event at the very end starts no segment */
        end_step(track, &cursor->last, cursor->last.ends_segment, cursor->x - cursor->step);
}
