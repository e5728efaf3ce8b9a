/* An embedded Runge-Kutta pair with dense output and event location. It keeps nothing from one step to the
 * next but the step's length, so a jump in the inputs or an event costs it one evaluation. */
#include "base/memory.h"
#include "cosim/solver/pairs.h"
#include "cosim/solver/stepper.h"
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Below this tolerance, the longer steps of order 5 repay its three more stages. */
static const double LOW_ORDER_RTOL = 1e-5;
/* A new step is SAFETY times the one that would just keep the tolerance, within these factors of the last. */
static const double SAFETY = 0.9, LEAST_FACTOR = 0.2, GREATEST_FACTOR = 5;
/* A step grows by up to this factor if that saves another before the end. */
static const double STRETCH = 1.1;
/* The tolerance does not watch the indicators, and one that crosses twice in a step is missed. So equations
 * with indicators take at least this many steps in a run. */
static const double LEAST_STEPS = 500;
/* Dormand and Prince's pair is stable while the step times the fastest decay rate is under about 3.3. */
static const double NEARLY_UNSTABLE = 2.5;

typedef struct runge_kutta {
    chop_trajectory *path;
    const chop_pair *pair;
    double proposal, longest;        /* s, of the next step and of any */
    double from, to;                 /* s, the last step, even where a root cut it short */
    double *x_from, *x_to;           /* its states */
    double *rates[CHOP_MOST_STAGES]; /* its stages */
    double *g_high, *g_trial;        /* indicators */
} runge_kutta;

static void *create(chop_trajectory *path) {
    size_t states = path->ode.state_count, events = path->ode.event_count;
    runge_kutta *rk = chop_alloc_aligned(1, sizeof *rk);
    rk->path = path;
    /* Only the longer pair can tell stiffness. */
    bool high_order = path->integrator.rtol < LOW_ORDER_RTOL || path->integrator.scheme == CHOP_AUTO;
    rk->pair = high_order ? &chop_dormand_prince : &chop_bogacki_shampine;
    rk->longest = events ? path->duration / LEAST_STEPS : INFINITY;
    rk->x_from = chop_alloc_aligned((2 + (size_t)rk->pair->stages) * states + 2 * events + 1, sizeof(double));
    rk->x_to = rk->x_from + states;
    for (int s = 0; s < rk->pair->stages; s++)
        rk->rates[s] = rk->x_to + (size_t)(s + 1) * states;
    rk->g_high = rk->rates[rk->pair->stages - 1] + states;
    rk->g_trial = rk->g_high + events;
    return rk;
}

static void destroy(void *self) {
    free(((runge_kutta *)self)->x_from);
    free(self);
}

static void interpolate(const void *self, double time, double *x) {
    const runge_kutta *rk = self;
    const chop_pair *pair = rk->pair;
    const double *first = rk->rates[0], *last = rk->rates[pair->stages - 1];
    double h = rk->to - rk->from, past = (time - rk->from) / h, left = 1 - past;
    size_t count = rk->path->ode.state_count;
    for (size_t i = 0; i < count; i++) {
        double rise = rk->x_to[i] - rk->x_from[i];
        double bend = left * (h * first[i] - rise) + past * (rise - h * last[i]);
        x[i] = rk->x_to[i] - left * (rise - past * bend);
    }
    for (int s = 0; s < pair->stages; s++) {
        double weight = h * past * past * left * left * pair->quartic[s];
        for (size_t i = 0; weight != 0 && i < count; i++)
            x[i] += weight * rk->rates[s][i];
    }
}

/* Takes the stages of the step from `from` to `to`. Returns the largest error of a state over its tolerance,
 * which is infinite if a rate is not finite. It is inlined for each pair, so that the coefficients fold. */
