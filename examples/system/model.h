/* What fmu.c needs of a model to make an FMU of it. All variables are reals in one array, and a variable's
 * place there is its value reference. The states come first, then their rates. */
#ifndef EXAMPLE_MODEL_H
#define EXAMPLE_MODEL_H

#include <stddef.h>

enum { MOST_VARIABLES = 32 };

typedef struct model {
    const char *guid;
    size_t state_count, variable_count;
    double start_values[MOST_VARIABLES];
    /* Computes the rates and the outputs from the states, the inputs and the parameters. */
    void (*compute)(double *v, double time);
} model;

extern const model the_model;

#endif
