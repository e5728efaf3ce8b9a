/* A model is a list of parts (sub-models) whose inputs name each other's outputs. The same equations serve
 * the split run and the unsplit one. docs/chopsim.md says how to add a model. */
#ifndef CHOP_COSIM_MODEL_H
#define CHOP_COSIM_MODEL_H

#include "cosim/solver/ode.h"
#include <math.h>

typedef struct chop_model_output {
    const char *name, *unit;
    double low, high; /* predictions of it are kept in this range */
} chop_model_output;

#define CHOP_UNBOUNDED -INFINITY, INFINITY
#define CHOP_NOT_NEGATIVE 0, INFINITY
#define CHOP_FRACTION 0, 1

/* What a part's equations see. */
typedef struct chop_instant {
    double time;
    double *x;       /* continuous states; only `start` and `fire` may change them */
    void *mode;      /* discrete state; likewise */
    const double *u; /* inputs; `start`, `sense` and `cue` must not read them */
    const void *parameters;
    /* The last call of `sense` or `derive` had this time, these states and this mode. What it worked out from
     * those alone is still in the outputs, and in the mode if it kept it there. */
    bool revisited;
} chop_instant;

typedef struct chop_equations {
    const chop_state *states;
    const char *const *inputs; /* each is PART.OUTPUT */
    const chop_model_output *outputs;
    size_t state_count, input_count, output_count, event_count, mode_size;

    /* Sets the states and the mode at time 0. Both start zeroed, and NULL leaves them so. */
    void (*start)(const chop_instant *at);
    /* Writes the outputs that earlier parts of the list read. NULL if there are none. */
    void (*sense)(const chop_instant *at, double *y);
    /* Writes the outputs that other parts' indicators read. NULL if there are none. */
    void (*cue)(const chop_instant *at, double *y);
    /* Writes every derivative and every output. */
    void (*derive)(const chop_instant *at, double *dx, double *y);
    /* Event k is due once g[k] >= 0, and firing it must make g[k] negative. */
    void (*indicate)(const chop_instant *at, double *g);
    void (*fire)(const chop_instant *at, size_t event);
} chop_equations;

typedef struct chop_part {
    const char *name;
    const chop_equations *equations;
    const void *parameters;
    bool follows; /* in a sequential run it steps after the parts that do not */
} chop_part;

typedef struct chop_model {
    const char *name;
    const chop_part *parts;
    size_t part_count;
    const char *const *scored; /* the signals that a table shows unless others are asked for */
    size_t scored_count;
    double duration;            /* s */
    double row_spacing;         /* s, of a reference trace when no step is given */
    chop_integrator integrator; /* of a split run, unless another is asked for */
    chop_integrator reference;  /* tight enough that the result has stopped changing */
    bool worth_threads;         /* whether a step outlasts the hand-over between threads */
} chop_model;

/* The list ends with NULL. */
extern const chop_model *const chop_models[];

/* NULL if there is none. */
const chop_model *chop_model_find(const char *name);

/* The outputs of all parts, in order, are the model's signals. `part` may be the count of parts. */
size_t chop_first_signal(const chop_model *model, size_t part);
size_t chop_signal_count(const chop_model *model);
size_t chop_signal_part(const chop_model *model, size_t signal);
const chop_model_output *chop_signal_variable(const chop_model *model, size_t signal);
/* PART.OUTPUT, which the caller frees. */
char *chop_signal_name(const chop_model *model, size_t signal);
/* For names that the model's own code gives: an unknown one is a bug, and aborts. */
size_t chop_signal_index(const chop_model *model, const char *name);

#endif
