/* The tables of a report. */
#ifndef CHOP_REPORT_TABLES_H
#define CHOP_REPORT_TABLES_H

#include "report.h"
#include "report/display/grid.h"

/* A row for each signal at one H. If there are more than `most`, those with the largest errors. */
chop_grid chop_signal_table(const chop_report *report, const chop_run *run, size_t most, size_t name_length);

/* A row for each H. */
chop_grid chop_sweep_table(const chop_report *report);

#endif
