/* What is simulated: a built-in model, or a user's system of FMUs. */
#ifndef CHOPSIM_SUBJECT_H
#define CHOPSIM_SUBJECT_H

#include "options.h"

typedef struct subject {
    const chop_network *network;
    const chop_model *model; /* NULL for a system */
    int cylinders;           /* 0 but for the engine */

    chop_model *own_model;
    chop_network *own_network;
    struct chop_system *system;
} subject;

/* False on bad usage. It leaves a system to subject_load. Either way the caller closes the subject. */
bool subject_choose(const options *asked, subject *s, chop_log *log);
/* False on bad input. */
bool subject_load(const options *asked, subject *s, chop_log *log);
void subject_close(subject *s);

#endif
