/* Where all rows end with the same count of digits, a last row with fewer was cut. */
#ifndef CHOP_TRACE_TEXT_FIXED_TAIL_H
#define CHOP_TRACE_TEXT_FIXED_TAIL_H

#include "trace/text/4_table/table.h"

/* The count of bytes after the mark in the last cell of a row, if all rows pad it to the same. Else 0. */
size_t chop_fixed_tail(const chop_text_table *table);

/* The same count for one row, which has no line end. It is 0 without a mark, and SIZE_MAX for a word. */
size_t chop_tail_length(const char *begin, const char *end, char separator);

#endif
