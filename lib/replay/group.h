/* A group replays, at one H, signals that have their values on the same rows. It cuts the rows into steps
 * (steps.c), feeds the core's blocks, and hands the points of each step to the measures (measures.h). At a
 * gap it splits (gaps.c), and the parts form a chain. A signal's place in its group is its slot. */
#ifndef CHOP_REPLAY_GROUP_H
#define CHOP_REPLAY_GROUP_H

#include "core/block_view.h"
#include "plan.h"

/* One signal's running sums, in which lengths are in units of H. First come those of the trace itself... */
enum { TALLY_LOW, TALLY_HIGH, TALLY_ER_COUNT, TALLY_STEP_INTEGRAL, TALLY_ACTUAL, TALLY_SHARED };

/* ...then these for each method, and then the bins of all histograms. */
enum {
    TALLY_STEP_L1,
    TALLY_LAST_STEP_L1,
    TALLY_L1,
    TALLY_SQUARES,
    TALLY_MAX,
    TALLY_ER,
    TALLY_DRIFT,
    TALLY_MAX_DRIFT,
    TALLY_OWN
};

static inline size_t chop_tallies_of_method(size_t method) {
    return TALLY_SHARED + method * TALLY_OWN;
}

/* Arrays with an element for each slot. */
enum {
    COLUMN_LAST_ROW, /* which must outlive its batch */
    COLUMN_MEANS,    /* of a bounded prediction over the step */
    COLUMN_EDGES,    /* two: the values at the ends of a step */
    COLUMN_COUNT = COLUMN_EDGES + 2
};

/* A place where errors are taken. Each segment gives half its length to the point at either end. */
typedef struct chop_point {
    double tau, weight;
    const double *values;
    bool ends_segment;
} chop_point;

enum { CHOP_MOST_POINTS = 64 };

/* How far a group has come. */
typedef struct chop_step_cursor {
    bool started, in_step;
    double x;        /* the last row's position, in steps */
    double step;     /* the one that holds x */
    chop_point last; /* the last row, whose weight is not yet complete */
    double length;   /* measured so far, in steps */
    uint64_t steps, empty_steps, intervals;
} chop_step_cursor;

typedef struct chop_group {
    const chop_replay_plan *plan;
    size_t run; /* as the listener knows it */
    double H;
    size_t count, stride;   /* of slots; the stride fills whole vectors */
    size_t *signals;        /* in the plan, rising */
    chop_block **blocks;    /* by method; NULL for one that another's block serves */
    chop_block_view *views; /* by method */
    chop_block_view shared; /* for the samples and the bounds, which all blocks have alike */
    double *columns;        /* `stride` apart */
    double *tallies;        /* interleaved for the kernel's vectors... */
    size_t tally_count;     /* ...and so many for each slot */
    chop_outcome *outcomes; /* for the listener */
    chop_step_cursor cursor;
    size_t next_row;         /* of the batch being fed */
    struct chop_group *next; /* one that was split off this one */
} chop_group;

static inline double *chop_group_column(const chop_group *group, size_t column) {
    return group->columns + column * group->stride;
}

/* The memory that a group takes for each signal. */
size_t chop_group_bytes(const chop_replay_plan *plan);

/* Of `count` signals from `first` on. NULL if memory is short. */
chop_group *chop_group_create(const chop_replay_plan *plan, size_t run, double H, size_t first, size_t count);
/* The whole chain. Accepts NULL. */
void chop_group_destroy(chop_group *group);
/* Moves the slots that `leaves` marks to a new group that becomes group->next. False if memory is short. */
bool chop_group_split(chop_group *group, const bool *leaves);
double chop_group_tally(const chop_group *group, size_t slot, size_t tally);

/* Rows that have a value for each slot, side by side. */
void chop_group_advance(chop_group *group, const chop_rows *rows);
/* Ends a last partial step. */
void chop_group_finish(chop_group *group);
/* Shows the listener the step that has just ended. */
void chop_group_show_step(chop_group *group, double length);

/* Feeds a chain rows that start at the plan's signal `first`. False if memory is short. */
bool chop_chain_feed(chop_group *chain, const chop_rows *rows, size_t first);

#endif
