#include "cosim/member.h"
#include "cosim/solver/solver.h"
#include <stdlib.h>
#include <string.h>

struct chop_member {
    const chop_slot *slot;
    const chop_equations *equations;
    chop_node_log *log;
    chop_solver *solver;
    const chop_inputs *inputs;
    double predicted_at; /* the time that the slot's inputs hold for, or NaN */
    bool resuming;       /* the next call of `derive` repeats the last, but for the inputs */
    double *x, *y;
};

/* A solver step's iterations and its root function all ask about one time, so the last answer is kept. */
static chop_instant instant(chop_member *member, double time, double *x) {
    if (time != member->predicted_at) {
        member->predicted_at = time;
        chop_inputs_at(member->inputs, time, member->slot->u);
    }
    return (chop_instant){time, x, member->slot->mode, member->slot->u, member->slot->part->parameters,
                          false};
}

static bool derive(void *context, double time, double *x, double *dx) {
    chop_member *member = context;
    chop_instant at = instant(member, time, x);
    at.revisited = member->resuming;
    member->resuming = false;
    member->equations->derive(&at, dx, member->y);
    return true;
}

static bool indicate(void *context, double time, double *x, double *g) {
    chop_member *member = context;
    chop_instant at = instant(member, time, x);
    member->equations->indicate(&at, g);
    return true;
}

static bool fire(void *context, double time, double *x, size_t event) {
    chop_member *member = context;
    chop_instant at = instant(member, time, x);
    member->equations->fire(&at, event);
    return true;
}

/* In cache lines of its own, so that threads do not contend for them. */
static double *private_copy(const double *values, size_t count) {
    return memcpy(chop_alloc_aligned(count, sizeof *values), values, count * sizeof *values);
}

chop_member *chop_member_create(const chop_whole *whole, size_t part, const chop_launch *launch,
                                double duration) {
    const chop_slot *slot = &whole->slots[part];
    const chop_equations *equations = slot->part->equations;
    chop_member *member = chop_alloc_aligned(1, sizeof *member);
    *member = (chop_member){.slot = slot,
                            .equations = equations,
                            .log = &launch->logs[part],
                            .x = private_copy(whole->x + slot->first_state, equations->state_count),
                            .y = private_copy(whole->y + slot->first_signal, equations->output_count)};
    chop_ode ode = {.context = member,
                    .states = equations->states,
                    .state_count = equations->state_count,
                    .event_count = equations->event_count,
                    .x = member->x,

                    .derive = derive,
                    .indicate = indicate,
                    .fire = fire};
    member->solver = chop_solver_create(&ode, launch->integrator, duration);
    return member;
}

void chop_member_destroy(chop_member *member) {
    chop_solver_destroy(member->solver);
    free(member->x);
    free(member->y);
    free(member);
}

static chop_ending diverge(const chop_member *member, const char *cause) {
    member->log->time = chop_solver_time(member->solver);
    chop_node_fail(member->log, "%s", cause);
    return CHOP_DIVERGED;
}

static chop_ending step(void *instance, const chop_inputs *inputs, double from, double to, double *y) {
    (void)from;
    chop_member *member = instance;
    member->inputs = inputs;
    member->predicted_at = NAN; /* the inputs have new samples */
    member->resuming = true;
    if (!chop_solver_advance(member->solver, to))
        return diverge(member, chop_solver_failure(member->solver));
    for (size_t i = 0; i < member->equations->output_count; i++) {
        if (!isfinite(member->y[i]))
            return diverge(member, "an output is not finite");
        y[i] = member->y[i];
    }
    return CHOP_REACHED;
}

static chop_effort effort(const void *instance) {
    return chop_solver_effort(((const chop_member *)instance)->solver);
}

const chop_node_kind chop_member_kind = {.step = step, .effort = effort};
