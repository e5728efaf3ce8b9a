/* The methods of one replay: those asked for, ZOH as the baseline, and the candidate that advice needs. */
#ifndef CHOP_REPLAY_METHODS_H
#define CHOP_REPLAY_METHODS_H

#include "base/decimal.h"
#include "base/log.h"
#include <choptrey/replay.h>

enum { CHOP_CHOICE_KINDS = CHOP_PREDICTORS + 1 };

typedef struct chop_replayed_method {
    chop_settings settings;
    chop_method *tables; /* NULL if another method's block serves this one */
    size_t block;        /* the method whose block does */
    int terms;           /* of its polynomial */
    bool is_idle; /* its block needs no samples, since its terms are 0 and nothing else is asked of it */

    size_t bins[CHOP_CHOICE_KINDS]; /* of each histogram; 0 for a choice that it does not make */
    size_t first_bin[CHOP_CHOICE_KINDS];
    const char *labels[CHOP_CHOICE_KINDS][CHOP_MAX_OMEGA_COUNT];
    char omega_labels[CHOP_MAX_OMEGA_COUNT][CHOP_DECIMAL_SIZE];
} chop_replayed_method;

typedef struct chop_method_set {
    char **texts;
    chop_replayed_method *each;
    size_t asked, measured, count, baseline; /* as in chop_replay_info */
    size_t bins;                             /* of all methods together */
} chop_method_set;

/* Start from {0}, and free the set after a failure too. */
bool chop_method_set_init(chop_method_set *set, const chop_replay_settings *settings, chop_log *log);
void chop_method_set_free(chop_method_set *set);

#endif
