/* A table in the caller's memory. It is gathered into rows a block at a time, and never copied whole. */
#include "base/allocate.h"
#include "format.h"
#include "labels.h"
#include <float.h>
#include <stdlib.h>
#include <string.h>

/* A block stays in the cache, but takes at least two cache lines from each column. */
enum { BLOCK_VALUES = 1 << 15, FEWEST_ROWS = 16 };

typedef struct arrays_reader {
    chop_arrays arrays;
    chop_array *signals; /* a copy of the caller's list */
    chop_scale scale;
    size_t next_row, block_rows;
    uint64_t rows_read; /* over all refills */
    double *time, *values;
} arrays_reader;

static bool add_signal(const chop_array *array, size_t index, chop_input *input) {
    if (!array->name)
        return chop_fail(input->log, "array %zu has no name", index + 1);
    const char *stated_unit = array->unit ? array->unit : "";
    char *name = chop_name_decode(array->name, strlen(array->name));
    char *unit = chop_name_decode(stated_unit, strlen(stated_unit));
    bool added = name && unit ? chop_signals_add(&input->signals, name, unit, input->log)
                              : chop_fail_no_memory(input->log);
    free(name);
    free(unit);
    return added;
}

static bool find_scale(arrays_reader *reader, const chop_trace_options *options, chop_log *log) {
    const char *unit = reader->arrays.time.unit;
    double seconds = options->dt > 0          ? options->dt
                     : options->time_unit > 0 ? options->time_unit
                     : unit && *unit          ? chop_unit_seconds(unit)
                                              : 1;
    if (seconds == 0)
        return chop_fail(log, "%s is not a unit of time; give --time-unit", chop_quote_name(unit).text);
    reader->scale = chop_scale_of(seconds);
    return true;
}

static bool open_arrays(void *state, chop_input *input) {
    arrays_reader *reader = state;
    const chop_arrays *arrays = input->arrays;
    reader->arrays = *arrays;
    bool has_rows = arrays->rows > 0 || arrays->refill, counts_rows = input->options.dt > 0;
    if (has_rows && !counts_rows && !arrays->time.values)
        return chop_fail(input->log, "the arrays have no time; give its values, or dt");
    if (arrays->time_was_float && !counts_rows)
        input->time_rounding = FLT_EPSILON / 2;
    if (!chop_signals_allow(arrays->signal_count, input->log) ||
        !find_scale(reader, &input->options, input->log))
        return false;
    reader->signals = chop_try_alloc(arrays->signal_count, sizeof *reader->signals, input->log);
    if (!reader->signals)
        return false;
    for (size_t s = 0; s < arrays->signal_count; s++) {
        reader->signals[s] = arrays->signals[s];
        if (has_rows && !arrays->signals[s].values)
            return chop_fail(input->log, "array %zu has no values", s + 1);
        if (!add_signal(&arrays->signals[s], s, input))
            return false;
    }
    return true;
}

/* The values need not be aligned. */
static void gather(const chop_array *array, size_t first, size_t count, double *out, size_t stride) {
    const char *from = (const char *)array->values + (ptrdiff_t)first * array->stride;
    ptrdiff_t step = array->stride;
    for (size_t r = 0; r < count; r++)
        memcpy(out + r * stride, from + (ptrdiff_t)r * step, sizeof *out);
}

static bool make_block(arrays_reader *reader, const chop_input *input) {
    size_t rows = BLOCK_VALUES / (input->width + 1);
    reader->block_rows = rows > FEWEST_ROWS ? rows : FEWEST_ROWS;
    reader->time = chop_try_resize(NULL, reader->block_rows, sizeof(double), input->log);
    reader->values = chop_try_resize(NULL, reader->block_rows, input->width * sizeof(double), input->log);
    return reader->time && reader->values;
}

static bool read_arrays(void *state, chop_input *input, chop_batch *batch) {
    arrays_reader *reader = state;
    chop_arrays *arrays = &reader->arrays;
    if (!reader->time && !make_block(reader, input))
        return false;
    if (reader->next_row == arrays->rows && arrays->refill) {
        arrays->rows = arrays->refill(arrays->source);
        reader->next_row = 0;
    }
    size_t first = reader->next_row, left = arrays->rows - first;
    size_t count = left < reader->block_rows ? left : reader->block_rows;
    if (count == 0)
        return true;

    if (input->options.dt > 0)
        for (size_t r = 0; r < count; r++)
            reader->time[r] = (double)(reader->rows_read + r);
    else
        gather(&arrays->time, first, count, reader->time, 1);
    for (size_t r = 0; r < count; r++)
        reader->time[r] = chop_scaled(reader->scale, reader->time[r]);
    for (size_t s = 0; s < input->width; s++)
        gather(&reader->signals[input->selected[s]], first, count, reader->values + s, input->width);

    *batch = (chop_batch){
        .count = count, .time = reader->time, .values = reader->values, .first_place = reader->rows_read + 1};
    reader->next_row += count;
    reader->rows_read += count;
    input->progress = arrays->refill ? -1 : (double)reader->next_row / (double)arrays->rows;
    return true;
}

static void close_arrays(void *state) {
    arrays_reader *reader = state;
    free(reader->signals);
    free(reader->time);
    free(reader->values);
}

const chop_format chop_arrays_format = {"row",       sizeof(arrays_reader), NULL,
                                        open_arrays, read_arrays,           close_arrays};
