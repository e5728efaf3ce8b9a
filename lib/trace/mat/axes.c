#include "axes.h"
#include "base/allocate.h"
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A block of this many values stays in the cache. But where each field lies in one piece, each costs a read
 * of the file, and so a block has more rows. */
enum { BLOCK_VALUES = 1 << 15, BLOCK_ROWS = 16, FIELD_BLOCK_ROWS = 512, MOST_BLOCK_VALUES = 1 << 21 };

/* The rows of one axis that have been read from its matrices. */
typedef struct axis_block {
    size_t *slots, width; /* where its selected signals stand in a row of the trace */
    double *time, *values;
    size_t capacity, first, count, next; /* `first` counts in the axis, and `next` in the block */
    double *held;                        /* of a clock: the values of the last tick */
    bool has_ticked;
} axis_block;

typedef struct chop_merge {
    axis_block *blocks;
    /* Where there are several axes: */
    double *time, *values, last_time;
    uint64_t *places, gaps;
    size_t capacity, first_gapped;
} chop_merge;

bool chop_axes_add(chop_axes *axes, chop_mat_axis axis, chop_input *input) {
    if (axes->count == CHOP_MOST_AXES)
        return chop_fail(input->log, "the file has too many time axes: the limit is %d", CHOP_MOST_AXES);
    if (axes->count == axes->capacity) {
        if (!chop_try_grow(&axes->list, 2 * axes->capacity + 1, sizeof *axes->list, input->log))
            return false;
        axes->capacity = 2 * axes->capacity + 1;
    }
    axes->list[axes->count++] = axis;
    if (axis.time.matrix)
        input->time_rounding = fmax(input->time_rounding, chop_matrix_rounding(axis.time.matrix));
    return true;
}

bool chop_axes_add_signal(chop_axes *axes, chop_mat_series series, const char *name, const char *unit,
                          chop_input *input) {
    size_t signal = input->signals.count;
    if (signal == axes->series_capacity) {
        if (!chop_try_grow(&axes->series, 2 * signal + 16, sizeof *axes->series, input->log))
            return false;
        axes->series_capacity = 2 * signal + 16;
    }
    axes->series[signal] = series;
    return chop_signals_add(&input->signals, name, unit, input->log);
}

/* The blocks of all axes share the memory. */
static size_t block_rows(size_t width, size_t wanted, size_t axes) {
    size_t rows = BLOCK_VALUES / axes / (width + 1), most = MOST_BLOCK_VALUES / axes / (width + 1) + 1;
    return rows >= wanted ? rows : most < wanted ? most : wanted;
}

static bool start_block(const chop_axes *axes, size_t axis, const chop_input *input) {
    axis_block *block = &axes->merge->blocks[axis];
    block->slots = chop_try_resize(NULL, block->width, sizeof *block->slots, input->log);
    if (!block->slots)
        return false;
    size_t widest = block->width, wanted = BLOCK_ROWS;
    for (size_t s = 0, used = 0; used < block->width; s++) {
        const chop_mat_series *series = &axes->series[input->selected[s]];
        if (series->axis != axis)
            continue;
        block->slots[used++] = s;
        if (series->matrix->source && !series->matrix->by_record)
            wanted = FIELD_BLOCK_ROWS;
        else if (series->matrix->source && series->matrix->fields > widest)
            widest = series->matrix->fields;
    }
    const chop_matrix *times = axes->list[axis].time.matrix;
    if (times && times->source && times->by_record && times->fields > widest)
        widest = times->fields;
    block->capacity = block_rows(widest, wanted, axes->count);
    block->time = chop_try_resize(NULL, block->capacity, sizeof(double), input->log);
    block->values = chop_try_resize(NULL, block->capacity, block->width * sizeof(double), input->log);
    block->held = chop_try_resize(NULL, block->width, sizeof(double), input->log);
    return block->time && block->values && block->held;
}

static bool start(chop_axes *axes, chop_input *input) {
    chop_merge *merge = axes->merge = chop_try_alloc(1, sizeof *merge, input->log);
    if (!merge || !(merge->blocks = chop_try_alloc(axes->count, sizeof *merge->blocks, input->log)))
        return false;
    for (size_t s = 0; s < input->width; s++) {
        merge->blocks[axes->series[input->selected[s]].axis].width++;
        input->signals.list[input->selected[s]].own_times = axes->count > 1;
    }
    for (size_t a = 0; a < axes->count; a++)
        if (!start_block(axes, a, input))
            return false;
    if (axes->count == 1)
        return true;
    merge->last_time = -INFINITY;
    merge->capacity = block_rows(input->width, BLOCK_ROWS, 1);
    merge->time = chop_try_resize(NULL, merge->capacity, sizeof(double), input->log);
    merge->values = chop_try_resize(NULL, merge->capacity, input->width * sizeof(double), input->log);
    merge->places = chop_try_resize(NULL, merge->capacity, sizeof *merge->places, input->log);
    return merge->time && merge->values && merge->places;
}

static bool read_series(const chop_mat_series *series, const axis_block *block, double *out, size_t stride,
                        chop_log *log) {
    if (!chop_matrix_read(series->matrix, series->field, block->first, block->count, out, stride, log))
        return false;
    /* Subtraction keeps a zero from turning into -0. */
    for (size_t r = 0; series->negated && r < block->count; r++)
        out[r * stride] = 0 - out[r * stride];
    return true;
}

