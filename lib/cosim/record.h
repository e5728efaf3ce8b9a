/* Chosen signals at the communication points, and their errors against a reference. */
#ifndef CHOP_COSIM_RECORD_H
#define CHOP_COSIM_RECORD_H

#include <stddef.h>

typedef struct chop_record {
    double H;              /* row k is at time k H */
    size_t steps;          /* there is one row more */
    const size_t *signals; /* of the model, one for each column; the caller's */
    size_t columns;
    double *values; /* in row order; NaN where a part had no communication point, or after divergence */
} chop_record;

/* The whole steps of H in a duration. */
double chop_whole_steps(double duration, double H);

chop_record chop_record_create(double H, size_t steps, const size_t *signals, size_t columns);
void chop_record_destroy(chop_record *record);

/* Fills a row's columns for the `count` signals from `first`. `y` holds all the model's signals. */
void chop_record_store(chop_record *record, size_t row, const double *y, size_t first, size_t count);

/* Over the rows that have a value. A measure with no row to take is NaN. */
typedef struct chop_score {
    double max, mean;  /* of the absolute error */
    double er_percent; /* the paper's Er: the mean relative error, where the reference is not 0 */
} chop_score;

/* Both records have the same rows and columns. */
chop_score chop_record_score(const chop_record *record, const chop_record *reference, size_t column);

#endif
