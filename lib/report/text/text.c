/* The report for a terminal. */
#include "base/escape.h"
#include "tables.h"
#include "wording.h"
#include <math.h>
#include <stdlib.h>

enum { SHOWN_SIGNALS = 20, SHOWN_LIMITS = 10, NAME_LENGTH = 48, BAR_LENGTH = 40 };

/* Takes over the sentence, which may be NULL. */
static void say(FILE *out, const char *before, char *sentence) {
    if (!sentence)
        return;
    fputs(before, out);
    chop_put_terminal(out, sentence);
    fputc('\n', out);
    free(sentence);
}

static void print_table(FILE *out, chop_grid grid) {
    fputc('\n', out);
    chop_grid_print(out, &grid);
    chop_grid_free(&grid);
}

static size_t name_length(const chop_report *report) {
    return report->by_name ? 4 * NAME_LENGTH : NAME_LENGTH;
}

static void print_signals(FILE *out, const chop_report *report) {
    size_t most = report->by_name ? SIZE_MAX : SHOWN_SIGNALS, all = chop_distinct_signals(report);
    print_table(out, chop_signal_table(report, 0, most, name_length(report)));
    if (all > most)
        fprintf(
            out,
            "\nThese are the %zu signals with the largest ZOH error for their range; the totals cover all "
            "%zu.\n"
            "For the other %zu, add --signal '*' (or a narrower pattern), --json or --report FILE.html.\n",
            most, all, all - most);
}

static void print_left_out(FILE *out, const chop_report *report) {
    char *noise = chop_say_noise(report), *aliases = chop_say_aliases(report);
    if (noise || aliases)
        fputc('\n', out);
    say(out, "", noise);
    say(out, "", aliases);
}

static void print_shares(FILE *out, const chop_histogram *histogram, uint64_t total, bool as_bars) {
    enum { PER_LINE = 6 };
    for (size_t i = 0; i < histogram->count; i++) {
        double share = (double)histogram->steps[i] / (double)total;
        if (as_bars) {
            fprintf(out, "  %-6s %5.1f %%", histogram->labels[i], 100 * share);
            for (long filled = 0; filled < lround(share * BAR_LENGTH); filled++)
                fputs(filled ? "#" : " #", out);
        } else {
            fprintf(out, "%s%s: %.1f %%", i % PER_LINE ? "   " : "  ", histogram->labels[i], 100 * share);
        }
        if (as_bars || i % PER_LINE == PER_LINE - 1 || i + 1 == histogram->count)
            fputc('\n', out);
    }
}

/* Over all signals that count. */
static void print_histogram(FILE *out, const chop_report *report, size_t method, chop_choice choice,
                            const char *title) {
    chop_histogram sum = {0};
    uint64_t total = 0;
    for (size_t s = 0; s < report->about->signal_count; s++) {
        chop_histogram own = chop_replay_histogram(report->replay, 0, s, method, choice);
        if (own.count == 0)
            return;
        sum.count = own.count;
        sum.labels = own.labels;
        for (size_t i = 0; i < own.count && chop_report_signal(report, s)->counts; i++) {
            sum.steps[i] += own.steps[i];
            total += own.steps[i];
        }
    }
    if (total == 0)
        return;
    say(out, choice == CHOP_OMEGAS ? "" : "\n",
        chop_print("%s: %s, as a share of steps", report->about->methods[method], title));
    print_shares(out, &sum, total, choice == CHOP_CONTEXTS);
}

static void print_tolerance(FILE *out, const chop_report *report) {
    size_t most = report->by_name ? SIZE_MAX : SHOWN_LIMITS, counted = 0;
    for (size_t s = 0; s < report->about->signal_count; s++)
        counted += chop_report_signal(report, s)->counts;
    if (counted > 1)
        print_table(out, chop_largest_H_table(report, most, name_length(report)));
    if (counted > most)
        fprintf(out, "\nThese are the %zu of %zu signals that hold H back most. For all, add --signal '*'.\n",
                most, counted);
    say(out, "\n", chop_say_tolerance(report));
    for (size_t m = 0; m < report->about->method_count; m++)
        say(out, "  ", chop_say_verdict(report, m));
    if (!report->is_one_of_many)
        fputs(CHOP_OPEN_LOOP "\n", out);
}

static void print_advice(FILE *out, const chop_report *report) {
    size_t run = report->about->focus;
    say(out, "\n", chop_say_advice(report, run));
    fprintf(out, "%s\n", chop_replay_advice(report->replay, run).reason);
    say(out, "", chop_say_shortfall(report, run));
    say(out, "Apply it to each FMU, and name no signal that is not its input:\n  ",
        chop_say_command(report, run));
}

void chop_report_text(FILE *out, const chop_report *report) {
    bool is_sweep = report->about->run_count > 1;
    chop_put_terminal(out, report->trace);
    say(out, ": ", chop_say_extent(report));
    if (is_sweep)
        print_table(out, chop_sweep_table(report));
    else
        print_signals(out, report);
    print_left_out(out, report);
    for (size_t m = 0; m < report->about->asked && !is_sweep; m++) {
        print_histogram(out, report, m, CHOP_CONTEXTS, "contexts");
        print_histogram(out, report, m, CHOP_OMEGAS, "weights \u03c9");
        print_histogram(out, report, m, CHOP_PREDICTORS, "predictors");
    }
    if (report->about->tolerance > 0)
        print_tolerance(out, report);
    else if (is_sweep)
        fputs(
            "\nGive one H for a table by signal, or --tolerance for the largest H that is accurate enough.\n",
            out);
    print_advice(out, report);
}
