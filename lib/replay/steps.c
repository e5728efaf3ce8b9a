/* Cuts a group's rows into steps and segments. */
#include "row_kernel.h"
#include <string.h>

/* The points of the current step that are not measured yet. The last is always the newest row or boundary. */
typedef struct pending_points {
    chop_point points[CHOP_MOST_POINTS];
    size_t count;
} pending_points;

static void measure_all_but_last(chop_group *group, pending_points *list) {
    if (list->count > 1)
        group->plan->kernel->add_points(group, list->points, list->count - 1);
    list->points[0] = list->points[list->count - 1];
    list->count = 1;
}

static inline void append(chop_group *group, pending_points *list, chop_point point) {
    if (list->count == CHOP_MOST_POINTS)
        measure_all_but_last(group, list);
    list->points[list->count++] = point;
}

/* The trace layer keeps values far from overflow, so the core takes every sample. */
static void begin_step(chop_group *group, const double *samples) {
    const chop_method_set *methods = group->plan->methods;
    for (size_t m = 0; m < methods->count; m++)
        if (group->blocks[m] && !methods->each[m].is_idle)
            chop_block_push(group->blocks[m], samples);
    group->cursor.in_step = true;
}

static void end_step(chop_group *group, const chop_point *points, size_t count, double length) {
    group->plan->kernel->add_points(group, points, count);
    group->plan->kernel->end_step(group, length);
    if (group->plan->settings.on_step)
        chop_group_show_step(group, length);
    group->cursor.in_step = false;
    group->cursor.length += length;
    group->cursor.steps++;
}

/* The buffers take turns, since the values at a step's start are needed until its end. */
static const double *interpolate(chop_group *group, const double *from, const double *to, double share) {
    double *values = chop_group_column(group, COLUMN_EDGES + (uint64_t)group->cursor.step % 2);
    for (size_t slot = 0; slot < group->count; slot++)
        values[slot] = from[slot] + (to[slot] - from[slot]) * share;
    return values;
}

/* Follows the line from the last row to a later one, across any boundaries between them. A signal whose first
 * value comes late is in no step until the next boundary. */
static inline void follow_line(chop_group *group, pending_points *list, double x, const double *row) {
    chop_step_cursor *cursor = &group->cursor;
    const double from_x = cursor->x, *from = list->points[list->count - 1].values;
    for (double a = from_x; a < x;) {
        double boundary = cursor->step + 1, b = x < boundary ? x : boundary;
        if (a == cursor->step)
            begin_step(group, list->points[0].values);
        const double *at_b = b == x ? row : interpolate(group, from, row, (b - from_x) / (x - from_x));
        if (cursor->in_step) {
            list->points[list->count - 1].weight += (b - a) / 2;
            append(group, list, (chop_point){b - cursor->step, (b - a) / 2, at_b, true});
        }
        if (b == boundary) {
            if (cursor->in_step)
                end_step(group, list->points, list->count, 1);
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

/* The common case, kept quick: takes the rows from `r` on that lie inside the current step, each after the
 * one before. Returns the first other row. */
static inline size_t follow_inner_rows(chop_step_cursor *cursor, pending_points *list, chop_step_grid grid,
                                       const chop_rows *rows, size_t r) {
    const double step = cursor->step, boundary = step + 1;
    const size_t first = r, room = CHOP_MOST_POINTS - list->count;
    const size_t end = rows->count - r < room ? rows->count : r + room;
    chop_point *last = &list->points[list->count - 1];
    double last_x = cursor->x;
    for (; r < end; r++) {
        double x = chop_position(grid, rows->time[r]), half = (x - last_x) / 2;
        if (x <= last_x || x >= boundary)
            break;
        last->weight += half;
        *++last = (chop_point){x - step, half, rows->values + r * rows->stride, true};
        last_x = x;
    }
    cursor->x = last_x;
    cursor->intervals += r - first;
    list->count += r - first;
    return r;
}

void chop_group_advance(chop_group *group, const chop_rows *rows) {
    chop_step_cursor *cursor = &group->cursor;
    const chop_step_grid grid = chop_step_grid_of(&group->plan->time, group->H);
    if (!cursor->started) {
        cursor->started = true;
        cursor->x = chop_position(grid, rows->time[0]);
        cursor->step = floor(cursor->x);
    }
    pending_points list;
    list.points[0] = cursor->last;
    list.points[0].values = chop_group_column(group, COLUMN_LAST_ROW);
    list.count = 1;

    for (size_t r = 0; r < rows->count; r++) {
        if (cursor->in_step && (r = follow_inner_rows(cursor, &list, grid, rows, r)) == rows->count)
            break;
        double x = chop_position(grid, rows->time[r]);
        const double *row = rows->values + r * rows->stride;
        chop_point *last = &list.points[list.count - 1];
        if (x > cursor->x)
            follow_line(group, &list, x, row);
        else if (last->ends_segment) /* an event: the next segment starts from the value after it */
            append(group, &list, (chop_point){.tau = last->tau, .values = row});
        else
            last->values = row;
    }
    measure_all_but_last(group, &list);
    cursor->last = list.points[0];
    memmove(chop_group_column(group, COLUMN_LAST_ROW), cursor->last.values, group->count * sizeof(double));
}

void chop_group_finish(chop_group *group) {
    chop_step_cursor *cursor = &group->cursor;
    cursor->last.values = chop_group_column(group, COLUMN_LAST_ROW);
    if (cursor->in_step) /* the value after an event at the very end starts no segment */
        end_step(group, &cursor->last, cursor->last.ends_segment, cursor->x - cursor->step);
}
