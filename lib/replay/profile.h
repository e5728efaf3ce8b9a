/* What the rows say of each signal, whatever H is: enough to tell its nature and to find its aliases.
 * A change is the difference between a value and the one before. */
#ifndef CHOP_REPLAY_PROFILE_H
#define CHOP_REPLAY_PROFILE_H

#include "plan.h"

enum {
    PROFILE_FIRST,       /* value */
    PROFILE_LAST,        /* value */
    PROFILE_LAST_TIME,   /* of that value */
    PROFILE_LAST_CHANGE, /* between two times, so not at an event */
    PROFILE_SUM,         /* of the values less the first... */
    PROFILE_SQUARES,     /* ...and of their squares */
    PROFILE_CHANGE_SQUARES,
    PROFILE_CHANGES,     /* that are not 0 */
    PROFILE_GLIDES,      /* changes that directly follow another... */
    PROFILE_REVERSALS,   /* ...and those of them that go the other way */
    PROFILE_FINGERPRINT, /* the sum of the changes, each with its row's own weight */
    PROFILE_GAPS,
    PROFILE_GAP_PRINT, /* the sum of the weights of their rows */
    PROFILE_UNDECIDED, /* 0 once it is plainly continuous. From then on only the two prints are kept up. */
    PROFILE_SIZE
};

/* Noise is at most this share of the scale that a signal is computed on. */
#define CHOP_SOLVER_NOISE 1e-6

enum { CHOP_FEW = 8, CHOP_PROFILED_TOGETHER = 64 };

typedef struct chop_distinct_values {
    double values[CHOP_FEW];
    size_t count;   /* CHOP_FEW + 1 for any more */
    double changes; /* of the signal, when they were last brought up to date */
} chop_distinct_values;

typedef struct chop_profiles {
    size_t width;
    double *sums; /* interleaved for the kernel's vectors */
    chop_distinct_values *distinct;
} chop_profiles;

/* Free them after a failure too. */
bool chop_profiles_init(chop_profiles *profiles, const chop_replay_plan *plan, chop_log *log);
void chop_profiles_free(chop_profiles *profiles);

/* Adds rows of all signals, after `rows_before` others, to the profiles of CHOP_PROFILED_TOGETHER signals
 * from `first` on. Threads may do so at once for different signals. */
void chop_profiles_add(const chop_profiles *profiles, const chop_replay_plan *plan, size_t first,
                       const chop_rows *rows, uint64_t rows_before);

double chop_profile_sum(const chop_profiles *profiles, size_t signal, int which);
/* Whether, in so many rows, one value has said next to nothing of the next. */
bool chop_profile_is_white(const chop_profiles *profiles, size_t signal, uint64_t rows);

#endif
