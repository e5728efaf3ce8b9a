/* When `adaptive` stops trusting the samples before the newest. */
#ifndef CHOP_CORE_ADAPTIVE_RESTART_H
#define CHOP_CORE_ADAPTIVE_RESTART_H

#include "adaptive_layout.h"
#include "adaptive_scores.h"
#include "method.h"

/* A move is a surprise when every polynomial missed this share of it. */
#define SURPRISE 0.75
/* A jump is a surprise that exceeds the difference before it by a factor, which depends on where it goes. */
#define JUMP_ONWARD 8.0
#define JUMP_BACK 1.5

/* A signal that stands still, or exactly undoes its last move, is switched and not continuous. The exception
 * is the top of a smooth arc, which a polynomial foresaw. */
CHOP_INLINE mask is_switched(const lanes *state, lanes *memory, lanes difference, lanes least_miss) {
    mask still = equal(difference, splat(0)), undone = equal(difference, -memory[MEMORY_LAST_MOVE]);
    mask foreseen = both(below(splat(3), state[STATE_USABLE]),
                         below(least_miss, SURPRISE * magnitude(memory[MEMORY_LAST_MOVE])));
    memory[MEMORY_LAST_MOVE] = choose(still, memory[MEMORY_LAST_MOVE], difference);
    return both(either(still, undone), opposite(foreseen));
}

/* The first difference has none before it, and is never a jump. */
CHOP_INLINE mask is_jump(const lanes *state, lanes difference, lanes previous, lanes least_miss) {
    lanes size = magnitude(difference);
    lanes factor = choose(below(difference * previous, splat(0)), splat(JUMP_BACK), splat(JUMP_ONWARD));
    mask surprise = both(below(factor * magnitude(previous), size), below(SURPRISE * size, least_miss));
    return both(surprise, below(splat(2), state[STATE_SEEN]));
}

#endif
