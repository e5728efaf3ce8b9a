#include "curve_text.h"
#include "axis.h"
#include "base/memory.h"
#include <choptrey/core.h>
#include <stdlib.h>
#include <string.h>

/* As shares of the signal's range, of the duration, and of H. */
static const double value_resolution = 1e-7, time_resolution = 1e-8, step_resolution = 1e-3;

static const chop_span always = {-INFINITY, INFINITY};

void chop_json_measure(chop_json *json, const char *key, double value) {
    char text[CHOP_DECIMAL_SIZE];
    int length = snprintf(text, sizeof text, "%.6g", isinf(value) ? -1 : value);
    chop_decimal_read(text, text + length, &value);
    chop_json_number(json, key, value);
}

/* A number is base + quantum * n. For a size it is exp(base + quantum * n), and n = 0 stands for zero. */
typedef struct ruler {
    double base, quantum;
    bool is_size;
} ruler;

/* A size, such as an error, is right to one part in 100,000. */
static const ruler sizes = {-750, 2e-5, true};

/* A power of ten, so that round numbers stay round. */
static ruler ruler_for(double low, double resolution) {
    double quantum = pow(10, floor(log10(fmax(resolution, 1e-300))));
    return (ruler){fabs(low) > 1e15 * quantum ? low : quantum * round(low / quantum), quantum, false};
}

static int64_t quanta(ruler r, double number) {
    const double most = 0x1p49; /* differences of such stay exact in JavaScript */
    if (r.is_size && number <= 0)
        return 0;
    return llround(fmax(-most, fmin(most, ((r.is_size ? log(number) : number) - r.base) / r.quantum)));
}

static void put_integer(FILE *out, int64_t number) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint64_t rest = number < 0 ? 2 * (uint64_t)-number - 1 : 2 * (uint64_t)number;
    for (; rest >= 32; rest /= 32)
        fputc(digits[32 + rest % 32], out);
    fputc(digits[rest], out);
}

static void write_column(chop_json *json, const char *key, const chop_series *series, ruler r,
                         bool of_times) {
    chop_string text;
    FILE *out = chop_string_open(&text);
    int64_t last = 0, rise = 0;
    for (size_t i = 0; i < series->count; i++) {
        int64_t now = quanta(r, of_times ? series->marks[i].time : series->marks[i].value);
        put_integer(out, now - last - rise);
        rise = i > 0 ? now - last : 0;
        last = now;
    }
    chop_json_text(json, key, chop_string_close(&text));
    free(text.text);
}

static void write_pair(chop_json *json, const char *key, double first, double second) {
    chop_json_open(json, key, '[');
    chop_json_number(json, NULL, first);
    chop_json_number(json, NULL, second);
    chop_json_close(json, ']');
}

static bool have_same_times(const chop_series *a, const chop_series *b) {
    size_t i = 0;
    while (i < a->count && i < b->count && a->marks[i].time == b->marks[i].time)
        i++;
    return i == a->count && i == b->count;
}

/* The times are left out if the series `before` has the same. */
static void write_series(chop_json *json, const char *key, const chop_series *series,
                         const chop_series *before, ruler times, ruler values) {
    if (series->count == 0)
        return;
    chop_json_open(json, key, '{');
    if (!before || !have_same_times(series, before))
        write_column(json, "t", series, times, true);
    write_column(json, "v", series, values, false);
    chop_json_close(json, '}');
}

/* A digit for each step. */
static void write_contexts(chop_json *json, const chop_series *value, size_t marks_per_step) {
    if (marks_per_step == 0 || value->count == 0 || value->marks[0].context == CHOP_NO_CONTEXT)
        return;
    size_t steps = value->count / marks_per_step;
    char *digits = chop_alloc(steps + 1, 1);
    for (size_t i = 0; i < steps; i++)
        digits[i] = (char)('0' + value->marks[i * marks_per_step].context);
    chop_json_text(json, "contexts", digits);
    free(digits);
}

/* Each chart is its title, whether it shows contexts, and the label and the share of each bar that is not 0.
 */
static void write_choices(chop_json *json, const chop_method_curves *method) {
    chop_json_open(json, "choices", '[');
    for (const chop_bar_chart *chart = method->choices; chart < method->choices + method->choice_count;
         chart++) {
        chop_json_open(json, NULL, '[');
        chop_json_text(json, NULL, chart->title);
        chop_json_bool(json, NULL, chart->is_contexts);
        for (size_t i = 0; i < chart->count; i++)
            if (chart->shares[i] > 0) {
                chop_json_text(json, NULL, chart->labels[i]);
                chop_json_measure(json, NULL, chart->shares[i]);
            }
        chop_json_close(json, ']');
    }
    chop_json_close(json, ']');
}

static void write_methods(chop_json *json, const chop_curves *curves, ruler times, ruler values) {
    chop_json_open(json, "methods", '[');
    for (size_t m = 0; m < curves->method_count; m++) {
        const chop_method_curves *method = &curves->methods[m], *before = m ? method - 1 : NULL;
        chop_json_open(json, NULL, '{');
        write_series(json, "value", &method->value, before ? &before->value : NULL, times, values);
        write_series(json, "error", &method->error, before ? &before->error : NULL, times, sizes);
        write_series(json, "cumulative", &method->cumulative, before ? &before->cumulative : NULL, times,
                     sizes);
        write_series(json, "step", &method->step, NULL, times, sizes);
        write_contexts(json, &method->value, curves->marks_per_step);
        if (method->choice_count > 0)
            write_choices(json, method);
        if (method->diverged_at > 0)
            chop_json_number(json, "divergedAt", method->diverged_at);
        chop_json_close(json, '}');
    }
    chop_json_close(json, ']');
}

/* Of the truth; without one, of the runs that did not diverge. */
static chop_span values_of(const chop_curves *curves) {
    chop_span span = chop_span_cover(CHOP_EMPTY_SPAN, &curves->truth, always);
    for (size_t m = 0; m < curves->method_count && curves->truth.count == 0; m++)
        if (curves->methods[m].diverged_at <= 0)
            span = chop_span_cover(span, &curves->methods[m].value, always);
    return span.low <= span.high ? span : (chop_span){0, 0};
}

void chop_curves_write(chop_json *json, const chop_comparison *comparison, size_t step, size_t signal,
                       const chop_curves *curves) {
    chop_span span = values_of(curves);
    double width = span.high > span.low ? span.high - span.low : span.low != 0 ? fabs(span.low) : 1;
    ruler times = ruler_for(
        0, fmin(comparison->duration * time_resolution, comparison->steps[step].H * step_resolution));
    ruler values = ruler_for(span.low, width * value_resolution);
    chop_axis axis = chop_value_axis("value", comparison->signals[signal].unit, span);

    chop_json_open(json, NULL, '{');
    write_pair(json, "times", times.base, times.quantum);
    write_pair(json, "values", values.base, values.quantum);
    write_pair(json, "sizes", sizes.base, sizes.quantum);
    chop_json_number(json, "shift", axis.shift);
    chop_json_text(json, "label", axis.label);
    chop_json_integer(json, "marksPerStep", (int64_t)curves->marks_per_step);
    chop_json_integer(json, "stepsPerKept", (int64_t)curves->steps_per_kept);
    write_pair(json, "stretch", curves->zoom_start, curves->zoom_end);
    write_series(json, "truth", &curves->truth, NULL, times, values);
    write_methods(json, curves, times, values);
    chop_json_close(json, '}');
    free(axis.label);
}
