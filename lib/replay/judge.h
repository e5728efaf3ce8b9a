/* Figures that compare signals and methods, and the choice of H. */
#ifndef CHOP_REPLAY_JUDGE_H
#define CHOP_REPLAY_JUDGE_H

#include "replay.h"

/* A method harms a signal when its l1 exceeds this many times the baseline's. */
#define CHOP_HARM 1.05

/* The mean absolute error as a share of the signal's range; 0 for a constant. */
double chop_relative_error(const chop_replay *replay, const chop_run *run, size_t signal, size_t method);

/* Whether a signal changes by more than the rounding of its values. */
bool chop_varies(const chop_run *run, size_t signal);

/* One method over the signals that vary and give the baseline an error. Standings add up. */
typedef struct chop_standing {
    size_t signals, harmed;
    double log_sum; /* of l1 over the baseline's, floored at 0.001 so that one exact signal does not decide */
} chop_standing;

chop_standing chop_standing_of(const chop_replay *replay, const chop_run *run, size_t method,
                               size_t baseline);
/* The geometric mean of l1 over the baseline's; NaN for no signals. */
double chop_standing_share(chop_standing standing);

/* The signal with the largest relative error, the first on a tie. */
size_t chop_worst_signal(const chop_replay *replay, const chop_run *run, size_t method);

/* All signals, by the baseline's relative error, largest first. The caller frees them. */
size_t *chop_rank_signals(const chop_replay *replay, const chop_run *run, size_t baseline);

typedef struct chop_verdict {
    const chop_run
        *largest; /* it and every smaller H meet the tolerance, and the trace can judge it; or NULL */
    const chop_run *failing; /* the smallest H that does not meet it; or NULL */
    size_t signal;           /* the worst at `failing`, or else at the largest H tried */
} chop_verdict;

chop_verdict chop_verdict_of(const chop_replay *replay, size_t method, double tolerance);

#endif
