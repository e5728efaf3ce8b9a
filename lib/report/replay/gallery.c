/* Turns sketches and scores into figures. The scripts are in plots/, and say what they expect. */
#include "gallery.h"
#include "base/decimal.h"
#include "base/duration.h"
#include "base/escape.h"
#include "errors.gp.h"
#include "histograms.gp.h"
#include "report/text/tables.h"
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
    size_t count = report->about->method_count;
    const char **names = chop_alloc(count, sizeof *names);
    for (size_t m = 0; m < count; m++)
        names[m] = report->about->methods[m];
    chop_figure_texts(figure, "methods", names, count);
    chop_figure_number(figure, "zoh", (double)report->about->baseline + 1);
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
    size_t run;
    const chop_sketch *sketch;
    const chop_signal_info *signal;
} subject;

static chop_figure *add_signal_plate(chop_gallery *gallery, const subject *s, const char *kind,
                                     const char *what, const char *script, int panels) {
    char H[CHOP_DURATION_SIZE], *stem = chop_file_stem(s->signal->name),
                                *name = chop_shorten(s->signal->name, TITLE_LENGTH);
    chop_duration_format(H, chop_report_run(s->report, s->run)->H);
    chop_figure *figure = add_plate(gallery, chop_print("%zu-%s-%s", s->signal->index + 1, stem, kind),
                                    chop_print("%s: %s", name, what), script, 40 + panels * PANEL_HEIGHT);
    set_text(figure, "heading", chop_print("%s at H = %s", name, H));
    set_text(figure, "unit", chop_shorten(s->signal->unit, 20));
    set_methods(figure, s->report);
    set_time_unit(figure, s->report->about->duration);
    /* A start that dwarfs the duration, as Unix time does, would leave the axis no digits. */
    bool shifted = fabs(s->report->about->start) > 1e3 * s->report->about->duration;
    chop_figure_number(figure, "start", shifted ? 0 : s->report->about->start);
    chop_figure_text(figure, "time_name", shifted ? "time from the start" : "time");
    chop_figure_number(figure, "duration", s->report->about->duration);
    free(name);
    free(stem);
    return figure;
}

/* Of the methods other than `taken` and ZOH, the one with the least error; ZOH if there is none. */
static size_t best_rival(const subject *s, size_t taken) {
    const chop_replay_info *replay = s->report->about;
    size_t best = s->report->about->baseline;
    double least = INFINITY;
    for (size_t m = 0; m < replay->method_count; m++) {
        double l1 = chop_replay_score(s->report->replay, s->run, s->sketch->signal, m).l1;
        if (m != taken && m != s->report->about->baseline && l1 < least) {
            least = l1;
            best = m;
        }
    }
    return best;
}

static chop_histogram histogram_of(const subject *s, size_t method, chop_choice choice) {
    return chop_replay_histogram(s->report->replay, s->run, s->sketch->signal, method, choice);
}

static void draw_trace(chop_gallery *gallery, const subject *s) {
    const chop_replay_info *replay = s->report->about;
    size_t zoh = s->report->about->baseline, first = 0;
    while (first < replay->method_count && histogram_of(s, first, CHOP_CONTEXTS).count == 0)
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
    for (size_t m = 0; m < s->report->about->method_count; m++) {
        set_series(figure, "error", m + 1, &s->sketch->strands[m].error);
        set_series(figure, "cumulative", m + 1, &s->sketch->strands[m].cumulative);
    }
}

static void set_histogram(chop_figure *figure, size_t panel, const char *method,
                          const chop_histogram *histogram, chop_choice choice) {
    static const char *const titles[] = {"contexts", "", "weights \u03c9", "predictors"};
    double total = 0;
    for (size_t i = 0; i < histogram->count; i++)
        total += (double)histogram->steps[i];
    const char *labels[CHOP_COUNT(histogram->steps)];
    double bars[CHOP_COUNT(histogram->steps)][2];
    for (size_t i = 0; i < histogram->count; i++) {
        labels[i] = histogram->labels[i];
        bars[i][0] = 100 * (double)histogram->steps[i] / total;
        bars[i][1] = choice == CHOP_CONTEXTS ? (double)i : CHOP_NO_CONTEXT;
    }
    char name[CHOP_DECIMAL_SIZE];
    snprintf(name, sizeof name, "labels%zu", panel);
    chop_figure_texts(figure, name, labels, histogram->count);
    snprintf(name, sizeof name, "bars%zu", panel);
    chop_figure_data(figure, name, bars[0], histogram->count, 2);
    snprintf(name, sizeof name, "title%zu", panel);
    set_text(figure, name, chop_print("%s: %s", method, titles[choice]));
}

