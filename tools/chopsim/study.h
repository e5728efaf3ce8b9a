/* The runs at one H, and the ways to report them. */
#ifndef CHOPSIM_STUDY_H
#define CHOPSIM_STUDY_H

#include "cosim/score.h"
#include "options.h"

typedef struct result {
    const char *method; /* as typed, or "unsplit" */
    chop_outcome outcome;
    chop_record record;
    chop_score *scores; /* of each column; all NaN if the run diverged */
} result;

typedef struct study {
    const options *asked;
    const chop_record *reference;
    /* The unsplit model at the runs' tolerance. Its time is the base of each speed-up, and its error is what
     * the solver alone makes. */
    result unsplit;
    result *split; /* of each method */
} study;

study study_run(const options *asked, const chop_record *reference, chop_outcome reference_outcome);
void study_destroy(study *s);

/* The runs that the user asked for: each method's, or with --reference the unsplit one. */
const result *study_results(const study *s, size_t *count);
/* False if the only run is the reference itself, which has no error to show. */
bool study_has_errors(const options *asked);

void print_table(const study *s);
void print_json(const study *s);
void write_trace(const study *s, FILE *out);
bool plot_signals(const study *s, chop_log *log);
/* `means` holds each mean error by H, then method, then column. */
bool plot_sweep(const options *asked, const double *means, chop_log *log);

#endif
