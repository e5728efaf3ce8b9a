/* What is wrong with a row that stopped the parse. */
#ifndef CHOP_TRACE_TEXT_FAULTS_H
#define CHOP_TRACE_TEXT_FAULTS_H

#include "parse.h"

/* The whole of that row. */
typedef struct chop_stopped_row {
    uint64_t line;
    chop_cell text;
    chop_cell_cursor after;
    size_t cells;
} chop_stopped_row;

/* `first_line` is that of the parse's chunk. */
chop_stopped_row chop_stopped_row_of(const chop_parse *parse, const chop_row_plan *plan, uint64_t first_line);

/* Whether it would have been sound, had the file gone on. */
bool chop_fault_is_cut(const chop_parse *parse, const chop_row_plan *plan, const chop_stopped_row *row);

/* The message, which the caller frees. NULL if memory runs out. */
char *chop_fault_describe(const chop_parse *parse, const chop_row_plan *plan, const chop_stopped_row *row,
                          const chop_input *input);

#endif
