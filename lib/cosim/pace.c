#include "cosim/pace.h"
#include "cosim/record.h"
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
static const double NOISE_SHRINK = 30, NOISE_DECAY = 0.99;
/* A change below this share of a signal's size is rounding. */
static const double LEAST_RANGE = 1e-9;
/* A switch that may never come holds the step no lower than this share of the duration. */
static const double LEAST_WARY_STEP = 1e-4;
/* The rate of switches is taken over the time so far plus this share of the duration. */
static const double SWITCH_PRIOR = 0.2;

enum { MOST_DEGREE = CHOP_COUNT(AIM) - 1, UNWATCHED = MOST_DEGREE + 1 };

/* One signal that the step answers to. */
typedef struct gauge {
    size_t signal, node;
    int degree; /* of the polynomial that stands for its prediction */
    bool discrete;
    double values[MOST_DEGREE + 1]; /* the newest first */
    int known;                      /* how many of those lie after its last switch */
    double low, high;
    double recent;                 /* its misses, fading */
    double first_miss, first_step; /* when it began to ask for shorter steps; else 0 */
    double noise;                  /* a miss up to this is not the step's fault */
    double switched;               /* the sizes of its switches at unknown times, summed */
    double excess;                 /* its misses at the least step, integrated over time */
} gauge;

