#include "model_exchange.h"
#include "cosim/solver/solver.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_EVENT_ROUNDS = 1000 };

typedef struct chop_exchange {
    chop_solver *solver;
    size_t state_count, indicator_count;
    chop_state *states;
    double *x;
    double next_event; /* s */

    const chop_inputs *inputs; /* during a step in which they vary */
    double input_time;         /* at which they were last taken */
    /* What the FMU has now. Setting either again would make it compute everything anew. */
    double time, *fmu_x;

    double *g, *g_before; /* the second is from before the inputs of this point, if `watching` */
    bool watching;
} chop_exchange;

static bool move_to(chop_fmu_instance *self, double time, const double *x) {
    chop_exchange *exchange = self->exchange;
    size_t count = exchange->state_count;
    if (time != exchange->time) {
        self->log->time = exchange->time = time;
        if (!self->calls->set_time(self, time))
            return false;
    }
    if (exchange->inputs && time != exchange->input_time) {
        chop_inputs_at(exchange->inputs, exchange->input_time = time, self->u);
        chop_instance_take_all(self, CHOP_ANY_TIME, self->u);
    }
    if (!chop_instance_write(self, CHOP_ANY_TIME))
        return false;
    if (memcmp(exchange->fmu_x, x, count * sizeof *x) == 0)
        return true;
    memcpy(exchange->fmu_x, x, count * sizeof *x);
    return self->calls->set_states(self, x, count);
}

static bool read_states(chop_fmu_instance *self) {
    chop_exchange *exchange = self->exchange;
    size_t count = exchange->state_count;
    if (count && (!self->calls->get_nominals(self, exchange->fmu_x, count) ||
                  !self->calls->get_states(self, exchange->x, count)))
        return false;
    for (size_t i = 0; i < count; i++) {
        double nominal = fabs(exchange->fmu_x[i]);
        exchange->states[i] = (chop_state){isnormal(nominal) ? nominal : 1, INFINITY};
        exchange->fmu_x[i] = exchange->x[i];
    }
    return true;
}

/* In event mode. The FMU stays there if it asks to stop. */
static bool iterate_event(chop_fmu_instance *self) {
    chop_exchange *exchange = self->exchange;
    chop_event_news news = {.again = true};
    for (int round = 0; news.again && !news.stop; round++) {
        if (round == MOST_EVENT_ROUNDS) {
            chop_node_fail(self->log, "an event did not settle in %d rounds", MOST_EVENT_ROUNDS);
            return false;
        }
        if (!self->calls->update(self, &news))
            return false;
    }
    exchange->next_event = news.next_time > exchange->time ? news.next_time : INFINITY;
    exchange->watching = false;
    self->finished = news.stop;
    return self->finished || (self->calls->enter_continuous(self) && read_states(self));
}

static bool handle_event(chop_fmu_instance *self) {
    return self->calls->enter_event(self) && chop_instance_write(self, CHOP_AT_EVENTS) && iterate_event(self);
}

/* The solver's callbacks */

/* An FMU discards trial states at which it cannot be evaluated. */
static bool derive(void *context, double time, double *x, double *dx) {
    chop_fmu_instance *self = context;
    size_t count = self->exchange->state_count;
    self->may_discard = true;
    bool ok =
        move_to(self, time, x) && (!count || self->discarded || self->calls->get_rates(self, dx, count));
    for (size_t i = 0; self->discarded && i < count; i++)
        dx[i] = self->exchange->fmu_x[i] = NAN;
    self->may_discard = self->discarded = false;
    return ok;
}

static bool indicate(void *context, double time, double *x, double *g) {
    chop_fmu_instance *self = context;
    size_t count = self->exchange->indicator_count;
    return !count || (move_to(self, time, x) && self->calls->get_indicators(self, g, count));
}

static bool fire(void *context, double time, double *x, size_t event) {
    chop_fmu_instance *self = context;
    (void)event;
    if (!move_to(self, time, x) || !handle_event(self))
        return false;
    memmove(x, self->exchange->x, self->exchange->state_count * sizeof *x);
    return !self->finished;
}

static double next_event_time(void *context) {
    return ((const chop_fmu_instance *)context)->exchange->next_event;
}

static bool complete_step(void *context, double time, double *x, bool *wants_event) {
    chop_fmu_instance *self = context;
    return move_to(self, time, x) && self->calls->complete_step(self, wants_event, &self->finished) &&
           !self->finished;
}

