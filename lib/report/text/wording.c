#include "wording.h"
#include "base/duration.h"
#include "base/escape.h"
#include <inttypes.h>
#include <stdlib.h>

enum { LISTED_NAMES = 4, NAME_LENGTH = 60 };

char *chop_signal_label(const chop_signal_info *signal, size_t characters) {
    char *name = chop_shorten(signal->name, characters), *unit = chop_shorten(signal->unit, 20);
    char *label = *unit ? chop_print("%s [%s]", name, unit) : chop_copy(name);
    free(unit);
    free(name);
    return label;
}

char *chop_say_extent(const chop_report *report) {
    const chop_replay_info *about = report->about;
    char length[CHOP_DURATION_SIZE], low[CHOP_DURATION_SIZE], high[CHOP_DURATION_SIZE];
    chop_duration_format(length, about->duration);
    chop_duration_format_ends(low, high, chop_report_run(report, 0)->H,
                              chop_report_run(report, about->run_count - 1)->H);
    char *signals = chop_counted(about->signal_count, "signal");
    char *text = about->run_count == 1 ? chop_print("%s, %s in %" PRIu64 " steps of H = %s", signals, length,
                                                    chop_report_run(report, 0)->steps, low)
                                       : chop_print("%s, %s at %zu values of H from %s to %s", signals,
                                                    length, about->run_count, low, high);
    free(signals);
    return text;
}

/* "'a', 'b' and 'c'", or the first few "and 7 more". The list ends with NULL. */
static char *list_names(const char *const *names) {
    size_t count = 0;
    while (names[count])
        count++;
    size_t shown = count > LISTED_NAMES + 1 ? LISTED_NAMES : count;
    chop_string list;
    FILE *out = chop_string_open(&list);
    for (size_t i = 0; i < shown; i++) {
        char brief[CHOP_BRIEF_SIZE(NAME_LENGTH)];
        const char *separator = i + 1 == count ? " and " : ", ";
        fprintf(out, "%s'%s'", i ? separator : "", chop_shorten_into(brief, names[i], NAME_LENGTH));
    }
    if (shown < count)
        fprintf(out, " and %zu more", count - shown);
    return chop_string_close(&list);
}

char *chop_say_noise(const chop_report *report) {
    const char **names = chop_alloc(report->about->signal_count + 1, sizeof *names);
    size_t count = 0;
    for (size_t s = 0; s < report->about->signal_count; s++)
        if (chop_report_signal(report, s)->nature == CHOP_NOISE)
            names[count++] = chop_report_signal(report, s)->name;
    char *list = list_names(names);
    char *text =
        count ? chop_print("Left out of totals and answers, as rounding or solver noise: %s.", list) : NULL;
    free(list);
    free(names);
    return text;
}

char *chop_say_aliases(const chop_report *report) {
    size_t count = 0;
    for (size_t s = 0; s < report->about->signal_count; s++)
        count += chop_report_signal(report, s)->original != s;
    if (count == 0)
        return NULL;
    return chop_print("%zu %s of another signal, equal to it or to its negative, and %s not counted again.",
                      count, count == 1 ? "signal is an alias" : "signals are each an alias",
                      count == 1 ? "is" : "are");
}

char *chop_say_tolerance(const chop_report *report) {
    return chop_print("To keep every signal's mean error within %g %% of its range:",
                      100 * report->about->tolerance);
}

static void say_gain(FILE *out, const chop_report *report, double largest) {
    double zoh = chop_replay_largest_H(report->replay, CHOP_ALL_SIGNALS, report->about->baseline);
    if (zoh == 0)
        fputs(", where ZOH allows none of those tried", out);
    else if (zoh == largest)
        fputs(", the same as ZOH", out);
    else
        fprintf(out, ", %.3g times ZOH's", largest / zoh);
}

static double worst_error(const chop_report *report, size_t run, size_t method) {
    size_t worst = chop_replay_worst(report->replay, run, method);
    return chop_replay_score(report->replay, run, worst, method).of_range;
}

