#include "summary_text.h"
#include "base/duration.h"
#include "base/escape.h"
#include "report/display/page.h"
#include "report/text/tables.h"
#include "report/text/wording.h"
#include <math.h>
#include <stdlib.h>

enum { NAME_LENGTH = 60, ROW_BYTES = 300 };

static void add_count(chop_grid *grid, size_t count) {
    chop_grid_cell(grid, chop_print("%zu", count), (double)count);
}

static void add_share(chop_grid *grid, double share) {
    chop_grid_cell(grid, chop_percent(share), share);
}

static void add_H(chop_grid *grid, double H) {
    chop_grid_cell(grid, H > 0 ? chop_duration_text(H) : chop_copy("none"), H);
}

static void add_method_columns(chop_grid *grid, const chop_summary *summary, const char *group,
                               bool with_zoh) {
    for (size_t m = 0; m < summary->method_count; m++)
        if (with_zoh || m != summary->baseline)
            chop_grid_column(grid, group, summary->methods[m], false);
}

static void add_results(chop_grid *grid, const chop_summary *summary, const chop_trace_row *row) {
    add_count(grid, row->signals);
    if (summary->tolerance <= 0 && summary->total_count > 1)
        add_H(grid, row->H);
    if (summary->tolerance <= 0)
        add_share(grid, row->worst);
    for (size_t m = 0; m < summary->method_count; m++) {
        if (summary->tolerance > 0)
            add_H(grid, row->by_method[m]);
        else if (m != summary->baseline)
            add_share(grid, row->by_method[m]);
    }
}

/* The length of the folder that all traces share, if leaving it out saves shortening a name; else 0. */
static size_t folder_to_omit(const chop_summary *summary) {
    const char *first = summary->rows[0].trace;
    size_t shared = strlen(first), longest = 0;
    for (const chop_trace_row *row = summary->rows; row < summary->rows + summary->row_count; row++) {
        while (shared > 0 && (first[shared - 1] != '/' || strncmp(first, row->trace, shared) != 0))
            shared--;
        longest = strlen(row->trace) > longest ? strlen(row->trace) : longest;
    }
    return longest > NAME_LENGTH ? shared : 0;
}

static char *say_advised(const chop_summary *summary, const chop_trace_row *row) {
    if (row->signals == 0)
        return chop_copy("(failed)");
    return chop_print("%s%s", summary->methods[row->advised], row->too_coarse ? " (trace too coarse)" : "");
}

static chop_grid trace_table(const chop_summary *summary) {
    bool has_tolerance = summary->tolerance > 0;
    chop_grid grid = {0};
    chop_grid_column(&grid, NULL, "trace", true);
    chop_grid_column(&grid, NULL, "signals", false);
    if (!has_tolerance && summary->total_count > 1)
        chop_grid_column(&grid, NULL, "H", false);
    if (!has_tolerance)
        chop_grid_column(&grid, "ZOH's worst", "of range", false);
    add_method_columns(&grid, summary,
                       has_tolerance ? "largest H within the tolerance" : "error as a share of ZOH's",
                       has_tolerance);
    chop_grid_column(&grid, NULL, "advice", true);
    size_t omitted = folder_to_omit(summary);
    for (const chop_trace_row *row = summary->rows; row < summary->rows + summary->row_count; row++) {
        chop_grid_cell(&grid, chop_shorten(row->trace + omitted, NAME_LENGTH), NAN);
        if (row->signals > 0)
            add_results(&grid, summary, row);
        chop_grid_skip_to(&grid, grid.width - 1);
        chop_grid_cell(&grid, say_advised(summary, row), NAN);
    }
    return grid;
}

static chop_grid total_table(const chop_summary *summary) {
    chop_grid grid = {0};
    chop_grid_column(&grid, NULL, "H", false);
    chop_grid_column(&grid, NULL, "traces", false);
    chop_grid_column(&grid, NULL, "signals", false);
    add_method_columns(&grid, summary, "share of ZOH's error", false);
    add_method_columns(&grid, summary, "signals over 5 % worse", false);
    for (const chop_total *total = summary->totals; total < summary->totals + summary->total_count; total++) {
        add_H(&grid, total->H);
        add_count(&grid, total->traces);
        add_count(&grid, total->standings[summary->baseline].signals);
        for (size_t m = 0; m < summary->method_count; m++)
            if (m != summary->baseline)
                add_share(&grid, chop_standing_share(total->standings[m]));
        for (size_t m = 0; m < summary->method_count; m++)
            if (m != summary->baseline)
                add_count(&grid, total->standings[m].harmed);
    }
    return grid;
}

