#ifndef CHOPWRAP_REPORT_H
#define CHOPWRAP_REPORT_H

#include "options.h"

/* Fails, and says what to do, if a pattern matched nothing or if nothing was wrapped. */
bool wrap_report_check(const chop_wrap_report *report, const chop_wrap_request *request, chop_log *log);

/* Says what became of each FMU and each input. */
void wrap_report_print(FILE *out, const chop_wrap_report *report, const wrap_options *options);

#endif
