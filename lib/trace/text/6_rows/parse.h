/* Turns lines into rows, on any thread. It stops at the first row that needs more than the plan to deal
 * with, and leaves that to the thread that takes the rows in order and so knows their line numbers. */
#ifndef CHOP_TRACE_TEXT_PARSE_H
#define CHOP_TRACE_TEXT_PARSE_H

#include "trace/text/5_columns/plan.h"

typedef enum chop_stop {
    CHOP_NO_STOP, /* all the text is parsed */
    CHOP_FULL,
    CHOP_STARVED, /* a quoted cell runs on into the next chunk */
    CHOP_FIRST_MARK,
    CHOP_FIRST_CELL, /* of an unseen signal */
    /* The others are faults. */
    CHOP_RAGGED,
    CHOP_CUT, /* the file ends within this row */
    CHOP_LONG_LINE,
    CHOP_NOT_A_NUMBER,
    CHOP_OTHER_MARK,
    CHOP_OTHER_LENGTH,
    CHOP_NOT_BLANK,
    CHOP_NOT_A_TIME,
    CHOP_OTHER_TIME,
    CHOP_DOUBTFUL_DATE
} chop_stop;

typedef struct chop_parse {
    chop_cell_cursor rest; /* from the row that stopped it; the text has the margins of fast.h */
    uint64_t lines;        /* passed before `rest` */

    size_t count, room;
    double *time, *values;
    uint64_t *places;    /* the lines passed before each row */
    const char **begins; /* of each row, if the plan keeps the text */
    bool is_plain;
    uint64_t overranges, first_overrange; /* the count of rows with such a mark, and the place of the first */
    double *scratch;                      /* room for chop_scratch_values */

    chop_stop stop;
    size_t column; /* of the cell that stopped it */
    chop_cell cell;
} chop_parse;

size_t chop_scratch_values(const chop_row_plan *plan);

/* Replaces the rows by the next ones. */
void chop_parse_rows(chop_parse *parse, const chop_row_plan *plan);

#endif
