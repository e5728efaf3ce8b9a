/* A time column for each signal, or for each group of signals:
 *
 *     Time torque [s],torque,Time speed [s],speed
 *     0.005,12.463,0.01,699.91
 */
#ifndef CHOP_TRACE_TEXT_PAIRS_H
#define CHOP_TRACE_TEXT_PAIRS_H

#include "merger.h"
#include "trace/text/6_rows/reader.h"

/* Start from {0}. */
typedef struct chop_pairs {
    size_t count; /* of time columns; 0 if the table has another shape */
    size_t *columns;
    chop_timebase *timebases;
    bool time_comes_last; /* after its signals */
} chop_pairs;

/* If the table has this shape, gives the time columns their role. False only after an error. */
bool chop_pairs_plan(chop_pairs *pairs, chop_row_plan *plan, const chop_columns *columns, chop_input *input);

/* Reads all rows into the merger. */
bool chop_pairs_collect(const chop_pairs *pairs, chop_row_reader *reader, chop_merger *merger,
                        chop_input *input);

void chop_pairs_free(chop_pairs *pairs);

#endif
