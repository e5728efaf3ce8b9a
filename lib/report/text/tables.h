/* The tables of a report. A signal and its aliases take one row. */
#ifndef CHOP_REPORT_TABLES_H
#define CHOP_REPORT_TABLES_H

#include "report.h"
#include "report/display/grid.h"

/* How many rows a table of all signals has. */
size_t chop_distinct_signals(const chop_report *report);
/* So many signals, by ZOH's error for their range, largest first. The caller frees them. */
size_t *chop_rank_signals(const chop_report *report, size_t run);
/* The geometric mean of l1 over ZOH's; NaN for no signals. */
double chop_standing_share(chop_standing standing);

/* A row for each signal at one H. If there are more than `most`, those with the largest errors. */
chop_grid chop_signal_table(const chop_report *report, size_t run, size_t most, size_t name_length);
/* A row for each H. */
chop_grid chop_sweep_table(const chop_report *report);
/* The largest H that the tolerance allows each signal that counts: the `most` with the smallest. */
chop_grid chop_largest_H_table(const chop_report *report, size_t most, size_t name_length);

#endif
