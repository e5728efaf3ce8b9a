/* The findings in the form that the figures and the page take. */
#ifndef CHOPSIM_COMPARISON_H
#define CHOPSIM_COMPARISON_H

#include "report/display/comparison.h"
#include "verdict.h"

/* Its signals are the shown ones. It reads the findings for as long as it lives. */
chop_comparison *comparison_create(const findings *all);
void comparison_destroy(chop_comparison *comparison);

/* The method with the largest H that keeps the tolerance; without one, the least error at the shortest H.
 * CHOP_NONE if no run can be judged. */
size_t best_method(const findings *all);

#endif
