/* How `adaptive` gets over an outlier, a large step or a transient.
 *
 * A running mean remembers a miss for as many steps as the miss has orders of magnitude. So when the local
 * blend has done far better than its record for several steps in a row, the record is out of date, and what
 * happened in those steps replaces it. */
#ifndef CHOP_CORE_ADAPTIVE_RECOVERY_H
#define CHOP_CORE_ADAPTIVE_RECOVERY_H

#include "adaptive_lattice.h"

#define STREAK_FACTOR 8.0 /* a miss this many times below the score extends the streak */
#define STREAK_STEPS 10.0
#define SHRUNK 8.0 /* the same for the hold's misses: the signal itself has become smaller */
/* The lattice's energies are kept up to those of a signal this many times larger, since a pattern that
 * repeats may be in its quiet part. */
#define LATTICE_HEADROOM 1024.0

/* What was learnt at the old size would outweigh all that follows. */
CHOP_INLINE void forget_old_size(lanes *memory, mask shrunk, lanes size) {
    for (int i = MEMORY_SHORT_TERM; i < MEMORY_LONG_TERM; i++)
        memory[i] = choose(shrunk, splat(0), memory[i]);
    lanes energy = (2 / LONG_RATE * LATTICE_HEADROOM * LATTICE_HEADROOM) * (size * size);
    for (int i = MEMORY_ENERGIES; i < MEMORY_ENERGIES + LATTICE_STAGES; i++)
        memory[i] = choose(shrunk, least(memory[i], energy), memory[i]);
}

/* A rival that was behind the local blend stays behind by as much, so no gain over the hold is forgotten. */
CHOP_INLINE void replace_record(lanes *memory, mask stale) {
    lanes *scores = memory + MEMORY_RIVAL_SCORES, *sums = memory + MEMORY_STREAK_MISSES;
    lanes size = choose(stale, (1 / STREAK_STEPS) * sums[RIVAL_HOLD], splat(0)), local = scores[RIVAL_LOCAL];
    forget_old_size(memory, both(stale, below(SHRUNK * size, scores[RIVAL_HOLD])), size);
    for (int r = 0; r < RIVALS; r++)
        scores[r] = choose(stale, LONG_RATE * sums[r] + greatest(scores[r] - local, splat(0)), scores[r]);
}

/* Call it before the rivals' scores take in these misses. */
CHOP_INLINE void forget_stale_record(lanes *memory, const lanes *misses) {
    lanes *sums = memory + MEMORY_STREAK_MISSES;
    mask extends = both(below(STREAK_FACTOR * misses[RIVAL_LOCAL], memory[MEMORY_RIVAL_SCORES + RIVAL_LOCAL]),
                        below(splat(0), misses[RIVAL_HOLD]));
    mask stale = both(extends, equal(memory[MEMORY_STREAK], splat(STREAK_STEPS)));
    if (any(stale)) {
        replace_record(memory, stale);
        extends = both(extends, opposite(stale));
    }
    memory[MEMORY_STREAK] = choose(extends, memory[MEMORY_STREAK] + 1, splat(0));
    UNROLLED for (int r = 0; r < RIVALS; r++) {
        sums[r] = choose(extends, sums[r] + misses[r], splat(0));
    }
}

#endif
