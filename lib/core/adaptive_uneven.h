/* `adaptive` on samples that are not evenly spaced.
 *
 * Its backward differences become the modified divided differences of a variable-step Adams method, so each
 * polynomial passes through its samples at their true times. The lattice goes on with slopes in place of
 * differences. The recurrence needs even steps, and stands aside. */
#ifndef CHOP_CORE_ADAPTIVE_UNEVEN_H
#define CHOP_CORE_ADAPTIVE_UNEVEN_H

#include "adaptive_local.h"
#include "pace.h"

/* Moves the differences and the last guesses to the time at which the new sample came. */
static inline void retime(const chop_pace *pace, lanes *memory, lanes usable) {
    enum { RECURRENCE = LOCAL_CANDIDATES - 1, TOP = ADAPTIVE_DEGREE - 1 };
    lanes *guesses = memory + MEMORY_LOCAL_GUESSES, *rivals = memory + MEMORY_RIVAL_GUESSES;
    lanes top = guesses[RECURRENCE] - guesses[TOP - 1], rise = splat(0), weights[LOCAL_CANDIDATES];
    for (int j = 0; j < ADAPTIVE_DEGREE; j++) {
        lanes difference = pace->stretches[j] * memory[MEMORY_DIFFERENCES + j];
        memory[MEMORY_DIFFERENCES + j] = difference;
        guesses[j] = rise = rise + choose(below(splat(j + 1), usable), difference, splat(0));
    }
    guesses[RECURRENCE] = guesses[TOP - 1] + pace->stretches[TOP] * top;

    weigh(memory + MEMORY_LOCAL_SCORES, LOCAL_CANDIDATES, LOCAL_WINDOW, weights);
    rivals[RIVAL_LOCAL] = splat(0);
    for (int c = 0; c < LOCAL_CANDIDATES; c++)
        rivals[RIVAL_LOCAL] = rivals[RIVAL_LOCAL] + weights[c] * guesses[c];
    rivals[RIVAL_LINE] = pace->stretches[0] * rivals[RIVAL_LINE];
    rivals[RIVAL_LATTICE] = pace->stretches[0] * rivals[RIVAL_LATTICE];
    for (int s = 0; s < LATTICE_STAGES; s++)
        memory[MEMORY_BACKWARD + s] = pace->stretches[0] * memory[MEMORY_BACKWARD + s];
}

/* From Newton's form on the first `degree` spacings to powers of sigma. */
static inline void set_uneven_terms(const chop_pace *pace, int degree, lanes *terms, const lanes *curve) {
    double distances[ADAPTIVE_TERMS] = {0}; /* of each sample from the newest */
    for (int j = 0; j < degree; j++)
        distances[j + 1] = distances[j] + pace->spacings[j] / pace->unit;
    for (int i = 0; i < ADAPTIVE_TERMS; i++)
        terms[i] = splat(0);
    /* Horner's rule: add an element, then multiply by (sigma + distances[j]) / distances[j + 1]. */
    for (int j = degree - 1; j >= 0; j--) {
        double scale = 1 / distances[j + 1];
        terms[0] = terms[0] + curve[j];
        for (int i = degree - j; i > 0; i--)
            terms[i] = scale * (terms[i - 1] + distances[j] * terms[i]);
        terms[0] = scale * distances[j] * terms[0];
    }
}

#endif
