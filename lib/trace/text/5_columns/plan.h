/* What to do with each cell of a row. Threads that parse only read it. */
#ifndef CHOP_TRACE_TEXT_PLAN_H
#define CHOP_TRACE_TEXT_PLAN_H

#include "trace/format.h"
#include "trace/labels.h"
#include "trace/text/1_cells/stamp.h"
#include "trace/text/4_table/table.h"
#include "trace/text/6_rows/fast.h"

typedef enum chop_role {
    CHOP_VALUES,    /* a signal, or an array of them */
    CHOP_UNSEEN,    /* a signal that has had no value yet, and may turn out to be text */
    CHOP_LATE_TEXT, /* one that did */
    CHOP_TIME,
    CHOP_TIME_COPY, /* it must equal time */
    CHOP_DATE,      /* the day of the time column after it */
    CHOP_IGNORED,
    CHOP_REMARK /* past the table's last column: it may hold text, but a number makes the row ragged */
} chop_role;

#define CHOP_NO_SLOT UINT32_MAX

typedef struct chop_column_plan {
    chop_role role;
    uint32_t signal, length; /* its first signal, and how many it holds */
    uint32_t slot;           /* where its first signal goes in a row of values, or CHOP_NO_SLOT */
    uint32_t run;            /* how many columns from this one on the fast path may take together */
} chop_column_plan;

typedef enum chop_time_form {
    CHOP_NO_TIME,
    CHOP_PLAIN_TIME,
    CHOP_OFFSET_TIME, /* so far from zero that `zero` is taken off before the digits become a double */
    CHOP_STAMPED_TIME
} chop_time_form;

/* Start from {0}. */
typedef struct chop_row_plan {
    chop_dialect dialect;
    const chop_fast_kernel *kernel;
    chop_column_plan *columns;
    size_t count;
    size_t cells, required; /* that most rows have, and that each must have */
    size_t fixed_tail;      /* from chop_fixed_tail */

    chop_time_form time_form;
    chop_stamp zero;
    chop_scale scale;

    uint32_t *slots; /* of each signal */
    size_t width;
    bool is_dense; /* each required cell may be a plain number, so the fast path can take whole rows */

    chop_mention late_text;
} chop_row_plan;

/* Names the input's signals. Sets `first_row` to the sample's line where the rows begin. */
bool chop_plan_make(chop_row_plan *plan, const chop_text_table *table, chop_input *input, size_t *first_row);
bool chop_plan_select(chop_row_plan *plan, const chop_input *input);
void chop_plan_free(chop_row_plan *plan);

/* These settle what the first rows left open, and so no thread may be parsing. The first takes the file's
 * first number with a mark, and the second a row in which an unseen signal has a cell. */
bool chop_plan_learn_mark(chop_row_plan *plan, chop_cell cell, uint64_t line, chop_log *log);
void chop_plan_learn_columns(chop_row_plan *plan, chop_cell_cursor row, uint64_t line, chop_signals *signals);

#endif
