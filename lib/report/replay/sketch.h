/* Gathers what the figures of a few signals show, in fixed memory. Times count from the trace's start. */
#ifndef CHOP_REPORT_SKETCH_H
#define CHOP_REPORT_SKETCH_H

#include "report/text/report.h"
#include "thin.h"

enum { CHOP_MOST_SKETCHES = 24, CHOP_ZOOM_STEPS = 32, CHOP_CURVE_POINTS = 9 };

/* One signal and method. Tags are contexts. */
typedef struct chop_strand {
    chop_thinned predicted; /* at the end of each step */
    chop_thinned error;     /* the mean of each step */
    chop_thinned cumulative;
    double l1;
    chop_mark curves[CHOP_ZOOM_STEPS][CHOP_CURVE_POINTS]; /* the steps of the zoom */
} chop_strand;

typedef struct chop_sketch {
    size_t signal; /* in the report's replay */
    chop_thinned whole, zoom;
    uint64_t zoom_start; /* a step */
    size_t zoom_steps;
    chop_strand *strands; /* by method */

    /* The search for a telling stretch: much error under ZOH, and many contexts. */
    uint64_t stretch;
    double stretch_l1, best_interest;
    unsigned stretch_contexts;
} chop_sketch;

/* At most CHOP_MOST_SKETCHES, whose signals rise. Free the sketches after a failure too. */
bool chop_sketch_all(chop_sketch *sketches, size_t count, const chop_report *report, size_t run,
                     const char *path, const chop_trace_options *options, chop_log *log);
void chop_sketch_free(chop_sketch *sketch);

#endif
