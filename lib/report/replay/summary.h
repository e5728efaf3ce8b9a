/* The totals of a campaign of traces. */
#ifndef CHOP_REPORT_SUMMARY_H
#define CHOP_REPORT_SUMMARY_H

#include "report/text/report.h"

/* One method at one H. */
typedef struct chop_total {
    double H;
    size_t method, traces;
    chop_standing standing;
} chop_total;

/* The smallest of the traces' largest H, for one method. */
typedef struct chop_limit {
    double H; /* 0 if some trace allows none */
    const char *trace;
} chop_limit;

/* Start from {0}. */
typedef struct chop_summary {
    size_t traces, failures;
    char **methods;
    size_t method_count, baseline;
    double tolerance;
    chop_total *totals; /* by H, then by method */
    size_t total_count;
    chop_limit *limits; /* by method, with a tolerance */
} chop_summary;

/* The summary of one trace. */
chop_summary chop_summary_of(const chop_report *report);
void chop_summary_add(chop_summary *summary, const chop_summary *more);
void chop_summary_print(FILE *out, const chop_summary *summary);
void chop_summary_free(chop_summary *summary);

#endif
