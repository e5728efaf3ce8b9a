/* How `adaptive` treats a staircase, such as a coarsely quantised signal or a counter.
 *
 * Its moves are jumps at unknown times within the step. A line that foresees one saves only a third of what
 * it costs when none comes, although the misses at the step's end count the two alike. */
#ifndef CHOP_CORE_ADAPTIVE_STAIRS_H
#define CHOP_CORE_ADAPTIVE_STAIRS_H

#include "adaptive_layout.h"
#include "adaptive_scores.h"

/* Moves that differ by less than this share are one quantum, however it was rounded. */
#define SAME_SIZE 0.1
/* Evidence of a staircase, counted in the steps of a straight run that it takes to wear it away. */
#define EVIDENCE_RESUMED 12.0 /* after a stop, the last move again */
#define EVIDENCE_TURNED 6.0   /* after a stop, the last move undone, which a trapezoid does too */
#define EVIDENCE_UNEVEN 8.0   /* lost by a move of another size */
#define EVIDENCE_NEEDED 8.0
#define EVIDENCE_MOST 32.0
#define STAIR_RUNS 0.4 /* above this correlation of successive differences, the moves come in runs */

/* Call it before MEMORY_LAST_MOVE takes in the difference. */
CHOP_INLINE mask is_staircase(lanes *memory, lanes difference, lanes previous) {
    lanes last = memory[MEMORY_LAST_MOVE], size = magnitude(difference);
    lanes after_stop =
        choose(below(splat(0), difference * last), splat(EVIDENCE_RESUMED), splat(EVIDENCE_TURNED));
    lanes gain = choose(below(magnitude(size - magnitude(last)), SAME_SIZE * size),
                        choose(equal(previous, splat(0)), after_stop, splat(-1)), splat(-EVIDENCE_UNEVEN));
    gain = choose(equal(difference, splat(0)), splat(0), gain);
    memory[MEMORY_STAIR_EVIDENCE] = within(memory[MEMORY_STAIR_EVIDENCE] + gain, 0, EVIDENCE_MOST);
    return below(splat(EVIDENCE_NEEDED), memory[MEMORY_STAIR_EVIDENCE]);
}

/* Where moves come in runs, a stop is only a gap in one. A lone move is never foreseen: it may be a clock's
 * tick at the very end of the step, where the hold is exact. */
CHOP_INLINE mask moves_in_runs(const lanes *memory) {
    return below(splat(STAIR_RUNS), memory[MEMORY_REFLECTIONS]);
}

/* Makes the curve rise * tau^5: 5/7 of what a line saves on a jump, at 1/3 of its cost on a stop. */
CHOP_INLINE void rise_late(mask staircase, lanes rise, lanes *terms) {
    UNROLLED for (int i = 1; i <= ADAPTIVE_DEGREE; i++) {
        terms[i] = choose(staircase, i == ADAPTIVE_DEGREE ? rise : splat(0), terms[i]);
    }
}

#endif