__attribute__((always_inline)) static inline double attempt_with(runge_kutta *rk, const chop_pair *pair) {
    chop_trajectory *path = rk->path;
    size_t count = path->ode.state_count;
    double h = rk->to - rk->from, *restrict x = rk->x_to;
#pragma GCC unroll 6
    for (int s = 1; s < pair->stages; s++) {
        bool finite = true;
        for (size_t i = 0; i < count; i++) {
            double rate = pair->weights[s][0] * rk->rates[0][i];
            for (int j = 1; j < s; j++)
                rate += pair->weights[s][j] * rk->rates[j][i];
            x[i] = rk->x_from[i] + h * rate;
            finite &= fabs(x[i]) <= DBL_MAX;
        }
        double time = pair->nodes[s] == 1 ? rk->to : rk->from + pair->nodes[s] * h;
        if (!finite || !chop_trajectory_derive(path, time, x, rk->rates[s]))
            return INFINITY;
    }
    double worst = 0;
    for (size_t i = 0; i < count; i++) {
        double rate = pair->error[0] * rk->rates[0][i];
        for (int j = 1; j < pair->stages; j++)
            rate += pair->error[j] * rk->rates[j][i];
        double error = fabs(rate) / (fabs(x[i]) + path->ode.states[i].scale);
        if (isnan(error))
            return INFINITY;
        worst = error > worst ? error : worst;
    }
    return worst * h / path->integrator.rtol;
}

static double attempt(runge_kutta *rk) {
    return rk->pair == &chop_bogacki_shampine ? attempt_with(rk, &chop_bogacki_shampine)
                                              : attempt_with(rk, &chop_dormand_prince);
}

/* A step in which no state moves by more than a share of its size that shrinks with the tolerance. */
static double first_proposal(const runge_kutta *rk) {
    const chop_trajectory *path = rk->path;
    double fastest = 1 / path->duration;
    for (size_t i = 0; i < path->ode.state_count; i++)
        fastest = fmax(fastest, fabs(path->dx[i]) / (fabs(path->ode.x[i]) + path->ode.states[i].scale));
    return pow(path->integrator.rtol, 1.0 / rk->pair->order) / fastest;
}

/* Where the next step ends. The last two before `end` are of one length, so that neither is a sliver. */
static double aim(const runge_kutta *rk, double end) {
    double h = rk->proposal < rk->longest ? rk->proposal : rk->longest, left = end - rk->from;
    return left <= STRETCH * h ? end : rk->from + (left < 2 * h ? left / 2 : h);
}

/* Tries shorter steps until one keeps the tolerance. */
static bool take_step(runge_kutta *rk, double end) {
    for (double greatest = GREATEST_FACTOR;; greatest = 1) {
        double tried = rk->to;
        rk->to = aim(rk, end);
        if (!(rk->to > rk->from) || (greatest == 1 && rk->to >= tried))
            return false;
        double h = rk->to - rk->from, error = attempt(rk);
        if (rk->path->refused)
            return false;
        double factor =
            SAFETY * powf((float)(error < FLT_MAX ? error : FLT_MAX), -1.0F / (float)rk->pair->order);
        /* A step that `end` cut short is no reason to hold the next one back. */
        double ceiling = greatest * h > rk->proposal ? greatest * h : rk->proposal;
        double wanted = h * (factor > LEAST_FACTOR ? factor : LEAST_FACTOR);
        rk->proposal = wanted < ceiling ? wanted : ceiling;
        if (error <= 1)
            return true;
    }
}

/* The last two stages of Dormand and Prince's pair are at one time, so the change in their rates over that in
 * their states estimates the fastest decay rate. */
static bool was_nearly_unstable(const runge_kutta *rk) {
    const chop_pair *pair = &chop_dormand_prince;
    int last = pair->stages - 1;
    double rates_apart = 0, states_apart = 0;
    for (size_t i = 0; i < rk->path->ode.state_count; i++) {
        double size = fabs(rk->x_to[i]) + rk->path->ode.states[i].scale, state = 0;
        for (int j = 0; j < last; j++)
            state += (pair->weights[last][j] - pair->weights[last - 1][j]) * rk->rates[j][i];
        states_apart += pow(state / size, 2);
        rates_apart += pow((rk->rates[last][i] - rk->rates[last - 1][i]) / size, 2);
    }
    return rates_apart > NEARLY_UNSTABLE * NEARLY_UNSTABLE * states_apart;
}

