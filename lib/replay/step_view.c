/* What a listener is shown of each step. */
#include "group.h"

typedef struct placed_view {
    chop_step_view view; /* first, so that chop_step_predict finds the rest */
    const chop_group *group;
    size_t slot;
} placed_view;

double chop_step_predict(const chop_step_view *step, size_t method, double tau) {
    const placed_view *placed = (const placed_view *)step;
    const chop_group *group = placed->group;
    if (method >= group->plan->methods->measured)
        return 0;
    const chop_replayed_method *m = &group->plan->methods->each[method];
    const double *slot = group->columns + placed->slot;
    const double *terms = slot + (COLUMN_TERMS + m->first_term) * group->stride;
    double rise = terms[(m->terms - 1) * group->stride];
    for (int i = m->terms - 2; i >= 0; i--)
        rise = rise * tau + terms[i * group->stride];
    double value = step->sample + rise;
    double low = slot[COLUMN_LOW * group->stride], high = slot[COLUMN_HIGH * group->stride];
    return value < low ? low : value > high ? high : value;
}

void chop_group_show_step(chop_group *group, double length) {
    const chop_replay_plan *plan = group->plan;
    placed_view placed = {
        .view = {.run = group->run,
                 .step = (uint64_t)group->cursor.step,
                 .H = group->H,
                 .time = plan->time.origin + (plan->time.first + group->cursor.step * group->H),
                 .length = length,
                 .outcomes = group->outcomes},
        .group = group};
    for (size_t slot = 0; slot < group->count; slot++) {
        placed.slot = slot;
        placed.view.signal = group->signals[slot];
        placed.view.sample = chop_group_column(group, COLUMN_SAMPLE)[slot];
        placed.view.actual = chop_group_tally(group, slot, TALLY_ACTUAL);
        for (size_t m = 0; m < plan->methods->measured; m++)
            group->outcomes[m] = (chop_outcome){
                .decision = chop_block_inspect(group->blocks[plan->methods->each[m].block], slot),
                .predicted = chop_step_predict(&placed.view, m, length),
                .l1 =
                    chop_group_tally(group, slot, chop_tallies_of_method(m) + TALLY_LAST_STEP_L1) * group->H};
        plan->settings.on_step(plan->settings.listener, &placed.view);
    }
}
