/* The shortcuts that the models and the unsplit run take must change no bit. */
#include "../support.h"
#include "cosim/whole.h"
#include <string.h>

enum { MOST_VALUES = 256 };

static void nudge_states(chop_whole *whole) {
    for (size_t i = 0; i < whole->state_count; i++)
        whole->x[i] += 0.01 * whole->states[i].scale * (double)(1 + i % 3);
}

Test(whole, indicators_need_no_derivatives) {
    for (const chop_model *const *model = chop_models; *model; model++) {
        chop_whole whole = chop_whole_create(*model);
        double alone[MOST_VALUES] = {0}, after[MOST_VALUES] = {0};
        nudge_states(&whole);
        chop_whole_indicate(&whole, 1e-3, whole.x, alone);
        chop_whole_derive(&whole, 1e-3, whole.x, whole.dx);
        for (const chop_slot *slot = whole.slots; slot < whole.slots + whole.slot_count; slot++) {
            chop_instant at = {1e-3,    whole.x + slot->first_state, slot->mode,
                               slot->u, slot->part->parameters,      false};
            if (slot->part->equations->event_count)
                slot->part->equations->indicate(&at, after + slot->first_event);
        }
        cr_assert_arr_eq(alone, after, sizeof alone, "%s", (*model)->name);
        chop_whole_destroy(&whole);
    }
}

Test(whole, a_revisit_with_new_inputs_gives_what_a_full_evaluation_does) {
    chop_whole whole = chop_whole_create(&chop_engine);
    nudge_states(&whole);
    chop_whole_derive(&whole, 1e-3, whole.x, whole.dx);
    for (const chop_slot *slot = whole.slots; slot < whole.slots + whole.slot_count; slot++) {
        for (size_t i = 0; i < slot->part->equations->input_count; i++)
            slot->u[i] *= 1.01;
        double quick[2][MOST_VALUES] = {0}, full[2][MOST_VALUES] = {0};
        memcpy(quick[1], whole.y + slot->first_signal, slot->part->equations->output_count * sizeof(double));
        chop_instant at = {1e-3,    whole.x + slot->first_state, slot->mode,
                           slot->u, slot->part->parameters,      true};
        slot->part->equations->derive(&at, quick[0], quick[1]);
        at.revisited = false;
        slot->part->equations->derive(&at, full[0], full[1]);
        cr_assert_arr_eq(quick, full, sizeof full, "%s", slot->part->name);
    }
    chop_whole_destroy(&whole);
}

Test(whole, a_signal_recorded_alone_is_as_among_all) {
    for (const chop_model *const *model = chop_models; *model; model++) {
        chop_integrator integrator = {1e-4, CHOP_RK};
        chop_record all = record_all(*model, 1e-3, 2e-3);
        chop_run_unsplit(*model, integrator, &all, 1);
        for (size_t signal = 0; signal < all.columns; signal++) {
            chop_record alone = chop_record_create(all.H, all.steps, &signal, 1);
            chop_run_unsplit(*model, integrator, &alone, 1);
            cr_assert_eq(*chop_record_row(&alone, 1), chop_record_row(&all, 1)[signal], "%s, signal %zu",
                         (*model)->name, signal);
            chop_record_destroy(&alone);
        }
        chop_record_destroy(&all);
    }
}
