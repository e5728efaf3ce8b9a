/* What a listener is shown of each step. */
#include "row_kernel.h"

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
    const chop_block_view *view = &group->views[method];
    size_t width = group->plan->kernel->width, at = chop_lane_at(placed->slot, view->size, width);
    int highest = group->plan->methods->each[method].terms - 1;
    double rise = view->terms[at + highest * width];
    for (int i = highest - 1; i >= 0; i--)
        rise = rise * tau + view->terms[at + i * width];
    double value = step->sample + rise;
    return value < view->low[at] ? view->low[at] : value > view->high[at] ? view->high[at] : value;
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
        placed.view.sample =
            group->shared.sample[chop_lane_at(slot, group->shared.size, plan->kernel->width)];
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
