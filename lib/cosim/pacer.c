#include "cosim/pacer.h"
#include "cosim/record.h"
#include "cosim/score.h"
#include <float.h>
#include <math.h>
#include <stdlib.h>

static const double FIRST_STEP = 1e-5; /* of the duration */
static const double MOST_SHRINK = 0.5, MOST_GROWTH = 1.5;
/* The share of the way to the ideal step that one step goes, on a logarithmic scale. */
static const double GAIN = 0.45;
/* The miss to aim for, over the tolerance, by the degree of the prediction. The misses of a low degree have
 * the same sign for longer, so more of them add up in the states. */
static const double AIM[] = {0.1, 0.2, 0.7};
/* A miss is a switch if it is this many times the recent ones, and most of the signal's change. */
static const double SWITCH_OVER_RECENT = 10, SWITCH_OVER_CHANGE = 0.5;
/* A miss is noise if it has not fallen to a third while the step fell this many times. */
static const double NOISE_SHRINK = 30;
/* Misses up to so many times that are then let pass. The allowance fades, in case the noise ends. */
static const double NOISE_MARGIN = 4, NOISE_DECAY = 0.99;
/* A switch that may never come holds the step no lower than this share of the duration. */
static const double LEAST_WARY_STEP = 1e-4;
/* Switches that sum to less than this share of the range do not herald a large one. */
static const double LARGE_SWITCHES = 0.1;
/* The rate of switches is taken over the time so far plus this share of the duration. */
static const double SWITCH_PRIOR = 0.2;

enum { MOST_DEGREE = CHOP_COUNT(AIM) - 1, UNWATCHED = MOST_DEGREE + 1 };

/* One signal that the step answers to. */
typedef struct gauge {
    size_t signal, node;
    int degree; /* of the polynomial that stands for its prediction */
    bool discrete;
    bool ever_jumped;               /* only a continuous one can */
    double values[MOST_DEGREE + 1]; /* the newest first */
    int known;                      /* how many of those lie after its last switch */
    double low, high;
    double recent;                 /* its misses, fading */
    double first_miss, first_step; /* when it began to ask for shorter steps; else 0 */
    double noise;                  /* a miss up to this is not the step's fault */
    double switched;               /* the sizes of its switches at unknown times, summed */
    double excess;                 /* its misses at the least step, integrated over time */
    double excused;                /* likewise, those that passed as noise */
} gauge;

/* The way to an event that is reached in two steps, of which the second is a sliver. */
typedef enum approach { DIRECT, APPROACHING, ARRIVING } approach;

struct chop_pacer {
    chop_pacing pacing;
    double start, duration, grain;
    gauge *gauges;
    size_t gauge_count, node_count;
    double times[MOST_DEGREE + 1]; /* of the values */
    double chosen;                 /* the point that is being stepped to */
    bool at_event;                 /* whether an event was known to be due there */
    bool after_jump;               /* some signal jumped in the last step */
    approach stage;
    bool sequential;
    double step; /* what the smooth signals allow */
};

/* Of the polynomial whose miss is like the method's. */
static int degree_of(const chop_settings *method) {
    int degree = method->kind == CHOP_ZOH                                    ? 0
                 : method->kind == CHOP_FOH || method->kind == CHOP_CHOPTREY ? 1
                 : method->kind == CHOP_POLY                                 ? method->shape.degree
                                                                             : MOST_DEGREE;
    return degree < MOST_DEGREE ? degree : MOST_DEGREE;
}

/* For each signal, the lowest degree at which it is read. With no connections, all are watched. */
static int *find_degrees(const chop_network *network, const chop_settings *method) {
    size_t inlets = 0;
    for (size_t n = 0; n < network->node_count; n++)
        inlets += network->nodes[n].inlet_count;
    int *degrees = chop_alloc(network->signal_count, sizeof *degrees);
    for (size_t s = 0; s < network->signal_count; s++)
        degrees[s] = inlets > 0 ? UNWATCHED : MOST_DEGREE;
    for (const chop_node *node = network->nodes; node < network->nodes + network->node_count; node++)
        for (const chop_inlet *inlet = node->inlets; inlet < node->inlets + node->inlet_count; inlet++) {
            int degree = inlet->held ? 0 : degree_of(method);
            if (degree < degrees[inlet->signal])
                degrees[inlet->signal] = degree;
        }
    return degrees;
}

chop_pacer *chop_pacer_create(const chop_network *network, const chop_settings *method, bool sequential,
                              chop_pacing pacing, double duration, const double *y) {
    chop_pacer *pacer = chop_alloc(1, sizeof *pacer);
    pacing.least = fmax(pacing.least, network->grain);
    pacing.greatest = fmax(pacing.greatest, pacing.least);
    *pacer = (chop_pacer){.pacing = pacing,
                          .sequential = sequential,
                          .start = network->start,
                          .duration = duration,
                          .grain = network->grain,
                          .gauges = chop_alloc(network->signal_count, sizeof(gauge)),
                          .node_count = network->node_count,
                          .times = {network->start},
                          .step = fmin(fmax(FIRST_STEP * duration, pacing.least), pacing.greatest)};
    int *degrees = find_degrees(network, method);
    for (size_t n = 0; n < network->node_count; n++)
        for (size_t i = 0, s = network->nodes[n].first_signal; i < network->nodes[n].outlet_count; i++, s++)
            if (degrees[s] != UNWATCHED && network->outlets[s].kind != CHOP_OUTLET_TICKET)
                pacer->gauges[pacer->gauge_count++] =
                    (gauge){.signal = s,
                            .node = n,
                            .degree = degrees[s],
                            .discrete = network->outlets[s].kind == CHOP_OUTLET_DISCRETE,
                            .values = {y[s]},
                            .known = 1,
                            .low = y[s],
                            .high = y[s]};
    free(degrees);
    return pacer;
}

