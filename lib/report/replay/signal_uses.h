/* What the advice for each trace of a campaign does with each signal, so that one list of signals to hold can
 * serve them all. */
#ifndef CHOP_REPORT_SIGNAL_USES_H
#define CHOP_REPORT_SIGNAL_USES_H

#include <choptrey/replay.h>

/* A signal that is held at some H is held at every smaller one. */
typedef struct chop_signal_use {
    char *name;
    size_t traces;         /* that have it */
    bool is_held;          /* by some trace, at some H */
    double predicted_from; /* the least H at which some trace predicts it; infinite for none */
} chop_signal_use;

/* Sorted by name. Start from {0}. */
typedef struct chop_signal_uses {
    chop_signal_use *each;
    size_t count;
} chop_signal_uses;

chop_signal_uses chop_signal_uses_of(const chop_replay *replay);
/* Empties `more`. */
void chop_signal_uses_merge(chop_signal_uses *uses, chop_signal_uses *more);
void chop_signal_uses_free(chop_signal_uses *uses);

/* The names that some trace holds, and that none predicts at this H. The caller frees the list, which ends
 * with NULL. */
const char **chop_signal_uses_held(const chop_signal_uses *uses, double H);
/* Whether some signal is in so many traces. */
bool chop_signal_uses_shared(const chop_signal_uses *uses, size_t traces);

#endif
