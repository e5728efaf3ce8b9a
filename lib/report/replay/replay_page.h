/* The page of a replay, and its section in the page of a campaign. */
#ifndef CHOP_REPORT_REPLAY_PAGE_H
#define CHOP_REPORT_REPLAY_PAGE_H

#include "report/display/page.h"
#include "report/text/report.h"

/* `command` is the one that made the page. */
void chop_replay_page(FILE *out, const chop_report *report, const chop_comparison *comparison,
                      const char *command, chop_log *log);
/* As chop_section_pack. */
char *chop_replay_section(const chop_report *report, const chop_comparison *comparison, size_t bytes);

#endif
