/* Error against H, for plots/sweep-errors.gp. */
#include "base/duration.h"
#include "base/escape.h"
#include "figure_parts.h"
#include "sweep-errors.gp.h"
#include <stdlib.h>

enum { MOST_TICKS = 16 };

/* One signal's mean error in its unit, or the worst signal's in per cent of its range. */
static double height_of(const chop_comparison *comparison, size_t step, size_t signal, size_t method) {
    return signal == CHOP_NONE ? 100 * chop_compared_worst(comparison, step, method)
                               : chop_compared_error(comparison, step, signal, method);
}

static double tolerance_height(const chop_comparison *comparison, size_t signal) {
    return comparison->tolerance * (signal == CHOP_NONE ? 100 : comparison->signals[signal].range);
}

/* A logarithmic axis has no place for zero, nor for a run that diverged. */
static bool has_place(double height) {
    return height > 0 && isfinite(height);
}

static chop_span including(chop_span span, double height) {
    return has_place(height) ? (chop_span){fmin(span.low, height), fmax(span.high, height)} : span;
}

static chop_axis decades(chop_span span, char *label) {
    return (chop_axis){
        0, 1, {pow(10, floor(log10(span.low / 1.1))), pow(10, ceil(log10(span.high * 1.1)))}, label};
}

/* Round values for a wide sweep, else those of its own that have room for a label. */
static size_t choose_ticks(const chop_comparison *comparison, chop_span ends, double ticks[MOST_TICKS]) {
    double width = log10(ends.high / ends.low);
    size_t count = 0;
    if (width < 1.3) {
        for (size_t i = 0; i < comparison->step_count && count < MOST_TICKS; i++)
            if (count == 0 || log10(comparison->steps[i].H / ticks[count - 1]) > width / 6)
                ticks[count++] = comparison->steps[i].H;
        return count;
    }
    static const double digits[] = {1, 2, 5};
    for (int power = (int)floor(log10(ends.low)); power <= log10(ends.high); power += (int)ceil(width / 6))
        for (size_t d = 0; d < (width < 2.2 ? CHOP_COUNT(digits) : 1) && count < MOST_TICKS; d++) {
            ticks[count] = digits[d] * pow(10, power);
            count += ticks[count] >= ends.low && ticks[count] <= ends.high;
        }
    return count;
}

static void set_H_axis(chop_figure *figure, const chop_comparison *comparison) {
    double low = comparison->steps[0].H, high = comparison->steps[comparison->step_count - 1].H;
    double margin = fmax(pow(high / low, 0.06), 1.01), ticks[MOST_TICKS];
    chop_span ends = {low / margin, high * margin};
    size_t count = choose_ticks(comparison, ends, ticks);
    char texts[MOST_TICKS][CHOP_DURATION_SIZE];
    const char *labels[MOST_TICKS];
    for (size_t i = 0; i < count; i++)
        labels[i] = chop_duration_format(texts[i], ticks[i]);
    chop_figure_numbers(figure, "ticks", ticks, count);
    chop_figure_texts(figure, "tick_labels", labels, count);
    chop_figure_give_axis(figure, "H", (chop_axis){0, 1, ends, chop_copy("communication step H")});
}

/* The method, its answer, and why points of it are missing. */
static char *method_label(const chop_comparison *comparison, size_t signal, size_t method) {
    chop_string label;
    FILE *out = chop_string_open(&label);
    char H[CHOP_DURATION_SIZE];
    fputs(comparison->methods[method], out);
    if (comparison->largest_H && comparison->largest_H[method] > 0)
        fprintf(out, " allows %s", chop_duration_format(H, comparison->largest_H[method]));
    else if (comparison->largest_H)
        fputs(" allows none", out);
    size_t step = 0, exact = 0;
    for (; step < comparison->step_count && !isinf(height_of(comparison, step, signal, method)); step++)
        exact += height_of(comparison, step, signal, method) == 0;
    if (step < comparison->step_count)
        fprintf(out, " (diverges at %s)", chop_duration_format(H, comparison->steps[step].H));
    else if (exact == step)
        fputs(" (no error)", out);
    return chop_string_close(&label);
}

/* The block of one method. Its line runs past an H that was not tried, and breaks at one without a place.
 * Returns the span, widened to its points. */
