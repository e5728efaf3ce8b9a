/* Threads for rounds of jobs that may last under a microsecond each. A queue behind a lock (base/pool.h)
 * takes longer to wake a thread than such a round lasts, so these threads spin for a while before they sleep.
 * Each has its own share of a round, which keeps a job's data in one core's cache. Jobs that are left waiting
 * go to any thread, so a round never waits for a thread that has not got a core. */
#ifndef CHOP_COSIM_TEAM_H
#define CHOP_COSIM_TEAM_H

#include <stddef.h>

typedef struct chop_team chop_team;

/* The caller is one of the threads. */
chop_team *chop_team_create(size_t threads, void (*run)(void *context, size_t job), void *context);
void chop_team_destroy(chop_team *team);

/* Runs each job from `first` to before `end` once, and returns when all have ended. */
void chop_team_round(chop_team *team, size_t first, size_t end);

#endif
