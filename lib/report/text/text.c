/* The report for a terminal. */
#include "base/escape.h"
#include "histogram.h"
#include "replay/judge.h"
#include "tables.h"
#include "wording.h"
#include <math.h>
#include <stdlib.h>

enum { SHOWN_SIGNALS = 20, NAME_LENGTH = 48, BAR_LENGTH = 40 };

static void say(FILE *out, const char *indent, char *sentence) {
    fputs(indent, out);
    chop_put_terminal(out, sentence);
    fputc('\n', out);
    free(sentence);
}

static void print_bars(FILE *out, const chop_histogram *histogram) {
    for (size_t i = 0; i < histogram->count; i++) {
        double share = chop_histogram_share(histogram, i);
        fprintf(out, "  %-6s %5.1f %%", histogram->labels[i], 100 * share);
        for (long filled = 0; filled < lround(share * BAR_LENGTH); filled++)
            fputs(filled ? "#" : " #", out);
        fputc('\n', out);
    }
}

static void print_list(FILE *out, const chop_histogram *histogram) {
    enum { PER_LINE = 6 };
    for (size_t i = 0; i < histogram->count; i++)
        fprintf(out, "%s%s: %.1f %%",
                i % PER_LINE ? "   "
                : i          ? "\n  "
                             : "  ",
                histogram->labels[i], 100 * chop_histogram_share(histogram, i));
    fputc('\n', out);
}

static void print_histograms(FILE *out, const chop_report *report, size_t method) {
    const chop_replay *replay = report->replay;
    chop_histograms histograms;
    chop_histograms_init(&histograms, &replay->methods[method].settings);
    size_t varying = 0;
    for (size_t s = 0; s < replay->signal_count && histograms.count > 0; s++)
        if (chop_varies(replay->runs, s)) {
            chop_score score = chop_replay_score(replay, replay->runs, s, method);
            chop_histograms_add(&histograms, &score);
            varying++;
        }
    for (size_t h = 0; h < histograms.count && varying > 0; h++) {
        if (!histograms.each[h].title)
            continue;
        say(out, h ? "" : "\n",
            chop_print("%s: %s, as a share of steps", replay->methods[method].text,
                       histograms.each[h].title));
        if (h == 0 && replay->methods[method].settings.kind == CHOP_CHOPTREY)
            print_bars(out, &histograms.each[h]);
        else
            print_list(out, &histograms.each[h]);
    }
}

void chop_report_text(FILE *out, const chop_report *report) {
    const chop_replay *replay = report->replay;
    bool is_sweep = replay->run_count > 1;
    size_t most = report->by_name ? SIZE_MAX : SHOWN_SIGNALS;
    chop_put_terminal(out, report->trace);
    say(out, ": ", chop_say_extent(report));
    fputc('\n', out);

    chop_grid grid = is_sweep ? chop_sweep_table(report)
                              : chop_signal_table(report, replay->runs, most,
                                                  report->by_name ? 4 * NAME_LENGTH : NAME_LENGTH);
    chop_grid_print(out, &grid);
    chop_grid_free(&grid);
    if (!is_sweep && replay->signal_count > most)
        fprintf(
            out,
            "\nThese are the %zu signals with the largest ZOH error for their range; the totals cover all "
            "%zu.\n"
            "For the other %zu, add --signal '*' (or a narrower pattern), --json or --report FILE.html.\n",
            most, replay->signal_count, replay->signal_count - most);
    for (size_t m = 0; m < report->asked && !is_sweep; m++)
        print_histograms(out, report, m);

    if (report->tolerance > 0) {
        say(out, "\n", chop_say_tolerance(report));
        for (size_t m = 0; m < replay->method_count; m++)
            say(out, "  ", chop_say_verdict(report, m));
    } else if (is_sweep) {
        fputs(
            "\nGive one H for a table by signal, or --tolerance for the largest H that is accurate enough.\n",
            out);
    } else {
        say(out, "\n", chop_say_winner(report, replay->runs));
    }
}
