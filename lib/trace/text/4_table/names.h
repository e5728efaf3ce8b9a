/* Cuts a line above the rows into one name or unit for each column. Headers are written more freely than
 * rows, so several ways are tried, and the rows' width decides. */
#ifndef CHOP_TRACE_TEXT_NAMES_H
#define CHOP_TRACE_TEXT_NAMES_H

#include "table.h"

typedef enum chop_fit {
    CHOP_MISFIT,
    CHOP_FOREIGN, /* one cell for each column, but by another separator than the rows' */
    CHOP_SURPLUS, /* more cells than columns */
    CHOP_EXACT
} chop_fit;

/* Start from the table's log and zeros, and free `cells`. If memory runs out, cells are missing. */
typedef struct chop_names {
    chop_log *log;
    chop_cell *cells;
    size_t count, capacity;
    size_t filled; /* up to the last cell that is not empty */
    chop_fit fit;
    bool name_elements; /* the cell above a vector has a word for each of its elements */
} chop_names;

void chop_names_split(chop_names *names, const chop_text_table *table, size_t line);

/* As UTF-8, with doubled quotes made single. The caller frees it. NULL if memory runs out. */
char *chop_names_text(const chop_names *names, size_t index);

/* So many texts, of which those past the last cell are empty. NULL if memory runs out. */
char **chop_names_texts(const chop_names *names, size_t count);
/* Accepts NULL. */
void chop_texts_free(char **texts, size_t count);

/* The index of the first name of time, or SIZE_MAX. */
size_t chop_names_find_time(const chop_names *names);

/* What the first cells above the table's columns hold. */
typedef struct chop_line_contents {
    size_t filled, numbers, stamps, units, time_units;
    bool starts_with_time_unit;
} chop_line_contents;

chop_line_contents chop_names_contents(const chop_names *names, const chop_text_table *table);
bool chop_is_surely_units(chop_line_contents line);

/* False if memory runs out. */
bool chop_names_append(chop_names *names, chop_cell cell);

#endif
