/* Time that is not a bare number: a date, a time of day, both, or a duration such as "0.25 ms". */
#ifndef CHOP_TRACE_TEXT_STAMP_H
#define CHOP_TRACE_TEXT_STAMP_H

#include "number.h"

enum { CHOP_DAY = 86400 /* seconds */, CHOP_ANY_YEAR = 2000 /* it has a 29 February */ };

typedef struct chop_stamp {
    chop_split_time instant; /* seconds since 1970 in UTC; without a date, since midnight */
    bool has_date, has_clock;
    bool lacks_year; /* it is then read as in CHOP_ANY_YEAR */
    /* For a date such as 01/02/2024, which is another day in America than in Europe: the day as read with
     * the month first. Else 0. */
    int64_t doubtful_day;
} chop_stamp;

bool chop_stamp_read(chop_cell cell, chop_stamp *stamp);

/* False if there is no such day. */
bool chop_days_since_1970(int year, int month, int day, int64_t *days);

#endif
