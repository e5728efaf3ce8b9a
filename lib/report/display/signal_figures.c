/* The figures of one signal. Each script in plots/ says which variables it expects. */
#include "base/duration.h"
#include "base/escape.h"
#include "choices.gp.h"
#include "figure_parts.h"
#include "palette.h"
#include "predictions.gp.h"
#include "runs.gp.h"
#include "step-errors.gp.h"
#include <inttypes.h>
#include <stdlib.h>

static const chop_span always = {-INFINITY, INFINITY};

static const char *unit_of(const chop_figure_subject *subject) {
    return subject->comparison->signals[subject->signal].unit;
}

static void set_contexts(chop_figure *figure) {
    const char *names[CHOP_NO_CONTEXT];
    double colours[CHOP_NO_CONTEXT];
    for (int c = 0; c < CHOP_NO_CONTEXT; c++) {
        names[c] = chop_context_looks[c].name;
        colours[c] = chop_context_looks[c].colour;
    }
    chop_figure_texts(figure, "context_names", names, CHOP_NO_CONTEXT);
    chop_figure_numbers(figure, "context_colours", colours, CHOP_NO_CONTEXT);
}

static char **method_labels(const chop_figure_subject *subject) {
    const chop_comparison *comparison = subject->comparison;
    char **labels = chop_alloc(comparison->method_count, sizeof *labels), time[CHOP_DURATION_SIZE];
    for (size_t m = 0; m < comparison->method_count; m++) {
        double at = subject->curves->methods[m].diverged_at;
        labels[m] =
            at > 0 ? chop_print("%s (diverged at %s)", comparison->methods[m], chop_duration_format(time, at))
                   : chop_copy(comparison->methods[m]);
    }
    return labels;
}

/* With its heading, the methods, the contexts, and the axis `run` for the whole time. */
static chop_figure *begin(const chop_figure_subject *subject, const char *script, int panels) {
    const chop_comparison *comparison = subject->comparison;
    chop_figure *figure = chop_figure_create(script, CHOP_FIGURE_WIDTH, 40 + panels * CHOP_PANEL_HEIGHT);
    char *name = chop_shorten(comparison->signals[subject->signal].name, CHOP_TITLE_LENGTH);
    char text[CHOP_DURATION_SIZE];
    double H = comparison->steps[subject->step].H;
    chop_figure_give_text(figure, "heading",
                          isnan(H) ? chop_print("%s under step control", name)
                                   : chop_print("%s at H = %s", name, chop_duration_format(text, H)));
    free(name);
    chop_figure_number(figure, "panels", panels);
    chop_figure_give_methods(figure, comparison, method_labels(subject));
    set_contexts(figure);
    chop_figure_give_axis(figure, "run",
                          chop_time_axis(comparison->start, (chop_span){0, comparison->duration}));
    return figure;
}

/* Which marks of a series go into a data block. */
typedef struct excerpt {
    chop_span times;
    size_t group;   /* the marks of one step, which is taken whole if its middle is within the times; or 0 */
    bool ends_only; /* just the last mark of each step */
    bool joined;    /* no break between steps */
} excerpt;

/* The block $NAMEnumber, of time, value and context. */
static void set_excerpt(chop_figure *figure, const char *name, size_t number, const chop_series *series,
                        excerpt wanted) {
    double(*rows)[3] = chop_alloc(2 * series->count + 1, sizeof *rows);
    size_t count = 0, group = wanted.group ? wanted.group : 1;
    for (size_t first = 0; first + group <= series->count; first += group) {
        const chop_mark *marks = series->marks + first;
        if (marks[group / 2].time < wanted.times.low || marks[group / 2].time > wanted.times.high)
            continue;
        for (size_t i = wanted.ends_only ? group - 1 : 0; i < group; i++)
            memcpy(rows[count++], (double[]){marks[i].time, marks[i].value, marks[i].context}, sizeof *rows);
        if (wanted.group && !wanted.joined)
            rows[count++][0] = NAN;
    }
    char *block = chop_print("%s%zu", name, number);
    chop_figure_data(figure, block, rows[0], count, 3);
    free(block);
    free(rows);
}