bool chop_exchange_start(chop_fmu_instance *self, const chop_launch *launch) {
    chop_exchange *exchange = self->exchange = chop_alloc_aligned(1, sizeof *exchange);
    exchange->time = launch->start;
    if (!self->calls->count_states(self, &exchange->state_count, &exchange->indicator_count))
        return false;
    size_t states = exchange->state_count, indicators = exchange->indicator_count;
    exchange->states = chop_alloc(states, sizeof *exchange->states);
    exchange->x = chop_alloc_aligned(2 * (states + indicators), sizeof *exchange->x);
    exchange->fmu_x = exchange->x + states;
    exchange->g = exchange->fmu_x + states;
    exchange->g_before = exchange->g + indicators;
    if (!iterate_event(self))
        return false;
    const chop_ode ode = {.context = self,
                          .states = exchange->states,
                          .state_count = states,
                          .event_count = indicators,
                          .x = exchange->x,
                          .start = launch->start,
                          .either_way = true,
                          .derive = derive,
                          .indicate = indicate,
                          .fire = fire,
                          .next_event_time = next_event_time,
                          .complete_step =
                              self->part->fmu->interface->needs_completed_step ? complete_step : NULL};
    if (!self->finished)
        exchange->solver = chop_solver_create(&ode, launch->integrator, launch->stop - launch->start);
    return true;
}

void chop_exchange_destroy(chop_exchange *exchange) {
    if (!exchange)
        return;
    if (exchange->solver)
        chop_solver_destroy(exchange->solver);
    free(exchange->states);
    free(exchange->x);
    free(exchange);
}

/* Communication points */

static bool handle_own_event(chop_fmu_instance *self) {
    bool ok = handle_event(self);
    chop_solver_restart(self->exchange->solver);
    return ok;
}

bool chop_exchange_respond(chop_fmu_instance *self) {
    chop_exchange *exchange = self->exchange;
    if (exchange->indicator_count && !exchange->watching) {
        if (!self->calls->get_indicators(self, exchange->g_before, exchange->indicator_count))
            return false;
        exchange->watching = true;
    }
    return chop_instance_write(self, CHOP_ANY_TIME) &&
           (!self->changed[CHOP_AT_EVENTS] || handle_own_event(self));
}

bool chop_exchange_settle(chop_fmu_instance *self, bool *fired) {
    chop_exchange *exchange = self->exchange;
    if (!exchange->watching)
        return true;
    if (!self->calls->get_indicators(self, exchange->g, exchange->indicator_count))
        return false;
    for (size_t k = 0; k < exchange->indicator_count; k++)
        if ((exchange->g[k] > 0) != (exchange->g_before[k] > 0)) {
            *fired = true;
            return handle_own_event(self);
        }
    return true;
}

static bool take_inputs(chop_fmu_instance *self, const chop_inputs *inputs, double from) {
    chop_exchange *exchange = self->exchange;
    exchange->inputs = self->part->predicts && chop_inputs_vary(inputs) ? inputs : NULL;
    exchange->watching = false;
    chop_inputs_at(inputs, exchange->input_time = from, self->u);
    return chop_instance_take_all(self, CHOP_ANY_TIME, self->u) &&
           chop_instance_take_all(self, CHOP_AT_EVENTS, self->u) &&
           chop_instance_write(self, CHOP_ANY_TIME) &&
           (!self->changed[CHOP_AT_EVENTS] || handle_own_event(self));
}

static bool integrate(chop_fmu_instance *self, double from, double to) {
    chop_exchange *exchange = self->exchange;
    if (!chop_solver_advance(exchange->solver, to))
        return false;
    /* A tick that only rounding puts after this point belongs to it, or its news would be a whole step late.
     */
    double slack = fmin(1e-6 * (to - from), 1e-11 * fabs(to));
    if (exchange->next_event <= to + slack && !chop_solver_advance(exchange->solver, exchange->next_event))
        return false;
    /* Setting the time again makes OpenModelica's FMUs update the outputs that no rate depends on. */
    exchange->time = NAN;
    return move_to(self, chop_solver_time(exchange->solver), exchange->x);
}

static chop_ending step(void *instance, const chop_inputs *inputs, double from, double to, double *y) {
    chop_fmu_instance *self = instance;
    chop_instance_age_blobs(self);
    bool reached =
        !self->finished && take_inputs(self, inputs, from) && !self->finished && integrate(self, from, to);
    self->exchange->inputs = NULL;
    if (*self->log->failure)
        return CHOP_FAILED;
    if (!reached && !self->finished) {
        self->log->time = chop_solver_time(self->exchange->solver);
        chop_node_fail(self->log, "%s", chop_solver_failure(self->exchange->solver));
        return CHOP_DIVERGED;
    }
    if (!chop_instance_read(self, y))
        return CHOP_FAILED;
    return reached ? CHOP_REACHED : CHOP_FINISHED;
}

static double next_event(const void *instance) {
    return ((const chop_fmu_instance *)instance)->exchange->next_event;
}

static chop_effort effort(const void *instance) {
    const chop_exchange *exchange = ((const chop_fmu_instance *)instance)->exchange;
    return exchange && exchange->solver ? chop_solver_effort(exchange->solver) : (chop_effort){0};
}

const chop_node_kind chop_model_exchange_kind = {.step = step, .next_event = next_event, .effort = effort};
