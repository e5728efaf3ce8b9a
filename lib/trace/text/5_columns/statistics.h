/* What each column holds in the first rows. */
#ifndef CHOP_TRACE_TEXT_STATISTICS_H
#define CHOP_TRACE_TEXT_STATISTICS_H

#include "trace/text/1_cells/number.h"
#include "trace/text/4_table/table.h"

typedef struct chop_statistics {
    chop_cell_kind kind; /* of `first`; but a word among more numbers is a fault in a column of numbers */
    chop_cell first;     /* the first cell that is not missing */
    uint64_t first_line;
    size_t length;         /* of an array, else 1 */
    size_t numbers, words; /* counts of cells */
    double start, latest;  /* the first and the last number */
    bool counts, rises;    /* by one from row to row; as whole numbers */
    bool is_empty;         /* not even NaN stands in it */
    bool repeats_first;    /* it equals the first column */
    char sure_mark;        /* the first decimal mark that cannot be anything else, or 0 */
    chop_cell doubtful;    /* the first number such as 1,234, or an empty cell */
    uint64_t doubtful_line;
} chop_statistics;

/* One for each of the table's cells. The caller frees them. NULL if memory runs out. */
chop_statistics *chop_statistics_gather(const chop_text_table *table);

/* The count of bytes after the mark in the last cell of a row, if all rows pad it to the same. Else 0. */
size_t chop_fixed_tail(const chop_text_table *table);

/* The same count for one row, which has no line end. It is 0 without a mark, and SIZE_MAX for a word. */
size_t chop_tail_length(const char *begin, const char *end, char separator);

#endif
