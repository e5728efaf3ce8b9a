/* Finds the table in a sample: its separator, its first row and its width, and the header above it. */
#ifndef CHOP_TRACE_TEXT_TABLE_H
#define CHOP_TRACE_TEXT_TABLE_H

#include "trace/signals.h"
#include "trace/text/2_lines/sample.h"

/* ngspice repeats time before each signal. Counting cells stops just above this. */
enum { CHOP_MOST_CELLS = 2 * CHOP_MOST_SIGNALS + 2 };

#define CHOP_NO_LINE SIZE_MAX

/* Lines are indices into the sample. */
typedef struct chop_text_table {
    const chop_sample *sample;
    chop_log *log; /* the search goes on when memory runs out, and fails at its end */
    chop_dialect dialect;
    size_t first_row;
    size_t cells;  /* in most rows */
    size_t filled; /* up to the last that holds a number */
    size_t notes;  /* leading columns that are no part of the table, where there is no header */
    bool is_even;  /* the first rows all have the same count */

    size_t header;        /* or CHOP_NO_LINE */
    size_t misfit;        /* a line that names time but not each column, or CHOP_NO_LINE */
    bool header_is_exact; /* it has the rows' separator and their count of cells */
} chop_text_table;

/* `has_time` is false if a trace may have a single column. */
bool chop_table_find(chop_text_table *table, const chop_sample *sample, bool has_time, chop_log *log);

#endif
