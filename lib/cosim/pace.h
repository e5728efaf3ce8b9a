/* Chooses each communication step from the signals so far, with no rollback. docs/step-control.md gives the
 * rules and their reasons. */
#ifndef CHOP_COSIM_PACE_H
#define CHOP_COSIM_PACE_H

#include "cosim/network.h"
#include <choptrey/core.h>

typedef struct chop_pacing {
    double tolerance;       /* for each signal's mean error, as a share of its range */
    double least, greatest; /* steps, in s; only one that ends at an event or at the end may be shorter */
} chop_pacing;

typedef struct chop_pace chop_pace;

/* `y` holds all signals at the start. */
chop_pace *chop_pace_create(const chop_network *network, const chop_settings *method, chop_pacing pacing,
                            double duration, const double *y);
/* `pace` may be NULL. */
void chop_pace_destroy(chop_pace *pace);

/* The next communication point. `events` holds each node's next known event time, or infinity. */
double chop_pace_choose(chop_pace *pace, const double *events);
/* Takes all signals at the point last chosen. */
void chop_pace_learn(chop_pace *pace, const double *y);

/* Whether the least step was too long to keep the tolerance, as far as can be told without a reference. */
bool chop_pace_strained(const chop_pace *pace);

#endif
