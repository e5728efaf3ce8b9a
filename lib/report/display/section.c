/* Packs one comparison as JSON for the page, and shares out its bytes. The table gets up to half of them, and
 * the curves the rest. Where that is too little for every signal, those with the largest errors come first.
 */
#include "axis.h"
#include "base/duration.h"
#include "curve_text.h"
#include "page.h"
#include "page_data.h"
#include "palette.h"
#include <stdlib.h>
#include <string.h>

enum {
    FEWEST_POINTS = 64,
    MOST_POINTS = 16384,
    BYTES_PER_POINT = 30, /* a first guess, for all the curves of a signal together */
    FEWEST_BYTES = 6000,  /* for a signal's curves */
    SWEEP_BYTES = 20000,  /* other steps than the focus get curves if each can have this much */
    EMPTY_BYTES = 8       /* for a place in a list that holds no curves */
};

static void write_texts(chop_json *json, const char *key, const char *const *texts, size_t count) {
    chop_json_open(json, key, '[');
    for (size_t i = 0; i < count; i++)
        chop_json_text(json, NULL, texts[i]);
    chop_json_close(json, ']');
}

static void write_answer(chop_json *json, const chop_answer *answer) {
    if (!answer)
        return;
    chop_json_open(json, "answer", '{');
    chop_json_text(json, "headline", answer->headline);
    chop_json_open(json, "sentences", '[');
    for (size_t i = 0; i < answer->sentence_count; i++) {
        chop_json_open(json, NULL, '[');
        chop_json_text(json, NULL, answer->sentences[i].text);
        chop_json_bool(json, NULL, answer->sentences[i].is_item);
        chop_json_close(json, ']');
    }
    chop_json_close(json, ']');
    chop_json_text(json, "command", answer->command);
    chop_json_close(json, '}');
}

/* 'p' for pass, 'f' for fail, and '-' where there is nothing to judge. */
static char verdict_of(const chop_comparison *comparison, size_t step, size_t signal, size_t method) {
    double share = chop_compared_share(comparison, step, signal, method);
    if (comparison->tolerance <= 0 || isnan(share))
        return '-';
    return (char)(share > comparison->tolerance ? 'f' : comparison->steps[step].too_coarse ? '-' : 'p');
}

static void write_methods(chop_json *json, const chop_comparison *comparison) {
    chop_json_open(json, "methods", '[');
    for (size_t m = 0; m < comparison->method_count; m++) {
        chop_json_open(json, NULL, '{');
        chop_json_text(json, "name", comparison->methods[m]);
        chop_json_colour(json, "colour", chop_method_colour(comparison->methods[m]));
        chop_json_bool(json, "isBaseline", m == comparison->baseline);
        chop_json_bool(json, "isAdvised", m == comparison->advised);
        chop_json_number(json, "largestH", comparison->largest_H ? comparison->largest_H[m] : NAN);
        chop_json_close(json, '}');
    }
    chop_json_close(json, ']');
}

/* How many of all signals get this verdict, by method. */
static void write_tally(chop_json *json, const char *key, const chop_comparison *comparison, size_t step,
                        char verdict) {
    chop_json_open(json, key, '[');
    for (size_t m = 0; m < comparison->method_count; m++) {
        int64_t count = 0;
        for (size_t s = 0; s < comparison->signal_count; s++)
            count += verdict_of(comparison, step, s, m) == verdict;
        chop_json_integer(json, NULL, count);
    }
    chop_json_close(json, ']');
}

static void write_steps(chop_json *json, const chop_comparison *comparison) {
    chop_json_open(json, "steps", '[');
    for (size_t step = 0; step < comparison->step_count; step++) {
        char text[CHOP_DURATION_SIZE];
        double H = comparison->steps[step].H;
        chop_json_open(json, NULL, '{');
        chop_json_number(json, "H", H);
        chop_json_text(json, "name", isnan(H) ? "auto" : chop_duration_format(text, H));
        chop_json_bool(json, "tooCoarse", comparison->steps[step].too_coarse);
        write_tally(json, "passing", comparison, step, 'p');
        write_tally(json, "failing", comparison, step, 'f');
        chop_json_close(json, '}');
    }
    chop_json_close(json, ']');
}

static void write_time_axis(chop_json *json, const chop_comparison *comparison) {
    chop_axis axis = chop_time_axis(comparison->start, (chop_span){0, comparison->duration});
    chop_json_open(json, "time", '{');
    chop_json_number(json, "duration", comparison->duration);
    chop_json_number(json, "shift", axis.shift);
    chop_json_number(json, "scale", axis.scale);
    chop_json_text(json, "label", axis.label);
    chop_json_close(json, '}');
    free(axis.label);
}

static void write_head(chop_json *json, const chop_section *section) {
    const chop_comparison *comparison = section->comparison;
    chop_json_text(json, "title", section->title);
    chop_json_text(json, "extent", section->extent);
    write_answer(json, section->answer);
    write_texts(json, "warnings", section->warnings, section->warning_count);
    chop_grid_write(json, "table", section->table);
    chop_json_text(json, "truth", comparison->truth);
    chop_json_number(json, "tolerance", comparison->tolerance);
    chop_json_integer(json, "focus", (int64_t)comparison->focus);
    chop_json_integer(json, "signalCount", (int64_t)comparison->signal_count);
    write_time_axis(json, comparison);
    write_methods(json, comparison);
    write_steps(json, comparison);
}

