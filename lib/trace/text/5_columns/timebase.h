/* How the cells of a time column become seconds. */
#ifndef CHOP_TRACE_TEXT_TIMEBASE_H
#define CHOP_TRACE_TEXT_TIMEBASE_H

#include "columns.h"
#include "trace/labels.h"

typedef enum chop_time_form {
    CHOP_NO_TIME,
    CHOP_PLAIN_TIME,
    CHOP_OFFSET_TIME, /* so far from zero that `zero` is taken off before the digits become a double */
    CHOP_STAMPED_TIME,
    CHOP_TIME_IN_PARTS
} chop_time_form;

typedef struct chop_timebase {
    chop_time_form form;
    chop_stamp zero;
    chop_scale scale;
    double origin;  /* `zero` in seconds, where time is a number */
    bool is_stated; /* the file or the user gave the unit */
    bool is_unix;   /* the unit was told from the size of the numbers */
} chop_timebase;

/* `time_unit` overrides the file's, unless it is 0. */
bool chop_timebase_find(chop_timebase *base, const chop_columns *columns, size_t column, double time_unit);

/* The seconds in the unit that its label or the row of units states. 0 for none, negative for another kind.
 */
double chop_stated_seconds(const chop_columns *columns, size_t column);

/* For a message: "in milliseconds", "as timestamps". */
chop_quote chop_timebase_describe(const chop_timebase *base);

#endif
