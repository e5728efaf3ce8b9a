/* What a campaign keeps of its traces: a row for each, and the totals at each H. */
#ifndef CHOP_REPORT_SUMMARY_H
#define CHOP_REPORT_SUMMARY_H

#include "report/text/report.h"
#include "signal_uses.h"

/* One trace, at the H that its own report would show in detail. */
typedef struct chop_trace_row {
    const char *trace;
    size_t signals; /* 0 if it failed, and then the rest is empty */
    double H;
    bool too_coarse;
    double worst;      /* ZOH's largest mean error on any signal, as a share of its range */
    size_t advised;    /* a candidate */
    double *by_method; /* under a tolerance the largest H, else the error as a share of ZOH's */
} chop_trace_row;

/* The traces that were replayed at one H. */
typedef struct chop_total {
    double H;
    size_t traces;
    chop_standing *standings; /* by candidate */
} chop_total;

/* Start from {0}. The names of the traces must outlive it. */
typedef struct chop_summary {
    chop_trace_row *rows; /* in the order of the traces */
    size_t row_count, failures;
    chop_total *totals; /* H rises */
    size_t total_count;
    chop_signal_uses uses;

    /* As in chop_replay_info, once a trace has been replayed. */
    char **methods;
    size_t asked, method_count, candidate_count, baseline;
    double tolerance;
} chop_summary;

/* The summary of one trace. */
chop_summary chop_summary_of(const chop_report *report);
chop_summary chop_summary_of_failure(const char *trace);
/* Empties `more`. */
void chop_summary_merge(chop_summary *summary, chop_summary *more);
void chop_summary_free(chop_summary *summary);

/* The rest needs a trace that was replayed. */

/* Under a tolerance: the first trace that allows this method the smallest H. */
const chop_trace_row *chop_summary_limit(const chop_summary *summary, size_t method);
/* The H to advise at: the largest that the tolerance allows a method on every trace, else the middle one of
 * those that the most traces were replayed at. */
const chop_total *chop_summary_focus(const chop_summary *summary);

#endif
