/* One pass over the rows, for a range of signals at every H. */
#ifndef CHOP_REPLAY_PASS_H
#define CHOP_REPLAY_PASS_H

#include "results.h"

enum { CHOP_CHAIN_SIGNALS = 64 }; /* their state stays in cache, and they are one task for a thread */

typedef struct chop_pass {
    const chop_replay_plan *plan;
    size_t first, count;   /* of the plan's signals */
    size_t runs, each_run; /* of chains */
    size_t first_run;      /* those before it have been given up */
    chop_group **chains;   /* by run */
} chop_pass;

/* At the H of the replay's runs. Free the pass after a failure too. */
bool chop_pass_init(chop_pass *pass, const chop_replay_plan *plan, const chop_replay *replay, size_t first,
                    size_t count, chop_log *log);
void chop_pass_free(chop_pass *pass);

/* Gives up all but the last so many runs. */
void chop_pass_keep_runs(chop_pass *pass, size_t count);
/* The rows start at the pass's first signal. */
bool chop_pass_feed(chop_pass *pass, const chop_rows *rows, chop_log *log);
/* Ends the last steps, and moves the results to the replay's runs. It may have dropped the last of them. */
bool chop_pass_finish(chop_pass *pass, chop_replay *replay, const chop_trace *trace, chop_log *log);

#endif