static void set_series(chop_figure *figure, const char *name, size_t number, const chop_series *series) {
    set_excerpt(figure, name, number, series, (excerpt){.times = always});
}

/* The times, widened to the nearest marks outside them, so that a line reaches the edges. */
static chop_span reaching(const chop_series *series, chop_span times) {
    chop_span wider = always;
    for (size_t i = 0; i < series->count; i++) {
        double time = series->marks[i].time;
        wider.low = time <= times.low ? time : wider.low;
        wider.high = time >= times.high ? fmin(wider.high, time) : wider.high;
    }
    return wider;
}

/* The truth's values, and the methods' as far as they leave it most of the height. */
static chop_axis value_axis(const chop_figure_subject *subject, chop_span times) {
    const chop_curves *curves = subject->curves;
    chop_span truth = chop_span_cover(CHOP_EMPTY_SPAN, &curves->truth, times), all = truth;
    for (size_t m = 0; m < curves->method_count; m++)
        all = chop_span_cover(all, &curves->methods[m].value, times);
    double room = 0.3 * (truth.high - truth.low);
    if (room > 0)
        all = (chop_span){fmax(all.low, truth.low - room), fmin(all.high, truth.high + room)};
    return chop_value_axis("value", unit_of(subject), all);
}

static bool has_contexts(const chop_method_curves *method) {
    return method->value.count > 0 && method->value.marks[0].context != CHOP_NO_CONTEXT;
}

/* Other than `taken` and ZOH: the advised method, else the one with the least error. ZOH if there is none. */
static size_t best_rival(const chop_figure_subject *subject, size_t taken) {
    const chop_comparison *comparison = subject->comparison;
    size_t best = comparison->baseline;
    double least = INFINITY;
    for (size_t m = 0; m < comparison->method_count; m++) {
        double error = m == comparison->advised
                           ? -1
                           : chop_compared_error(comparison, subject->step, subject->signal, m);
        if (m != taken && m != comparison->baseline && error < least) {
            least = error;
            best = m;
        }
    }
    return best;
}

static char *thinning_note(const chop_curves *curves) {
    return curves->steps_per_kept > 1
               ? chop_print(" (the worst of every %" PRIu64 ")", curves->steps_per_kept)
               : chop_copy("");
}

bool chop_draw_predictions(const chop_figure_subject *subject, const chop_figure_target *target) {
    const chop_curves *curves = subject->curves;
    size_t zoh = subject->comparison->baseline, first = 0, group = curves->marks_per_step;
    while (first < curves->method_count && !has_contexts(&curves->methods[first]))
        first++;
    first = first < curves->method_count ? first : best_rival(subject, zoh);
    size_t second = best_rival(subject, first);
    chop_span zoom = {curves->zoom_start, curves->zoom_end};

    chop_figure *figure = begin(subject, predictions_gp, second == zoh ? 2 : 3);
    chop_figure_numbers(figure, "shown", (double[]){(double)first + 1, (double)second + 1}, 2);
    chop_figure_number(figure, "zoh", (double)zoh + 1);
    chop_figure_number(figure, "has_contexts", has_contexts(&curves->methods[first]));
    chop_figure_give_text(figure, "thinning", thinning_note(curves));
    chop_figure_number(figure, "stretch_start", zoom.low);
    chop_figure_number(figure, "stretch_end", zoom.high);
    chop_figure_give_axis(figure, "run_values", value_axis(subject, always));
    chop_figure_give_axis(figure, "stretch", chop_time_axis(subject->comparison->start, zoom));
    chop_figure_give_axis(figure, "stretch_values", value_axis(subject, zoom));

    set_series(figure, "trace", 1, &curves->truth);
    set_excerpt(figure, "trace", 2, &curves->truth, (excerpt){.times = reaching(&curves->truth, zoom)});
    set_excerpt(figure, "ends", 1, &curves->methods[first].value, (excerpt){always, group, true, true});
    set_excerpt(figure, "steps", 0, &curves->methods[zoh].value, (excerpt){zoom, group, false, true});
    set_excerpt(figure, "steps", 1, &curves->methods[first].value, (excerpt){zoom, group, false, false});
    set_excerpt(figure, "steps", 2, &curves->methods[second].value, (excerpt){zoom, group, false, false});
    return chop_figure_finish(figure, target);
}

