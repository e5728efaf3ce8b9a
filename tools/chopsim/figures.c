#include "cosim-signal.gp.h"
#include "cosim-sweep.gp.h"
#include "study.h"
#include <stdlib.h>

/* A curve is thinned to this many stretches of time. Each keeps its extremes, so that no peak is lost. */
enum { SIGNAL_STRETCHES = 900, ERROR_STRETCHES = 90 };

/* The rows of a stretch with the least and the greatest value. False if it has no value. */
static bool find_extremes(const double *values, size_t first, size_t end, size_t *low, size_t *high) {
    while (first < end && isnan(values[first]))
        first++;
    *low = *high = first;
    for (size_t row = first; row < end; row++) {
        if (values[row] < values[*low])
            *low = row;
        if (values[row] > values[*high])
            *high = row;
    }
    return first < end;
}

/* Appends rows of (curve, time, value), and returns the new end. */
static double *add_curve(double *points, size_t curve, const double *values, const chop_record *grid,
                         bool peaks_only) {
    size_t rows = grid->steps + 1, stretches = peaks_only ? ERROR_STRETCHES : SIGNAL_STRETCHES;
    for (size_t i = 0; i < stretches; i++) {
        size_t low, high;
        if (!find_extremes(values, i * rows / stretches, (i + 1) * rows / stretches, &low, &high))
            continue;
        low = peaks_only ? high : low;
        size_t kept[] = {low < high ? low : high, low < high ? high : low};
        for (size_t k = low == high; k < 2; k++) {
            *points++ = (double)curve;
            *points++ = (double)kept[k] * grid->H;
            *points++ = values[kept[k]];
        }
    }
    return points;
}

/* Curve 0 is the reference, and the runs follow. A block's rows hold the curves one after another. */
static void add_curves(chop_figure *figure, const study *s, size_t column, bool errors) {
    size_t count;
    const result *runs = study_results(s, &count);
    const chop_record *reference = s->reference;
    double *values = chop_alloc(reference->steps + 1, sizeof *values);
    double *points = chop_alloc((count + 1) * 2 * SIGNAL_STRETCHES, 3 * sizeof *points), *end = points;
    for (size_t curve = errors; curve <= count; curve++) {
        const double *cells = chop_record_row(curve ? &runs[curve - 1].record : reference, 0);
        for (size_t row = 0; row <= reference->steps; row++) {
            size_t cell = row * reference->columns + column;
            values[row] = errors ? fabs(cells[cell] - chop_record_row(reference, 0)[cell]) : cells[cell];
        }
        end = add_curve(end, curve, values, reference, errors);
    }
    chop_figure_data(figure, errors ? "errors" : "signals", points, (size_t)(end - points) / 3, 3);
    free(points);
    free(values);
}

/* Names the figure after its model and signal, saves it and destroys it. */
static bool finish(chop_figure *figure, const options *asked, size_t column, const char *suffix,
                   chop_log *log) {
    char *name = chop_signal_name(asked->model, asked->signals[column]);
    char *stem = chop_print("%s-%s-%s", asked->model->name, name, suffix);
    chop_figure_text(figure, "model", asked->model->name);
    chop_figure_text(figure, "signal", name);
    chop_figure_text(figure, "unit", chop_signal_variable(asked->model, asked->signals[column])->unit);
    bool saved = chop_figure_save(figure, asked->plot, stem, asked->plot_format, log);
    chop_figure_destroy(figure);
    free(stem);
    free(name);
    return saved;
}

static void add_labels(chop_figure *figure, const study *s) {
    size_t count;
    const result *runs = study_results(s, &count);
    char **labels = chop_alloc(count, sizeof *labels), time[CHOP_DURATION_SIZE];
    for (size_t i = 0; i < count; i++)
        labels[i] = runs[i].outcome.diverged
                        ? chop_print("%s (diverged at %s)", runs[i].method,
                                     chop_duration_format(time, runs[i].outcome.diverged_at))
                        : chop_copy(runs[i].method);
    chop_figure_texts(figure, "methods", (const char *const *)labels, count);
    for (size_t i = 0; i < count; i++)
        free(labels[i]);
    free(labels);
}

bool plot_signals(const study *s, chop_log *log) {
    char H[CHOP_DURATION_SIZE], suffix[CHOP_DURATION_SIZE];
    snprintf(suffix, sizeof suffix, "%.10gus", s->reference->H * 1e6);
    for (size_t column = 0; column < s->asked->signal_count; column++) {
        if (!s->asked->shown[column])
            continue;
        chop_figure *figure = chop_figure_create(cosim_signal_gp, 960, 640);
        chop_figure_text(figure, "H", chop_duration_format(H, s->reference->H));
        chop_figure_number(figure, "duration", (double)s->reference->steps * s->reference->H);
        add_labels(figure, s);
        add_curves(figure, s, column, false);
        add_curves(figure, s, column, true);
        if (!finish(figure, s->asked, column, suffix, log))
            return false;
    }
    return true;
}

/* Fills rows of (H, each method's mean error). False if none can stand on a logarithmic axis. */
static bool gather_sweep(const options *asked, const double *means, size_t column, double *rows) {
    bool any = false;
    for (size_t h = 0; h < asked->H.count; h++) {
        *rows++ = asked->H.values[h];
        for (size_t m = 0; m < asked->method_count; m++) {
            double mean = means[(h * asked->method_count + m) * asked->signal_count + column];
            *rows++ = mean > 0 ? mean : NAN;
            any |= mean > 0;
        }
    }
    return any;
}

bool plot_sweep(const options *asked, const double *means, chop_log *log) {
    size_t width = asked->method_count + 1;
    double *rows = chop_alloc(asked->H.count, width * sizeof *rows);
    const char **methods = chop_alloc(asked->method_count, sizeof *methods);
    for (size_t m = 0; m < asked->method_count; m++)
        methods[m] = asked->methods[m].text;
    bool saved = true;
    for (size_t column = 0; saved && column < asked->signal_count; column++) {
        if (!asked->shown[column] || !gather_sweep(asked, means, column, rows))
            continue;
        chop_figure *figure = chop_figure_create(cosim_sweep_gp, 800, 520);
        chop_figure_texts(figure, "methods", methods, asked->method_count);
        chop_figure_data(figure, "sweep", rows, asked->H.count, width);
        saved = finish(figure, asked, column, "sweep", log);
    }
    free(methods);
    free(rows);
    return saved;
}
