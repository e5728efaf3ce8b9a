/* The summary of a campaign, for a terminal and as a page. */
#ifndef CHOP_REPORT_SUMMARY_TEXT_H
#define CHOP_REPORT_SUMMARY_TEXT_H

#include "summary.h"

/* A row for each trace. */
void chop_summary_print_traces(FILE *out, const chop_summary *summary);
/* The totals and the advice. `bounds` are the replays', and go into the advised command. */
void chop_summary_print(FILE *out, const chop_summary *summary, const char *const *bounds);

/* What each section of a page of so many traces may take. */
size_t chop_summary_section_bytes(size_t traces);
/* There is a section or NULL for each trace, and at least one trace was replayed. */
void chop_summary_page(FILE *out, const chop_summary *summary, const char *const *bounds,
                       char *const *sections, const char *command, chop_log *log);

#endif