bool chop_draw_errors(const chop_figure_subject *subject, const chop_figure_target *target) {
    const chop_curves *curves = subject->curves;
    chop_figure *figure = begin(subject, step_errors_gp, 2);
    chop_span errors = CHOP_EMPTY_SPAN, sums = CHOP_EMPTY_SPAN;
    for (size_t m = 0; m < curves->method_count; m++) {
        set_series(figure, "error", m + 1, &curves->methods[m].error);
        set_series(figure, "cumulative", m + 1, &curves->methods[m].cumulative);
        errors = chop_span_cover(errors, &curves->methods[m].error, always);
        sums = chop_span_cover(sums, &curves->methods[m].cumulative, always);
    }
    char *unit = chop_print("%s \u00d7 s", *unit_of(subject) ? unit_of(subject) : "signal's unit");
    chop_figure_give_text(figure, "thinning", thinning_note(curves));
    chop_figure_give_axis(figure, "errors", chop_size_axis("error", unit_of(subject), errors.high));
    chop_figure_give_axis(figure, "sums", chop_size_axis("l1", unit, sums.high));
    free(unit);
    return chop_figure_finish(figure, target);
}

static void set_bar_chart(chop_figure *figure, size_t panel, const char *method,
                          const chop_bar_chart *chart) {
    const char *labels[CHOP_MOST_BARS];
    double bars[CHOP_MOST_BARS][2];
    for (size_t i = 0; i < chart->count; i++) {
        labels[i] = chart->labels[i];
        bars[i][0] = 100 * chart->shares[i];
        bars[i][1] = chart->is_contexts ? chop_context_looks[i].colour : chop_method_colour(method);
    }
    char name[CHOP_DECIMAL_SIZE];
    snprintf(name, sizeof name, "labels%zu", panel);
    chop_figure_texts(figure, name, labels, chart->count);
    snprintf(name, sizeof name, "bars%zu", panel);
    chop_figure_data(figure, name, bars[0], chart->count, 2);
    snprintf(name, sizeof name, "title%zu", panel);
    chop_figure_give_text(figure, name, chop_print("%s: %s", method, chart->title));
}

bool chop_draw_choices(const chop_figure_subject *subject, const chop_figure_target *target) {
    enum { ACROSS = 3 };
    const chop_curves *curves = subject->curves;
    size_t charts = 0;
    for (size_t m = 0; m < curves->method_count; m++)
        charts += curves->methods[m].choice_count;
    if (charts == 0)
        return true;
    chop_figure *figure = begin(subject, choices_gp, (int)(charts + ACROSS - 1) / ACROSS);
    chop_figure_number(figure, "charts", (double)charts);
    for (size_t m = 0, panel = 0; m < curves->method_count; m++)
        for (size_t c = 0; c < curves->methods[m].choice_count; c++)
            set_bar_chart(figure, ++panel, subject->comparison->methods[m], &curves->methods[m].choices[c]);
    return chop_figure_finish(figure, target);
}

/* On a logarithmic axis, an error that passes through zero would fill the panel. So this keeps its local
 * peaks. */