void chop_pacer_destroy(chop_pacer *pacer) {
    if (pacer)
        free(pacer->gauges);
    free(pacer);
}

static double range_of(const gauge *g) {
    return fmax(chop_error_scale(g->low, g->high), DBL_MIN);
}

/* A switch at an unknown time reaches its readers half a step late on average, and no later step can mend
 * that. This is the longest step that keeps the tolerance at the rate of switches seen so far. */
static double wary_step(const chop_pacer *pacer, const gauge *g, const double *events) {
    double tolerance = pacer->pacing.tolerance, step = INFINITY;
    bool may_switch = g->discrete || g->high == g->low;
    if (g->switched > LARGE_SWITCHES * range_of(g) || (may_switch && !isfinite(events[g->node])))
        step = fmax(tolerance, LEAST_WARY_STEP) * pacer->duration;
    if (g->switched > 0) {
        double span = pacer->times[0] - pacer->start + SWITCH_PRIOR * pacer->duration;
        step = fmin(step, tolerance * span * range_of(g) / g->switched);
    }
    return step;
}

/* Whether a node with an event by this time has a continuous signal that is flat, or has jumped before. */
static bool may_jump(const chop_pacer *pacer, const double *events, double time) {
    for (const gauge *g = pacer->gauges; g < pacer->gauges + pacer->gauge_count; g++)
        if (!g->discrete && events[g->node] <= time && (g->ever_jumped || g->values[0] == g->values[1]))
            return true;
    return false;
}

double chop_pacer_choose(chop_pacer *pacer, const double *events) {
    double now = pacer->times[0], step = pacer->step, goal = pacer->start + pacer->duration;
    for (const gauge *g = pacer->gauges; g < pacer->gauges + pacer->gauge_count; g++)
        step = fmin(step, wary_step(pacer, g, events));
    pacer->step = step = fmax(step, pacer->pacing.least);

    /* An event within rounding of here has been handled, and one within rounding of the end is left to it. */
    double rounding = 1e3 * DBL_EPSILON * fmax(fabs(now), pacer->duration), end = goal;
    for (size_t n = 0; n < pacer->node_count; n++)
        if (events[n] > now + rounding && events[n] < fmin(goal, end - rounding))
            goal = events[n];
    /* Two equal steps rather than a long one and a sliver. */
    double left = goal - now;
    if (left > step + rounding && left < 2 * step)
        step = fmax(left / 2, pacer->pacing.least);
    /* A step that ends before the next event shows whether a signal that jumped is flat in between. */
    if (pacer->after_jump && goal < end)
        step = fmin(step, fmax(left / 2, pacer->pacing.least));
    /* A reader that steps second spreads a jump over the step that ends with it, so that step is short. */
    double sliver = fmax(pacer->pacing.tolerance * left, pacer->pacing.least);
    bool near = pacer->sequential && goal < end && left <= step + rounding;
    pacer->stage = near && pacer->stage == APPROACHING                                     ? ARRIVING
                   : near && left > 2 * sliver && may_jump(pacer, events, goal + rounding) ? APPROACHING
                                                                                           : DIRECT;
    if (pacer->stage == APPROACHING)
        step = left - sliver;
    bool arrives = left <= step + rounding;
    pacer->chosen = arrives ? goal : now + fmax(step, rounding);
    pacer->at_event = arrives && goal < end;
    if (pacer->grain > 0 && !(arrives && goal == end)) {
        double done = round((now - pacer->start) / pacer->grain);
        double grains = chop_whole_steps(pacer->chosen - pacer->start, pacer->grain);
        pacer->chosen = fmin(pacer->start + fmax(grains, done + 1) * pacer->grain, end);
    }
    return pacer->chosen;
}

/* The polynomial of the signal's degree through its newest values, at the chosen point. */
static double extrapolate(const chop_pacer *pacer, const gauge *g, int degree) {
    const double *t = pacer->times, *v = g->values;
    if (degree == 0)
        return v[0];
    double slope = (v[0] - v[1]) / (t[0] - t[1]);
    double bend = degree < 2 ? 0 : (slope - (v[1] - v[2]) / (t[1] - t[2])) / (t[0] - t[2]);
    return v[0] + (pacer->chosen - t[0]) * (slope + (pacer->chosen - t[1]) * bend);
}

