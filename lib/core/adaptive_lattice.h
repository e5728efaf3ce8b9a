/* The lattice of `adaptive`: a linear predictor of the differences, learnt over many steps by Burg's rule.
 * It averages noise away, and picks up ripple and patterns that repeat. */
#ifndef CHOP_CORE_ADAPTIVE_LATTICE_H
#define CHOP_CORE_ADAPTIVE_LATTICE_H

#include "adaptive_layout.h"
#include "adaptive_scores.h"

#define LONG_RATE 0.02 /* of the lattice's energies and of the rivals' scores: some 50 steps of memory */

/* Takes in the difference, and returns the guess of the next. */
CHOP_INLINE lanes lattice_guess(lanes *memory, lanes difference) {
    lanes forward = difference, backward = difference, guess = splat(0);
    /* Errors near the rounding of the difference are not worth learning. */
    lanes negligible = 0x1p-80 * (difference * difference) + SQUARE_FLOOR;
    UNROLLED for (int s = 0; s < LATTICE_STAGES; s++) {
        lanes older = memory[MEMORY_BACKWARD + s];
        lanes kept = (1 - LONG_RATE) * memory[MEMORY_ENERGIES + s] + negligible;
        lanes energy = kept + older * older + forward * forward;
        lanes reflection = (kept * memory[MEMORY_REFLECTIONS + s] + 2 * older * forward) / energy;
        guess = guess + reflection * backward;

        memory[MEMORY_BACKWARD + s] = backward;
        memory[MEMORY_ENERGIES + s] = energy;
        /* Going by way of 1 rounds a coefficient that fades to zero, not to a denormal. */
        memory[MEMORY_REFLECTIONS + s] = (reflection + 1) - 1;
        backward = older - reflection * forward;
        forward = forward - reflection * older;
    }
    return guess;
}

/* A smooth signal turns back no faster than it came. A faster turn is a jump, such as a sawtooth's, and
 * following it costs more than it saves unless it comes early in the step. */
CHOP_INLINE lanes limit_reversal(lanes guess, lanes difference, lanes previous) {
    lanes speed = greatest(magnitude(difference), magnitude(previous));
    return choose(below(splat(0), guess * difference), guess, least(greatest(guess, -speed), speed));
}

/* The second element of the curve that rises by `guess`. A smooth signal takes the parabola through the last
 * two samples. A rough one takes guess * tau^2, which moves late, because its change may be a jump that comes
 * at the end of the step. The first reflection, the correlation of successive differences, tells which. */
CHOP_INLINE lanes lattice_bend(const lanes *memory, lanes difference, lanes guess) {
    lanes smoothness = greatest(memory[MEMORY_REFLECTIONS], splat(0));
    return 2 * guess - smoothness * (guess + difference);
}

#endif
