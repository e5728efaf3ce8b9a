/* All parts of a model wired together directly, as one system of equations. */
#ifndef CHOP_COSIM_WHOLE_H
#define CHOP_COSIM_WHOLE_H

#include "cosim/model.h"

typedef struct chop_slot {
    const chop_part *part;
    size_t first_state, first_signal, first_event;
    size_t *sources; /* the signal behind each input */
    size_t *cued;    /* the inputs that a `cue` writes */
    size_t cued_count;
    bool *upstream; /* of each part: whether its `derive` must run before this part's inputs are known */
    double *u;
    void *mode;
} chop_slot;

typedef struct chop_whole {
    chop_slot *slots; /* one for each part */
    size_t slot_count, state_count, signal_count, event_count;
    chop_state *states;
    double *x, *dx;
    double *y;    /* every signal, as of the last chop_whole_derive */
    bool *sensed; /* of each signal: whether a `sense` writes it */
} chop_whole;

/* At time 0, with outputs that are consistent with each other. */
chop_whole chop_whole_create(const chop_model *model);
void chop_whole_destroy(chop_whole *whole);

void chop_whole_derive(chop_whole *whole, double time, double *x, double *dx);
/* Marks the parts whose `derive` must run before this signal is known. */
void chop_whole_mark_sources(const chop_whole *whole, size_t signal, bool *parts);
/* Updates the outputs of the marked parts, and the sensed ones. */
void chop_whole_update(chop_whole *whole, double time, double *x, const bool *parts);
void chop_whole_indicate(chop_whole *whole, double time, double *x, double *g);
void chop_whole_fire(chop_whole *whole, double time, double *x, size_t event);

#endif