char *chop_say_verdict(const chop_report *report, size_t method) {
    size_t run = 0; /* the first that fails, or else the last */
    while (run + 1 < report->about->run_count && worst_error(report, run, method) <= report->about->tolerance)
        run++;
    bool fails = worst_error(report, run, method) > report->about->tolerance;
    double largest = chop_replay_largest_H(report->replay, CHOP_ALL_SIGNALS, method);

    char H[CHOP_DURATION_SIZE];
    chop_string sentence;
    FILE *out = chop_string_open(&sentence);
    fputs(report->about->methods[method], out);
    if (largest > 0) {
        fprintf(out, " allows H = %s", chop_duration_format(H, largest));
        if (method != report->about->baseline)
            say_gain(out, report, largest);
    } else {
        fputs(fails && run == 0 ? " allows none of the H tried"
                                : " meets it only where the trace is too coarse to judge",
              out);
    }
    const chop_signal_info *worst =
        chop_report_signal(report, chop_replay_worst(report->replay, run, method));
    char *name = chop_shorten(worst->name, NAME_LENGTH),
         *error = chop_percent(worst_error(report, run, method));
    if (fails)
        fprintf(out, "; '%s' limits it, with %s at %s.", name, error,
                chop_duration_format(H, chop_report_run(report, run)->H));
    else if (largest == chop_report_run(report, run)->H && worst->counts)
        fprintf(out, "; no larger H was tried, and '%s' comes nearest, with %s.", name, error);
    else if (largest == chop_report_run(report, run)->H)
        fputs("; no larger H was tried, and no signal varies.", out);
    else
        fputs(largest > 0 ? "; the trace is too coarse to judge the larger ones." : ".", out);
    free(error);
    free(name);
    return chop_string_close(&sentence);
}

/* The list ends with NULL. */
static const char **held_names(const chop_report *report, size_t run) {
    const char **names = chop_alloc(report->about->signal_count + 1, sizeof *names);
    for (size_t s = 0, count = 0; s < report->about->signal_count; s++)
        if (chop_replay_holds(report->replay, run, s))
            names[count++] = chop_report_signal(report, s)->name;
    return names;
}

char *chop_say_advice(const chop_report *report, size_t run) {
    char H[CHOP_DURATION_SIZE];
    chop_duration_format(H, chop_report_run(report, run)->H);
    size_t method = chop_replay_advice(report->replay, run).method;
    if (method == report->about->baseline)
        return chop_print("Advice at H = %s: keep zoh, the plain hold.", H);
    const char **held = held_names(report, run);
    char *list = list_names(held);
    char *text = chop_print("Advice at H = %s: use %s%s%s.", H, report->about->methods[method],
                            *held ? ", and hold " : "", list);
    free(list);
    free(held);
    return text;
}

char *chop_say_shortfall(const chop_report *report, size_t run) {
    const chop_run_info *at = chop_report_run(report, run);
    if (!(report->about->tolerance > 0) || at->too_coarse)
        return NULL;
    size_t method = chop_replay_advice(report->replay, run).method;
    if (method >= report->about->method_count ||
        chop_replay_largest_H(report->replay, CHOP_ALL_SIGNALS, method) >= at->H)
        return NULL;
    return chop_print(
        "In this replay %s misses the tolerance at or below that H, so confirm the step with chopsim.",
        report->about->methods[method]);
}

char *chop_say_command(const chop_report *report, size_t run) {
    size_t method = chop_replay_advice(report->replay, run).method;
    if (method == report->about->baseline)
        return NULL;
    const char **held = held_names(report, run);
    chop_string command;
    chop_advice_command(chop_string_open(&command), report->about->methods[method], held, report->bounds);
    free(held);
    return chop_string_close(&command);
}

char *chop_report_coarse(const chop_report *report) {
    const char *warning = NULL;
    size_t count = 0;
    for (size_t run = 0; run < report->about->run_count; run++)
        if (chop_report_run(report, run)->warning) {
            warning = chop_report_run(report, run)->warning;
            count++;
        }
    if (count > 1)
        return chop_print("%s; likewise for %zu smaller H", warning, count - 1);
    return warning ? chop_copy(warning) : NULL;
}
