/* Numbers, names and expressions in the four notations that the writers use. */
#ifndef CHOP_DESIGN_NOTATION_H
#define CHOP_DESIGN_NOTATION_H

#include "base/decimal.h"
#include <stdbool.h>
#include <stdio.h>

typedef enum chop_notation {
    CHOP_IN_TEXT,  /* for people */
    CHOP_IN_PLAIN, /* for parsers: ASCII on one line, with * and ^ */
    CHOP_IN_C,
    CHOP_IN_LATEX /* inside align* */
} chop_notation;

/* Room for a number, a name or a symbol. The functions that fill one return it. */
typedef char chop_word[64];

/* A finite value to that many significant digits, from 2 to 17. */
const char *chop_rounded_word(chop_word word, double value, int digits, chop_notation notation);
/* The shortest text that reads back as `value`, which in C is a floating literal. LaTeX gets 7 digits. */
const char *chop_number_word(chop_word word, double value, chop_notation notation);
/* "2", "1/8", or a decimal where no small fraction is that double. */
const char *chop_omega_word(chop_word word, double omega, chop_notation notation);
/* A C identifier such as chop_pi_2_5_1_8. A frame of 0 is the symbolic L. */
const char *chop_identifier(chop_word word, const char *kind, int degree, int frame, double omega);
/* The sample of that age. */
const char *chop_sample_word(chop_word word, int age, chop_notation notation);

/* An expression being written, which wraps to fit a terminal or a page. Start from {out, notation}. */
typedef struct chop_flow {
    FILE *out;
    chop_notation notation;
    int column, lines;
} chop_flow;

/* What stands between two factors. */
const char *chop_times(chop_notation notation);
/* Call before writing `width` characters: starts a new line if they would not fit. */
void chop_flow_fit(chop_flow *flow, int width);
/* One term of a sum. `coefficient` may start with a minus, and `symbol` may be empty. */
void chop_flow_term(chop_flow *flow, bool first, const char *coefficient, const char *symbol);

/* A polynomial in tau. Each coefficient must be written so that it can stand as a factor. */
typedef struct chop_polynomial {
    int degree;
    bool horner, line_per_power;
    void (*put_coefficient)(chop_flow *flow, const void *source, int power);
    const void *source;
} chop_polynomial;

void chop_flow_polynomial(chop_flow *flow, const chop_polynomial *polynomial);

#endif
