/* Chosen signals at the communication points. A record of any length takes flat memory. */
#ifndef CHOP_COSIM_RECORD_H
#define CHOP_COSIM_RECORD_H

#include "cosim/store.h"

typedef struct chop_record {
    double start, H;       /* row k is at time start + k H, unless H is 0 */
    size_t steps;          /* there is one row more */
    const size_t *signals; /* of the model, one for each column; the caller's */
    size_t columns;
    chop_store *cells, *times;
    void (*progress)(double time); /* optional; the run that fills it calls this often */
} chop_record;

/* The whole steps of H in a duration. */
double chop_whole_steps(double duration, double H);

/* Every cell is NaN, and stays so where a part has no communication point, or after a run has ended early.
 * Rows start at time 0, unless the caller sets `start`. With an H of 0 each row has its own time. */
chop_record chop_record_create(double H, size_t steps, const size_t *signals, size_t columns);
/* The same rows and columns, with every cell NaN. */
chop_record chop_record_blank(const chop_record *like);
/* Also of a record that is {0}. */
void chop_record_destroy(chop_record *record);

double chop_record_time(const chop_record *record, size_t row);
/* The cells of a row, which those of the later rows follow. */
double *chop_record_row(const chop_record *record, size_t row);

/* Fills a row's columns for the `count` signals from `first`. `y` holds all the model's signals. */
void chop_record_store(chop_record *record, size_t row, const double *y, size_t first, size_t count);
/* Fills a row from one value for each column. If H is 0, the row may be the one after the last. */
void chop_record_put(chop_record *record, size_t row, double time, const double *values);

#endif
