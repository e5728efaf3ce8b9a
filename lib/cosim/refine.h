/* Makes a reference for a network that has no unsplit form, by running it at ever shorter steps until it
 * stops changing. */
#ifndef CHOP_COSIM_REFINE_H
#define CHOP_COSIM_REFINE_H

#include "cosim/child.h"
#include "cosim/score.h"

/* A run's error is within a tenth of its true value if the reference's doubt is at most this share of it. */
#define CHOP_TRUSTED_DOUBT 0.1

typedef struct chop_refinement {
    chop_run_outcome outcome; /* of the run that was kept; if that ended badly, there is no reference */
    chop_integrator integrator;
    size_t pieces; /* its steps between two rows */
} chop_refinement;

/* Fills the blank `reference`, whose rows and columns are those of the `runs`, aiming to be far closer to the
 * truth than any of them. With no runs it aims at a millionth of each range. `doubts` gets the reference's
 * own mean error in each column, as estimated from its last changes; NaN if the step could not be refined. */
chop_refinement chop_refine(const chop_network *network, const chop_coupling *coupling,
                            const chop_record *const *runs, size_t run_count, chop_record *reference,
                            double *doubts, chop_log *log);

#endif