static void watch_stiffness(const runge_kutta *rk) {
    if (was_nearly_unstable(rk))
        rk->path->stiff_steps++;
    else if (rk->path->stiff_steps > 0)
        rk->path->stiff_steps--;
}

/* How far from the low end of a bracket the first indicator crosses its secant, as a share of the bracket. */
static double first_crossing(const double *g_low, const double *g_high, size_t count, double low_weight) {
    double share = 1;
    for (size_t k = 0; k < count; k++)
        if (g_high[k] >= 0)
            share = fmin(share, low_weight * g_low[k] / (low_weight * g_low[k] - g_high[k]));
    return share;
}

/* Moves the path back to the first time in the last step at which an event is due, to within rounding. It
 * is the Illinois method, which bisects once one end of the bracket has stood still for too long. */
static bool locate_root(runge_kutta *rk) {
    chop_trajectory *path = rk->path;
    size_t count = path->ode.event_count;
    double low = rk->from, high = rk->to, close = 16 * DBL_EPSILON * (fabs(low) + fabs(high));
    int streak = 0; /* the moves in a row of the high end, or if negative of the low end */
    while (high - low > 2 * close) {
        double low_weight = streak > 1 ? 0.5 : streak < -1 ? 2 : 1;
        double share = abs(streak) > 3 ? 0.5 : first_crossing(path->g, rk->g_high, count, low_weight);
        double time = fmin(fmax(low + share * (high - low), low + close), high - close);
        interpolate(rk, time, path->ode.x);
        if (!chop_trajectory_indicate(path, time, path->ode.x, rk->g_trial))
            return false;
        bool due = chop_first_due(rk->g_trial, count) < count;
        memcpy(due ? rk->g_high : path->g, rk->g_trial, count * sizeof *rk->g_trial);
        *(due ? &high : &low) = time;
        streak = due ? (streak > 0 ? streak + 1 : 1) : (streak < 0 ? streak - 1 : -1);
    }
    interpolate(rk, high, path->ode.x);
    path->time = high;
    path->has_rates = false;
    return true;
}

static chop_step_end step(void *self, double end) {
    runge_kutta *rk = self;
    chop_trajectory *path = rk->path;
    double *x = path->ode.x;
    size_t bytes = path->ode.state_count * sizeof *x, events = path->ode.event_count;
    if (!path->has_rates && !chop_trajectory_derive(path, path->time, x, path->dx))
        return CHOP_STEP_FAILED;
    if (rk->proposal == 0)
        rk->proposal = first_proposal(rk);
    rk->from = path->time;
    if (bytes) {
        memcpy(rk->x_from, x, bytes);
        memcpy(rk->rates[0], path->dx, bytes);
    }
    if (!take_step(rk, end))
        return CHOP_STEP_FAILED;
    if (path->integrator.scheme == CHOP_AUTO)
        watch_stiffness(rk);
    if (bytes) {
        memcpy(x, rk->x_to, bytes);
        memcpy(path->dx, rk->rates[rk->pair->stages - 1], bytes);
    }
    path->time = rk->to;
    path->has_rates = true;
    if (events == 0)
        return CHOP_STEP_TAKEN;
    if (!chop_trajectory_indicate(path, rk->to, x, rk->g_high))
        return CHOP_STEP_FAILED;
    if (chop_first_due(rk->g_high, events) < events)
        return locate_root(rk) ? CHOP_STEP_AT_ROOT : CHOP_STEP_FAILED;
    memcpy(path->g, rk->g_high, events * sizeof *path->g);
    return CHOP_STEP_TAKEN;
}

const chop_stepper chop_rk_stepper = {create, destroy, NULL, step, interpolate};
