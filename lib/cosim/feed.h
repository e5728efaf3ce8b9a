/* The runner's side of a node's inputs. Inlets that are sampled at the same times make a feed, which one
 * block of the real-time core predicts. Each node has feeds of its own, and fills them on the thread that
 * steps it. */
#ifndef CHOP_COSIM_FEED_H
#define CHOP_COSIM_FEED_H

#include "cosim/network.h"
#include <choptrey/core.h>

/* Where and when an inlet gets its samples. */
typedef struct chop_supply {
    const double *places[2]; /* its signal after an even and after an odd number of its source's steps */
    size_t stride;           /* the source's step, in units of H */
    size_t period;           /* between samples, likewise */
    bool ahead;              /* the source steps first, so each sample lies at the end of its period */
} chop_supply;

/* What all inputs of one run share. */
typedef struct chop_feeding {
    chop_method *method, *backwards; /* the second has no balance, and only a built-in model has it */
    bool holds;                      /* the method is zoh */
} chop_feeding;

chop_feeding chop_feeding_create(const chop_settings *method, bool built_in);
void chop_feeding_destroy(chop_feeding *feeding);

/* The signals at the start stand in the supplies' first places. H is 0 if the steps are uneven. */
chop_inputs *chop_inputs_create(const chop_feeding *feeding, const chop_node *node,
                                const chop_supply *supplies, double start, double H);
void chop_inputs_destroy(chop_inputs *inputs);

/* Takes the samples, all finite, that are due as the node leaves communication point `tick` for `to`. */
void chop_inputs_sample(chop_inputs *inputs, size_t tick, double from, double to);
/* With uneven steps: predicts this inlet from its samples since `time`, the point just reached, alone. */
void chop_inputs_forget(chop_inputs *inputs, const chop_feeding *feeding, const chop_node *node, size_t inlet,
                        double time);

#endif
