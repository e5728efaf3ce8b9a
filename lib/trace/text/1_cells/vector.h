/* Several numbers in one cell: 1 2 3 as FMI writes an array, (1 2 3) as OpenFOAM does, or [1, 2, 3]. */
#ifndef CHOP_TRACE_TEXT_VECTOR_H
#define CHOP_TRACE_TEXT_VECTOR_H

#include "cell.h"

/* The end of the bracketed numbers that start at `at`, or `at` if none do. No separator counts within. */
const char *chop_vector_end(const char *at, const char *end);

/* The parts of a text that are still to come. */
typedef struct chop_elements {
    const char *at, *end;
    const char *dividers;
} chop_elements;

chop_elements chop_elements_of(chop_cell cell);

/* False after the last. */
bool chop_elements_next(chop_elements *rest, chop_cell *element);

#endif
