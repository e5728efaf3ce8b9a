/* The per-step CSV. */
#ifndef CHOP_REPORT_STEP_CSV_H
#define CHOP_REPORT_STEP_CSV_H

#include "base/log.h"
#include <choptrey/replay.h>

typedef struct chop_step_csv chop_step_csv;

/* For the methods that were asked for. NULL on failure. */
chop_step_csv *chop_step_csv_open(const char *path, const chop_trace *trace, const chop_start_view *start,
                                  chop_log *log);
void chop_step_csv_write(chop_step_csv *csv, const chop_step_view *view);
/* Fails once a write has. */
bool chop_step_csv_check(chop_step_csv *csv, chop_log *log);
/* Puts the file in place, less the rows of signals that the replay left out. With no replay, removes it.
 * Either way `csv` is released; it may be NULL. */
bool chop_step_csv_close(chop_step_csv *csv, const chop_replay *replay, chop_log *log);

#endif