static bool is_switch(const chop_pacer *pacer, const gauge *g, double value, double miss) {
    double change = fabs(value - g->values[0]);
    if (g->discrete)
        return change > 0;
    if (pacer->at_event && g->known > 1 && g->values[0] == g->values[1])
        return change > 0;
    /* A signal that leaves its rest gently cannot be told from one that jumps until the next step. */
    return g->known > MOST_DEGREE && miss > pacer->pacing.tolerance * range_of(g) && miss > g->noise &&
           miss > SWITCH_OVER_RECENT * g->recent && miss > SWITCH_OVER_CHANGE * change;
}

/* Stops a signal from asking for ever shorter steps that do it no good. */
static void watch_for_noise(gauge *g, double step) {
    if (g->first_step == 0 || step > g->first_step || g->recent < g->first_miss / 3) {
        g->first_step = step;
        g->first_miss = g->recent;
    } else if (step * NOISE_SHRINK < g->first_step) {
        g->noise = NOISE_MARGIN * g->recent;
        g->first_step = 0;
    }
}

/* The least step cannot be halved. If a parabola does little better there than a hold, it counts as halved.
 */
static void suspect_noise(const chop_pacer *pacer, gauge *g, double value) {
    double miss = fabs(value - extrapolate(pacer, g, g->known - 1));
    g->first_step = miss > SWITCH_OVER_CHANGE * fabs(value - g->values[0]) ? g->first_step / MOST_SHRINK : 0;
}

/* The end of a sliver takes the place of its start, since two points so close would make a wild parabola. */
static void remember(const chop_pacer *pacer, double *history, double newest) {
    for (int age = MOST_DEGREE; age > 0 && pacer->stage != ARRIVING; age--)
        history[age] = history[age - 1];
    history[0] = newest;
}

/* Takes a signal's new value and says whether it jumped. Returns the factor by which it would change the step
 * just taken. */
static double judge(const chop_pacer *pacer, gauge *g, double value, bool *jumped) {
    double step = pacer->chosen - pacer->times[0], factor = INFINITY;
    bool at_least = step < MOST_GROWTH * pacer->pacing.least && pacer->stage != ARRIVING;
    g->low = fmin(g->low, value);
    g->high = fmax(g->high, value);
    int degree = g->known > g->degree ? g->degree : g->known - 1;
    double miss = fabs(value - extrapolate(pacer, g, degree));
    bool switched = is_switch(pacer, g, value, miss);
    *jumped = switched && !g->discrete;
    g->ever_jumped |= *jumped;
    if (switched) {
        g->switched += pacer->at_event ? 0 : miss;
        g->known = 0;
    } else if (!g->discrete) {
        double aim = AIM[g->degree] * pacer->pacing.tolerance * range_of(g);
        if (degree < g->degree)
            factor = 1;
        else if (miss > g->noise)
            factor = pow(aim / miss, GAIN / (g->degree + 1));
        g->recent = fmax(miss, g->recent / 2);
        g->excused += miss <= g->noise ? miss * step / AIM[g->degree] : 0;
        g->noise *= NOISE_DECAY;
        if (factor < 1 && at_least)
            suspect_noise(pacer, g, value);
        if (factor < 1)
            watch_for_noise(g, step);
    }
    if (at_least && !pacer->at_event)
        g->excess += miss * step / AIM[g->degree];
    remember(pacer, g->values, value);
    g->known += g->known == 0 || (g->known <= MOST_DEGREE && pacer->stage != ARRIVING);
    return factor;
}

bool chop_pacer_learn(chop_pacer *pacer, const double *y, bool *jumped) {
    double factor = INFINITY, taken = pacer->chosen - pacer->times[0];
    pacer->after_jump = false;
    for (gauge *g = pacer->gauges; g < pacer->gauges + pacer->gauge_count; g++) {
        factor = fmin(factor, judge(pacer, g, y[g->signal], &jumped[g->signal]));
        pacer->after_jump |= jumped[g->signal];
    }
    /* A step that was cut short for an event says little against the one that was planned. */
    double step = factor >= 1 ? fmax(factor * taken, pacer->step) : factor * taken;
    step = fmin(fmax(step, MOST_SHRINK * pacer->step), MOST_GROWTH * pacer->step);
    /* A signal that has jumped is held for a step, so that one is short. */
    if (pacer->after_jump)
        step = fmin(step, pacer->pacing.tolerance * pacer->duration);
    pacer->step = fmin(fmax(step, pacer->pacing.least), pacer->pacing.greatest);
    remember(pacer, pacer->times, pacer->chosen);
    return pacer->after_jump;
}

bool chop_pacer_met_noise(const chop_pacer *pacer, size_t *signal) {
    for (const gauge *g = pacer->gauges; g < pacer->gauges + pacer->gauge_count; g++)
        if (g->excused > pacer->pacing.tolerance * range_of(g) * pacer->duration) {
            *signal = g->signal;
            return true;
        }
    return false;
}

bool chop_pacer_strained(const chop_pacer *pacer) {
    for (const gauge *g = pacer->gauges; g < pacer->gauges + pacer->gauge_count; g++)
        if (g->excess > pacer->pacing.tolerance * range_of(g) * pacer->duration)
            return true;
    return false;
}
