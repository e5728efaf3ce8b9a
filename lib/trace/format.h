/* What the reader of one file format provides, and what it is given. */
#ifndef CHOP_TRACE_FORMAT_H
#define CHOP_TRACE_FORMAT_H

#include "signals.h"
#include "source.h"
#include "trace.h"

typedef struct chop_input {
    chop_source source;
    const chop_arrays *arrays;  /* in place of a source; valid only in open */
    chop_trace_options options; /* time_name is valid only in open */
    chop_log *log;
    size_t *selected; /* the signals to deliver, fixed before the first read */
    size_t width;     /* how many */

    /* The reader fills these. */
    const char *place; /* the format's, unless the reader changes it */
    chop_signals signals;
    double origin, progress;
    double time_rounding; /* see chop_trace_time_rounding */
    bool time_is_guessed; /* no column was named as time */
} chop_input;

/* Rows as the file has them: time may fall, and values may be infinite. The caller may change them. */
typedef struct chop_batch {
    size_t count;
    double *time, *values; /* `width` values a row */
    uint64_t first_place;
    const uint64_t *places; /* each row's place less first_place; NULL for 0, 1, 2, ... */
    bool is_plain;          /* the reader saw that no value is NaN or beyond CHOP_TRACE_LARGEST */
} chop_batch;

/* The number that messages give for a row. */
static inline uint64_t chop_batch_place(const chop_batch *batch, size_t row) {
    return batch->first_place + (batch->places ? batch->places[row] : row);
}

typedef struct chop_format {
    const char *place; /* what messages count: "line" or "row" */
    size_t state_size;
    bool (*probe)(const chop_source *source); /* NULL in the format that takes whatever is left */
    /* `state` starts as zeros, and is closed even if open fails. */
    bool (*open)(void *state, chop_input *input);
    /* No rows mean the end. The rows before an error are delivered before it. */
    bool (*read)(void *state, chop_input *input, chop_batch *batch);
    void (*close)(void *state);
} chop_format;

extern const chop_format chop_arrays_format, chop_modelica_format, chop_matlab_format, chop_text_format,
    chop_sound_format;

#endif
