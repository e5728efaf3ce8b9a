/* How `adaptive` keeps from feeding an oscillation in a coupled loop.
 *
 * Such an oscillation has a period of a few steps, at which extrapolation misses by more than the signal
 * moves. So the guard's measure, `ringing`, is the local blend's recent miss over the recent move. */
#ifndef CHOP_CORE_ADAPTIVE_GUARD_H
#define CHOP_CORE_ADAPTIVE_GUARD_H

#include "adaptive_layout.h"
#include "adaptive_scores.h"
#include "method.h"

#define GUARD_RATE 0.3
/* Between these values of ringing, the rise shrinks to nothing. */
#define BACK_OFF_FROM 1.0
#define BACK_OFF_TO 1.3

/* Takes in the rivals' misses, and lowers their weights while the signal rings. The lattice keeps its
 * weight: it learns the oscillation, and does not lag behind it. */
CHOP_INLINE void back_off(const lanes *state, lanes *memory, const lanes *misses, lanes *weights) {
    /* The first guesses rest on too few samples to say anything of the loop. */
    if (lane(&state[STATE_SEEN], 0) <= 3)
        return;
    memory[MEMORY_RECENT_MISS] = follow(memory[MEMORY_RECENT_MISS], GUARD_RATE, misses[RIVAL_LOCAL]);
    memory[MEMORY_RECENT_MOVE] = follow(memory[MEMORY_RECENT_MOVE], GUARD_RATE, misses[RIVAL_HOLD]);
    lanes ringing = memory[MEMORY_RECENT_MISS] / memory[MEMORY_RECENT_MOVE];
    lanes share = within((BACK_OFF_TO - ringing) * (1 / (BACK_OFF_TO - BACK_OFF_FROM)), 0, 1);
    weights[RIVAL_LINE] = share * weights[RIVAL_LINE];
    weights[RIVAL_LOCAL] = share * weights[RIVAL_LOCAL];
}

#endif
