/* Which column is time, where none is plainly named so. */
#ifndef CHOP_TRACE_TEXT_TIME_GUESS_H
#define CHOP_TRACE_TEXT_TIME_GUESS_H

#include "plan.h"

/* How much a column's label, unit or cells say that it is time. */
typedef enum chop_time_hint {
    CHOP_NO_HINT,
    CHOP_FAINT_HINT,    /* "x [ms]", "t_1", or the computer's own time */
    CHOP_CLEAR_HINT,    /* "Time torque", or timestamps */
    CHOP_SIMULATED_TIME /* "flow-time", "Physical time" */
} chop_time_hint;

chop_time_hint chop_time_hint_of(const chop_columns *columns, size_t column);

/* Whether it is named as a count of rows or steps, or else is whole numbers that rise by one. */
bool chop_is_counter(const chop_columns *columns, size_t column);

/* `first` is the column to take if nothing speaks for another. CHOP_NO_COLUMN after an error, which is that
 * two are plausible. */
size_t chop_time_guess(const chop_row_plan *plan, const chop_columns *columns, size_t first);

#endif
