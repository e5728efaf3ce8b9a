/* Which column of a table is time, and how its cells become seconds. */
#ifndef CHOP_TRACE_TEXT_TIME_COLUMN_H
#define CHOP_TRACE_TEXT_TIME_COLUMN_H

#include "plan.h"
#include "statistics.h"
#include "trace/text/4_table/header.h"

/* All that is known of the columns before their roles are given. Each array has table->cells items. */
typedef struct chop_columns {
    const chop_text_table *table;
    const chop_header *header;
    const chop_statistics *statistics;
    char **labels; /* as the header has them, and "" where it has none */
} chop_columns;

/* Gives their roles to time, its copies, its date and an index, among columns that are still CHOP_VALUES.
 * Sets the layout's form of time, and the input's origin. */
bool chop_time_column_plan(chop_row_plan *plan, const chop_columns *columns, chop_input *input);

#endif
