#include "cosim/whole.h"
#include "base/memory.h"
#include <stdlib.h>
#include <string.h>

static chop_instant instant(const chop_slot *slot, double time, double *x) {
    return (chop_instant){time, x + slot->first_state, slot->mode, slot->u, slot->part->parameters};
}

static void add_slot(chop_whole *whole, const chop_model *model, const chop_part *part) {
    const chop_equations *equations = part->equations;
    chop_slot *slot = &whole->slots[whole->slot_count++];
    *slot = (chop_slot){.part = part,
                        .first_state = whole->state_count,
                        .first_signal = whole->signal_count,
                        .first_event = whole->event_count,
                        .sources = chop_alloc(equations->input_count, sizeof(size_t)),
                        .u = chop_alloc_aligned(equations->input_count, sizeof(double)),
                        .mode = chop_alloc_aligned(1, equations->mode_size + 1)};
    for (size_t i = 0; i < equations->input_count; i++)
        slot->sources[i] = chop_signal_index(model, equations->inputs[i]);
    whole->state_count += equations->state_count;
    whole->signal_count += equations->output_count;
    whole->event_count += equations->event_count;
}

chop_whole chop_whole_create(const chop_model *model) {
    chop_whole whole = {.slots = chop_alloc(model->part_count, sizeof(chop_slot))};
    for (size_t p = 0; p < model->part_count; p++)
        add_slot(&whole, model, &model->parts[p]);
    whole.states = chop_alloc(whole.state_count, sizeof *whole.states);
    whole.x = chop_alloc(whole.state_count, sizeof *whole.x);
    whole.dx = chop_alloc(whole.state_count, sizeof *whole.dx);
    whole.y = chop_alloc(whole.signal_count, sizeof *whole.y);
    /* An output that is read before it is written then spoils the run, where a zero would pass unseen. */
    for (size_t i = 0; i < whole.signal_count; i++)
        whole.y[i] = NAN;
    for (size_t p = 0; p < whole.slot_count; p++) {
        const chop_slot *slot = &whole.slots[p];
        const chop_equations *equations = slot->part->equations;
        memcpy(whole.states + slot->first_state, equations->states,
               equations->state_count * sizeof(chop_state));
        chop_instant at = instant(slot, 0, whole.x);
        if (equations->start)
            equations->start(&at);
    }
    chop_whole_derive(&whole, 0, whole.x, whole.dx);
    return whole;
}

void chop_whole_destroy(chop_whole *whole) {
    for (size_t p = 0; p < whole->slot_count; p++) {
        free(whole->slots[p].sources);
        free(whole->slots[p].u);
        free(whole->slots[p].mode);
    }
    free(whole->slots);
    free(whole->states);
    free(whole->x);
    free(whole->dx);
    free(whole->y);
}

void chop_whole_derive(chop_whole *whole, double time, double *x, double *dx) {
    const chop_slot *end = whole->slots + whole->slot_count;
    for (const chop_slot *slot = whole->slots; slot < end; slot++) {
        chop_instant at = instant(slot, time, x);
        if (slot->part->equations->sense)
            slot->part->equations->sense(&at, whole->y + slot->first_signal);
    }
    for (const chop_slot *slot = whole->slots; slot < end; slot++) {
        const chop_equations *equations = slot->part->equations;
        for (size_t i = 0; i < equations->input_count; i++)
            slot->u[i] = whole->y[slot->sources[i]];
        chop_instant at = instant(slot, time, x);
        equations->derive(&at, dx + slot->first_state, whole->y + slot->first_signal);
    }
}

void chop_whole_indicate(chop_whole *whole, double time, double *x, double *g) {
    /* Indicators read inputs, and an input may depend on any part's equations. */
    chop_whole_derive(whole, time, x, whole->dx);
    for (const chop_slot *slot = whole->slots; slot < whole->slots + whole->slot_count; slot++) {
        chop_instant at = instant(slot, time, x);
        if (slot->part->equations->event_count)
            slot->part->equations->indicate(&at, g + slot->first_event);
    }
}

void chop_whole_fire(chop_whole *whole, double time, double *x, size_t event) {
    const chop_slot *slot = whole->slots;
    while (event >= slot->first_event + slot->part->equations->event_count)
        slot++;
    chop_instant at = instant(slot, time, x);
    slot->part->equations->fire(&at, event - slot->first_event);
}
