/* A long table names a signal in each row. The signals' rows may be interleaved, or stand in blocks:
 *
 *     time,signal,value
 *     0,torque,12.0
 *     0,speed,700.0
 */
#ifndef CHOP_TRACE_TEXT_LONG_TABLE_H
#define CHOP_TRACE_TEXT_LONG_TABLE_H

#include "long_keys.h"
#include "merger.h"
#include "trace/text/6_rows/reader.h"

/* Start from {0}. */
typedef struct chop_long_table {
    chop_long_keys keys; /* it has none if the table has another shape */
    size_t unit_column;  /* or CHOP_NO_COLUMN */
    bool has_one_value;  /* in a column with a label such as "value", which is no part of any name */
} chop_long_table;

/* If the table has this shape, sets the columns of names aside. Time must have its role by now. False only
 * after an error. */
bool chop_long_table_plan(chop_long_table *table, chop_row_plan *plan, const chop_columns *columns,
                          const chop_input *input);

/* Reads all rows into the merger. */
bool chop_long_table_collect(const chop_long_table *table, chop_row_reader *reader, chop_merger *merger,
                             chop_input *input);

#endif
