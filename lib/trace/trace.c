/* Chooses a reader by the file's content, and passes its rows through the checks that all formats share. */
#include "trace.h"
#include "audit.h"
#include "base/allocate.h"
#include "choose.h"
#include "timeline.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef enum stage { READING, DRAINING, FINISHED, FAILED } stage;

struct chop_trace {
    chop_input input;
    const chop_format *format;
    void *state;
    chop_timeline *timeline; /* NULL before the first read */
    chop_audit audit;
    stage stage;
};

static bool check_options(const chop_trace_options *options, chop_log *log) {
    if (!(options->time_unit >= 0 && isfinite(options->time_unit) && options->dt >= 0 &&
          isfinite(options->dt)))
        return chop_fail(log, "time_unit and dt must be finite and above zero, or else 0");
    return (unsigned)options->layout <= CHOP_LAYOUT_TRANSPOSED ||
           chop_fail(log, "there is no layout %d", (int)options->layout);
}

static bool choose_format(chop_trace *trace, const char *path) {
    chop_input *input = &trace->input;
    if (input->arrays)
        trace->format = &chop_arrays_format;
    else if (!path)
        chop_log_error(input->log, "no trace was given");
    else if (chop_source_open(&input->source, path, input->log))
        trace->format = chop_format_choose(&input->source, input->log);
    return trace->format != NULL;
}

static bool start(chop_trace *trace) {
    chop_input *input = &trace->input;
    input->place = trace->format->place;
    trace->state = chop_try_alloc(1, trace->format->state_size, input->log);
    if (!trace->state || !trace->format->open(trace->state, input))
        return false;
    if (input->signals.count == 0)
        return chop_fail(input->log, "the trace has no signals besides time");
    input->width = input->signals.count;
    input->selected = chop_try_alloc(input->width, sizeof *input->selected, input->log);
    for (size_t s = 0; input->selected && s < input->width; s++)
        input->selected[s] = s;
    return input->selected && chop_signals_distinguish(&input->signals, input->log);
}

static void close_reader(chop_trace *trace) {
    if (trace->state)
        trace->format->close(trace->state);
    free(trace->state);
    trace->state = NULL;
}

static void give_up(chop_trace *trace) {
    trace->stage = FAILED;
    close_reader(trace);
    chop_source_blame(&trace->input.source, trace->input.log);
}

static chop_trace *create(const char *path, const chop_arrays *arrays, const chop_trace_options *options,
                          chop_log *log) {
    chop_trace *trace = chop_try_alloc(1, sizeof *trace, log);
    if (!trace)
        return NULL;
    trace->input.source.descriptor = -1;
    trace->input.arrays = arrays;
    trace->input.options = options ? *options : (chop_trace_options){0};
    trace->input.log = log;
    /* A warning that found no memory is an error that only the log knows of. */
    if (check_options(&trace->input.options, log) && choose_format(trace, path) && start(trace) &&
        !log->error)
        return trace;
    give_up(trace);
    chop_trace_close(trace);
    return NULL;
}

chop_trace *chop_trace_open(const char *path, const chop_trace_options *options, chop_log *log) {
    return create(path, NULL, options, log);
}

chop_trace *chop_trace_from_arrays(const chop_arrays *arrays, const chop_trace_options *options,
                                   chop_log *log) {
    return create(NULL, arrays, options, log);
}

void chop_trace_close(chop_trace *trace) {
    if (!trace)
        return;
    close_reader(trace);
    chop_timeline_destroy(trace->timeline);
    chop_audit_free(&trace->audit);
    chop_signals_free(&trace->input.signals);
    chop_source_close(&trace->input.source);
    free(trace->input.selected);
    free(trace);
}

size_t chop_trace_signal_count(const chop_trace *trace) {
    return trace ? trace->input.signals.count : 0;
}

const char *chop_trace_name(const chop_trace *trace, size_t signal) {
    return signal < chop_trace_signal_count(trace) ? trace->input.signals.list[signal].name : NULL;
}

const char *chop_trace_unit(const chop_trace *trace, size_t signal) {
    return signal < chop_trace_signal_count(trace) ? trace->input.signals.list[signal].unit : NULL;
}

bool chop_trace_select(chop_trace *trace, const size_t *signals, size_t count) {
    if (!trace)
        return false;
    if (trace->timeline)
        return chop_fail(trace->input.log, "the trace has already been read; open it again");
    for (size_t s = 0; s < count; s++)
        if (signals[s] >= trace->input.signals.count || (s > 0 && signals[s] <= signals[s - 1]))
            return chop_fail(trace->input.log, "the indices of the signals must rise, and stay below %zu",
                             trace->input.signals.count);
    for (size_t s = 0; s < count; s++)
        trace->input.selected[s] = signals[s];
    trace->input.width = count;
    return true;
}

/* Takes one step, which may yield no rows. */
static bool advance(chop_trace *trace, chop_batch *batch) {
    *batch = (chop_batch){0};
    if (trace->stage == READING && !trace->format->read(trace->state, &trace->input, batch))
        return false;
    if (batch->count == 0)
        trace->stage = DRAINING;
    if (!chop_timeline_pass(trace->timeline, batch))
        return false;
    if (batch->count > 0 || trace->stage == READING)
        return true;
    trace->stage = FINISHED;
    chop_timeline_finish(trace->timeline);
    return chop_source_finish(&trace->input.source, trace->input.log) &&
           chop_audit_finish(&trace->audit, &trace->input, trace->input.place);
}

bool chop_trace_read(chop_trace *trace, chop_rows *rows) {
    *rows = (chop_rows){0};
    if (!trace || trace->stage == FAILED)
        return false;
    chop_input *input = &trace->input;
    if (!trace->timeline)
        trace->timeline = chop_timeline_create(input, input->place);
    chop_batch batch = {0};
    bool goes_on = trace->timeline != NULL;
    while (goes_on && batch.count == 0 && trace->stage != FINISHED)
        goes_on = advance(trace, &batch);
    if (!goes_on || !chop_audit_batch(&trace->audit, &batch, input) || input->log->error) {
        give_up(trace);
        return false;
    }
    *rows = (chop_rows){.count = batch.count,
                        .time = batch.time,
                        .values = batch.values,
                        .stride = input->width,
                        .has_gaps = !batch.is_plain};
    return true;
}

double chop_trace_origin(const chop_trace *trace) {
    return trace ? trace->input.origin : 0;
}

chop_log *chop_trace_log(const chop_trace *trace) {
    return trace->input.log;
}

chop_pool *chop_trace_pool(const chop_trace *trace) {
    return trace->input.options.pool;
}

double chop_trace_time_rounding(const chop_trace *trace) {
    return trace->input.time_rounding;
}

bool chop_trace_left_out(const chop_trace *trace, size_t signal) {
    return signal < chop_trace_signal_count(trace) && trace->input.signals.list[signal].left_out;
}

double chop_trace_progress(const chop_trace *trace) {
    const chop_input *input = &trace->input;
    double share = input->source.compressed ? chop_source_unpacked_share(&input->source) : input->progress;
    return trace->stage == FINISHED && share >= 0 ? 1 : share;
}
