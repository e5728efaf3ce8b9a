/* The instances of one run, and what they do together: they start from consistent values, and resolve direct
 * feedthrough at communication points. */
#ifndef CHOP_SYSTEM_RUN_ENSEMBLE_H
#define CHOP_SYSTEM_RUN_ENSEMBLE_H

#include "instance.h"

typedef struct chop_ensemble {
    const chop_plan *plan;
    chop_fmu_instance **instances;
    bool starting;       /* all are in initialisation, and a signal that has not been read yet is NaN */
    bool *unread;        /* for each part, while starting */
    const bool *present; /* as the runner last said */
    bool *real_loop;     /* for each move at a point: plain repetition has failed to settle it */
    double *peaks;       /* for each signal of a loop, its largest magnitude so far */
} chop_ensemble;

/* A network's three functions. The context is the plan. */
bool chop_ensemble_launch(void *context, const chop_launch *launch, void **shared, void **instances,
                          double *y);
chop_ending chop_ensemble_resolve(void *shared, const bool *present, double *y);
void chop_ensemble_stop(void *context, void *shared, void **instances);

/* Gives a part its inputs from the signals `from`. If any has changed, this sets `*changed`. It writes the
 * part's outputs among the signals `to`, which may be the same. A part that is not present is left alone. */
bool chop_ensemble_refresh(chop_ensemble *self, size_t part, const double *from, double *to, bool *changed);

/* In loop.c. Finds signals that satisfy a possible algebraic loop. `*real` remembers that it is one indeed.
 */
bool chop_loop_solve(chop_ensemble *self, const chop_move *move, bool *real, double *y);

#endif
