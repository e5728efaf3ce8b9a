/* Turns sketches and scores into figures. The scripts are in plots/, and say what they expect. */
#include "base/escape.h"
#include "errors.gp.h"
#include "histograms.gp.h"
#include "replay/judge.h"
#include "report/text/histogram.h"
#include "report/text/wording.h"
#include "sketch.h"
#include "sweep.gp.h"
#include "trace.gp.h"
#include <math.h>
#include <stdlib.h>

enum { DRAWN_SIGNALS = 6, WIDTH = 960, PANEL_HEIGHT = 290, TITLE_LENGTH = 70 };

static chop_figure *add_plate(chop_gallery *gallery, char *stem, char *caption, const char *script,
                              int height) {
    gallery->plates = chop_resize(gallery->plates, gallery->count + 1, sizeof *gallery->plates);
    chop_plate *plate = &gallery->plates[gallery->count++];
    plate->stem = stem;
    plate->caption = caption;
    plate->is_detail = script == errors_gp || script == histograms_gp;
    return plate->figure = chop_figure_create(script, WIDTH, height);
}

static void set_text(chop_figure *figure, const char *name, char *text) {
    chop_figure_text(figure, name, text);
    free(text);
}

/* The names and line types of the methods. ZOH is grey in every figure. */
static void set_methods(chop_figure *figure, const chop_report *report) {
    size_t count = report->replay->method_count;
    const char **names = chop_alloc(count, sizeof *names);
    for (size_t m = 0; m < count; m++)
        names[m] = report->replay->methods[m].text;
    chop_figure_texts(figure, "methods", names, count);
    chop_figure_number(figure, "zoh", (double)report->baseline + 1);
    free(names);
}

/* The unit that suits `seconds`. */
static void set_time_unit(chop_figure *figure, double seconds) {
    static const char *const names[] = {"s", "ms", "\u00b5s", "ns"};
    int scale = 0;
    while (scale < 3 && seconds * pow(1000, scale) < 1)
        scale++;
    chop_figure_text(figure, "time_unit", names[scale]);
    chop_figure_number(figure, "per_second", pow(1000, scale));
}

static void set_series(chop_figure *figure, const char *name, size_t number, const chop_thinned *series) {
    chop_mark marks[CHOP_MOST_THINNED];
    char *block = chop_print("%s%zu", name, number);
    chop_figure_data(figure, block, (const double *)marks, chop_thin_marks(series, marks), 3);
    free(block);
}

static void set_curves(chop_figure *figure, const char *name, const chop_sketch *sketch, size_t method,
                       bool joined) {
    chop_mark marks[CHOP_ZOOM_STEPS * (CHOP_CURVE_POINTS + 1)];
    size_t count = 0;
    for (size_t step = 0; step < sketch->zoom_steps; step++) {
        for (int i = 0; i < CHOP_CURVE_POINTS; i++)
            marks[count++] = sketch->strands[method].curves[step][i];
        if (!joined)
            marks[count++] = (chop_mark){.time = NAN};
    }
    chop_figure_data(figure, name, (const double *)marks, count, 3);
}

/* What the figures of one signal share. */
typedef struct subject {
    const chop_report *report;
    const chop_run *run;
    const chop_sketch *sketch;
    const chop_signal *signal;
} subject;

static chop_figure *add_signal_plate(chop_gallery *gallery, const subject *s, const char *kind,
                                     const char *what, const char *script, int panels) {
    char H[CHOP_DURATION_SIZE], *stem = chop_file_stem(s->signal->name),
                                *name = chop_shorten(s->signal->name, TITLE_LENGTH);
    chop_duration_format(H, s->run->H);
    chop_figure *figure = add_plate(gallery, chop_print("%zu-%s-%s", s->signal->index + 1, stem, kind),
                                    chop_print("%s: %s", name, what), script, 40 + panels * PANEL_HEIGHT);
    set_text(figure, "heading", chop_print("%s at H = %s", name, H));
    set_text(figure, "unit", chop_shorten(s->signal->unit, 20));
    set_methods(figure, s->report);
    set_time_unit(figure, s->report->replay->duration);
    /* A start that dwarfs the duration, as Unix time does, would leave the axis no digits. */
    bool shifted = fabs(s->report->replay->start) > 1e3 * s->report->replay->duration;
    chop_figure_number(figure, "start", shifted ? 0 : s->report->replay->start);
    chop_figure_text(figure, "time_name", shifted ? "time from the start" : "time");
    chop_figure_number(figure, "duration", s->report->replay->duration);
    free(name);
    free(stem);
    return figure;
}

