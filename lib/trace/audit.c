#include "audit.h"
#include "base/allocate.h"
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* Places count from 1, so 0 is none. */
typedef struct chop_flaws {
    uint64_t gaps, first_gap, first_excess;
    double excess; /* the first value beyond CHOP_TRACE_LARGEST, which may be an infinity */
} chop_flaws;

static bool is_plain(const double *values, size_t count) {
    int64_t flawed = 0;
    for (size_t i = 0; i < count; i++)
        flawed |= !(fabs(values[i]) <= CHOP_TRACE_LARGEST);
    return !flawed;
}

static void note(chop_flaws *flaws, double *value, uint64_t place) {
    if (!isnan(*value)) {
        if (!flaws->first_excess) {
            flaws->first_excess = place;
            flaws->excess = *value;
        }
        *value = NAN;
    } else if (flaws->gaps++ == 0) {
        flaws->first_gap = place;
    }
}

bool chop_audit_batch(chop_audit *audit, chop_batch *batch, const chop_input *input) {
    size_t width = input->width;
    audit->rows += batch->count;
    batch->is_plain = batch->is_plain || is_plain(batch->values, batch->count * width);
    if (batch->is_plain)
        return true;
    if (!audit->flaws)
        audit->flaws = chop_try_alloc(width, sizeof *audit->flaws, input->log);
    if (!audit->flaws)
        return false;
    double *value = batch->values;
    for (size_t r = 0; r < batch->count; r++)
        for (size_t s = 0; s < width; s++, value++)
            if (!(fabs(*value) <= CHOP_TRACE_LARGEST))
                note(&audit->flaws[s], value, chop_batch_place(batch, r));
    return true;
}

bool chop_audit_finish(const chop_audit *audit, chop_input *input, const char *place) {
    if (audit->rows == 0)
        return chop_fail(input->log, "the trace has no rows");
    chop_mention infinite = {0}, huge = {0}, vacant = {0}, gapped = {0};
    uint64_t gaps = 0, first_gap = UINT64_MAX;
    for (size_t s = 0; audit->flaws && s < input->width; s++) {
        const chop_flaws *flaws = &audit->flaws[s];
        chop_named_signal *signal = &input->signals.list[input->selected[s]];
        if (signal->left_out) /* the reader has said why */
            continue;
        signal->left_out = flaws->first_excess || flaws->gaps == audit->rows;
        if (flaws->first_excess) {
            chop_mention_add(isinf(flaws->excess) ? &infinite : &huge, signal->name, " (%s %" PRIu64 ")",
                             place, flaws->first_excess);
        } else if (signal->left_out) {
            chop_mention_add(&vacant, signal->name, "%s", "");
        } else if (flaws->gaps > 0 && !signal->own_times) {
            chop_mention_add(&gapped, signal->name, " (%" PRIu64 ")", flaws->gaps);
            gaps += flaws->gaps;
            first_gap = flaws->first_gap < first_gap ? flaws->first_gap : first_gap;
        }
    }
    chop_mention_warn(&infinite, "left out for holding an infinity", input->log);
    chop_mention_warn(&huge, "left out for holding a value beyond 1e150, whose square would overflow",
                      input->log);
    chop_mention_warn(&vacant, "left out for holding no value", input->log);
    char lead[128];
    snprintf(lead, sizeof lead, "bridged %" PRIu64 " empty or NaN value%s, the first at %s %" PRIu64, gaps,
             gaps == 1 ? "" : "s", place, first_gap);
    chop_mention_warn(&gapped, lead, input->log);
    return true;
}

void chop_audit_free(chop_audit *audit) {
    free(audit->flaws);
    *audit = (chop_audit){0};
}
