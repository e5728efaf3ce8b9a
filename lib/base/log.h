/* Collects the error and the warnings of one job, so that jobs on several threads print in order.
 * Messages are one line each, without the command's or the trace's name, which the printer adds.
 * A message that finds no memory becomes the error "out of memory". */
#ifndef CHOP_BASE_LOG_H
#define CHOP_BASE_LOG_H

#include "base/memory.h"
#include <choptrey/base.h>

CHOP_PRINTF(2, 3) void chop_log_error(chop_log *log, const char *format, ...);
CHOP_PRINTF(2, 3) void chop_warn(chop_log *log, const char *format, ...);

/* Records the error and is false, for `return chop_fail(...)`. A macro, so that analysers see the false. */
#define chop_fail(...) (chop_log_error(__VA_ARGS__), false)

/* Records the error "out of memory", which itself needs none. The log may be NULL. */
void chop_log_no_memory(chop_log *log);
#define chop_fail_no_memory(log) (chop_log_no_memory(log), false)

/* Writes "COMMAND: SUBJECT: message" lines to standard error, safe for a terminal: the error alone if there
 * is one, else the warnings. The subject may be NULL. For commands only. */
void chop_log_print(const chop_log *log, const char *command, const char *subject);

#endif
