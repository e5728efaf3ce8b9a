/* The colours of every figure and page, as 0xRRGGBB. */
#ifndef CHOP_REPORT_PALETTE_H
#define CHOP_REPORT_PALETTE_H

#include <choptrey/core.h>

/* It depends on the method's text alone, so a method keeps its colour whatever it is compared with. */
unsigned chop_method_colour(const char *method);

typedef struct chop_context_look {
    const char *name, *meaning;
    unsigned colour;
} chop_context_look;

/* By chop_context. */
extern const chop_context_look chop_context_looks[CHOP_NO_CONTEXT];

#endif
