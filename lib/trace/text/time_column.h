/* Which column of a table is time, and how its cells become seconds. */
#ifndef CHOP_TRACE_TEXT_TIME_COLUMN_H
#define CHOP_TRACE_TEXT_TIME_COLUMN_H

#include "header.h"
#include "layout.h"
#include "survey.h"

/* All that is known of the columns before their roles are given. Each array has outline->cells items. */
typedef struct chop_table {
    const chop_outline *outline;
    const chop_header *header;
    const chop_survey *survey;
    char **labels; /* as the header has them, and "" where it has none */
} chop_table;

/* Gives their roles to time, its copies, its date and an index, among columns that are still CHOP_VALUES.
 * Sets the layout's form of time, and the input's origin. */
bool chop_time_column_plan(chop_layout *layout, const chop_table *table, chop_input *input);

#endif
