/* The inside of a finished replay. */
#ifndef CHOP_REPLAY_RESULTS_H
#define CHOP_REPLAY_RESULTS_H

#include "group.h"
#include "profile.h"

/* A record holds the results of one signal at one H, as doubles. First come those of the trace itself... */
enum { RECORD_LOW, RECORD_HIGH, RECORD_DURATION, RECORD_SHARED };

/* ...then these for each method, and then the bins of all histograms. */
enum { RECORD_L1, RECORD_MAX, RECORD_RMS, RECORD_DRIFT, RECORD_ER_PERCENT, RECORD_OWN };

typedef struct chop_run_results {
    chop_run_info info;
    uint64_t empty_steps; /* those without a row, for the signal that has most */
    char *warning;
    double *records; /* by the signals' positions in the plan */
} chop_run_results;

typedef struct chop_signal_results {
    chop_signal_info info;
    double changes; /* from row to row */
} chop_signal_results;

struct chop_replay {
    chop_replay_info info;
    chop_method_set methods;
    chop_run_results *runs;
    chop_signal_results *signals;
    char *names;               /* of the signals, and their units */
    char **bounds, **warnings; /* each list ends with NULL */
};

static inline size_t chop_record_size(const chop_replay *replay) {
    return RECORD_SHARED + replay->methods.count * RECORD_OWN + replay->methods.bins;
}

static inline double *chop_record_at(const chop_replay *replay, size_t run, size_t position) {
    return replay->runs[run].records + position * chop_record_size(replay);
}

/* These take valid indices. */
static inline const double *chop_record_of(const chop_replay *replay, size_t run, size_t signal) {
    return chop_record_at(replay, run, replay->signals[signal].info.position);
}

static inline double chop_measure_of(const chop_replay *replay, size_t run, size_t signal, size_t method,
                                     int measure) {
    return chop_record_of(replay, run, signal)[RECORD_SHARED + method * RECORD_OWN + measure];
}

static inline const double *chop_bins_of(const chop_replay *replay, size_t run, size_t signal) {
    return chop_record_of(replay, run, signal) + RECORD_SHARED + replay->methods.count * RECORD_OWN;
}

double chop_error_of_range(const chop_replay *replay, size_t run, size_t signal, size_t method);

/* Turns the sums of a finished group into records. */
void chop_results_take(chop_replay *replay, size_t run, const chop_group *group, const chop_trace *trace);
/* Keeps the runs from `first` up to `end`. */
void chop_results_keep_runs(chop_replay *replay, size_t first, size_t end);
/* Decides which signals stand, and fills in all that the getters need. */
bool chop_results_complete(chop_replay *replay, const chop_replay_plan *plan, const chop_profiles *profiles,
                           const chop_trace *trace, chop_log *log);

/* Steps of chop_results_complete. */
bool chop_natures_find(chop_replay *replay, const chop_profiles *profiles, chop_log *log);
bool chop_aliases_find(chop_replay *replay, const chop_replay_plan *plan, const chop_profiles *profiles,
                       chop_log *log);
size_t chop_focus_find(const chop_replay *replay);

#endif
