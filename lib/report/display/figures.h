/* The figures of a comparison. Each function saves one as FOLDER/STEM, with its gnuplot script. Where there
 * is nothing to show it saves nothing, and succeeds. */
#ifndef CHOP_REPORT_FIGURES_H
#define CHOP_REPORT_FIGURES_H

#include "base/figure.h"
#include "comparison.h"

/* Enough points of a curve for a figure, as chop_curves_get's `most`. */
enum { CHOP_FIGURE_POINTS = 4000 };

typedef struct chop_figure_target {
    const char *folder, *stem;
    chop_figure_format format;
    chop_log *log;
} chop_figure_target;

/* One signal at one step, with its curves. */
typedef struct chop_figure_subject {
    const chop_comparison *comparison;
    size_t step, signal;
    const chop_curves *curves;
} chop_figure_subject;

/* A replay: the whole trace, then the predictions in a telling stretch. */
bool chop_draw_predictions(const chop_figure_subject *subject, const chop_figure_target *target);
/* A replay: each method's error in each step, and accumulated. */
bool chop_draw_errors(const chop_figure_subject *subject, const chop_figure_target *target);
/* A replay: what the methods chose. */
bool chop_draw_choices(const chop_figure_subject *subject, const chop_figure_target *target);
/* A co-simulation: the signal in each method's run, its error, and H against time where the runs chose it. */
bool chop_draw_runs(const chop_figure_subject *subject, const chop_figure_target *target);
/* A co-simulation: H against time alone. */
bool chop_draw_step_sizes(const chop_figure_subject *subject, const chop_figure_target *target);

/* Error against H, with the tolerance and each method's largest H. Of one signal; or, for CHOP_NONE, of the
 * worst and of all. */
bool chop_draw_sweep(const chop_comparison *comparison, size_t signal, const chop_figure_target *target);

#endif
