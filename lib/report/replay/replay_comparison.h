/* A finished replay and its recording, as the comparison that figures and the page show. Aliases are left out
 * of it, and named in the note of their original. */
#ifndef CHOP_REPORT_REPLAY_COMPARISON_H
#define CHOP_REPORT_REPLAY_COMPARISON_H

#include "recording.h"

typedef struct chop_replay_comparison {
    chop_comparison comparison;
    const chop_replay *replay;
    const chop_recording *recording;
    size_t *originals; /* each compared signal's index in the replay */

    /* What the comparison points to. */
    chop_compared_signal *signals;
    chop_compared_step *steps;
    char **notes;
    double *errors, *of_baseline, *largest_H, *signal_largest_H;
} chop_replay_comparison;

/* The replay and the recording must outlive it. */
chop_replay_comparison *chop_replay_compare(const chop_replay *replay, const chop_recording *recording);
void chop_replay_comparison_destroy(chop_replay_comparison *compared);

#endif
