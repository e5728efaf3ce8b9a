#include "yearless.h"

enum {
    YEAR = 366 * CHOP_DAY,
    LEAP_DAY = 59 * CHOP_DAY /* into the year */,
    JUMP = 7 * CHOP_DAY,
    STEPS_IN_A_JUMP = 10
};

uint64_t chop_yearless_mend(chop_yearless *state, const chop_timebase *base, chop_batch *batch) {
    int64_t new_year = 0;
    chop_days_since_1970(CHOP_ANY_YEAR, 1, 1, &new_year);
    double leap_day =
        (double)(new_year * CHOP_DAY + LEAP_DAY - base->zero.instant.whole) - base->zero.instant.fraction;
    for (size_t r = 0; r < batch->count; r++) {
        double time = batch->time[r], step = time - state->last, shift = 0;
        if (state->last <= leap_day && time >= leap_day + CHOP_DAY && step > CHOP_DAY)
            shift = -CHOP_DAY;
        else if (step < JUMP - YEAR)
            shift = YEAR;
        step += shift;
        if (step > JUMP && step > STEPS_IN_A_JUMP * state->last_step && state->last_step > 0) {
            batch->count = r;
            return chop_batch_place(batch, r);
        }
        state->last = time;
        state->last_step = step > 0 ? step : state->last_step;
        state->shift += shift;
        batch->time[r] = time + state->shift;
    }
    return 0;
}
