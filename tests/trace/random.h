/* A seeded generator, so that a failing case can be named by its seed. */
#ifndef CHOP_TESTS_TRACE_RANDOM_H
#define CHOP_TESTS_TRACE_RANDOM_H

#include <stdlib.h>

typedef struct dice {
    unsigned short state[3];
} dice;

static inline dice seeded(unsigned seed) {
    unsigned mixed = seed * 2654435761U;
    return (dice){{0x330e, (unsigned short)mixed, (unsigned short)(mixed >> 16)}};
}

/* From 0 to 1. */
static inline double uniform(dice *d) {
    return erand48(d->state);
}

static inline unsigned below(dice *d, unsigned limit) {
    return (unsigned)(uniform(d) * limit);
}

#endif
