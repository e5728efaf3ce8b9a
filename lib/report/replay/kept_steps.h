/* The steps of one signal at one H, in bounded memory. Once they are too many, only the one with the largest
 * error is kept of every so many. One telling stretch keeps all its steps, and its rows too. */
#ifndef CHOP_REPORT_KEPT_STEPS_H
#define CHOP_REPORT_KEPT_STEPS_H

#include "report/display/comparison.h"
#include <choptrey/replay.h>

/* The same for all signals of a replay. */
typedef struct chop_step_limits {
    size_t methods;
    const double *H; /* of each run, rising */
    size_t run_count;
    size_t steps;   /* of one signal, that all its runs together keep outside their stretches */
    size_t stretch; /* the steps of a telling stretch */
    size_t rows;    /* the points of the trace that are kept in it */
} chop_step_limits;

/* Limits under which all runs of a signal take about so many bytes, or else the fewest that are of use. */
chop_step_limits chop_step_limits_for(size_t methods, const double *H, size_t run_count, size_t bytes);
size_t chop_step_limits_bytes(const chop_step_limits *limits);

typedef struct chop_kept_steps chop_kept_steps;

/* The limits and their H must outlive it. */
chop_kept_steps *chop_kept_steps_create(const chop_step_limits *limits, double H);
/* Accepts NULL. */
void chop_kept_steps_destroy(chop_kept_steps *kept);

void chop_kept_steps_add(chop_kept_steps *kept, const chop_step_view *view);
/* Rows come after the steps that they ended. `start` is the time of the trace's first row. */
void chop_kept_steps_add_rows(chop_kept_steps *kept, const chop_rows *rows, size_t column, double start);

/* Fills in all but the methods' choices. `trace` is the signal over the whole run. False if there was no
 * step. */
bool chop_kept_steps_fill(const chop_kept_steps *kept, const chop_series *trace, chop_curves *curves);

#endif
