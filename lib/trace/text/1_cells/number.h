/* What a cell holds, in all the ways that people's tools write numbers. */
#ifndef CHOP_TRACE_TEXT_NUMBER_H
#define CHOP_TRACE_TEXT_NUMBER_H

#include "cell.h"
#include <stdint.h>

typedef struct chop_number {
    double value;   /* NaN for an empty cell and its like */
    char mark;      /* the decimal mark that it shows or implies, or 0 */
    bool doubtful;  /* as in 1,234, the mark might instead set off thousands */
    bool overrange; /* NaN, because an instrument marked the value as beyond its range */
} chop_number;

/* A time with more digits than one double holds: the sum of both parts. */
typedef struct chop_split_time {
    int64_t whole;
    double fraction;
} chop_split_time;

/* False for a word. */
bool chop_number_read(chop_cell cell, char separator, chop_number *number);

/* False for anything but digits whose whole part fits. */
bool chop_number_split(chop_cell cell, char separator, chop_split_time *instant);

#endif
