/* Wraps an FMU, or the FMUs of an SSP file. It reads their files, and never runs them. */
#ifndef CHOP_WRAPPER_WRAP_H
#define CHOP_WRAPPER_WRAP_H

#include "fmi/zip_writer.h"
#include "request.h"

/* Start the outcome from {0} and its component's name. If the FMU is left alone, the result is empty, unless
 * it was wrapped before: then it is the original. The archive is afterwards fit only to be closed. */
bool chop_wrap_fmu(chop_archive *fmu, chop_wrap_request *request, chop_wrap_outcome *outcome,
                   chop_bytes *result, chop_log *log);

/* Adds an outcome for each component. The result is empty if nothing changes. */
bool chop_wrap_ssp(chop_archive *ssp, chop_wrap_request *request, chop_wrap_report *report,
                   chop_bytes *result, chop_log *log);

chop_wrap_outcome *chop_report_add(chop_wrap_report *report);
void chop_report_clear(chop_wrap_report *report);

#endif