static char *say_count(const chop_summary *summary) {
    size_t replayed = summary->row_count - summary->failures;
    return summary->failures ? chop_print("%zu of %zu traces replayed, %zu failed", replayed,
                                          summary->row_count, summary->failures)
                             : chop_print("%zu of %zu traces replayed", replayed, summary->row_count);
}

static void add_limits(chop_answer *answer, const chop_summary *summary) {
    if (summary->tolerance <= 0)
        return;
    chop_answer_add(answer,
                    chop_print("Within %g %% of range on every trace replayed:", 100 * summary->tolerance));
    for (size_t m = 0; m < summary->method_count; m++) {
        const chop_trace_row *limit = chop_summary_limit(summary, m);
        char H[CHOP_DURATION_SIZE];
        chop_answer_add_item(answer,
                             limit->by_method[m] > 0
                                 ? chop_print("%s allows H = %s, set by %s", summary->methods[m],
                                              chop_duration_format(H, limit->by_method[m]), limit->trace)
                                 : chop_print("%s allows none of the H tried, because of %s",
                                              summary->methods[m], limit->trace));
    }
    chop_answer_add(answer, chop_copy(CHOP_OPEN_LOOP));
}

/* Traces that share no signal are of different models, and no one list of signals to hold would suit them. */
static chop_answer advice_of(const chop_summary *summary, const char *const *bounds) {
    const chop_total *focus = chop_summary_focus(summary);
    chop_advice advice =
        chop_advise((const char *const *)summary->methods, focus->standings, summary->candidate_count);
    const char **held = chop_signal_uses_held(&summary->uses, focus->H),
               *method = summary->methods[advice.method];
    size_t count = 0;
    while (held[count])
        count++;
    bool lists_held =
        count > 0 && chop_signal_uses_shared(&summary->uses, summary->row_count - summary->failures);
    char H[CHOP_DURATION_SIZE], *traces = chop_counted(focus->traces, "trace"),
                                *signals = chop_counted(count, "signal");
    char *what = advice.method == summary->baseline ? chop_copy("keep zoh, the plain hold")
                 : lists_held                       ? chop_print("use %s, and hold %s", method, signals)
                                                    : chop_print("use %s", method);
    chop_answer answer = {.headline = chop_print("Advice for %s at H = %s: %s.", traces,
                                                 chop_duration_format(H, focus->H), what)};
    chop_answer_add(&answer, chop_copy(advice.reason));
    if (advice.method != summary->baseline) {
        if (count > 0 && !lists_held)
            chop_answer_add(&answer,
                            chop_copy("The traces share no signal, so each has its own signals to hold: "
                                      "--detail names them."));
        chop_string command;
        chop_advice_command(chop_string_open(&command), method, lists_held ? held : NULL, bounds);
        answer.command = chop_string_close(&command);
    }
    free(what);
    free(signals);
    free(traces);
    free(held);
    return answer;
}

static void print_table(FILE *out, chop_grid grid) {
    chop_grid_print(out, &grid);
    chop_grid_free(&grid);
}

void chop_summary_print_traces(FILE *out, const chop_summary *summary) {
    if (summary->failures == summary->row_count)
        return;
    print_table(out, trace_table(summary));
    fputc('\n', out);
}

void chop_summary_print(FILE *out, const chop_summary *summary, const char *const *bounds) {
    char *count = say_count(summary);
    fprintf(out, "Summary: %s\n", count);
    free(count);
    if (summary->failures == summary->row_count)
        return;
    if (summary->method_count > 1) {
        fputc('\n', out);
        print_table(out, total_table(summary));
    }
    chop_answer limits = {0}, advice = advice_of(summary, bounds);
    add_limits(&limits, summary);
    fputs(limits.sentence_count ? "\n" : "", out);
    chop_answer_print(out, &limits);
    fputc('\n', out);
    chop_answer_print(out, &advice);
    chop_answer_free(&advice);
    chop_answer_free(&limits);
}

size_t chop_summary_section_bytes(size_t traces) {
    return CHOP_PAGE_BYTES / traces > ROW_BYTES ? CHOP_PAGE_BYTES / traces - ROW_BYTES : 0;
}

void chop_summary_page(FILE *out, const chop_summary *summary, const char *const *bounds,
                       char *const *sections, const char *command, chop_log *log) {
    chop_answer answer = advice_of(summary, bounds);
    add_limits(&answer, summary);
    chop_grid traces = trace_table(summary), totals = total_table(summary);
    char *title = say_count(summary);
    chop_page page = {.title = title,
                      .program = "chopreplay",
                      .command = command,
                      .answer = &answer,
                      .sections = sections,
                      .section_count = summary->row_count,
                      .overview = &traces,
                      .totals = &totals};
    chop_page_write(out, &page, log);
    free(title);
    chop_grid_free(&totals);
    chop_grid_free(&traces);
    chop_answer_free(&answer);
}
