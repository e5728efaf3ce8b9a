#include "summary.h"
#include "base/duration.h"
#include "base/escape.h"
#include "report/display/grid.h"
#include "report/text/tables.h"
#include "report/text/wording.h"
#include <stdlib.h>
#include <string.h>

static char **copy_methods(const char *const *methods, size_t count) {
    char **copies = chop_alloc(count, sizeof *copies);
    for (size_t m = 0; m < count; m++)
        copies[m] = chop_copy(methods[m]);
    return copies;
}

chop_summary chop_summary_of(const chop_report *report) {
    const chop_replay_info *replay = report->about;
    chop_summary summary = {.traces = 1,
                            .methods = copy_methods(replay->methods, replay->method_count),
                            .method_count = replay->method_count,
                            .baseline = replay->baseline,
                            .tolerance = replay->tolerance};
    summary.totals = chop_alloc(replay->run_count * replay->method_count, sizeof *summary.totals);
    summary.limits = chop_alloc(replay->method_count, sizeof *summary.limits);
    for (size_t run = 0; run < replay->run_count; run++)
        for (size_t m = 0; m < replay->method_count; m++)
            summary.totals[summary.total_count++] = (chop_total){
                chop_report_run(report, run)->H, m, 1, chop_replay_standing(report->replay, run, m)};
    for (size_t m = 0; replay->tolerance > 0 && m < replay->method_count; m++) {
        summary.limits[m] =
            (chop_limit){chop_replay_largest_H(report->replay, CHOP_ALL_SIGNALS, m), report->trace};
    }
    return summary;
}

static void add_total(chop_summary *summary, chop_total more) {
    size_t at = 0;
    while (at < summary->total_count &&
           (summary->totals[at].H < more.H ||
            (summary->totals[at].H == more.H && summary->totals[at].method < more.method)))
        at++;
    if (at < summary->total_count && summary->totals[at].H == more.H) {
        chop_total *total = &summary->totals[at];
        total->traces += more.traces;
        total->standing.signals += more.standing.signals;
        total->standing.harmed += more.standing.harmed;
        total->standing.log_l1 += more.standing.log_l1;
        return;
    }
    summary->totals = chop_resize(summary->totals, summary->total_count + 1, sizeof more);
    memmove(summary->totals + at + 1, summary->totals + at, (summary->total_count++ - at) * sizeof more);
    summary->totals[at] = more;
}

void chop_summary_add(chop_summary *summary, const chop_summary *more) {
    summary->traces += more->traces;
    summary->failures += more->failures;
    if (more->traces == 0)
        return;
    if (!summary->limits) {
        summary->methods = copy_methods((const char *const *)more->methods, more->method_count);
        summary->method_count = more->method_count;
        summary->baseline = more->baseline;
        summary->tolerance = more->tolerance;
        summary->limits = chop_alloc(more->method_count, sizeof *summary->limits);
    }
    for (size_t i = 0; i < more->total_count; i++)
        add_total(summary, more->totals[i]);
    for (size_t m = 0; m < more->method_count; m++)
        if (!summary->limits[m].trace || more->limits[m].H < summary->limits[m].H)
            summary->limits[m] = more->limits[m];
}

static void print_totals(FILE *out, const chop_summary *summary) {
    static const char *const groups[] = {"share of ZOH's error", "signals over 5 % worse"};
    chop_grid grid = {0};
    chop_grid_column(&grid, NULL, "H", false);
    chop_grid_column(&grid, NULL, "traces", false);
    chop_grid_column(&grid, NULL, "signals", false);
    for (size_t g = 0; g < 2; g++)
        for (size_t m = 0; m < summary->method_count; m++)
            if (m != summary->baseline)
                chop_grid_column(&grid, groups[g], summary->methods[m], false);

    for (size_t i = 0; i < summary->total_count; i += summary->method_count) {
        const chop_total *row = &summary->totals[i];
        chop_grid_cell(&grid, chop_duration_text(row->H), 0);
        chop_grid_cell(&grid, chop_print("%zu", row->traces), 0);
        chop_grid_cell(&grid, chop_print("%zu", row->standing.signals), 0);
        for (size_t g = 0; g < 2; g++)
            for (size_t m = 0; m < summary->method_count; m++)
                if (m != summary->baseline)
                    chop_grid_cell(&grid,
                                   g ? chop_print("%zu", row[m].standing.harmed)
                                     : chop_percent(chop_standing_share(row[m].standing)),
                                   0);
    }
    chop_grid_print(out, &grid);
    chop_grid_free(&grid);
}

void chop_summary_print(FILE *out, const chop_summary *summary) {
    fprintf(out, "Summary: %zu of %zu traces replayed", summary->traces, summary->traces + summary->failures);
    if (summary->failures)
        fprintf(out, ", %zu failed", summary->failures);
    fputc('\n', out);
    if (summary->method_count > 1) {
        fputc('\n', out);
        print_totals(out, summary);
    }
    for (size_t m = 0; summary->tolerance > 0 && m < summary->method_count; m++) {
        char H[CHOP_DURATION_SIZE];
        if (m == 0)
            fprintf(out, "\nWithin %g %% of range on every trace replayed:\n", 100 * summary->tolerance);
        fputs("  ", out);
        chop_put_terminal(out, summary->methods[m]);
        if (summary->limits[m].H > 0)
            fprintf(out, " allows H = %s, set by ", chop_duration_format(H, summary->limits[m].H));
        else
            fputs(" allows none of the H tried, because of ", out);
        chop_put_terminal(out, summary->limits[m].trace);
        fputc('\n', out);
    }
}

void chop_summary_free(chop_summary *summary) {
    for (size_t m = 0; m < summary->method_count; m++)
        free(summary->methods[m]);
    free(summary->methods);
    free(summary->totals);
    free(summary->limits);
    *summary = (chop_summary){0};
}
