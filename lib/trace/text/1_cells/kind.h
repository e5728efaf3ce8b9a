/* Which kind of thing a cell holds. */
#ifndef CHOP_TRACE_TEXT_KIND_H
#define CHOP_TRACE_TEXT_KIND_H

#include "stamp.h"
#include "vector.h"

typedef enum chop_cell_kind { CHOP_MISSING, CHOP_NUMBER, CHOP_ARRAY, CHOP_STAMP, CHOP_WORD } chop_cell_kind;

/* Sets `number` for CHOP_NUMBER and CHOP_MISSING. */
chop_cell_kind chop_kind_of(chop_cell cell, char separator, chop_number *number);

static inline bool chop_is_numeric(chop_cell_kind kind) {
    return kind != CHOP_MISSING && kind != CHOP_WORD;
}

/* The count of the cell's elements, or 0 if one is not a number. */
size_t chop_array_length(chop_cell cell);

/* A number, or a stamp in seconds; else NaN. It is for comparing cells, and may lose digits. */
double chop_cell_value(chop_cell cell, char separator);

#endif
