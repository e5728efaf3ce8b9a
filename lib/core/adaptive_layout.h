/* What the rest of the code must know of `adaptive`, and the layout of its memory. */
#ifndef CHOP_CORE_ADAPTIVE_LAYOUT_H
#define CHOP_CORE_ADAPTIVE_LAYOUT_H

enum {
    ADAPTIVE_DEGREE = 5, /* the highest */
    ADAPTIVE_TERMS = ADAPTIVE_DEGREE + 1,
    ADAPTIVE_HISTORY = 2,       /* samples kept; older ones live on as differences */
    ADAPTIVE_BALANCE_ORDER = 5, /* of the Adams-Moulton rule, at every step */
    LATTICE_STAGES = 8
};

/* Values of STATE_CHOICE. Those up to ADAPTIVE_DEGREE are the polynomials of that degree. */
enum { CANDIDATE_RECURRENCE = ADAPTIVE_DEGREE + 1, CANDIDATE_LATTICE, ADAPTIVE_CANDIDATES };

/* The local blend's candidates: the polynomials from degree 1 up, then the recurrence. */
enum { LOCAL_CANDIDATES = CANDIDATE_RECURRENCE };

/* The rivals that compete on their long record. */
enum { RIVAL_HOLD, RIVAL_LINE, RIVAL_LOCAL, RIVAL_LATTICE, RIVALS };

/* The recurrence's normal equations: x is a difference, y its change, and z the change that followed. */
enum { SUM_XX, SUM_XY, SUM_YY, SUM_XZ, SUM_YZ, RECURRENCE_SUMS };

enum {
    MEMORY_LAST_MOVE, /* the last difference that was not zero */
    MEMORY_STAIR_EVIDENCE,
    MEMORY_DIFFERENCES, /* the newest sample's backward differences, from the first */
    MEMORY_LOCAL_GUESSES = MEMORY_DIFFERENCES + ADAPTIVE_DEGREE,

    MEMORY_SHORT_TERM = MEMORY_LOCAL_GUESSES + LOCAL_CANDIDATES, /* what was learnt in the last few steps */
    MEMORY_RECENT_MISS = MEMORY_SHORT_TERM,
    MEMORY_RECENT_MOVE,
    MEMORY_LOCAL_SCORES,
    MEMORY_SUMS = MEMORY_LOCAL_SCORES + LOCAL_CANDIDATES,

    MEMORY_LONG_TERM = MEMORY_SUMS + RECURRENCE_SUMS,
    MEMORY_REFLECTIONS = MEMORY_LONG_TERM,
    MEMORY_ENERGIES = MEMORY_REFLECTIONS + LATTICE_STAGES,
    MEMORY_BACKWARD = MEMORY_ENERGIES + LATTICE_STAGES,
    MEMORY_RIVAL_GUESSES = MEMORY_BACKWARD + LATTICE_STAGES,
    MEMORY_RIVAL_SCORES = MEMORY_RIVAL_GUESSES + RIVALS,
    MEMORY_STREAK = MEMORY_RIVAL_SCORES + RIVALS, /* in steps */
    MEMORY_STREAK_MISSES,                         /* each rival's sum */
    ADAPTIVE_MEMORY = MEMORY_STREAK_MISSES + RIVALS
};

/* As reports give it. */
static inline const char *chop_candidate_name(int candidate) {
    static const char *const names[ADAPTIVE_CANDIDATES] = {"P(0,1)", "P(1,2)", "P(2,3)",     "P(3,4)",
                                                           "P(4,5)", "P(5,6)", "recurrence", "lattice"};
    return names[candidate];
}

#endif