struct chop_pace {
    chop_pacing pacing;
    double start, duration, grain;
    gauge *gauges;
    size_t gauge_count, node_count;
    double times[MOST_DEGREE + 1]; /* of the values */
    double chosen;                 /* the point that is being stepped to */
    bool at_event;                 /* whether an event was known to be due there */
    double step;                   /* what the smooth signals allow */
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

chop_pace *chop_pace_create(const chop_network *network, const chop_settings *method, chop_pacing pacing,
                            double duration, const double *y) {
    chop_pace *pace = chop_alloc(1, sizeof *pace);
    pacing.least = fmax(pacing.least, network->grain);
    pacing.greatest = fmax(pacing.greatest, pacing.least);
    *pace = (chop_pace){.pacing = pacing,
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
                pace->gauges[pace->gauge_count++] =
                    (gauge){.signal = s,
                            .node = n,
                            .degree = degrees[s],
                            .discrete = network->outlets[s].kind == CHOP_OUTLET_DISCRETE,
                            .values = {y[s]},
                            .known = 1,
                            .low = y[s],
                            .high = y[s]};
    free(degrees);
    return pace;
}

void chop_pace_destroy(chop_pace *pace) {
    if (pace)
        free(pace->gauges);
    free(pace);
}

static double range_of(const gauge *g) {
    return fmax(g->high - g->low, fmax(LEAST_RANGE * fabs(g->high), DBL_MIN));
}

/* A switch at an unknown time reaches its readers half a step late on average, and no later step can mend
 * that. This is the longest step that keeps the tolerance at the rate of switches seen so far. */
static double wary_step(const chop_pace *pace, const gauge *g, const double *events) {
    double tolerance = pace->pacing.tolerance, step = INFINITY;
    bool may_switch = g->discrete || g->high == g->low;
    if (g->switched > 0 || (may_switch && !isfinite(events[g->node])))
        step = fmax(tolerance, LEAST_WARY_STEP) * pace->duration;
    if (g->switched > 0) {
        double span = pace->times[0] - pace->start + SWITCH_PRIOR * pace->duration;
        step = fmin(step, tolerance * span * range_of(g) / g->switched);
    }
    return step;
}

double chop_pace_choose(chop_pace *pace, const double *events) {
    double now = pace->times[0], step = pace->step, goal = pace->start + pace->duration;
    for (const gauge *g = pace->gauges; g < pace->gauges + pace->gauge_count; g++)
        step = fmin(step, wary_step(pace, g, events));
    pace->step = step = fmax(step, pace->pacing.least);

    /* An event within rounding of here has been handled, and one within rounding of the end is left to it. */
    double rounding = 1e3 * DBL_EPSILON * fmax(fabs(now), pace->duration), end = goal;
    for (size_t n = 0; n < pace->node_count; n++)
        if (events[n] > now + rounding && events[n] < fmin(goal, end - rounding))
            goal = events[n];
    /* Two equal steps rather than a long one and a sliver. */
    double left = goal - now;
    if (left > step + rounding && left < 2 * step)
        step = fmax(left / 2, pace->pacing.least);
    bool arrives = left <= step + rounding;
    pace->chosen = arrives ? goal : now + fmax(step, rounding);
    pace->at_event = arrives && goal < end;
    if (pace->grain > 0 && !(arrives && goal == end)) {
        double done = round((now - pace->start) / pace->grain);
        double grains = chop_whole_steps(pace->chosen - pace->start, pace->grain);
        pace->chosen = fmin(pace->start + fmax(grains, done + 1) * pace->grain, end);
    }
    return pace->chosen;
}

/* The polynomial of the signal's degree through its newest values, at the chosen point. */
static double extrapolate(const chop_pace *pace, const gauge *g, int degree) {
    const double *t = pace->times, *v = g->values;
    if (degree == 0)
        return v[0];
    double slope = (v[0] - v[1]) / (t[0] - t[1]);
    double bend = degree < 2 ? 0 : (slope - (v[1] - v[2]) / (t[1] - t[2])) / (t[0] - t[2]);
    return v[0] + (pace->chosen - t[0]) * (slope + (pace->chosen - t[1]) * bend);
}

static bool is_switch(const chop_pace *pace, const gauge *g, double value, double miss) {
    double change = fabs(value - g->values[0]);
    if (g->discrete)
        return change > 0;
    /* A signal that leaves its rest gently cannot be told from one that jumps until the next step. */
    return g->known > MOST_DEGREE && miss > pace->pacing.tolerance * range_of(g) && miss > g->noise &&
           miss > SWITCH_OVER_RECENT * g->recent && miss > SWITCH_OVER_CHANGE * change;
}

/* Stops a signal from asking for ever shorter steps that do it no good. */
static void watch_for_noise(gauge *g, double miss, double step, bool too_large) {
    g->noise *= NOISE_DECAY;
    if (!too_large)
        return;
    if (g->first_step == 0 || step > g->first_step || miss < g->first_miss / 3) {
        g->first_step = step;
        g->first_miss = miss;
    } else if (step * NOISE_SHRINK < g->first_step) {
        g->noise = 4 * fmax(miss, g->recent);
        g->first_step = 0;
    }
}

/* Takes a signal's new value, and returns the factor by which it would change the step just taken. */
static double judge(const chop_pace *pace, gauge *g, double value, bool *switched) {
    double step = pace->chosen - pace->times[0], factor = INFINITY;
    g->low = fmin(g->low, value);
    g->high = fmax(g->high, value);
    int degree = g->known > g->degree ? g->degree : g->known - 1;
    double miss = fabs(value - extrapolate(pace, g, degree));
    if (is_switch(pace, g, value, miss)) {
        *switched |= !g->discrete;
        g->switched += pace->at_event ? 0 : miss;
        g->known = 0;
    } else if (!g->discrete) {
        double aim = AIM[g->degree] * pace->pacing.tolerance * range_of(g);
        if (degree < g->degree)
            factor = 1;
        else if (miss > g->noise)
            factor = pow(aim / miss, GAIN / (g->degree + 1));
        watch_for_noise(g, miss, step, factor < 1);
        g->recent = fmax(miss, g->recent / 2);
    }
    if (step < MOST_GROWTH * pace->pacing.least && !pace->at_event)
        g->excess += miss * step / AIM[g->degree];
    for (int age = MOST_DEGREE; age > 0; age--)
        g->values[age] = g->values[age - 1];
    g->values[0] = value;
    g->known += g->known <= MOST_DEGREE;
    return factor;
}

void chop_pace_learn(chop_pace *pace, const double *y) {
    double factor = INFINITY, taken = pace->chosen - pace->times[0];
    bool switched = false;
    for (gauge *g = pace->gauges; g < pace->gauges + pace->gauge_count; g++)
        factor = fmin(factor, judge(pace, g, y[g->signal], &switched));
    /* A step that was cut short for an event says little against the one that was planned. */
    double step = factor >= 1 ? fmax(factor * taken, pace->step) : factor * taken;
    step = fmin(fmax(step, MOST_SHRINK * pace->step), MOST_GROWTH * pace->step);
    /* A predictor may carry a jump on into the next step, so that one is short. */
    if (switched)
        step = fmin(step, pace->pacing.tolerance * pace->duration);
    pace->step = fmin(fmax(step, pace->pacing.least), pace->pacing.greatest);
    for (int age = MOST_DEGREE; age > 0; age--)
        pace->times[age] = pace->times[age - 1];
    pace->times[0] = pace->chosen;
}

bool chop_pace_strained(const chop_pace *pace) {
    for (const gauge *g = pace->gauges; g < pace->gauges + pace->gauge_count; g++)
        if (g->excess > pace->pacing.tolerance * range_of(g) * pace->duration)
            return true;
    return false;
}
