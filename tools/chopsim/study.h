/* Runs that have the same rows, and the reference that they are scored against. */
#ifndef CHOPSIM_STUDY_H
#define CHOPSIM_STUDY_H

#include "cosim/score.h"
#include "plan.h"

typedef struct result {
    const char *method; /* as typed; or "unsplit" or "reference" */
    chop_integrator integrator;
    chop_run_outcome outcome;
    chop_record record;         /* {0} if the rows are not kept */
    chop_signal_errors *scores; /* of each column; all NaN if the run ended badly or is not scored */
} result;

typedef struct study {
    const plan *plan;
    double H; /* 0 if its one run chooses the steps */
    result *runs;
    size_t first_method, run_count; /* the runs are those of these methods */

    bool scored;      /* it has a reference */
    result reference; /* whose scores have only the ranges */
    size_t pieces;    /* a system's reference takes so many steps from row to row */
    double *doubts;   /* of each column: the reference's own mean error; NaN for a built-in model's */
    /* A built-in model at the runs' tolerance, if its method is set. Its time is the base of each speed-up,
     * and its error is what the solver alone makes. */
    result unsplit;
    bool failed; /* some run did, and has said why */
} study;

study study_create(const plan *p, double H, size_t first_method, size_t run_count);
/* Makes the references of a built-in model's even studies ahead, all in one run. */
bool study_prepare(study *studies, size_t count, chop_log *log);
/* Runs and scores. The runs' rows go to `trace`, unless it is NULL. False if there can be no reference. */
bool study_run(study *s, FILE *trace, chop_log *log);
/* Runs a built-in model unsplit beside them. */
void study_add_unsplit(study *s);
/* Keeps the outcomes and the scores. */
void study_drop_rows(study *s);
void study_destroy(study *s);

/* The runs that the user asked for: each method's, or with --reference that one. */
const result *study_results(const study *s, size_t *count);
/* False if there is no reference, or if that is the only run. */
bool study_has_errors(const study *s);

#endif
