#include "cosim/seating.h"
#include <stdlib.h>

static int by_stage(const void *a, const void *b) {
    const chop_seat *first = *(chop_seat *const *)a, *second = *(chop_seat *const *)b;
    if (first->stage != second->stage)
        return first->stage < second->stage ? -1 : 1;
    return (first > second) - (first < second);
}

static void arrange_stages(chop_seating *seating) {
    chop_seat **order = seating->order = chop_alloc(seating->count, sizeof(chop_seat *));
    seating->stages = chop_alloc(seating->count + 1, sizeof *seating->stages);
    for (size_t n = 0; n < seating->count; n++)
        order[n] = &seating->seats[n];
    qsort(order, seating->count, sizeof(chop_seat *), by_stage);
    for (size_t job = 1; job <= seating->count; job++)
        if (job == seating->count || order[job]->stage != order[job - 1]->stage) {
            size_t width = job - seating->stages[seating->stage_count];
            seating->widest_stage = width > seating->widest_stage ? width : seating->widest_stage;
            seating->stages[++seating->stage_count] = job;
        }
}

static void list_sent(const chop_seating *seating, const chop_network *network) {
    bool *listed = chop_alloc(network->signal_count, sizeof *listed);
    for (const chop_node *node = network->nodes; node < network->nodes + network->node_count; node++)
        for (const chop_inlet *inlet = node->inlets; inlet < node->inlets + node->inlet_count; inlet++) {
            chop_seat *source = seating->sources[inlet->signal];
            if (!listed[inlet->signal])
                source->sent[source->sent_count++] = inlet->signal - source->node->first_signal;
            listed[inlet->signal] = true;
        }
    free(listed);
}

chop_seating chop_seating_create(const chop_network *network, const chop_coupling *coupling,
                                 chop_node_log *logs) {
    chop_seating seating = {.seats = chop_alloc_aligned(network->node_count, sizeof(chop_seat)),
                            .count = network->node_count,
                            .sources = chop_alloc(network->signal_count, sizeof(chop_seat *)),
                            .feeding = chop_feeding_create(&coupling->method, network->built_in)};
    for (size_t n = 0; n < seating.count; n++) {
        const chop_node *node = &network->nodes[n];
        seating.seats[n] =
            (chop_seat){.node = node,
                        .log = &logs[n],
                        .outputs = {chop_alloc_aligned(node->outlet_count + 1, sizeof(double)),
                                    chop_alloc_aligned(node->outlet_count + 1, sizeof(double))},
                        .stride = coupling->multiples ? coupling->multiples[n] : 1,
                        .stage = coupling->sequential ? node->stage : 0,
                        .sent = chop_alloc(node->outlet_count, sizeof(size_t))};
        logs[n].time = network->start;
        for (size_t i = 0; i < node->outlet_count; i++)
            seating.sources[node->first_signal + i] = &seating.seats[n];
    }
    if (!network->built_in) /* whose nodes check their own outputs */
        list_sent(&seating, network);
    arrange_stages(&seating);
    return seating;
}

/* Two nodes exchange values where both have a communication point. */
static chop_supply supply_of(const chop_seating *seating, const chop_network *network,
                             const chop_seat *reader, size_t signal) {
    const chop_seat *source = seating->sources[signal];
    size_t period = source->stride, outlet = signal - source->node->first_signal;
    while (period % reader->stride != 0)
        period += source->stride;
    bool waits = reader->node->responds && network->outlets[signal].kind != CHOP_OUTLET_CONTINUOUS;
    return (chop_supply){.places = {source->outputs[0] + outlet, source->outputs[1] + outlet},
                         .stride = source->stride,
                         .period = period,
                         .ahead = source->stage < reader->stage && !waits && period == source->stride};
}

static bool reads_alike(const chop_seat *seat, const chop_seat *other) {
    bool alike = seat->stride == other->stride && seat->stage == other->stage &&
                 seat->node->responds == other->node->responds &&
                 seat->node->inlet_count == other->node->inlet_count;
    for (size_t i = 0; alike && i < seat->node->inlet_count; i++) {
        const chop_inlet *a = &seat->node->inlets[i], *b = &other->node->inlets[i];
        alike = a->signal == b->signal && a->factor == b->factor && a->offset == b->offset &&
                a->low == b->low && a->high == b->high && a->held == b->held;
    }
    return alike;
}

void chop_seating_connect(chop_seating *seating, const chop_network *network, double H, bool in_turn) {
    for (chop_seat *seat = seating->seats; seat < seating->seats + seating->count; seat++) {
        seat->borrows = in_turn && seat > seating->seats && reads_alike(seat, seat - 1);
        if (seat->borrows) {
            seat->inputs = seat[-1].inputs;
            continue;
        }
        chop_supply *supplies = chop_alloc(seat->node->inlet_count, sizeof *supplies);
        for (size_t i = 0; i < seat->node->inlet_count; i++)
            supplies[i] = supply_of(seating, network, seat, seat->node->inlets[i].signal);
        seat->inputs = chop_inputs_create(&seating->feeding, seat->node, supplies, network->start, H);
        free(supplies);
    }
}

void chop_seating_destroy(chop_seating *seating) {
    for (chop_seat *seat = seating->seats; seat < seating->seats + seating->count; seat++) {
        if (!seat->borrows)
            chop_inputs_destroy(seat->inputs);
        free(seat->outputs[0]);
        free(seat->outputs[1]);
        free(seat->sent);
    }
    chop_feeding_destroy(&seating->feeding);
    free(seating->seats);
    free(seating->sources);
    free(seating->order);
    free(seating->stages);
}
