/* What the runner couples: nodes, whose inlets are fed by each other's outlets. A node is one part of a
 * built-in model or one FMU. A network only describes them, and each run starts instances of its own. */
#ifndef CHOP_COSIM_NETWORK_H
#define CHOP_COSIM_NETWORK_H

#include "cosim/node_log.h"
#include "cosim/solver/ode.h"

typedef enum chop_outlet_kind {
    CHOP_OUTLET_CONTINUOUS,
    CHOP_OUTLET_DISCRETE, /* changes at events only: integers, Booleans and discrete reals */
    /* A string or a binary value, as a number that only its nodes understand. It is passed on unchanged and
     * never recorded. It must stay valid until its source has ended two more steps. */
    CHOP_OUTLET_TICKET
} chop_outlet_kind;

/* The outlets of all nodes, in order, are the network's signals. */
typedef struct chop_outlet {
    const char *name; /* in full, as COMPONENT.VARIABLE */
    const char *unit; /* "" if it has none */
    chop_outlet_kind kind;
    bool main; /* a table shows it unless others are asked for */
} chop_outlet;

/* A connected input. Its value is factor * signal + offset. */
typedef struct chop_inlet {
    size_t signal;
    double factor, offset;
    double low, high; /* predictions of that value are kept in this range */
    bool held;        /* never predicted, whatever the method */
} chop_inlet;

/* A node's inlets during one step. Each function writes one value for each inlet, and a held inlet has its
 * sample at every time. */
typedef struct chop_inputs chop_inputs;

void chop_inputs_at(const chop_inputs *inputs, double time, double *u);
/* The mean between two times, which includes what +balance pays back. */
void chop_inputs_mean(const chop_inputs *inputs, double from, double to, double *u);
/* With respect to time, from order 1. */
void chop_inputs_derivative(const chop_inputs *inputs, unsigned order, double time, double *u);
/* False if every inlet is constant in every step of this run, as under zoh. */
bool chop_inputs_vary(const chop_inputs *inputs);

typedef enum chop_ending {
    CHOP_REACHED,  /* the time that was asked for */
    CHOP_FINISHED, /* the model itself asked to stop, which ends the run without an error */
    CHOP_DIVERGED, /* the solver could not go on; the runner itself notices outputs that are not finite */
    CHOP_FAILED    /* after chop_node_fail */
} chop_ending;

/* Instances step on any thread, several at once, so they must share nothing that they write. `y` has one
 * value for each of the node's outlets. With any ending but CHOP_REACHED, the node sets its log's time. */
typedef struct chop_node_kind {
    /* Steps from `from`, where the last step ended, to `to`. Writes every output as it is after the events
     * at `to`, also with CHOP_FINISHED. */
    chop_ending (*step)(void *instance, const chop_inputs *inputs, double from, double to, double *y);
    /* Optional. The next time at which an event is known to be due, or INFINITY. */
    double (*next_event)(const void *instance);
    /* Optional. */
    chop_effort (*effort)(const void *instance);
} chop_node_kind;

typedef struct chop_node {
    const char *name;
    const chop_node_kind *kind;
    const chop_inlet *inlets;
    size_t inlet_count;
    size_t first_signal, outlet_count;
    size_t stage; /* a sequential run steps the stages in rising order, and those of one side by side */
    /* It takes a new discrete input at the communication point itself, as Model Exchange does. Otherwise a
     * sequential run hands that value over during the step before. */
    bool responds;
} chop_node;

/* What one run asks of its instances. */
typedef struct chop_launch {
    double start, stop; /* s; no step ends after `stop` */
    chop_integrator integrator;
    bool rtol_asked;     /* by the user or for a reference; else a model with its own solver keeps its own */
    chop_node_log *logs; /* one for each node */
} chop_launch;

typedef struct chop_network {
    const char *name;
    const chop_node *nodes;
    const chop_outlet *outlets;
    size_t node_count, signal_count;

    double start, duration;     /* s; the duration is 0 if the user must give it */
    chop_integrator integrator; /* unless another is asked for */
    double grain;               /* s; if not 0, a step that is chosen for the user is a multiple of it */
    const char *rigid;          /* the name of a node that cannot vary its step, or NULL */
    /* Our own code, which needs no child process. As in the paper, an input whose source has already stepped
     * is then read from its predictor's past, with no balance. Otherwise such an input has lag -1. */
    bool built_in;

    void *context;
    /* Makes an instance of each node, and writes all signals at the start, consistent with each other. False
     * after chop_node_fail. Either way `*shared` is then given to `stop`. */
    bool (*launch)(void *context, const chop_launch *launch, void **shared, void **instances, double *y);
    /* Optional. Resolves direct feedthrough at a communication point, by updating all signals `y` in place.
     * `present` says of each node whether it stands at this point, and is NULL if all do. Any other has the
     * outputs of its last point. With any ending but CHOP_REACHED, chop_node_fail has named the node. */
    chop_ending (*resolve)(void *shared, const bool *present, double *y);
    /* Ends and frees the instances. Those that were never made are NULL. */
    void (*stop)(void *context, void *shared, void **instances);
} chop_network;

#endif
