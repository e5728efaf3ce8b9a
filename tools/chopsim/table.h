/* The results for people. */
#ifndef CHOPSIM_TABLE_H
#define CHOPSIM_TABLE_H

#include "report/display/grid.h"
#include "verdict.h"

/* "quarter-car, H = 1 ms: 4000 steps, ...", which the caller frees. */
char *study_heading(const study *s);
/* What each run of these studies took. */
chop_grid effort_grid(const study *studies, size_t count);
/* Each method's largest H. */
chop_grid limits_grid(const findings *all);

/* One study; or those of --H auto, which have a method each. */
void print_table(const study *studies, size_t count);
void print_limits(const findings *all);

#endif
