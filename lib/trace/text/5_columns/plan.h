/* What to do with each cell of a row. Threads that parse only read it. */
#ifndef CHOP_TRACE_TEXT_PLAN_H
#define CHOP_TRACE_TEXT_PLAN_H

#include "columns.h"
#include "time_parts.h"
#include "timebase.h"
#include "trace/format.h"
#include "trace/text/1_cells/fast.h"

typedef enum chop_role {
    CHOP_VALUES,    /* a signal, or an array of them */
    CHOP_UNSEEN,    /* a signal that has had no value yet, and may turn out to be text */
    CHOP_LATE_TEXT, /* one that did */
    CHOP_TIME,
    CHOP_TIME_COPY, /* it must equal time */
    CHOP_TIME_PART, /* such as a date before the time of day; the last part is CHOP_TIME */
    CHOP_OWN_TIME,  /* the time of some signals only, which is delivered like a signal */
    CHOP_BLANK,     /* it must be empty */
    CHOP_IGNORED,
    CHOP_REMARK /* past the table's last column: it may hold text, but a number makes the row ragged */
} chop_role;

#define CHOP_NO_SLOT UINT32_MAX

typedef struct chop_column_plan {
    chop_role role;
    uint32_t signal, length;       /* its first signal, and how many it holds */
    uint32_t slot;                 /* where its first signal goes in a row of values, or CHOP_NO_SLOT */
    uint32_t run;                  /* how many columns from this one on the fast path may take together */
    chop_time_part part;           /* of time, where that has several */
    const chop_timebase *timebase; /* of CHOP_OWN_TIME */
} chop_column_plan;

/* Start from {0}. */
typedef struct chop_row_plan {
    chop_dialect dialect;
    const chop_fast_kernel *kernel;
    chop_column_plan *columns;
    size_t count;
    size_t cells, required; /* that most rows have, and that each must have */
    size_t fixed_tail;      /* from chop_fixed_tail */

    chop_timebase time;
    size_t time_column;     /* or CHOP_NO_COLUMN */
    bool rows_may_be_short; /* and then their last signals have no value */
    bool keeps_text;        /* the parse notes where each row begins */

    uint32_t *slots; /* of each signal */
    size_t width;
    bool is_dense; /* each required cell may be a plain number, so the fast path can take whole rows */

    chop_mention late_text;
} chop_row_plan;

/* A plan is made in three steps. The first finds the table's edges, and leaves all within as CHOP_VALUES. */
bool chop_plan_start(chop_row_plan *plan, const chop_columns *columns);
/* The second is to give time its columns. The third names the signals that remain. */
bool chop_plan_finish(chop_row_plan *plan, const chop_columns *columns, chop_signals *signals);

/* `selected` rises, and NULL is all. */
bool chop_plan_select(chop_row_plan *plan, size_t signals, const size_t *selected, size_t width,
                      chop_log *log);
void chop_plan_free(chop_row_plan *plan);

/* These settle what the first rows left open, and so no thread may be parsing. The first takes the file's
 * first number with a mark, and the second a row in which an unseen signal has a cell. */
bool chop_plan_learn_mark(chop_row_plan *plan, chop_cell cell, uint64_t line, chop_log *log);
void chop_plan_learn_columns(chop_row_plan *plan, chop_cell_cursor row, uint64_t line, chop_signals *signals);

#endif
