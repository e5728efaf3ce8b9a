/* The lines above a table's first row: which one names the columns, and which gives their units. */
#ifndef CHOP_TRACE_TEXT_HEADER_H
#define CHOP_TRACE_TEXT_HEADER_H

#include "table.h"

/* Sets the table's header from its first row and its width. */
void chop_header_find(chop_text_table *table);

/* Makes the first row the header if it only counts the columns, as pandas names them by default. */
bool chop_header_take_counting(chop_text_table *table);

/* Whether it might do so, where that was not certain enough. */
bool chop_header_may_be_counting(const chop_text_table *table);

bool chop_header_names_time(const chop_text_table *table);

/* Start from {0}, which is no header. All texts are UTF-8, and `units` may be NULL. */
typedef struct chop_header {
    size_t first_row; /* above the table's, if a faulty row stands between the header and that */
    size_t count;
    char **labels, **units;
    bool names_elements;  /* the label of a vector has a word for each element */
    double first_seconds; /* from a units row that has too few cells, but starts with a unit of time; or 0 */
    double increment;     /* seconds between rows, where an oscilloscope states them beside the names; or 0 */
} chop_header;

bool chop_header_read(chop_header *header, const chop_text_table *table, chop_log *log);
void chop_header_free(chop_header *header);

#endif
