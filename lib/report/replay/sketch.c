#include "sketch.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct studio {
    chop_sketch *sketches;
    size_t count;
    const chop_report *report;
    double H;
    bool is_zooming; /* the second reading */
    bool has_start;
    double start;
} studio;

static void weigh_stretch(chop_sketch *sketch, const chop_step_view *view, const chop_report *report) {
    if (view->step / CHOP_ZOOM_STEPS != sketch->stretch) {
        sketch->stretch = view->step / CHOP_ZOOM_STEPS;
        sketch->stretch_l1 = 0;
        sketch->stretch_contexts = 0;
    }
    sketch->stretch_l1 += view->outcomes[report->baseline].l1;
    for (size_t m = 0; m < report->replay->method_count; m++)
        sketch->stretch_contexts |= 1U << view->outcomes[m].decision.context;
    double interest = sketch->stretch_l1 * __builtin_popcount(sketch->stretch_contexts);
    if (interest > sketch->best_interest) {
        sketch->best_interest = interest;
        sketch->zoom_start = sketch->stretch * CHOP_ZOOM_STEPS;
    }
}

static void survey_step(const studio *s, chop_sketch *sketch, const chop_step_view *view) {
    double end = ((double)view->step + view->length) * s->H;
    for (size_t m = 0; m < s->report->replay->method_count; m++) {
        chop_strand *strand = &sketch->strands[m];
        const chop_outcome *outcome = &view->outcomes[m];
        strand->l1 += outcome->l1;
        chop_thin_add(&strand->predicted, (chop_mark){end, outcome->predicted, outcome->decision.context});
        chop_thin_add(&strand->error, (chop_mark){end, outcome->l1 / (view->length * s->H), 0});
        chop_thin_add(&strand->cumulative, (chop_mark){end, strand->l1, 0});
    }
    weigh_stretch(sketch, view, s->report);
}

static void zoom_step(const studio *s, chop_sketch *sketch, const chop_step_view *view) {
    if (view->step < sketch->zoom_start || view->step >= sketch->zoom_start + CHOP_ZOOM_STEPS)
        return;
    for (size_t m = 0; m < s->report->replay->method_count; m++)
        for (int i = 0; i < CHOP_CURVE_POINTS; i++) {
            double tau = view->length * i / (CHOP_CURVE_POINTS - 1), values[CHOP_MOST_SKETCHES];
            chop_block_predict(view->blocks[m], tau, values);
            sketch->strands[m].curves[sketch->zoom_steps][i] = (chop_mark){
                ((double)view->step + tau) * s->H, values[view->slot], view->outcomes[m].decision.context};
        }
    sketch->zoom_steps++;
}

static void on_step(void *listener, const chop_step_view *view) {
    const studio *s = listener;
    (s->is_zooming ? zoom_step : survey_step)(s, &s->sketches[view->signal], view);
}

static bool on_rows(void *listener, const chop_trace *trace, const chop_rows *rows) {
    studio *s = listener;
    (void)trace;
    if (!s->has_start)
        s->start = rows->time[0];
    s->has_start = true;
    for (size_t i = 0; i < s->count; i++)
        for (size_t r = 0; r < rows->count; r++) {
            chop_mark mark = {rows->time[r] - s->start, rows->values[r * rows->stride + i], 0};
            if (!isnan(mark.value))
                chop_thin_add(s->is_zooming ? &s->sketches[i].zoom : &s->sketches[i].whole, mark);
        }
    return true;
}

static bool read_again(studio *s, const char *path, const chop_trace_options *options, chop_log *log) {
    const chop_replay *first = s->report->replay;
    chop_log quiet = {0}; /* the warnings have been given */
    chop_trace *trace = chop_trace_open(path, options, &quiet);
    chop_signal signals[CHOP_MOST_SKETCHES];
    bool same = trace != NULL;
    for (size_t i = 0; i < s->count; i++) {
        signals[i] = first->signals[s->sketches[i].signal];
        same = same && signals[i].index < chop_trace_signal_count(trace) &&
               strcmp(signals[i].name, chop_trace_name(trace, signals[i].index)) == 0;
    }
    chop_request request = {.methods = first->methods,
                            .method_count = first->method_count,
                            .signals = signals,
                            .signal_count = s->count,
                            .sweep = {.values = &s->H, .count = 1},
                            .on_step = on_step,
                            .on_rows = on_rows,
                            .listener = s};
    chop_replay *replay = same ? chop_replay_run(trace, &request, &quiet) : NULL;
    bool ok = (replay && replay->rows == first->rows) ||
              chop_fail(log, "cannot read the trace again for its figures: %s",
                        quiet.error ? quiet.error : "it has changed");
    chop_replay_destroy(replay);
    chop_trace_close(trace);
    chop_log_clear(&quiet);
    return ok;
}

bool chop_sketch_all(chop_sketch *sketches, size_t count, const chop_report *report, const chop_run *run,
                     const char *path, const chop_trace_options *options, chop_log *log) {
    const chop_replay *replay = report->replay;
    for (chop_sketch *sketch = sketches; sketch < sketches + count; sketch++) {
        sketch->whole.end = replay->duration;
        sketch->strands = chop_alloc(replay->method_count, sizeof *sketch->strands);
        for (chop_strand *strand = sketch->strands; strand < sketch->strands + replay->method_count; strand++)
            strand->predicted.end = strand->error.end = strand->cumulative.end = replay->duration;
    }
    studio s = {.sketches = sketches, .count = count, .report = report, .H = run->H};
    if (!read_again(&s, path, options, log))
        return false;
    for (chop_sketch *sketch = sketches; sketch < sketches + count; sketch++) {
        uint64_t latest = run->steps > CHOP_ZOOM_STEPS ? run->steps - CHOP_ZOOM_STEPS : 0;
        sketch->zoom_start = sketch->zoom_start < latest ? sketch->zoom_start : latest;
        sketch->zoom.start = (double)sketch->zoom_start * run->H;
        sketch->zoom.end = fmin(sketch->zoom.start + CHOP_ZOOM_STEPS * run->H, replay->duration);
    }
    s.is_zooming = true;
    return read_again(&s, path, options, log);
}

void chop_sketch_free(chop_sketch *sketch) {
    free(sketch->strands);
}
