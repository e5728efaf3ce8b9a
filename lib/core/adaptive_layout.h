/* What the rest of the code must know of `adaptive`. */
#ifndef CHOP_CORE_ADAPTIVE_LAYOUT_H
#define CHOP_CORE_ADAPTIVE_LAYOUT_H

enum {
    ADAPTIVE_CANDIDATES = 6, /* values of STATE_CHOICE */
    ADAPTIVE_HISTORY = 6,    /* samples kept */
    ADAPTIVE_TERMS = 6,      /* the highest degree, plus one */
    ADAPTIVE_MEMORY = 3 * ADAPTIVE_CANDIDATES
};

/* As reports give it. */
static inline const char *chop_candidate_name(int candidate) {
    static const char *const names[ADAPTIVE_CANDIDATES] = {"P(0,1)", "P(1,2)", "P(2,3)",
                                                           "P(3,4)", "P(4,5)", "P(5,6)"};
    return names[candidate];
}

#endif
