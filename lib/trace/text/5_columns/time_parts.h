/* Time in several adjacent columns: a date and a time of day, seconds and nanoseconds, or anything from
 * Year,Month,Day down to Minute,Second,Ms. */
#ifndef CHOP_TRACE_TEXT_TIME_PARTS_H
#define CHOP_TRACE_TEXT_TIME_PARTS_H

#include "timebase.h"

typedef enum chop_time_part {
    CHOP_NO_PART,
    CHOP_YEARS,
    CHOP_MONTHS,
    CHOP_DAYS,
    CHOP_HOURS,
    CHOP_MINUTES,
    CHOP_SECONDS,
    CHOP_MILLISECONDS,
    CHOP_MICROSECONDS,
    CHOP_NANOSECONDS,
    CHOP_DATE_PART,  /* a stamp from the year to the day */
    CHOP_CLOCK_PART, /* from the hour to the second */
    CHOP_STAMP_PART  /* from the year to the second */
} chop_time_part;

enum { CHOP_MOST_PARTS = 9 };

typedef struct chop_time_parts {
    size_t first, count; /* columns; the count is 0 if there are none */
    chop_time_part list[CHOP_MOST_PARTS];
    bool has_numbers;
} chop_time_parts;

/* The first such columns. Unless `time` is CHOP_NO_COLUMN, it must be one of them. */
chop_time_parts chop_parts_find(const chop_columns *columns, size_t time);

chop_timebase chop_parts_timebase(const chop_time_parts *parts, const chop_columns *columns);

/* For a message: "seconds + nanoseconds". */
chop_quote chop_parts_describe(const chop_time_parts *parts);

/* The parts of one row. Start from {0}. */
typedef struct chop_part_sum {
    chop_stamp stamp;
    int year, month, day;
} chop_part_sum;

/* Both are false for what cannot be a time. */
bool chop_parts_add(chop_part_sum *sum, chop_time_part part, chop_cell cell, char separator);
bool chop_parts_total(const chop_part_sum *sum, chop_stamp *stamp);

#endif