/* Of the methods other than `taken` and ZOH, the one with the least error; ZOH if there is none. */
static size_t best_rival(const subject *s, size_t taken) {
    const chop_replay *replay = s->report->replay;
    size_t best = s->report->baseline;
    double least = INFINITY;
    for (size_t m = 0; m < replay->method_count; m++) {
        double l1 = chop_replay_l1(replay, s->run, s->sketch->signal, m);
        if (m != taken && m != s->report->baseline && l1 < least) {
            least = l1;
            best = m;
        }
    }
    return best;
}

static void draw_trace(chop_gallery *gallery, const subject *s) {
    const chop_replay *replay = s->report->replay;
    size_t zoh = s->report->baseline, first = 0;
    while (first < replay->method_count && replay->methods[first].settings.kind != CHOP_CHOPTREY)
        first++;
    bool has_contexts = first < replay->method_count;
    first = has_contexts ? first : best_rival(s, zoh);
    size_t second = best_rival(s, first);

    chop_figure *figure = add_signal_plate(gallery, s, "trace", "the trace and its predictions", trace_gp,
                                           second == zoh ? 2 : 3);
    chop_figure_number(figure, "first", (double)first + 1);
    chop_figure_number(figure, "second", (double)second + 1);
    chop_figure_number(figure, "has_contexts", has_contexts);
    chop_figure_number(figure, "zoom_start", s->sketch->zoom.start);
    chop_figure_number(figure, "zoom_end", s->sketch->zoom.end);
    set_series(figure, "trace", 1, &s->sketch->whole);
    set_series(figure, "trace", 2, &s->sketch->zoom);
    set_series(figure, "predicted", 0, &s->sketch->strands[zoh].predicted);
    set_series(figure, "predicted", 1, &s->sketch->strands[first].predicted);
    set_curves(figure, "curves0", s->sketch, zoh, true);
    set_curves(figure, "curves1", s->sketch, first, false);
    set_curves(figure, "curves2", s->sketch, second, false);
}

static void draw_errors(chop_gallery *gallery, const subject *s) {
    chop_figure *figure =
        add_signal_plate(gallery, s, "error", "error in each step, and accumulated", errors_gp, 2);
    for (size_t m = 0; m < s->report->replay->method_count; m++) {
        set_series(figure, "error", m + 1, &s->sketch->strands[m].error);
        set_series(figure, "cumulative", m + 1, &s->sketch->strands[m].cumulative);
    }
}

static void set_histogram(chop_figure *figure, size_t panel, const char *method,
                          const chop_histogram *histogram, bool is_contexts) {
    const char *labels[CHOP_MOST_CHOICES];
    double bars[CHOP_MOST_CHOICES][2];
    for (size_t i = 0; i < histogram->count; i++) {
        labels[i] = histogram->labels[i];
        bars[i][0] = 100 * chop_histogram_share(histogram, i);
        bars[i][1] = is_contexts ? (double)i : CHOP_NO_CONTEXT;
    }
    char name[CHOP_DECIMAL_SIZE];
    snprintf(name, sizeof name, "labels%zu", panel);
    chop_figure_texts(figure, name, labels, histogram->count);
    snprintf(name, sizeof name, "bars%zu", panel);
    chop_figure_data(figure, name, bars[0], histogram->count, 2);
    snprintf(name, sizeof name, "title%zu", panel);
    set_text(figure, name, chop_print("%s: %s", method, histogram->title));
}

