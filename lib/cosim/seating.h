/* The nodes of one run: where each keeps its outputs, who feeds whom, and in what order they step. */
#ifndef CHOP_COSIM_SEATING_H
#define CHOP_COSIM_SEATING_H

#include "cosim/feed.h"
#include "cosim/run.h"

/* While a node steps, others read its outputs from before the step, so it has two sets. */
typedef struct chop_seat {
    _Alignas(64) const chop_node *node;
    void *instance;
    chop_node_log *log;
    chop_inputs *inputs;
    double *outputs[2]; /* after an even and after an odd number of steps */
    size_t stride;      /* its step, in units of H */
    size_t stage;
    size_t *sent; /* the outlets that others read */
    size_t sent_count;
    chop_ending ending;
    bool borrows; /* its inputs are those of the seat before, which samples them */
} chop_seat;

typedef struct chop_seating {
    chop_seat *seats; /* in the network's order */
    size_t count;
    chop_seat **sources; /* of each signal */
    chop_seat **order;   /* by stage */
    size_t *stages;      /* where each starts in that order, and where the last ends */
    size_t stage_count, widest_stage;
    chop_feeding feeding;
} chop_seating;

chop_seating chop_seating_create(const chop_network *network, const chop_coupling *coupling,
                                 chop_node_log *logs);
/* Makes each node's inputs, once the outputs at the start are in place. H is 0 if the steps are uneven.
 * If the nodes step `in_turn` on one thread, neighbours that read the same signals share their inputs. */
void chop_seating_connect(chop_seating *seating, const chop_network *network, double H, bool in_turn);
void chop_seating_destroy(chop_seating *seating);

/* A tick is a communication point, counted in steps of H. */
static inline bool chop_seat_has_point(const chop_seat *seat, size_t tick) {
    return seat->stride == 1 || tick % seat->stride == 0;
}

/* At the node's last communication point up to this tick. */
static inline double *chop_seat_outputs(const chop_seat *seat, size_t tick) {
    return seat->outputs[(seat->stride == 1 ? tick : tick / seat->stride) % 2];
}

#endif
