#include "summary.h"
#include "report/text/tables.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static chop_trace_row row_of(const chop_report *report) {
    const chop_replay_info *about = report->about;
    const chop_replay *replay = report->replay;
    size_t worst = chop_replay_worst(replay, about->focus, about->baseline);
    chop_trace_row row = {.trace = report->trace,
                          .signals = about->signal_count,
                          .H = chop_report_run(report, about->focus)->H,
                          .too_coarse = chop_report_run(report, about->focus)->too_coarse,
                          .worst = chop_replay_score(replay, about->focus, worst, about->baseline).of_range,
                          .advised = chop_replay_advice(replay, about->focus).method,
                          .by_method = chop_alloc(about->method_count, sizeof *row.by_method)};
    for (size_t m = 0; m < about->method_count; m++)
        row.by_method[m] = about->tolerance > 0
                               ? chop_replay_largest_H(replay, CHOP_ALL_SIGNALS, m)
                               : chop_standing_share(chop_replay_standing(replay, about->focus, m));
    return row;
}

chop_summary chop_summary_of(const chop_report *report) {
    const chop_replay_info *about = report->about;
    chop_summary summary = {.rows = chop_alloc(1, sizeof *summary.rows),
                            .row_count = 1,
                            .totals = chop_alloc(about->run_count, sizeof *summary.totals),
                            .total_count = about->run_count,
                            .uses = chop_signal_uses_of(report->replay),
                            .methods = chop_alloc(about->candidate_count, sizeof *summary.methods),
                            .asked = about->asked,
                            .method_count = about->method_count,
                            .candidate_count = about->candidate_count,
                            .baseline = about->baseline,
                            .tolerance = about->tolerance};
    summary.rows[0] = row_of(report);
    for (size_t m = 0; m < about->candidate_count; m++)
        summary.methods[m] = chop_copy(about->methods[m]);
    for (size_t run = 0; run < about->run_count; run++) {
        chop_standing *standings = chop_alloc(about->candidate_count, sizeof *standings);
        for (size_t m = 0; m < about->candidate_count; m++)
            standings[m] = chop_replay_standing(report->replay, run, m);
        summary.totals[run] = (chop_total){chop_report_run(report, run)->H, 1, standings};
    }
    return summary;
}

chop_summary chop_summary_of_failure(const char *trace) {
    chop_summary summary = {.rows = chop_alloc(1, sizeof *summary.rows), .row_count = 1, .failures = 1};
    summary.rows[0].trace = trace;
    return summary;
}

static void add_total(chop_summary *summary, const chop_total *more) {
    size_t at = 0;
    while (at < summary->total_count && summary->totals[at].H < more->H)
        at++;
    if (at == summary->total_count || summary->totals[at].H != more->H) {
        summary->totals = chop_resize(summary->totals, summary->total_count + 1, sizeof *more);
        memmove(summary->totals + at + 1, summary->totals + at, (summary->total_count++ - at) * sizeof *more);
        summary->totals[at] =
            (chop_total){more->H, 0, chop_alloc(summary->candidate_count, sizeof(chop_standing))};
    }
    summary->totals[at].traces += more->traces;
    for (size_t m = 0; m < summary->candidate_count; m++) {
        chop_standing *sum = &summary->totals[at].standings[m];
        sum->signals += more->standings[m].signals;
        sum->harmed += more->standings[m].harmed;
        sum->log_l1 += more->standings[m].log_l1;
        sum->predicted += more->standings[m].predicted;
        sum->log_drift += more->standings[m].log_drift;
    }
}

void chop_summary_merge(chop_summary *summary, chop_summary *more) {
    if (!summary->methods) {
        summary->methods = more->methods;
        summary->asked = more->asked;
        summary->method_count = more->method_count;
        summary->candidate_count = more->candidate_count;
        summary->baseline = more->baseline;
        summary->tolerance = more->tolerance;
        more->methods = NULL;
    }
    summary->rows = chop_resize(summary->rows, summary->row_count + more->row_count, sizeof *summary->rows);
    memcpy(summary->rows + summary->row_count, more->rows, more->row_count * sizeof *more->rows);
    summary->row_count += more->row_count;
    summary->failures += more->failures;
    more->row_count = 0;
    for (size_t i = 0; i < more->total_count; i++)
        add_total(summary, &more->totals[i]);
    chop_signal_uses_merge(&summary->uses, &more->uses);
    chop_summary_free(more);
}

void chop_summary_free(chop_summary *summary) {
    for (size_t m = 0; summary->methods && m < summary->candidate_count; m++)
        free(summary->methods[m]);
    for (size_t i = 0; i < summary->row_count; i++)
        free(summary->rows[i].by_method);
    for (size_t i = 0; i < summary->total_count; i++)
        free(summary->totals[i].standings);
    free(summary->methods);
    free(summary->rows);
    free(summary->totals);
    chop_signal_uses_free(&summary->uses);
    *summary = (chop_summary){0};
}

const chop_trace_row *chop_summary_limit(const chop_summary *summary, size_t method) {
    size_t limit = 0;
    while (summary->rows[limit].signals == 0)
        limit++;
    for (size_t i = limit; i < summary->row_count; i++)
        if (summary->rows[i].signals > 0 &&
            summary->rows[i].by_method[method] < summary->rows[limit].by_method[method])
            limit = i;
    return &summary->rows[limit];
}

const chop_total *chop_summary_focus(const chop_summary *summary) {
    double allowed = 0;
    for (size_t m = 0; summary->tolerance > 0 && m < summary->asked; m++)
        allowed = fmax(allowed, chop_summary_limit(summary, m)->by_method[m]);
    size_t first = 0, last = 0;
    for (size_t i = 0; i < summary->total_count; i++) {
        if (summary->totals[i].H == allowed)
            return &summary->totals[i];
        first = summary->totals[i].traces > summary->totals[first].traces ? i : first;
        last = summary->totals[i].traces == summary->totals[first].traces ? i : last;
    }
    return &summary->totals[(first + last + 1) / 2];
}