/* Reads on if the block is used up. Then it is used up only at the end of the axis. */
static bool fill(const chop_axes *axes, size_t index, chop_input *input) {
    const chop_mat_axis *axis = &axes->list[index];
    axis_block *block = &axes->merge->blocks[index];
    size_t left = axis->rows - block->first - block->count;
    if (block->next < block->count || left == 0)
        return true;
    block->first += block->count;
    block->count = left < block->capacity ? left : block->capacity;
    block->next = 0;
    if (axis->time.matrix && !read_series(&axis->time, block, block->time, 1, input->log))
        return false;
    for (size_t r = 0; r < block->count; r++)
        block->time[r] =
            chop_scaled(axis->scale, axis->time.matrix ? block->time[r] : (double)(block->first + r));
    for (size_t s = 0; s < block->width; s++)
        if (!read_series(&axes->series[input->selected[block->slots[s]]], block, block->values + s,
                         block->width, input->log))
            return false;
    return true;
}

static bool is_at(const axis_block *block, double time) {
    return block->next < block->count && block->time[block->next] == time;
}

/* Gives a merged row the values of one axis. The first row at a tick has the values from before it. */
static bool put_axis(const chop_axes *axes, size_t axis, chop_input *input, double time, double *row) {
    chop_merge *merge = axes->merge;
    axis_block *block = &merge->blocks[axis];
    bool is_clock = axes->list[axis].is_clock;
    bool waits = is_clock && block->has_ticked && time > merge->last_time, is_present = is_at(block, time);
    for (bool takes = is_present && !waits; takes; takes = is_clock && is_at(block, time)) {
        memcpy(block->held, block->values + block->next++ * block->width, block->width * sizeof(double));
        block->has_ticked = true;
        for (size_t s = 0; s < block->width; s++)
            if (isnan(block->held[s]) && merge->gaps++ == 0)
                merge->first_gapped = input->selected[block->slots[s]];
        if (!fill(axes, axis, input))
            return false;
    }
    is_present = is_clock ? block->has_ticked : is_present;
    for (size_t s = 0; s < block->width; s++)
        row[block->slots[s]] = is_present ? block->held[s] : NAN;
    return true;
}

/* Finds the block with the earliest row that is left, or NULL. */
static bool find_earliest(const chop_axes *axes, chop_input *input, const axis_block **earliest) {
    *earliest = NULL;
    for (size_t a = 0; a < axes->count; a++) {
        const axis_block *block = &axes->merge->blocks[a];
        if (!fill(axes, a, input))
            return false;
        if (block->next == block->count)
            continue;
        double time = block->time[block->next];
        if (!isfinite(time) || time < axes->merge->last_time)
            return chop_fail(input->log, "row %zu of time axis %zu: time %s", block->first + block->next + 1,
                             a + 1, isfinite(time) ? "runs backwards" : "is not a finite number");
        if (!*earliest || time < (*earliest)->time[(*earliest)->next])
            *earliest = block;
    }
    return true;
}

static bool merge_rows(const chop_axes *axes, chop_input *input, chop_batch *batch) {
    chop_merge *merge = axes->merge;
    *batch = (chop_batch){.time = merge->time, .values = merge->values, .places = merge->places};
    for (const axis_block *earliest; batch->count < merge->capacity; batch->count++) {
        if (!find_earliest(axes, input, &earliest))
            return false;
        if (!earliest)
            break;
        double time = merge->time[batch->count] = earliest->time[earliest->next];
        merge->places[batch->count] = earliest->first + earliest->next + 1;
        for (size_t a = 0; a < axes->count; a++)
            if (!put_axis(axes, a, input, time, merge->values + batch->count * input->width))
                return false;
        merge->last_time = time;
    }
    /* Later on, a NaN of the file cannot be told from a row of another axis. */
    if (batch->count == 0 && merge->gaps > 0)
        chop_warn(input->log, "bridged %" PRIu64 " NaN value%s, the first in %s", merge->gaps,
                  merge->gaps == 1 ? "" : "s",
                  chop_quote_name(input->signals.list[merge->first_gapped].name).text);
    return true;
}

static bool pass_rows(const chop_axes *axes, chop_input *input, chop_batch *batch) {
    axis_block *block = axes->merge->blocks;
    if (!fill(axes, 0, input))
        return false;
    size_t left = block->count - block->next, most = block_rows(input->width, BLOCK_ROWS, 1);
    *batch = (chop_batch){.count = left < most ? left : most,
                          .time = block->time + block->next,
                          .values = block->values + block->next * block->width,
                          .first_place = block->first + block->next + 1};
    block->next += batch->count;
    return true;
}

bool chop_axes_read(chop_axes *axes, chop_input *input, chop_batch *batch) {
    if (!axes->merge && !start(axes, input))
        return false;
    if (!(axes->count == 1 ? pass_rows : merge_rows)(axes, input, batch))
        return false;
    double done = 0, all = 0;
    for (size_t a = 0; a < axes->count; a++) {
        done += (double)(axes->merge->blocks[a].first + axes->merge->blocks[a].next);
        all += (double)axes->list[a].rows;
    }
    input->progress = all > 0 ? done / all : 1;
    return true;
}

void chop_axes_free(chop_axes *axes) {
    chop_merge *merge = axes->merge;
    for (size_t a = 0; merge && merge->blocks && a < axes->count; a++) {
        free(merge->blocks[a].slots);
        free(merge->blocks[a].time);
        free(merge->blocks[a].values);
        free(merge->blocks[a].held);
    }
    if (merge) {
        free(merge->blocks);
        free(merge->time);
        free(merge->values);
        free(merge->places);
    }
    free(merge);
    free(axes->list);
    free(axes->series);
    *axes = (chop_axes){0};
}