/* The errors and the verdicts go by step, then by method. */
static char *pack_signal(const chop_comparison *comparison, size_t signal) {
    const chop_compared_signal *about = &comparison->signals[signal];
    size_t methods = comparison->method_count, count = comparison->step_count * methods;
    chop_string text;
    chop_json json = {.out = chop_string_open(&text)};
    chop_json_open(&json, NULL, '{');
    chop_json_text(&json, "name", about->name);
    chop_json_text(&json, "unit", about->unit);
    chop_json_text(&json, "note", about->note);
    chop_json_measure(&json, "range", about->range);
    char *verdicts = chop_alloc(count + 1, 1);
    chop_json_open(&json, "errors", '[');
    for (size_t i = 0; i < count; i++) {
        chop_json_measure(&json, NULL, chop_compared_error(comparison, i / methods, signal, i % methods));
        verdicts[i] = verdict_of(comparison, i / methods, signal, i % methods);
    }
    chop_json_close(&json, ']');
    chop_json_text(&json, "verdicts", verdicts);
    free(verdicts);
    if (comparison->signal_largest_H) {
        chop_json_open(&json, "largestH", '[');
        for (size_t m = 0; m < methods; m++)
            chop_json_number(&json, NULL, comparison->signal_largest_H[signal * methods + m]);
        chop_json_close(&json, ']');
    }
    chop_json_close(&json, '}');
    return chop_page_data_close(&text);
}

/* As many points as fit. NULL if the curves were not kept, or if even a few points take too much. */
static char *pack_curves(const chop_comparison *comparison, size_t step, size_t signal, size_t bytes) {
    double most = fmin(fmax((double)bytes / BYTES_PER_POINT, FEWEST_POINTS), MOST_POINTS);
    while (true) {
        chop_curves curves;
        chop_string text;
        chop_json json = {.out = chop_string_open(&text)};
        bool kept = chop_curves_get(&curves, comparison, step, signal, (size_t)most);
        if (kept)
            chop_curves_write(&json, comparison, step, signal, &curves);
        chop_curves_free(&curves);
        char *packed = chop_page_data_close(&text);
        if (kept && strlen(packed) <= bytes)
            return packed;
        double excess = (double)strlen(packed) / (double)bytes;
        free(packed);
        if (!kept || most <= FEWEST_POINTS)
            return NULL;
        most = fmax(0.9 * most / excess, FEWEST_POINTS);
    }
}

/* A list of the curves of the ranked signals at one step. Returns the bytes that they took. */
static size_t write_curves_at(FILE *out, const chop_comparison *comparison, size_t step,
                              const size_t *ranking, size_t count, size_t bytes) {
    if (count > bytes / FEWEST_BYTES)
        count = bytes / FEWEST_BYTES;
    char **packed = chop_alloc(count + 1, sizeof *packed);
    size_t left = bytes - count * EMPTY_BYTES;
    /* From the last, since constants take little and leave more for the signals that matter. */
    for (size_t i = count; i > 0; i--) {
        packed[i - 1] = pack_curves(comparison, step, ranking[i - 1], left / i);
        left -= packed[i - 1] ? strlen(packed[i - 1]) : 0;
    }
    fprintf(out, "\"%zu\": [", step);
    for (size_t i = 0; i < count; i++) {
        fprintf(out, "%s%s", i ? "," : "", packed[i] ? packed[i] : "null");
        free(packed[i]);
    }
    fputc(']', out);
    free(packed);
    return bytes - left;
}

/* An object with a list for each step that has curves. The other steps get at most half of the bytes. */
static void write_curves(FILE *out, const chop_comparison *comparison, const size_t *ranking, size_t count,
                         size_t bytes) {
    size_t each = bytes / 2 / comparison->step_count;
    for (size_t step = 0; step < comparison->step_count && each >= count * SWEEP_BYTES; step++)
        if (step != comparison->focus) {
            bytes -= write_curves_at(out, comparison, step, ranking, count, each);
            fputc(',', out);
        }
    write_curves_at(out, comparison, comparison->focus, ranking, count, bytes);
}

/* Returns how many fit. */
static size_t write_signals(FILE *out, const chop_comparison *comparison, const size_t *ranking,
                            size_t *bytes) {
    size_t count = 0, left = *bytes / 2;
    for (bool fits = true; fits && count < comparison->signal_count; count += fits) {
        char *packed = pack_signal(comparison, ranking[count]);
        size_t length = strlen(packed) + 1;
        fits = length <= left;
        if (fits) {
            fprintf(out, "%s%s", count ? "," : "", packed);
            left -= length;
            *bytes -= length;
        }
        free(packed);
    }
    return count;
}

static char *pack_head(const chop_section *section) {
    chop_string text;
    chop_json json = {.out = chop_string_open(&text)};
    chop_json_open(&json, NULL, '{');
    write_head(&json, section);
    chop_json_close(&json, '}');
    return chop_page_data_close(&text);
}

char *chop_section_pack(const chop_section *section, size_t bytes) {
    const chop_comparison *comparison = section->comparison;
    char *head = pack_head(section);
    size_t frame = strlen(head) + 100 + 2 * EMPTY_BYTES * comparison->step_count;
    size_t left = bytes > frame ? bytes - frame : 0, *ranking = chop_compared_ranking(comparison);
    chop_string text;
    FILE *out = chop_string_open(&text);
    fprintf(out, "{\"head\": %s, \"signals\": [", head);
    size_t count = write_signals(out, comparison, ranking, &left);
    fputs("], \"curves\": {", out);
    write_curves(out, comparison, ranking, count, left);
    fputs("}}", out);
    free(ranking);
    free(head);
    chop_string_close(&text);
    if (count > 0 || comparison->signal_count == 0)
        return text.text;
    free(text.text);
    return NULL;
}

char *chop_section_pack_failure(const char *message) {
    chop_string text;
    chop_json json = {.out = chop_string_open(&text)};
    chop_json_open(&json, NULL, '{');
    chop_json_text(&json, "failure", message);
    chop_json_close(&json, '}');
    return chop_page_data_close(&text);
}
