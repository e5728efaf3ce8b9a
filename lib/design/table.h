/* The inside of a chop_table, for the evaluators and writers. */
#ifndef CHOP_DESIGN_TABLE_H
#define CHOP_DESIGN_TABLE_H

#include "design/derive.h"
#include <choptrey/design.h>

enum { CHOP_MAX_TERMS = CHOP_MAX_DEGREE + 1, CHOP_MATRIX_COUNT = CHOP_MATRIX_INVERSE + 1 };

typedef struct chop_entries {
    int rows, columns;
    double *values;
    char **numerators; /* NULL, like the denominator, unless omega is an integer */
    char *denominator;
} chop_entries;

struct chop_table {
    int degree, frame;
    double omega;
    chop_derivation derivation;
    chop_entries matrices[CHOP_MATRIX_COUNT];
    double *moment; /* Type I's weights, shaped like Pi */
};

/* The largest difference between the two types' weights at tau = 1, over the largest weight. Type I forms
 * large moments that the inverse of Z then cancels, so this is nearly all its rounding error. */
double chop_table_disagreement(const chop_table *table);

#endif
