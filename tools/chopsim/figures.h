/* The files of --plot and --report. */
#ifndef CHOPSIM_FIGURES_H
#define CHOPSIM_FIGURES_H

#include "verdict.h"

/* Each signal in the runs of one H, or of --H auto. */
bool plot_runs(const findings *some, chop_log *log);
/* The errors against H, if there are several. */
bool plot_sweeps(const findings *all, chop_log *log);

void write_page(const findings *all, FILE *out);

#endif
