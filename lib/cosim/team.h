/* Threads for rounds of a few jobs that last microseconds each. A queue behind a lock (base/pool.h) takes
 * about as long to wake a thread as such a round lasts, so these threads spin for a while before they sleep.
 * Any thread may take any job, so a round never waits for a thread that has not got a core. */
#ifndef CHOP_COSIM_TEAM_H
#define CHOP_COSIM_TEAM_H

#include <stdbool.h>
#include <stddef.h>

typedef struct chop_team chop_team;

/* The caller is one of the threads. There are never more threads than jobs. */
chop_team *chop_team_create(int threads, size_t jobs, void (*run)(void *context, size_t job), void *context);
void chop_team_destroy(chop_team *team);

/* Runs each job that is due, once, and returns when all have ended. */
void chop_team_round(chop_team *team, const bool *due);

#endif
