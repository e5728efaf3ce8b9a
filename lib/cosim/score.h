/* A record's errors against a reference. */
#ifndef CHOP_COSIM_SCORE_H
#define CHOP_COSIM_SCORE_H

#include "cosim/record.h"
#include <math.h>

/* Over the rows that have a value in both. A measure with no row to take is NaN. Where the rows are uneven,
 * each counts for the time that is nearest to it. */
typedef struct chop_signal_errors {
    double max, mean;  /* of the absolute error */
    double er_percent; /* the paper's Er: the mean relative error, where the reference is not 0 */
    double range;      /* of the reference: its greatest value less its least */
    double scale;      /* its chop_error_scale */
} chop_signal_errors;

/* What a signal's errors are a share of: its range, or if it is constant but for rounding, a small share of
 * its size. */
static inline double chop_error_scale(double low, double high) {
    return fmax(high - low, 1e-9 * fabs(high));
}

/* Both records have the same rows and columns. Writes one score for each column. */
void chop_record_scores(const chop_record *record, const chop_record *reference, chop_signal_errors *scores);

/* The mean error as a share of the range; 0 if there is no error. */
double chop_score_share(chop_signal_errors score);

#endif
