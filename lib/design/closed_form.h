/* The inside of a chop_closed_form, for its writers. */
#ifndef CHOP_DESIGN_CLOSED_FORM_H
#define CHOP_DESIGN_CLOSED_FORM_H

#include "design/ratio.h"
#include <choptrey/design.h>

enum {
    CHOP_MAX_CLOSED_DEGREE = 6,
    CHOP_MAX_CLOSED_OMEGA = 8,
    CHOP_MAX_CLOSED_TERMS = CHOP_MAX_CLOSED_DEGREE + 1
};

struct chop_closed_form {
    int degree, omega;
    fmpz_mpoly_ctx_t ring;
    chop_ratio rows[CHOP_MAX_CLOSED_TERMS];
    chop_ratio hankel[CHOP_MAX_CLOSED_TERMS * CHOP_MAX_CLOSED_TERMS]; /* (degree + 1) to a row */
    chop_ratio inverse[CHOP_MAX_CLOSED_TERMS * CHOP_MAX_CLOSED_TERMS];
    char *row_texts[CHOP_MAX_CLOSED_TERMS];
};

void chop_write_closed_c(FILE *out, const chop_closed_form *closed, chop_form form);

#endif
