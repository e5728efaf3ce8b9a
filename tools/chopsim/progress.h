/* Standard error: one line of progress, where a terminal shows it, and the warnings. */
#ifndef CHOPSIM_PROGRESS_H
#define CHOPSIM_PROGRESS_H

#include "base/log.h"

/* Names the work that begins, which goes through the model's time from `start`. */
CHOP_PRINTF(3, 4) void progress_begin(double start, double duration, const char *format, ...);
void progress_show(double time);
/* Takes the line away, before anything else is printed. */
void progress_clear(void);

/* Prints the log's warnings, but for those that were printed before, and empties it. */
void print_warnings(chop_log *log);
const chop_log *printed_warnings(void);
/* Prints an error that does not end the command. */
CHOP_PRINTF(1, 2) void print_error(const char *format, ...);
void progress_finish(void);

#endif