static void draw_histograms(chop_gallery *gallery, const subject *s) {
    enum { ACROSS = 3 };
    const chop_replay *replay = s->report->replay;
    int panels = 0;
    for (size_t m = 0; m < replay->method_count; m++)
        panels += 2 * (replay->methods[m].settings.kind == CHOP_CHOPTREY) +
                  (replay->methods[m].settings.kind == CHOP_ADAPTIVE);
    if (panels == 0)
        return;
    chop_figure *figure = add_signal_plate(gallery, s, "histograms", "what the methods chose", histograms_gp,
                                           (panels + ACROSS - 1) / ACROSS);
    chop_figure_number(figure, "panels", panels);
    for (size_t m = 0, panel = 0; m < replay->method_count; m++) {
        chop_score score = chop_replay_score(replay, s->run, s->sketch->signal, m);
        chop_histograms histograms;
        chop_histograms_init(&histograms, &replay->methods[m].settings);
        chop_histograms_add(&histograms, &score);
        for (size_t h = 0; h < histograms.count; h++)
            if (histograms.each[h].title)
                set_histogram(figure, ++panel, replay->methods[m].text, &histograms.each[h],
                              h + 1 < histograms.count);
    }
}

static void draw_sweep(chop_gallery *gallery, const chop_report *report) {
    const chop_replay *replay = report->replay;
    size_t columns = 2 + 2 * replay->method_count;
    double *rows = chop_alloc(replay->run_count * columns, sizeof *rows), low = INFINITY, high = 0;
    for (size_t i = 0; i < replay->run_count; i++) {
        const chop_run *run = &replay->runs[i];
        double *row = rows + i * columns;
        row[0] = run->H;
        row[1] = run->too_coarse;
        for (size_t m = 0; m < replay->method_count; m++) {
            row[2 + m] = 100 * chop_relative_error(replay, run, chop_worst_signal(replay, run, m), m);
            row[2 + replay->method_count + m] =
                100 * chop_standing_share(chop_standing_of(replay, run, m, report->baseline));
            low = row[2 + m] > 0 ? fmin(low, row[2 + m]) : low;
            high = fmax(high, row[2 + m]);
        }
    }
    if (high > 0) { /* a logarithmic axis has no place for zero */
        chop_figure *figure = add_plate(gallery, chop_copy("sweep"), chop_copy("Error against H"), sweep_gp,
                                        3 * PANEL_HEIGHT / 2);
        set_methods(figure, report);
        set_time_unit(figure, replay->runs[replay->run_count / 2].H);
        chop_figure_number(figure, "tolerance", 100 * report->tolerance);
        chop_figure_number(figure, "least", low);
        chop_figure_number(figure, "most", high);
        chop_figure_data(figure, "sweep", rows, replay->run_count, columns);
    }
    free(rows);
}

static int rising(const void *a, const void *b) {
    size_t x = *(const size_t *)a, y = *(const size_t *)b;
    return (x > y) - (x < y);
}

bool chop_gallery_make(chop_gallery *gallery, const chop_report *report, const char *path,
                       const chop_trace_options *options, chop_log *log) {
    const chop_replay *replay = report->replay;
    const chop_run *run = chop_report_focus(report);
    size_t count = report->by_name ? CHOP_MOST_SKETCHES : DRAWN_SIGNALS;
    count = count < replay->signal_count ? count : replay->signal_count;
    *gallery = (chop_gallery){.signals = count};
    if (replay->run_count > 1)
        draw_sweep(gallery, report);

    size_t *order = chop_rank_signals(replay, run, report->baseline);
    qsort(order, count, sizeof *order, rising);
    chop_sketch *sketches = chop_alloc(count, sizeof *sketches);
    for (size_t i = 0; i < count; i++)
        sketches[i].signal = order[i];
    bool ok = chop_sketch_all(sketches, count, report, run, path, options, log);
    for (size_t i = 0; i < count; i++) {
        subject s = {report, run, &sketches[i], &replay->signals[order[i]]};
        if (ok) {
            draw_trace(gallery, &s);
            draw_errors(gallery, &s);
            draw_histograms(gallery, &s);
        }
        chop_sketch_free(&sketches[i]);
    }
    free(sketches);
    free(order);
    return ok;
}

void chop_gallery_free(chop_gallery *gallery) {
    for (size_t i = 0; i < gallery->count; i++) {
        chop_figure_destroy(gallery->plates[i].figure);
        free(gallery->plates[i].stem);
        free(gallery->plates[i].caption);
    }
    free(gallery->plates);
}
