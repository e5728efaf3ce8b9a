/* The options applied to their subject, with every default filled in. */
#ifndef CHOPSIM_PLAN_H
#define CHOPSIM_PLAN_H

#include "subject.h"

typedef struct plan {
    const options *asked;
    const subject *subject;
    const chop_network *network;
    double duration;
    chop_sweep H;           /* as asked, or the spacing of a reference's rows */
    chop_pacing pacing;     /* for --H auto */
    chop_coupling coupling; /* but for its method */
    size_t *multiples;      /* of each node */

    size_t *signals; /* the ones to record, in the network's order: a column each */
    bool *shown;     /* of each column: whether the table, the figures and the tolerance have it */
    size_t columns;
} plan;

/* False on bad usage. Either way the caller destroys the plan. */
bool plan_make(const options *asked, const subject *s, plan *p, chop_log *log);
void plan_destroy(plan *p);

const chop_outlet *plan_outlet(const plan *p, size_t column);
/* The longest step of any node, in units of H. */
size_t plan_slowest(const plan *p);
/* Whether the runs' rows are needed once they are written, to be scored, drawn or put side by side. */
bool plan_keeps_rows(const plan *p);
/* Blank rows that are H apart; or, for 0, ready for a run that chooses its steps. */
chop_record plan_rows(const plan *p, double H);

#endif
