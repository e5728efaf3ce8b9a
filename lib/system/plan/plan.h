/* A system ready to run: what to write to each FMU, what to read from it, and in which order. Runs share it,
 * and change nothing in it. */
#ifndef CHOP_SYSTEM_PLAN_PLAN_H
#define CHOP_SYSTEM_PLAN_PLAN_H

#include "cosim/network.h"
#include "route.h"
#include "system/system.h"

/* Variables of one type, which one call reads or writes. Their values lie side by side, from `first`. */
typedef struct chop_bundle {
    chop_fmi_type type;
    const uint32_t *references;
    size_t reference_count;
    size_t first, count;
} chop_bundle;

typedef struct chop_bundles {
    chop_bundle *items;
    size_t count;
} chop_bundles;

/* A value from a binding or from --set. */
typedef struct chop_given {
    const chop_variable *variable;
    const long double *values;
    size_t count;
} chop_given;

/* When a connected variable may be written. */
typedef enum chop_timing {
    CHOP_ANY_TIME,  /* a continuous input, or one that is predicted all the same */
    CHOP_AT_EVENTS, /* any other input */
    CHOP_AT_START,  /* a parameter */
    CHOP_TIMINGS
} chop_timing;

/* What an inlet writes to. */
typedef struct chop_fmu_sink {
    const chop_port *port;
    size_t slot; /* among the part's input values */
    chop_value_map map;
} chop_fmu_sink;

/* A variable as a range of its part's inlets or outlets, one for each element that is in use. */
typedef struct chop_pin {
    const chop_variable *variable;
    size_t first, count;
} chop_pin;

typedef struct chop_fmu_part {
    const chop_element *component;
    const chop_fmu *fmu;
    const chop_node *node;
    chop_given *given;
    size_t given_count;

    /* Inputs, in the order of their timings. The node's inlets are those before CHOP_AT_START. */
    chop_bundles writes[CHOP_TIMINGS];
    size_t first_inlet[CHOP_TIMINGS + 1];
    chop_inlet *inlets;
    chop_fmu_sink *sinks; /* one for each inlet */
    double *starts;       /* one for each slot; an array's elements that are not connected keep theirs */
    size_t slot_count;
    chop_pin *inputs;
    size_t input_count;
    bool predicts; /* some inlet is not held */

    /* Outputs, in the description's order. */
    chop_bundles reads;
    size_t *read_at; /* for each outlet, its place among the values of `reads` */
    chop_pin *outputs;
    size_t output_count;

    size_t widest; /* the most values of any one call */
} chop_fmu_part;

/* Gives parts their inputs and reads their outputs again: one part, or all of a possible algebraic loop. */
typedef struct chop_move {
    size_t *parts, part_count;
    size_t *signals, signal_count; /* the loop's reals */
    size_t length;                 /* of the loop, in variables; 0 for a single part */
    const char *names;             /* of those variables */
    bool named;                    /* the user heard of the loop when the system was loaded */
} chop_move;

typedef struct chop_moves {
    chop_move *items;
    size_t count;
} chop_moves;

typedef struct chop_plan {
    chop_fmu_part *parts;
    chop_node *nodes;
    chop_outlet *outlets;
    size_t part_count, signal_count;
    chop_moves at_start; /* makes the initial values consistent */
    chop_moves at_point; /* resolves direct feedthrough among Model Exchange parts */
} chop_plan;

/* The steps of planning, in their order. The layout's arena owns all that they make. */

/* Makes the parts and their nodes, and sizes the arrays. */
bool chop_plan_parts(chop_plan *plan, chop_layout *layout, chop_log *log);
bool chop_plan_outputs(chop_plan *plan, chop_layout *layout, const chop_arguments *signals, chop_log *log);
bool chop_plan_inputs(chop_plan *plan, chop_layout *layout, const chop_system_request *request,
                      chop_log *log);
/* Finds the moves and the nodes' stages, and warns of algebraic loops. */
void chop_plan_order(chop_plan *plan, chop_arena *arena, chop_log *log);

/* Bundles the variables, which are sorted by type. Their values take the places from `*first`, which moves
 * on.
 */
chop_bundles chop_bundle_up(chop_arena *arena, chop_fmu_part *part, const chop_pin *pins, size_t count,
                            size_t *first);

#endif