static chop_series peaks_of(const chop_series *error, double duration) {
    enum { SLICES = 120 };
    chop_series peaks = {0};
    double slice = -1;
    for (size_t i = 0; i < error->count; i++) {
        chop_mark mark = error->marks[i];
        if (mark.value <= 0)
            continue;
        if (floor(mark.time / duration * SLICES) != slice || peaks.count == 0)
            chop_series_add_mark(&peaks, mark);
        else if (mark.value > peaks.marks[peaks.count - 1].value)
            peaks.marks[peaks.count - 1] = mark;
        slice = floor(mark.time / duration * SLICES);
    }
    return peaks;
}

/* A logarithmic axis of whole decades. What a run reached as it diverged may lie above it. */
static void set_peaks(chop_figure *figure, const chop_figure_subject *subject) {
    const chop_curves *curves = subject->curves;
    chop_span all = CHOP_EMPTY_SPAN, stable = CHOP_EMPTY_SPAN;
    for (size_t m = 0; m < curves->method_count; m++) {
        chop_series peaks = peaks_of(&curves->methods[m].error, subject->comparison->duration);
        set_series(figure, "error", m + 1, &peaks);
        all = chop_span_cover(all, &peaks, always);
        if (curves->methods[m].diverged_at <= 0)
            stable = chop_span_cover(stable, &peaks, always);
        chop_series_free(&peaks);
    }
    double high = stable.high > 0 ? fmin(all.high, 1e3 * stable.high) : all.high;
    chop_span ends = {pow(10, ceil(log10(fmax(all.low, 1e-9 * high))) - 1), pow(10, ceil(log10(high)))};
    chop_figure_give_axis(figure, "errors",
                          (chop_axis){0, 1, ends, chop_with_unit("peak error", unit_of(subject))});
}

/* Which of the panels of runs.gp have something to show. */
typedef struct run_panels {
    bool values, errors;
    double longest_step;
} run_panels;

static run_panels panels_of(const chop_curves *curves) {
    run_panels panels = {.values = curves->truth.count > 0};
    for (const chop_method_curves *m = curves->methods; m < curves->methods + curves->method_count; m++) {
        panels.values |= m->value.count > 0;
        panels.errors |= chop_span_cover(CHOP_EMPTY_SPAN, &m->error, always).high > 0;
        panels.longest_step =
            fmax(panels.longest_step, chop_span_cover(CHOP_EMPTY_SPAN, &m->step, always).high);
    }
    return panels;
}

static bool draw_run_panels(const chop_figure_subject *subject, run_panels panels,
                            const chop_figure_target *target) {
    const chop_curves *curves = subject->curves;
    int count = panels.values + panels.errors + (panels.longest_step > 0);
    if (count == 0)
        return true;
    chop_figure *figure = begin(subject, runs_gp, count);
    chop_figure_number(figure, "has_values", panels.values);
    chop_figure_number(figure, "has_errors", panels.errors);
    chop_figure_number(figure, "has_steps", panels.longest_step > 0);
    if (panels.values) {
        chop_figure_text(figure, "truth", curves->truth.count ? subject->comparison->truth : "");
        chop_figure_give_axis(figure, "values", value_axis(subject, always));
        set_series(figure, "value", 0, &curves->truth);
        for (size_t m = 0; m < curves->method_count; m++)
            set_series(figure, "value", m + 1, &curves->methods[m].value);
    }
    if (panels.errors)
        set_peaks(figure, subject);
    if (panels.longest_step > 0) {
        chop_figure_give_axis(figure, "steps", chop_duration_axis("H", panels.longest_step));
        for (size_t m = 0; m < curves->method_count; m++)
            set_series(figure, "step", m + 1, &curves->methods[m].step);
    }
    if (!panels.values)
        chop_figure_text(figure, "heading", "The steps that each run chose");
    return chop_figure_finish(figure, target);
}

bool chop_draw_runs(const chop_figure_subject *subject, const chop_figure_target *target) {
    return draw_run_panels(subject, panels_of(subject->curves), target);
}

bool chop_draw_step_sizes(const chop_figure_subject *subject, const chop_figure_target *target) {
    return draw_run_panels(subject, (run_panels){.longest_step = panels_of(subject->curves).longest_step},
                           target);
}
