#include "cosim/whole.h"
#include "base/memory.h"
#include <stdlib.h>
#include <string.h>

static chop_instant instant(const chop_slot *slot, double time, double *x) {
    return (chop_instant){time, x + slot->first_state, slot->mode, slot->u, slot->part->parameters, false};
}

static void add_slot(chop_whole *whole, const chop_model *model, const chop_part *part) {
    const chop_equations *equations = part->equations;
    chop_slot *slot = &whole->slots[whole->slot_count++];
    *slot = (chop_slot){.part = part,
                        .first_state = whole->state_count,
                        .first_signal = whole->signal_count,
                        .first_event = whole->event_count,
                        .sources = chop_alloc(equations->input_count, sizeof(size_t)),
                        .cued = chop_alloc(equations->input_count, sizeof(size_t)),
                        .upstream = chop_alloc(model->part_count, sizeof(bool)),
                        .u = chop_alloc_aligned(equations->input_count, sizeof(double)),
                        .mode = chop_alloc_aligned(1, equations->mode_size + 1)};
    for (size_t i = 0; i < equations->input_count; i++)
        slot->sources[i] = chop_signal_index(model, equations->inputs[i]);
    whole->state_count += equations->state_count;
    whole->signal_count += equations->output_count;
    whole->event_count += equations->event_count;
}

static void sense(chop_whole *whole, double time, double *x) {
    for (const chop_slot *slot = whole->slots; slot < whole->slots + whole->slot_count; slot++)
        if (slot->part->equations->sense) {
            chop_instant at = instant(slot, time, x);
            slot->part->equations->sense(&at, whole->y + slot->first_signal);
        }
}

static void cue(chop_whole *whole, double time, double *x) {
    for (const chop_slot *slot = whole->slots; slot < whole->slots + whole->slot_count; slot++)
        if (slot->part->equations->cue) {
            chop_instant at = instant(slot, time, x);
            slot->part->equations->cue(&at, whole->y + slot->first_signal);
        }
}

static void gather_inputs(const chop_whole *whole, const chop_slot *slot) {
    for (size_t i = 0; i < slot->part->equations->input_count; i++)
        slot->u[i] = whole->y[slot->sources[i]];
}

/* Follows `sense` at the same time and states. */
static void derive_part(chop_whole *whole, const chop_slot *slot, double time, double *x, double *dx) {
    gather_inputs(whole, slot);
    chop_instant at = instant(slot, time, x);
    at.revisited = slot->part->equations->sense != NULL;
    slot->part->equations->derive(&at, dx + slot->first_state, whole->y + slot->first_signal);
}

/* An output that is read before it is written then spoils the run, where a zero would pass unseen. */
static void forget_outputs(chop_whole *whole) {
    for (size_t i = 0; i < whole->signal_count; i++)
        whole->y[i] = NAN;
}

/* Sees which outputs `cue` and `sense` write, so that events and rows evaluate no more than they need. */
static void trace_dependencies(chop_whole *whole) {
    chop_slot *end = whole->slots + whole->slot_count;
    forget_outputs(whole);
    cue(whole, 0, whole->x);
    for (chop_slot *slot = whole->slots; slot < end; slot++)
        for (size_t i = 0; i < slot->part->equations->input_count; i++)
            if (!isnan(whole->y[slot->sources[i]]))
                slot->cued[slot->cued_count++] = i;
    forget_outputs(whole);
    sense(whole, 0, whole->x);
    for (size_t i = 0; i < whole->signal_count; i++)
        whole->sensed[i] = !isnan(whole->y[i]);
    for (chop_slot *slot = whole->slots; slot < end; slot++)
        for (size_t i = 0; i < slot->part->equations->input_count; i++)
            chop_whole_mark_sources(whole, slot->sources[i], slot->upstream);
}

chop_whole chop_whole_create(const chop_model *model) {
    chop_whole whole = {.slots = chop_alloc(model->part_count, sizeof(chop_slot))};
    for (size_t p = 0; p < model->part_count; p++)
        add_slot(&whole, model, &model->parts[p]);
    whole.states = chop_alloc(whole.state_count, sizeof *whole.states);
    whole.x = chop_alloc(whole.state_count, sizeof *whole.x);
    whole.dx = chop_alloc(whole.state_count, sizeof *whole.dx);
    whole.y = chop_alloc(whole.signal_count, sizeof *whole.y);
    whole.sensed = chop_alloc(whole.signal_count, sizeof *whole.sensed);
    for (size_t p = 0; p < whole.slot_count; p++) {
        const chop_slot *slot = &whole.slots[p];
        const chop_equations *equations = slot->part->equations;
        memcpy(whole.states + slot->first_state, equations->states,
               equations->state_count * sizeof(chop_state));
        chop_instant at = instant(slot, 0, whole.x);
        if (equations->start)
            equations->start(&at);
    }
    trace_dependencies(&whole);
    chop_whole_derive(&whole, 0, whole.x, whole.dx);
    return whole;
}

void chop_whole_destroy(chop_whole *whole) {
    for (size_t p = 0; p < whole->slot_count; p++) {
        free(whole->slots[p].sources);
        free(whole->slots[p].cued);
        free(whole->slots[p].upstream);
        free(whole->slots[p].u);
        free(whole->slots[p].mode);
    }
    free(whole->slots);
    free(whole->states);
    free(whole->x);
    free(whole->dx);
    free(whole->y);
    free(whole->sensed);
}

void chop_whole_derive(chop_whole *whole, double time, double *x, double *dx) {
    sense(whole, time, x);
    for (const chop_slot *slot = whole->slots; slot < whole->slots + whole->slot_count; slot++)
        derive_part(whole, slot, time, x, dx);
}

void chop_whole_mark_sources(const chop_whole *whole, size_t signal, bool *parts) {
    if (whole->sensed[signal])
        return;
    size_t source = whole->slot_count - 1;
    while (signal < whole->slots[source].first_signal)
        source--;
    parts[source] = true;
    for (size_t p = 0; p < source; p++)
        parts[p] |= whole->slots[source].upstream[p];
}

void chop_whole_update(chop_whole *whole, double time, double *x, const bool *parts) {
    sense(whole, time, x);
    for (size_t p = 0; p < whole->slot_count; p++)
        if (parts[p])
            derive_part(whole, &whole->slots[p], time, x, whole->dx);
}

void chop_whole_indicate(chop_whole *whole, double time, double *x, double *g) {
    cue(whole, time, x);
    for (const chop_slot *slot = whole->slots; slot < whole->slots + whole->slot_count; slot++) {
        if (slot->part->equations->event_count == 0)
            continue;
        for (size_t i = 0; i < slot->cued_count; i++)
            slot->u[slot->cued[i]] = whole->y[slot->sources[slot->cued[i]]];
        chop_instant at = instant(slot, time, x);
        slot->part->equations->indicate(&at, g + slot->first_event);
    }
}

void chop_whole_fire(chop_whole *whole, double time, double *x, size_t event) {
    const chop_slot *slot = whole->slots;
    while (event >= slot->first_event + slot->part->equations->event_count)
        slot++;
    chop_whole_update(whole, time, x, slot->upstream);
    gather_inputs(whole, slot);
    chop_instant at = instant(slot, time, x);
    slot->part->equations->fire(&at, event - slot->first_event);
}
