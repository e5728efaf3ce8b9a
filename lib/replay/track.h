/* A track replays, at one H, a set of signals that have their values on the same rows. It cuts the rows into
 * steps, feeds the core's blocks, and hands the points of each step to the measures. */
#ifndef CHOP_REPLAY_TRACK_H
#define CHOP_REPLAY_TRACK_H

#include "replay.h"

/* One signal's running sums, as doubles that are interleaved like a block's states. Lengths are in units of
 * H. First come those of the trace itself... */
enum { TALLY_LOW, TALLY_HIGH, TALLY_ER_COUNT, TALLY_STEP_INTEGRAL, TALLY_ACTUAL, TALLY_SHARED };

/* ...then, from plan->tally_at[method], those of each method. Only choptrey has the contexts, and only it and
 * adaptive the choices. */
enum {
    TALLY_STEP_L1,
    TALLY_LAST_STEP_L1,
    TALLY_L1,
    TALLY_SQUARES,
    TALLY_MAX,
    TALLY_ER,
    TALLY_DRIFT,
    TALLY_MAX_DRIFT,
    TALLY_CHOICES
};

/* A place where errors are taken. Each segment gives half its length to the point at either end. */
typedef struct chop_point {
    double tau, weight;
    const double *values;
    bool ends_segment;
} chop_point;

enum { CHOP_MOST_POINTS = 64 };

typedef struct chop_track chop_track;

/* The measures for one vector width. */
typedef struct chop_measures {
    void (*add_points)(chop_track *track, const chop_point *points, size_t count);
    void (*end_step)(chop_track *track, double length);
} chop_measures;

extern const chop_measures chop_measures_portable, chop_measures_avx2, chop_measures_avx512;

/* What all tracks of a replay share. */
typedef struct chop_plan {
    chop_request request;
    const chop_measures *measures;
    size_t width, tally_size;
    size_t *tally_at;
    size_t chain_count; /* of tracks, in each run */
    double first_time, origin;
} chop_plan;

/* How far a track has come. */
typedef struct chop_cursor {
    bool started, in_step;
    double x;        /* the last row's position, in steps */
    double step;     /* the one that holds x */
    chop_point last; /* the last row, whose weight is not yet complete */
    double length;   /* measured so far, in steps */
    uint64_t steps, empty_steps, intervals;
} chop_cursor;

struct chop_track {
    const chop_plan *plan;
    double H;
    size_t count;
    size_t *signals; /* in the request, rising */
    chop_block **blocks;
    double *tallies;
    double *last_row, *edges[2]; /* values that must outlive a batch; values at the ends of a step */
    chop_cursor cursor;
    size_t next_row;  /* of the batch being fed */
    chop_track *next; /* one that was split off this one */
};

/* Where a signal's results are. */
typedef struct chop_place {
    const chop_track *track;
    size_t slot;
} chop_place;

chop_plan *chop_plan_create(const chop_request *request);
void chop_plan_destroy(chop_plan *plan);
/* How many choices a method counts. */
int chop_choice_count(const chop_settings *settings);

/* A time's position in steps. It must be below 2^53. */
double chop_position(const chop_plan *plan, double H, double time);

chop_track *chop_track_create(const chop_plan *plan, double H, const size_t *signals, size_t count);
/* Also those split off it. */
void chop_track_destroy(chop_track *track);
/* Moves the signals that `leaves` marks, with their state, to a new track that becomes track->next. */
void chop_track_split(chop_track *track, const bool *leaves);
/* The first tally of the signal in this slot. The others follow plan->width apart. */
const double *chop_track_tallies(const chop_track *track, size_t slot);

/* Rows that have a value for each of the track's signals, side by side. */
void chop_track_advance(chop_track *track, const double *time, const double *values, size_t stride,
                        size_t rows);
/* Ends a last partial step. */
void chop_track_finish(chop_track *track);

/* Feeds rows of all the request's signals to a track and those split off it, splitting further at gaps. */
void chop_chain_feed(chop_track *first, const chop_rows *rows);

#endif
