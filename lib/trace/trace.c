/* Chooses a reader by the file's content, and passes its rows through the checks that all formats share. */
#include "trace.h"
#include "audit.h"
#include "choose.h"
#include "timeline.h"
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

static bool start(chop_trace *trace, const char *path) {
    chop_input *input = &trace->input;
    if (!chop_source_open(&input->source, path, input->log))
        return false;
    trace->format = chop_format_choose(&input->source, input->log);
    if (!trace->format)
        return false;
    trace->state = chop_alloc(1, trace->format->state_size);
    if (!trace->format->open(trace->state, input))
        return false;
    if (input->signals.count == 0)
        return chop_fail(input->log, "the trace has no signals besides time");
    chop_signals_distinguish(&input->signals, input->log);
    input->width = input->signals.count;
    input->selected = chop_alloc(input->width, sizeof *input->selected);
    for (size_t s = 0; s < input->width; s++)
        input->selected[s] = s;
    return true;
}

chop_trace *chop_trace_open(const char *path, const chop_trace_options *options, chop_log *log) {
    chop_trace *trace = chop_alloc(1, sizeof *trace);
    trace->input.options = *options;
    trace->input.log = log;
    if (start(trace, path))
        return trace;
    chop_trace_close(trace);
    return NULL;
}

void chop_trace_close(chop_trace *trace) {
    if (!trace)
        return;
    if (trace->state)
        trace->format->close(trace->state);
    free(trace->state);
    chop_timeline_destroy(trace->timeline);
    chop_audit_free(&trace->audit);
    chop_signals_free(&trace->input.signals);
    chop_source_close(&trace->input.source);
    free(trace->input.selected);
    free(trace);
}

size_t chop_trace_signal_count(const chop_trace *trace) {
    return trace->input.signals.count;
}

const char *chop_trace_name(const chop_trace *trace, size_t signal) {
    return trace->input.signals.list[signal].name;
}

const char *chop_trace_unit(const chop_trace *trace, size_t signal) {
    return trace->input.signals.list[signal].unit;
}

void chop_trace_select(chop_trace *trace, const size_t *signals, size_t count) {
    for (size_t s = 0; s < count; s++)
        trace->input.selected[s] = signals[s];
    trace->input.width = count;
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
    return chop_audit_finish(&trace->audit, &trace->input, trace->format->place);
}

bool chop_trace_read(chop_trace *trace, chop_rows *rows) {
    if (!trace->timeline)
        trace->timeline = chop_timeline_create(&trace->input, trace->format->place);
    chop_batch batch = {0};
    while (batch.count == 0 && trace->stage < FINISHED)
        if (!advance(trace, &batch))
            trace->stage = FAILED;
    *rows = (chop_rows){.stride = trace->input.width};
    if (trace->stage == FAILED)
        return false;
    rows->has_gaps = chop_audit_batch(&trace->audit, &batch, trace->input.width);
    rows->count = batch.count;
    rows->time = batch.time;
    rows->values = batch.values;
    return true;
}

double chop_trace_origin(const chop_trace *trace) {
    return trace->input.origin;
}

double chop_trace_time_rounding(const chop_trace *trace) {
    return trace->input.time_rounding;
}

bool chop_trace_left_out(const chop_trace *trace, size_t signal) {
    return trace->input.signals.list[signal].left_out;
}

double chop_trace_progress(const chop_trace *trace) {
    return trace->stage == FINISHED && trace->input.progress >= 0 ? 1 : trace->input.progress;
}
