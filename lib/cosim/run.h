/* Runs a model, unsplit or split, from time 0 to the last row of a record. */
#ifndef CHOP_COSIM_RUN_H
#define CHOP_COSIM_RUN_H

#include "cosim/model.h"
#include "cosim/record.h"
#include "cosim/solver/solver.h"
#include <choptrey/core.h>

typedef struct chop_outcome {
    bool diverged;
    double diverged_at; /* s of model time */
    double seconds;     /* wall time, set-up included */
    chop_effort effort; /* summed over the solvers */
} chop_outcome;

typedef struct chop_coupling {
    chop_settings method;
    chop_integrator integrator;
    int threads;             /* results do not depend on it */
    bool sequential;         /* parts that follow step after the others, and use their new outputs */
    const size_t *multiples; /* each part's step, in units of H; NULL is 1 for all */
} chop_coupling;

/* One solver for all parts. Its steps do not depend on the records' rows. */
chop_outcome chop_run_unsplit(const chop_model *model, chop_integrator integrator, chop_record *records,
                              size_t count);

/* One solver for each part, which exchange their outputs at the record's rows. */
chop_outcome chop_run_split(const chop_model *model, const chop_coupling *coupling, chop_record *record);

#endif
