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
    sketch->stretch_l1 += view->outcomes[report->about->baseline].l1;
    for (size_t m = 0; m < report->about->method_count; m++)
        sketch->stretch_contexts |= 1U << view->outcomes[m].decision.context;
    double interest = sketch->stretch_l1 * __builtin_popcount(sketch->stretch_contexts);
    if (interest > sketch->best_interest) {
        sketch->best_interest = interest;
        sketch->zoom_start = sketch->stretch * CHOP_ZOOM_STEPS;
    }
}

static void survey_step(const studio *s, chop_sketch *sketch, const chop_step_view *view) {
    double end = ((double)view->step + view->length) * s->H;
    for (size_t m = 0; m < s->report->about->method_count; m++) {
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
    for (size_t m = 0; m < s->report->about->method_count; m++)
        for (int i = 0; i < CHOP_CURVE_POINTS; i++) {
            double tau = view->length * i / (CHOP_CURVE_POINTS - 1);
            sketch->strands[m].curves[sketch->zoom_steps][i] =
                (chop_mark){((double)view->step + tau) * s->H, chop_step_predict(view, m, tau),
                            view->outcomes[m].decision.context};
        }
    sketch->zoom_steps++;
}

static void on_step(void *listener, const chop_step_view *view) {
    const studio *s = listener;
    (s->is_zooming ? zoom_step : survey_step)(s, &s->sketches[view->signal], view);
}

static void on_rows(void *listener, const chop_rows *rows, size_t first, size_t count) {
    studio *s = listener;
    (void)first;
    if (!s->has_start)
        s->start = rows->time[0];
    s->has_start = true;
    for (size_t i = 0; i < count; i++)
        for (size_t r = 0; r < rows->count; r++) {
            chop_mark mark = {rows->time[r] - s->start, rows->values[r * rows->stride + i], 0};
            if (!isnan(mark.value))
                chop_thin_add(s->is_zooming ? &s->sketches[i].zoom : &s->sketches[i].whole, mark);
        }
}

static bool read_again(studio *s, const char *path, const chop_trace_options *options, chop_log *log) {
    const chop_replay_info *first = s->report->about;
    chop_log quiet = {0}; /* the warnings have been given */
    chop_trace *trace = chop_trace_open(path, options, &quiet);
    const char *signals[CHOP_MOST_SKETCHES + 1] = {0};
    for (size_t i = 0; i < s->count; i++)
        signals[i] = chop_report_signal(s->report, s->sketches[i].signal)->name;
    const char **methods = chop_alloc(first->method_count + 1, sizeof *methods);
    memcpy(methods, first->methods, first->method_count * sizeof *methods);
    chop_replay_settings settings = {.H = s->H,
                                     .methods = methods,
                                     .signals = signals,
                                     .bounds = s->report->bounds,
                                     .on_step = on_step,
                                     .on_rows = on_rows,
                                     .listener = s};
    chop_replay *replay = chop_replay_run(trace, &settings);
    free(methods);
    bool ok = (replay && chop_replay_about(replay)->rows == first->rows) ||
              chop_fail(log, "cannot read the trace again for its figures: %s",
                        quiet.error ? quiet.error : "it has changed");
    chop_replay_destroy(replay);
    chop_trace_close(trace);
    chop_log_clear(&quiet);
    return ok;
}

bool chop_sketch_all(chop_sketch *sketches, size_t count, const chop_report *report, size_t run_index,
                     const char *path, const chop_trace_options *options, chop_log *log) {
    const chop_replay_info *replay = report->about;
    const chop_run_info *run = chop_report_run(report, run_index);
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
