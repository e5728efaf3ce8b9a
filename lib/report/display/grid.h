/* A table of ready text, for a terminal or a page. The grid takes over the strings that it is given. */
#ifndef CHOP_REPORT_GRID_H
#define CHOP_REPORT_GRID_H

#include "base/memory.h"
#include <stdbool.h>

typedef struct chop_column {
    const char *group; /* a title over this and the next columns that have the same one; or NULL */
    const char *title;
    bool is_text; /* aligned left */
} chop_column;

typedef struct chop_grid_entry {
    char *text;
    double key; /* what a page sorts a number by */
} chop_grid_entry;

/* Start from {0}, add all columns, then add cells row by row. */
typedef struct chop_grid {
    chop_column *columns;
    size_t width;
    chop_grid_entry *cells;
    size_t cell_count;
    size_t footer_rows; /* the last so many are totals */
} chop_grid;

void chop_grid_column(chop_grid *grid, const char *group, const char *title, bool is_text);
void chop_grid_cell(chop_grid *grid, char *text, double key);
/* Empty cells up to this column of the current row; chop_grid.width ends the row. */
void chop_grid_skip_to(chop_grid *grid, size_t column);
/* How many columns from this one on share its group. */
size_t chop_grid_span(const chop_grid *grid, size_t column);
void chop_grid_free(chop_grid *grid);

/* Aligned for a terminal. */
void chop_grid_print(FILE *out, const chop_grid *grid);

#endif
