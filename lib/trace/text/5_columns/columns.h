/* All that the header and the first rows tell of each column, before the columns get their roles. */
#ifndef CHOP_TRACE_TEXT_COLUMNS_H
#define CHOP_TRACE_TEXT_COLUMNS_H

#include "trace/text/1_cells/course.h"
#include "trace/text/1_cells/kind.h"
#include "trace/text/4_table/header.h"

#define CHOP_NO_COLUMN SIZE_MAX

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

/* Start from {0}. It points into the table's sample. */
typedef struct chop_columns {
    const chop_text_table *table;
    chop_header header;
    size_t count;
    const char **labels; /* as the header has them, and "" where it has none */
    chop_statistics *statistics;
    chop_cell *cells; /* of the first rows */
    size_t rows;
} chop_columns;

bool chop_columns_read(chop_columns *columns, const chop_text_table *table);
void chop_columns_free(chop_columns *columns);

static inline chop_cell chop_columns_cell(const chop_columns *columns, size_t row, size_t column) {
    return columns->cells[row * columns->count + column];
}

static inline double chop_columns_value(const chop_columns *columns, size_t row, size_t column) {
    return chop_cell_value(chop_columns_cell(columns, row, column), columns->table->dialect.separator);
}

/* Its cell in the row of units, or "". */
static inline const char *chop_columns_unit(const chop_columns *columns, size_t column) {
    return columns->header.units && column < columns->header.count ? columns->header.units[column] : "";
}

chop_course chop_columns_course(const chop_columns *columns, size_t column);

/* Its label for a message, or "column3" if it has none. */
chop_quote chop_columns_quote(const chop_columns *columns, size_t column);

#endif
