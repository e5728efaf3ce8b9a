/* Which variables of a system depend on which others at one instant. An input needs its source. An output
 * with direct feedthrough needs inputs of its own FMU, as the description's ModelStructure says. */
#ifndef CHOP_SYSTEM_PLAN_FEEDTHROUGH_H
#define CHOP_SYSTEM_PLAN_FEEDTHROUGH_H

#include "graph.h"
#include "plan.h"

typedef enum chop_instant {
    CHOP_AS_DECLARED,    /* at a communication point, counting only what descriptions spell out */
    CHOP_AS_POSSIBLE,    /* the same, and where a description is silent, every input */
    CHOP_AMONG_EXCHANGE, /* as possible, but only in Model Exchange parts */
    CHOP_WHILE_STARTING  /* as possible, in initialisation */
} chop_instant;

typedef struct chop_vertex {
    size_t part;
    const chop_pin *pin; /* NULL for the vertex that stands for all of a part's inputs */
    bool output;
    bool needed; /* by another vertex; an input only counts if an output names it */
} chop_vertex;

typedef struct chop_feedthrough {
    chop_graph graph; /* sorted */
    chop_vertex *vertices;
    /* For each part. Its vertices are the one for all inputs, then its inputs, then its outputs. */
    size_t *first_vertex;
    size_t *vertex_of_signal;
} chop_feedthrough;

chop_feedthrough chop_feedthrough_find(const chop_plan *plan, chop_instant instant);
void chop_feedthrough_clear(chop_feedthrough *feedthrough);

/* Sets each node's stage. */
void chop_stages_find(chop_plan *plan);

#endif
