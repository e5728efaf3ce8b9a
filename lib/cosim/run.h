/* Runs a network split, or a built-in model unsplit. */
#ifndef CHOP_COSIM_RUN_H
#define CHOP_COSIM_RUN_H

#include "cosim/model.h"
#include "cosim/pacer.h"
#include "cosim/record.h"
#include "cosim/solver/solver.h"

#define CHOP_CAUSE_SIZE 1024

/* It holds no pointers, so that it can come from another process. */
typedef struct chop_run_outcome {
    bool diverged;
    bool failed;                 /* a node reported an error, or crashed */
    bool finished;               /* a node asked to stop early */
    double diverged_at;          /* s of model time; also when it failed or finished */
    char cause[CHOP_CAUSE_SIZE]; /* of a network's run that ended in any of these ways, naming the node */

    size_t steps;             /* communication steps that were completed */
    double shortest, longest; /* of those, in s */
    bool strained;            /* see chop_pacer_strained */
    bool noisy;               /* see chop_pacer_met_noise */
    size_t noisy_signal;

    double seconds; /* wall time, set-up included */
    /* If the run was timed: its seconds, with only the slowest node's counted in each stage of each step. */
    double critical_path;
    chop_effort effort; /* summed over the solvers */
} chop_run_outcome;

static inline bool chop_outcome_sound(const chop_run_outcome *outcome) {
    return !outcome->failed && !outcome->diverged;
}

typedef struct chop_coupling {
    chop_settings method;
    chop_integrator integrator;
    bool rtol_asked;         /* see chop_launch */
    int threads;             /* results do not depend on it */
    bool sequential;         /* the nodes step stage by stage, and use the new outputs of earlier stages */
    const size_t *multiples; /* each node's step, in units of H; NULL is 1 for all, as uneven steps need */
    bool timed;              /* measure the critical path, on one thread, which slows the run a little */
} chop_coupling;

/* The times of a run's rows, from the network's start: even, or another record's, or chosen on the way. */
typedef struct chop_row_times {
    double H; /* 0 if they are not even */
    size_t steps;
    const chop_record *follow;
    const chop_pacing *pacing;
    double duration; /* s, with `pacing` */
    size_t pieces;   /* if above 1, so many communication steps lie between two rows, if the grain allows */
} chop_row_times;

/* The rows of this record. */
chop_row_times chop_row_times_of(const chop_record *record);

/* Takes a run's rows as they come. */
typedef struct chop_sink {
    const size_t *signals; /* one for each column */
    size_t columns;
    void *context;
    /* A value is NaN where its node has no communication point. False ends the run. */
    bool (*take)(void *context, size_t row, double time, const double *values);
    void (*progress)(double time); /* optional; called often */
    /* Optional. Gets the outcome, but for its times, before the instances are freed, which some do not
     * survive. */
    void (*conclude)(void *context, const chop_run_outcome *outcome);
} chop_sink;

/* Puts the rows into this record. */
chop_sink chop_sink_of(chop_record *record);

/* The master algorithm, in this process. `logs` has one zeroed element for each node. */
chop_run_outcome chop_run_here(const chop_network *network, const chop_coupling *coupling,
                               const chop_row_times *course, const chop_sink *sink, chop_node_log *logs);

/* Writes the cause of an ending at a node: what happened, when, and what the model logged last. */
void chop_outcome_blame(chop_run_outcome *outcome, const char *node, const chop_node_log *log,
                        const char *what);

/* One solver for all parts. Its steps do not depend on the records' rows. */
chop_run_outcome chop_run_unsplit(const chop_model *model, chop_integrator integrator, chop_record *records,
                                  size_t count);

/* One solver for each part, which exchange their outputs at the record's rows. */
chop_run_outcome chop_run_split(const chop_model *model, const chop_coupling *coupling, chop_record *record);

#endif
