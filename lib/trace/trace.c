/* Reads comma-separated numbers under one header line. */
#include "trace/trace.h"
#include "base/decimal.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { BATCH = 256 };

struct chop_trace {
    FILE *file;
    chop_log *log;
    char *line, **names;
    size_t capacity, line_number, columns, count, *selected;
    double time[BATCH], *row, *values;
};

static void read_names(chop_trace *trace) {
    bool quoted = false;
    char *name = trace->line, *out = name;
    for (const char *in = name;; in++) {
        char c = *in;
        if (c == '"' && quoted && in[1] == '"') {
            *out++ = *in++;
        } else if (c == '"') {
            quoted = !quoted;
        } else if (c == '\0' || c == '\r' || c == '\n' || (c == ',' && !quoted)) {
            *out = '\0';
            trace->names = chop_resize(trace->names, trace->columns + 1, sizeof(char *));
            trace->names[trace->columns++] = chop_copy(name);
            if (c != ',')
                return;
            out = name;
        } else {
            *out++ = c;
        }
    }
}

chop_trace *chop_trace_open(const char *path, const chop_trace_options *options, chop_log *log) {
    (void)options;
    chop_trace *trace = chop_alloc(1, sizeof *trace);
    trace->log = log;
    trace->file = strcmp(path, "-") ? fopen(path, "re") : stdin;
    if (!trace->file || getline(&trace->line, &trace->capacity, trace->file) < 0) {
        chop_log_error(log, "%s", trace->file ? "the file is empty" : strerror(errno));
        chop_trace_close(trace);
        return NULL;
    }
    trace->line_number = 1;
    read_names(trace);
    trace->count = trace->columns - 1;
    trace->selected = chop_alloc(trace->columns, sizeof(size_t));
    for (size_t s = 0; s < trace->count; s++)
        trace->selected[s] = s;
    trace->row = chop_alloc(trace->columns, sizeof(double));
    trace->values = chop_alloc(trace->columns * BATCH, sizeof(double));
    return trace;
}

void chop_trace_close(chop_trace *trace) {
    if (!trace)
        return;
    if (trace->file && trace->file != stdin)
        fclose(trace->file);
    for (size_t c = 0; c < trace->columns; c++)
        free(trace->names[c]);
    free(trace->names);
    free(trace->line);
    free(trace->selected);
    free(trace->row);
    free(trace->values);
    free(trace);
}

size_t chop_trace_signal_count(const chop_trace *trace) {
    return trace->columns - 1;
}

const char *chop_trace_name(const chop_trace *trace, size_t signal) {
    return trace->names[signal + 1];
}

const char *chop_trace_unit(const chop_trace *trace, size_t signal) {
    (void)trace, (void)signal;
    return "";
}

void chop_trace_select(chop_trace *trace, const size_t *signals, size_t count) {
    memcpy(trace->selected, signals, count * sizeof *signals);
    trace->count = count;
}

bool chop_trace_read(chop_trace *trace, chop_rows *rows) {
    *rows = (chop_rows){.time = trace->time, .values = trace->values, .stride = trace->count};
    ssize_t length;
    while (rows->count < BATCH && (length = getline(&trace->line, &trace->capacity, trace->file)) > 0) {
        trace->line_number++;
        const char *at = trace->line, *end = at + length;
        for (size_t c = 0; c < trace->columns; c++, at++)
            if (at > end || !(at = chop_decimal_read(at, end, &trace->row[c])))
                return chop_fail(trace->log, "line %zu: a number is missing", trace->line_number);
        for (size_t s = 0; s < trace->count; s++)
            trace->values[rows->count * trace->count + s] = trace->row[trace->selected[s] + 1];
        trace->time[rows->count++] = trace->row[0];
    }
    return true;
}

double chop_trace_origin(const chop_trace *trace) {
    (void)trace;
    return 0;
}

bool chop_trace_left_out(const chop_trace *trace, size_t signal) {
    (void)trace, (void)signal;
    return false;
}

double chop_trace_progress(const chop_trace *trace) {
    (void)trace;
    return -1;
}
