/* Everything that chopbench knows of one predictor. Arrays are indexed by chop_type. */
#ifndef CHOP_BENCH_MEASURE_H
#define CHOP_BENCH_MEASURE_H

#include "arguments.h"
#include "base/figure.h"

typedef struct measurement {
    predictor of;
    chop_cost paper[2], paper_setup, counted[2];
    chop_quartiles time[2];
    double disagreement;
} measurement;

chop_design_status measure_counts(predictor of, measurement *result);
/* The counts, the times and the disagreement. */
chop_design_status measure(predictor of, measurement *result);

int operations(chop_cost cost);
/* Type I's operations less Type II's. */
int excess(const chop_cost costs[2]);

void print_text(const measurement *cases, size_t count);
void print_json(const measurement *cases, size_t count);

/* Draws cost against the frame for each degree from `first` to that of `last`, at its omega and at least up
 * to its frame. Returns the exit status. */
int plot_costs(int first, predictor last, const char *folder, chop_figure_format format, chop_log *log);

#endif
