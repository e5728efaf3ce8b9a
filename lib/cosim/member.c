#include "cosim/member.h"
#include "base/memory.h"
#include <stdlib.h>
#include <string.h>

/* A feed, and the inputs that its values go to. */
typedef struct tap {
    const chop_feed *feed;
    size_t *inputs;
} tap;

struct chop_member {
    const chop_slot *slot;
    const chop_equations *equations;
    chop_solver *solver;
    tap *taps;
    size_t tap_count;
    double predicted_at; /* the time that the slot's inputs hold for, or NaN */
    double *predicted;   /* one feed's values */
    double *x, *y;
};

/* A solver step's iterations and its root function all ask about one time, so the last answer is kept. */
static void predict(chop_member *member, double time) {
    if (time == member->predicted_at)
        return;
    member->predicted_at = time;
    if (member->tap_count == 1) {
        chop_feed_predict(member->taps->feed, time, member->slot->u);
        return;
    }
    for (const tap *t = member->taps; t < member->taps + member->tap_count; t++) {
        chop_feed_predict(t->feed, time, member->predicted);
        for (size_t i = 0; i < t->feed->count; i++)
            member->slot->u[t->inputs[i]] = member->predicted[i];
    }
}

static chop_instant instant(chop_member *member, double time, double *x) {
    predict(member, time);
    return (chop_instant){time, x, member->slot->mode, member->slot->u, member->slot->part->parameters};
}

static bool derive(void *context, double time, double *x, double *dx) {
    chop_member *member = context;
    chop_instant at = instant(member, time, x);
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

/* Gives each input to the one tap that has its timing. */
static void connect(chop_member *member, const chop_model *model, const chop_timing *timings,
                    chop_feeds *feeds) {
    size_t total = member->equations->input_count;
    const size_t *sources = member->slot->sources;
    size_t *signals = chop_alloc(total, sizeof *signals);
    bool *connected = chop_alloc(total, sizeof *connected);
    member->taps = chop_alloc(total, sizeof *member->taps);
    for (size_t first = 0; first < total; first++) {
        if (connected[first])
            continue;
        chop_timing timing = timings[chop_signal_part(model, sources[first])];
        size_t *inputs = chop_alloc(total, sizeof *inputs), count = 0;
        for (size_t i = first; i < total; i++) {
            chop_timing other = timings[chop_signal_part(model, sources[i])];
            if (other.period == timing.period && other.ahead == timing.ahead) {
                connected[i] = true;
                inputs[count] = i;
                signals[count++] = sources[i];
            }
        }
        member->taps[member->tap_count++] = (tap){chop_feeds_obtain(feeds, timing, signals, count), inputs};
    }
    free(signals);
    free(connected);
}

/* In cache lines of its own, so that threads do not contend for them. */
static double *private_copy(const double *values, size_t count) {
    return memcpy(chop_alloc_aligned(count, sizeof *values), values, count * sizeof *values);
}

chop_member *chop_member_create(const chop_model *model, const chop_whole *whole, size_t part,
                                chop_integrator integrator, const chop_timing *timings, chop_feeds *feeds) {
    const chop_slot *slot = &whole->slots[part];
    const chop_equations *equations = slot->part->equations;
    chop_member *member = chop_alloc_aligned(1, sizeof *member);
    *member = (chop_member){.slot = slot,
                            .equations = equations,
                            .predicted = private_copy(slot->u, equations->input_count),
                            .x = private_copy(whole->x + slot->first_state, equations->state_count),
                            .y = private_copy(whole->y + slot->first_signal, equations->output_count)};
    connect(member, model, timings, feeds);
    chop_ode ode = {.context = member,
                    .states = equations->states,
                    .state_count = equations->state_count,
                    .event_count = equations->event_count,
                    .x = member->x,

                    .derive = derive,
                    .indicate = indicate,
                    .fire = fire};
    member->solver = chop_solver_create(&ode, integrator, model->duration);
    return member;
}

void chop_member_destroy(chop_member *member) {
    chop_solver_destroy(member->solver);
    for (size_t t = 0; t < member->tap_count; t++)
        free(member->taps[t].inputs);
    free(member->taps);
    free(member->predicted);
    free(member->x);
    free(member->y);
    free(member);
}

bool chop_member_step(chop_member *member, double end, double *y) {
    member->predicted_at = NAN; /* the feeds have new samples */
    if (!chop_solver_advance(member->solver, end))
        return false;
    for (size_t i = 0; i < member->equations->output_count; i++)
        if (!isfinite(member->y[i]))
            return false;
    memcpy(y + member->slot->first_signal, member->y, member->equations->output_count * sizeof *y);
    return true;
}

const chop_solver *chop_member_solver(const chop_member *member) {
    return member->solver;
}
