/* Counts each signal's gaps and infinities, whatever the format. */
#ifndef CHOP_TRACE_AUDIT_H
#define CHOP_TRACE_AUDIT_H

#include "format.h"

/* Start from {0}. */
typedef struct chop_audit {
    uint64_t rows;
    struct chop_flaws *flaws; /* of each selected signal; NULL until the first is found */
} chop_audit;

/* Turns infinities into NaN, and sets `is_plain` if no value is NaN then. False if memory runs out. */
bool chop_audit_batch(chop_audit *audit, chop_batch *batch, const chop_input *input);

/* Gives the warnings and marks the signals that are left out. Fails if there was no row. */
bool chop_audit_finish(const chop_audit *audit, chop_input *input, const char *place);

void chop_audit_free(chop_audit *audit);

#endif