static chop_span set_errors(chop_figure *figure, const chop_comparison *comparison, size_t signal,
                            size_t method, chop_span span) {
    double *rows = chop_alloc(comparison->step_count, 2 * sizeof *rows), *at = rows;
    for (size_t step = 0; step < comparison->step_count; step++) {
        double height = height_of(comparison, step, signal, method);
        if (isnan(height))
            continue;
        *at++ = comparison->steps[step].H;
        *at++ = has_place(height) ? height : NAN;
        span = including(span, height);
    }
    char *block = chop_print("errors%zu", method + 1);
    chop_figure_data(figure, block, rows, (size_t)(at - rows) / 2, 2);
    free(block);
    free(rows);
    return span;
}

/* The block $shares and its axis. */
static void set_shares(chop_figure *figure, const chop_comparison *comparison) {
    size_t methods = comparison->method_count;
    double *rows = chop_alloc(comparison->step_count * (1 + methods), sizeof *rows), *at = rows;
    chop_span span = {50, 100};
    for (size_t step = 0; step < comparison->step_count; step++) {
        *at++ = comparison->steps[step].H;
        for (size_t m = 0; m < methods; m++)
            span = including(span, *at++ = 100 * comparison->of_baseline[step * methods + m]);
    }
    chop_figure_data(figure, "shares", rows, comparison->step_count, 1 + methods);
    chop_axis axis = decades(span, chop_copy("error [% of ZOH's]"));
    axis.ends.high = 1.5 * span.high;
    chop_figure_give_axis(figure, "shares", axis);
    free(rows);
}

/* Each method's largest H and its height there, and the largest H that the trace cannot judge. */
static void set_answers(chop_figure *figure, const chop_comparison *comparison, size_t signal) {
    size_t methods = comparison->method_count;
    double *Hs = chop_alloc(2 * methods, sizeof *Hs), *heights = Hs + methods, coarse = 0;
    for (size_t step = 0; step < comparison->step_count; step++) {
        for (size_t m = 0; comparison->largest_H && m < methods; m++)
            if (comparison->largest_H[m] == comparison->steps[step].H) {
                Hs[m] = comparison->steps[step].H;
                heights[m] = height_of(comparison, step, signal, m);
            }
        coarse = comparison->steps[step].too_coarse ? comparison->steps[step].H : coarse;
    }
    chop_figure_numbers(figure, "largest_H", Hs, methods);
    chop_figure_numbers(figure, "error_there", heights, methods);
    chop_figure_number(figure, "coarse_up_to", coarse);
    free(Hs);
}

bool chop_draw_sweep(const chop_comparison *comparison, size_t signal, const chop_figure_target *target) {
    size_t methods = comparison->method_count;
    bool of_all = signal == CHOP_NONE, has_shares = of_all && comparison->of_baseline && methods > 1;
    chop_figure *figure = chop_figure_create(sweep_errors_gp, CHOP_FIGURE_WIDTH, 480 + 20 * (int)methods);
    chop_span span = CHOP_EMPTY_SPAN;
    for (size_t m = 0; m < methods; m++)
        span = set_errors(figure, comparison, signal, m, span);
    if (comparison->step_count < 2 || span.low > span.high) {
        chop_figure_destroy(figure);
        return true;
    }
    char **labels = chop_alloc(methods, sizeof *labels);
    for (size_t m = 0; m < methods; m++)
        labels[m] = method_label(comparison, signal, m);
    chop_figure_give_methods(figure, comparison, labels);
    set_H_axis(figure, comparison);
    set_answers(figure, comparison, signal);

    double tolerance = tolerance_height(comparison, signal);
    chop_figure_number(figure, "tolerance", tolerance);
    chop_figure_give_text(figure, "tolerance_title",
                          chop_print("tolerance, %g %%", 100 * comparison->tolerance));
    chop_figure_give_text(figure, "subject",
                          of_all ? chop_copy("The worst signal")
                                 : chop_shorten(comparison->signals[signal].name, CHOP_TITLE_LENGTH));
    char *label = of_all ? chop_with_unit("mean error", "% of its range")
                         : chop_with_unit("mean error", comparison->signals[signal].unit);
    chop_figure_give_axis(figure, "errors", decades(including(span, tolerance), label));
    chop_figure_number(figure, "has_shares", has_shares);
    if (has_shares)
        set_shares(figure, comparison);
    return chop_figure_finish(figure, target);
}
