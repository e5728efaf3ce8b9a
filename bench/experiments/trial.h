/* One second of the engine, set up from the command line, with the paper's two signals recorded. */
#ifndef CHOP_BENCH_TRIAL_H
#define CHOP_BENCH_TRIAL_H

#include "cosim/run.h"

typedef struct trial {
    chop_model *engine;
    chop_coupling coupling; /* on one thread */
    size_t signals[2];
    chop_record record;
    int repeats;
} trial;

/* Exits with the usage if the arguments are wrong. */
void trial_open(trial *t, int argc, char **argv);
void trial_close(trial *t);

/* Both exit if the run diverges. */
chop_run_outcome trial_unsplit(trial *t);
chop_run_outcome trial_split(trial *t, int threads, bool timed);

#endif
