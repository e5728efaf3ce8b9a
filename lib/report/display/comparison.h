/* What the figures and the page show: some methods compared on some signals, at one or more H.
 * It is plain data, which a replay or a co-simulation fills in and owns. */
#ifndef CHOP_REPORT_COMPARISON_H
#define CHOP_REPORT_COMPARISON_H

#include "base/decimal.h"
#include "series.h"

/* In place of the index of a method or a signal. */
#define CHOP_NONE SIZE_MAX

enum { CHOP_MOST_BARS = 32, CHOP_MOST_BAR_CHARTS = 2 };

/* The share of the steps in which a method made each choice. */
typedef struct chop_bar_chart {
    const char *title;
    bool is_contexts; /* the bars are those of chop_context, in its order */
    size_t count;
    char labels[CHOP_MOST_BARS][CHOP_DECIMAL_SIZE];
    double shares[CHOP_MOST_BARS];
} chop_bar_chart;

/* One method on one signal. Any of it may stay empty. */
typedef struct chop_method_curves {
    chop_series value;      /* its prediction, or the signal in its run */
    chop_series error;      /* absolute */
    chop_series cumulative; /* the error's integral, in the signal's unit times seconds */
    chop_series step;       /* H in seconds, where the run chose it */
    double diverged_at;     /* above 0 if the run did */
    chop_bar_chart choices[CHOP_MOST_BAR_CHARTS];
    size_t choice_count;
} chop_method_curves;

/* One signal at one H. Times are seconds from the start. Each series comes ready to thin itself. */
typedef struct chop_curves {
    size_t most;                 /* about so many points suit a curve */
    chop_series truth;           /* the trace, or the reference run */
    chop_method_curves *methods; /* of each method */
    size_t method_count;

    /* For predictions, which jump at each communication point. Every so many marks of a value are one step,
     * and all methods have the same steps. It is 0 for unbroken curves. */
    size_t marks_per_step;
    uint64_t steps_per_kept;     /* above 1: of so many steps, only the one with most error is there... */
    double zoom_start, zoom_end; /* ...but for this telling stretch, which has them all */
} chop_curves;

typedef struct chop_compared_signal {
    const char *name, *unit;
    const char *note; /* such as "constant" or "also b.v"; or NULL */
    double range;     /* its maximum less its minimum; 0 if it does not count in totals and answers */
} chop_compared_signal;

typedef struct chop_compared_step {
    double H;        /* NaN where each run chose its own steps */
    bool too_coarse; /* the trace cannot judge this H */
} chop_compared_step;

typedef struct chop_comparison {
    const char *truth;      /* what errors are measured against: "trace" or "reference" */
    double start, duration; /* seconds */

    const char *const *methods; /* as typed */
    size_t method_count;
    size_t baseline, advised; /* ZOH, and the method to use; either may be CHOP_NONE */
    const chop_compared_signal *signals;
    size_t signal_count;
    const chop_compared_step *steps; /* H rises */
    size_t step_count;
    size_t focus; /* the step to show first */

    /* The mean absolute error, by step, then signal, then method. Infinite if the run diverged, and NaN if it
     * was not measured. */
    const double *errors;
    const double
        *of_baseline; /* each method's error over all signals as a share of ZOH's, by step; or NULL */

    double tolerance;               /* a share of each signal's range; 0 for none */
    const double *largest_H;        /* that keeps it, by method; 0 where none does. Or NULL. */
    const double *signal_largest_H; /* the same by signal, then method; or NULL */

    /* Adds the points of one signal at one step. False if they were not kept. */
    bool (*fill_curves)(const void *source, size_t step, size_t signal, chop_curves *curves);
    const void *source;
} chop_comparison;

double chop_compared_error(const chop_comparison *comparison, size_t step, size_t signal, size_t method);
/* The error as a share of the signal's range; NaN for a signal that does not count. */
double chop_compared_share(const chop_comparison *comparison, size_t step, size_t signal, size_t method);
/* All signals, by their share at the focus under ZOH (or else the first method), largest first. The caller
 * frees them. */
size_t *chop_compared_ranking(const chop_comparison *comparison);
/* Of the signals that count, the largest share; NaN if none counts. */
double chop_compared_worst(const chop_comparison *comparison, size_t step, size_t method);

/* False if there are none. Free them in either case. */
bool chop_curves_get(chop_curves *curves, const chop_comparison *comparison, size_t step, size_t signal,
                     size_t most);
void chop_curves_free(chop_curves *curves);

#endif
