/* Chooses each communication step from the signals so far, with no rollback. docs/step-control.md gives the
 * rules and their reasons. */
#ifndef CHOP_COSIM_PACER_H
#define CHOP_COSIM_PACER_H

#include "cosim/network.h"
#include <choptrey/core.h>

typedef struct chop_pacing {
    double tolerance;       /* for each signal's mean error, as a share of its range */
    double least, greatest; /* steps, in s; only one that ends at an event or at the end may be shorter */
} chop_pacing;

typedef struct chop_pacer chop_pacer;

/* `y` holds all signals at the start. */
chop_pacer *chop_pacer_create(const chop_network *network, const chop_settings *method, bool sequential,
                              chop_pacing pacing, double duration, const double *y);
/* `pacer` may be NULL. */
void chop_pacer_destroy(chop_pacer *pacer);

/* The next communication point. `events` holds each node's next known event time, or infinity. */
double chop_pacer_choose(chop_pacer *pacer, const double *events);
/* Takes all signals at the point last chosen. Marks in `jumped` the continuous ones that jumped, whose past
 * no longer helps to predict them, and returns whether there are any. */
bool chop_pacer_learn(chop_pacer *pacer, const double *y, bool *jumped);

/* Whether the least step was too long to keep the tolerance, as far as can be told without a reference. */
bool chop_pacer_strained(const chop_pacer *pacer);
/* Whether some signal's misses were let pass as noise although they exceed the tolerance, and which. */
bool chop_pacer_met_noise(const chop_pacer *pacer, size_t *signal);

#endif
