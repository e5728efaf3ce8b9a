/* Tells a long table from a wide one that has a column of text, such as a mode. The columns that name each
 * row's signal are its keys. */
#ifndef CHOP_TRACE_TEXT_LONG_KEYS_H
#define CHOP_TRACE_TEXT_LONG_KEYS_H

#include "trace/text/5_columns/plan.h"

enum { CHOP_MOST_KEYS = 4 };

typedef struct chop_long_keys {
    size_t count, columns[CHOP_MOST_KEYS]; /* from left to right */
} chop_long_keys;

/* Finds none in a wide table. Fails if both shapes are plausible, or if the user asks in vain for this one.
 */
bool chop_long_keys_find(chop_long_keys *keys, const chop_row_plan *plan, const chop_columns *columns,
                         const chop_input *input);

/* The first column of numbers with a label such as "value", or CHOP_NO_COLUMN. */
size_t chop_long_value_column(const chop_row_plan *plan, const chop_columns *columns);

bool chop_names_unit(const char *label);

#endif
