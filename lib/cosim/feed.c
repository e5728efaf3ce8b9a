#include "cosim/feed.h"
#include "base/method_text.h"
#include <float.h>
#include <math.h>
#include <stdlib.h>

/* An inlet within its feed. */
typedef struct lane {
    size_t inlet;
    const double *places[2];
    double factor, offset;
    double low, high; /* of the sample */
} lane;

typedef struct feed {
    size_t stride, period;
    bool ahead, backwards;
    bool plain; /* every sample is its signal as it stands */
    size_t count;
    lane *lanes;
    double *samples;
    chop_block *block;   /* NULL if the inlets are held */
    double origin, rate; /* tau = (time - origin) * rate */
} feed;

struct chop_inputs {
    feed *feeds;
    size_t feed_count;
    double start, H;
    size_t tick;     /* the communication point last left */
    double *scratch; /* one feed's values */
    bool vary;
};

/* The settings are valid and the samples finite, so a refusal is a bug in a model or here. */
static void expect(chop_status status) {
    if (status != CHOP_OK) {
        fprintf(stderr, "the real-time core refused a call: %s\n", chop_status_message(status));
        abort();
    }
}

static chop_method *create_method(chop_settings settings) {
    /* AVX-512 lowers the clock of some processors, which costs the solvers more than it saves here. */
    chop_settings narrow = settings;
    narrow.kernel = CHOP_KERNEL_AVX2;
    return chop_method_create(chop_method_size(&narrow) ? &narrow : &settings);
}

chop_feeding chop_feeding_create(const chop_settings *method, bool built_in) {
    /* A feed that is read at tau from -1 to 0, between known samples, runs up no debt to pay back. */
    chop_settings unbalanced = *method;
    unbalanced.balance = false;
    return (chop_feeding){create_method(*method), built_in ? create_method(unbalanced) : NULL,
                          method->kind == CHOP_ZOH && !method->balance};
}

void chop_feeding_destroy(chop_feeding *feeding) {
    free(feeding->method);
    free(feeding->backwards);
}

static double value_of(const lane *l, size_t place) {
    double value = l->factor * *l->places[place] + l->offset;
    return value < l->low ? l->low : value > l->high ? l->high : value;
}

static void gather(feed *f, size_t place) {
    for (size_t i = 0; i < f->count; i++)
        f->samples[i] = f->plain ? *f->lanes[i].places[place] : value_of(&f->lanes[i], place);
}

static bool is_held(const chop_feeding *feeding, const chop_inlet *inlet) {
    return feeding->holds || inlet->held;
}

static lane lane_of(const chop_feeding *feeding, const chop_inlet *inlet, size_t index,
                    const chop_supply *supply) {
    /* An FMU gets a held sample as any master would hand it over. Our models rely on their bounds. */
    bool bounded = feeding->holds && feeding->backwards;
    return (lane){.inlet = index,
                  .places = {supply->places[0], supply->places[1]},
                  .factor = inlet->factor,
                  .offset = inlet->offset,
                  .low = bounded ? inlet->low : -DBL_MAX,
                  .high = bounded ? inlet->high : DBL_MAX};
}

static void add_block(feed *f, const chop_feeding *feeding, const chop_node *node) {
    const chop_method *method = f->backwards ? feeding->backwards : feeding->method;
    size_t size = chop_block_size(method, f->count);
    f->block = chop_alloc_aligned(1, size);
    expect(chop_block_init(f->block, size, method, f->count));
    for (size_t i = 0; i < f->count; i++) {
        const chop_inlet *inlet = &node->inlets[f->lanes[i].inlet];
        if (isfinite(inlet->low) || isfinite(inlet->high))
            expect(chop_block_bound(f->block, i, inlet->low, inlet->high));
    }
}

/* A feed that is ahead never samples the point that it starts from. */
static void prime(feed *f, size_t place, double start) {
    gather(f, place);
    if (f->backwards)
        expect(chop_block_push(f->block, f->samples));
    else if (f->ahead)
        expect(chop_block_push_at(f->block, f->samples, start, 0, -1));
}

/* Makes the feed of inlet `first`, and of the later ones that are sampled as it is. */
static feed feed_from(const chop_inputs *inputs, const chop_feeding *feeding, const chop_node *node,
                      const chop_supply *supplies, size_t first, bool *fed) {
    const chop_supply *supply = &supplies[first];
    bool held = is_held(feeding, &node->inlets[first]);
    feed f = {.stride = supply->stride,
              .period = supply->period,
              .ahead = supply->ahead,
              .plain = true,
              .backwards = supply->ahead && feeding->backwards && inputs->H > 0,
              .lanes = chop_alloc(node->inlet_count - first, sizeof(lane)),
              .rate = inputs->H > 0 ? 1 / ((double)supply->period * inputs->H) : 0};
    for (size_t i = first; i < node->inlet_count; i++)
        if (supplies[i].stride == f.stride && supplies[i].ahead == f.ahead &&
            is_held(feeding, &node->inlets[i]) == held) {
            lane l = f.lanes[f.count++] = lane_of(feeding, &node->inlets[i], i, &supplies[i]);
            f.plain &= l.factor == 1 && l.offset == 0 && l.low <= -DBL_MAX && l.high >= DBL_MAX;
            fed[i] = true;
        }
    f.samples = chop_alloc_aligned(f.count, sizeof *f.samples);
    if (!held) {
        add_block(&f, feeding, node);
        prime(&f, 0, inputs->start);
    }
    return f;
}

