/* Gives their roles to time, its parts, its copies and an index, and tells the user what it had to guess. */
#ifndef CHOP_TRACE_TEXT_TIME_COLUMN_H
#define CHOP_TRACE_TEXT_TIME_COLUMN_H

#include "plan.h"

/* Chooses among the columns that are still CHOP_VALUES. Sets the plan's time, and the input's origin. */
bool chop_time_column_plan(chop_row_plan *plan, const chop_columns *columns, chop_input *input);

#endif
