/* Everything that chopreplay does with one trace. */
#ifndef CHOPREPLAY_JOB_H
#define CHOPREPLAY_JOB_H

#include "options.h"
#include "progress.h"
#include "report/replay/summary.h"

typedef struct job {
    const options *options;
    size_t number; /* of the trace, from 0 */
    FILE *out;
    FILE *page; /* of this trace alone; or NULL */
    chop_pool *pool;
    progress *progress; /* or NULL */

    chop_log log;         /* of the replay */
    chop_log figures_log; /* a failure here leaves the results standing */
    chop_summary summary;
    char *section; /* for the page of a campaign, which frees it; or NULL */
} job;

void job_run(job *j);
/* Prints the messages and releases the job. False if anything failed. */
bool job_finish(job *j);

#endif