chop_inputs *chop_inputs_create(const chop_feeding *feeding, const chop_node *node,
                                const chop_supply *supplies, double start, double H) {
    chop_inputs *inputs = chop_alloc_aligned(1, sizeof *inputs);
    *inputs = (chop_inputs){.feeds = chop_alloc_aligned(2 * node->inlet_count + 1, sizeof(feed)),
                            .start = start,
                            .H = H,
                            .scratch = chop_alloc_aligned(node->inlet_count + 1, sizeof(double))};
    bool *fed = chop_alloc(node->inlet_count, sizeof *fed);
    for (size_t first = 0; first < node->inlet_count; first++) {
        if (fed[first])
            continue;
        feed f = feed_from(inputs, feeding, node, supplies, first, fed);
        inputs->vary |= f.block != NULL;
        inputs->feeds[inputs->feed_count++] = f;
    }
    free(fed);
    return inputs;
}

void chop_inputs_destroy(chop_inputs *inputs) {
    if (!inputs)
        return;
    for (feed *f = inputs->feeds; f < inputs->feeds + inputs->feed_count; f++) {
        free(f->lanes);
        free(f->samples);
        free(f->block);
    }
    free(inputs->feeds);
    free(inputs->scratch);
    free(inputs);
}

static void push(const chop_inputs *inputs, feed *f, size_t tick, double from, double to) {
    double step = inputs->H > 0 ? (double)f->period * inputs->H : to - from;
    f->origin = f->backwards ? inputs->start + (double)(tick + f->period) * inputs->H : from;
    if (inputs->H == 0)
        f->rate = 1 / step;
    if (inputs->H > 0 && (!f->ahead || f->backwards))
        expect(chop_block_push(f->block, f->samples));
    else
        expect(chop_block_push_at(f->block, f->samples, from, step, f->ahead ? -1 : 0));
}

void chop_inputs_sample(chop_inputs *inputs, size_t tick, double from, double to) {
    inputs->tick = tick;
    for (feed *f = inputs->feeds; f < inputs->feeds + inputs->feed_count; f++) {
        /* Most runs have one rate, and a division takes as long as a sample. */
        if (f->period > 1 && tick % f->period != 0)
            continue;
        gather(f, ((f->stride > 1 ? tick / f->stride : tick) + f->ahead) % 2);
        if (f->block)
            push(inputs, f, tick, from, to);
    }
}

/* Of the feeds that have this inlet, the last is the one whose values count. */
static feed *find_feed(const chop_inputs *inputs, size_t inlet, size_t *index) {
    feed *found = NULL;
    for (feed *f = inputs->feeds; f < inputs->feeds + inputs->feed_count; f++)
        for (size_t i = 0; i < f->count; i++)
            if (f->lanes[i].inlet == inlet) {
                found = f;
                *index = i;
            }
    return found;
}

/* A block forgets all its signals or none, so an inlet gets a feed of its own when it first jumps. */
void chop_inputs_forget(chop_inputs *inputs, const chop_feeding *feeding, const chop_node *node, size_t inlet,
                        double time) {
    size_t index;
    feed *f = find_feed(inputs, inlet, &index);
    if (!f || !f->block)
        return;
    if (f->count > 1) {
        feed own = *f;
        own.count = 1;
        own.lanes = chop_alloc(1, sizeof(lane));
        own.lanes[0] = f->lanes[index];
        own.samples = chop_alloc_aligned(1, sizeof(double));
        add_block(&own, feeding, node);
        f = &inputs->feeds[inputs->feed_count++];
        *f = own;
    }
    chop_block_reset(f->block);
    prime(f, (inputs->tick + 1) % 2, time);
}

/* Where a feed writes its values. A node's only feed has its inlets in their own order. */
static double *room_for(const chop_inputs *inputs, double *u) {
    return inputs->feed_count == 1 ? u : inputs->scratch;
}

static void deal(const feed *f, const double *values, double *u) {
    if (values != u)
        for (size_t i = 0; i < f->count; i++)
            u[f->lanes[i].inlet] = values[i];
}

static double tau_of(const feed *f, double time) {
    return (time - f->origin) * f->rate;
}

void chop_inputs_at(const chop_inputs *inputs, double time, double *u) {
    double *values = room_for(inputs, u);
    for (const feed *f = inputs->feeds; f < inputs->feeds + inputs->feed_count; f++) {
        if (f->block)
            chop_block_predict(f->block, tau_of(f, time), values);
        deal(f, f->block ? values : f->samples, u);
    }
}

void chop_inputs_mean(const chop_inputs *inputs, double from, double to, double *u) {
    double *values = room_for(inputs, u);
    for (const feed *f = inputs->feeds; f < inputs->feeds + inputs->feed_count; f++) {
        if (f->block)
            chop_block_mean(f->block, tau_of(f, from), tau_of(f, to), values);
        deal(f, f->block ? values : f->samples, u);
    }
}

void chop_inputs_derivative(const chop_inputs *inputs, unsigned order, double time, double *u) {
    double *values = room_for(inputs, u);
    for (const feed *f = inputs->feeds; f < inputs->feeds + inputs->feed_count; f++) {
        if (f->block)
            chop_block_derivative(f->block, order, tau_of(f, time), values);
        double scale = pow(f->rate, order);
        for (size_t i = 0; i < f->count; i++)
            values[i] = f->block ? values[i] * scale : 0;
        deal(f, values, u);
    }
}

bool chop_inputs_vary(const chop_inputs *inputs) {
    return inputs->vary;
}
