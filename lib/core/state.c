/* What predictors and blocks both do to one signal's state, outside a step. */
#include "adaptive_layout.h"
#include "method.h"
#include <math.h>

void chop_state_reset(const chop_method *method, double *state, size_t width) {
    for (int field = STATE_SEEN; field < method->state_size; field++)
        state[field * width] = 0;
    state[STATE_FRAME * width] = 1;
}

chop_status chop_state_bound(double *state, size_t width, double low, double high) {
    if (!(low <= high) || low == INFINITY || high == -INFINITY)
        return CHOP_ERROR_BOUNDS;
    state[STATE_LOW * width] = low;
    state[STATE_HIGH * width] = high;
    return CHOP_OK;
}

chop_step chop_state_inspect(const chop_method *method, const double *state, size_t width) {
    chop_step step = {.context = CHOP_NO_CONTEXT, .functional = CHOP_NO_CONTEXT, .omega = NAN};
    step.shape = (chop_shape){(int)state[STATE_DEGREE * width], (int)state[STATE_FRAME * width]};
    int choice = (int)state[STATE_CHOICE * width];
    if (method->settings.kind == CHOP_POLY) {
        step.omega = method->settings.omega;
    } else if (method->settings.kind == CHOP_ADAPTIVE) {
        step.predictor = chop_candidate_name(choice);
    } else if (method->settings.kind == CHOP_CHOPTREY && state[STATE_SEEN * width] > 0) {
        step.context = (chop_context)state[STATE_CONTEXT * width];
        step.functional = (chop_context)state[STATE_FUNCTIONAL * width];
        step.omega = method->settings.omegas[choice];
    }
    return step;
}