static void draw_histograms(chop_gallery *gallery, const subject *s) {
    enum { ACROSS = 3 };
    const chop_replay_info *replay = s->report->about;
    int panels = 0;
    for (size_t m = 0; m < replay->method_count; m++)
        panels += 2 * (histogram_of(s, m, CHOP_CONTEXTS).count > 0) +
                  (histogram_of(s, m, CHOP_PREDICTORS).count > 0);
    if (panels == 0)
        return;
    chop_figure *figure = add_signal_plate(gallery, s, "histograms", "what the methods chose", histograms_gp,
                                           (panels + ACROSS - 1) / ACROSS);
    chop_figure_number(figure, "panels", panels);
    for (size_t m = 0, panel = 0; m < replay->method_count; m++) {
        for (chop_choice choice = CHOP_CONTEXTS; choice <= CHOP_PREDICTORS; choice++) {
            chop_histogram histogram = histogram_of(s, m, choice);
            if (histogram.count > 0 && choice != CHOP_FUNCTIONALS)
                set_histogram(figure, ++panel, replay->methods[m], &histogram, choice);
        }
    }
}

static void draw_sweep(chop_gallery *gallery, const chop_report *report) {
    const chop_replay_info *replay = report->about;
    size_t columns = 2 + 2 * replay->method_count;
    double *rows = chop_alloc(replay->run_count * columns, sizeof *rows), low = INFINITY, high = 0;
    for (size_t i = 0; i < replay->run_count; i++) {
        const chop_run_info *run = chop_report_run(report, i);
        double *row = rows + i * columns;
        row[0] = run->H;
        row[1] = run->too_coarse;
        for (size_t m = 0; m < replay->method_count; m++) {
            row[2 + m] =
                100 *
                chop_replay_score(report->replay, i, chop_replay_worst(report->replay, i, m), m).of_range;
            row[2 + replay->method_count + m] =
                100 * chop_standing_share(chop_replay_standing(report->replay, i, m));
            low = row[2 + m] > 0 ? fmin(low, row[2 + m]) : low;
            high = fmax(high, row[2 + m]);
        }
    }
    if (high > 0) { /* a logarithmic axis has no place for zero */
        chop_figure *figure = add_plate(gallery, chop_copy("sweep"), chop_copy("Error against H"), sweep_gp,
                                        3 * PANEL_HEIGHT / 2);
        set_methods(figure, report);
        set_time_unit(figure, chop_report_run(report, replay->run_count / 2)->H);
        chop_figure_number(figure, "tolerance", 100 * report->about->tolerance);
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
    const chop_replay_info *replay = report->about;
    size_t run = replay->focus;
    size_t count = report->by_name ? CHOP_MOST_SKETCHES : DRAWN_SIGNALS;
    count = count < chop_distinct_signals(report) ? count : chop_distinct_signals(report);
    *gallery = (chop_gallery){.signals = count};
    if (replay->run_count > 1)
        draw_sweep(gallery, report);

    size_t *order = chop_rank_signals(report, run);
    qsort(order, count, sizeof *order, rising);
    chop_sketch *sketches = chop_alloc(count, sizeof *sketches);
    for (size_t i = 0; i < count; i++)
        sketches[i].signal = order[i];
    bool ok = chop_sketch_all(sketches, count, report, run, path, options, log);
    for (size_t i = 0; i < count; i++) {
        subject s = {report, run, &sketches[i], chop_report_signal(report, order[i])};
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
