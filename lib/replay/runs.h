/* Which values of H are replayed. */
#ifndef CHOP_REPLAY_RUNS_H
#define CHOP_REPLAY_RUNS_H

#include "results.h"

/* Gives the replay a run for each H of the plan. An automatic sweep is chosen to suit these first rows. */
bool chop_runs_create(chop_replay *replay, chop_replay_plan *plan, const chop_rows *first_rows,
                      chop_log *log);
/* Refuses further rows if they would need too many steps. An automatic sweep drops its smallest H instead. */
bool chop_runs_admit(chop_replay *replay, const chop_replay_plan *plan, const chop_rows *rows, chop_log *log);
/* At the trace's end: counts the steps, and drops or refuses an H that gives too few. */
bool chop_runs_drop_long(chop_replay *replay, const chop_replay_plan *plan, double last_time, chop_log *log);
/* With the results in: an automatic sweep drops the first runs, if the trace cannot judge them. */
void chop_runs_drop_coarse(chop_replay *replay, const chop_replay_plan *plan);

#endif
