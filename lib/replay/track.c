/* The memory of plans and tracks. */
#include "track.h"
#include "core/adaptive_layout.h"
#include "core/method.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

_Static_assert((int)ADAPTIVE_CANDIDATES <= (int)CHOP_MOST_CHOICES, "a score must hold every choice");

int chop_choice_count(const chop_settings *settings) {
    if (settings->kind == CHOP_CHOPTREY)
        return settings->omega_count;
    return settings->kind == CHOP_ADAPTIVE ? ADAPTIVE_CANDIDATES : 0;
}

chop_plan *chop_plan_create(const chop_request *request) {
    chop_plan *plan = chop_alloc(1, sizeof *plan);
    plan->request = *request;
    plan->width = request->methods[0].method->kernel->width;
    plan->measures = &chop_measures_portable;
#ifdef CHOP_X86_KERNELS
    if (plan->width > 1)
        plan->measures = plan->width == 4 ? &chop_measures_avx2 : &chop_measures_avx512;
#endif
    plan->tally_at = chop_alloc(request->method_count, sizeof *plan->tally_at);
    plan->tally_size = TALLY_SHARED;
    for (size_t m = 0; m < request->method_count; m++) {
        const chop_settings *settings = &request->methods[m].settings;
        plan->tally_at[m] = plan->tally_size;
        plan->tally_size += TALLY_CHOICES + chop_choice_count(settings);
        if (settings->kind == CHOP_CHOPTREY)
            plan->tally_size += CHOP_NO_CONTEXT + CHOP_CLIFF;
    }
    return plan;
}

void chop_plan_destroy(chop_plan *plan) {
    free(plan->tally_at);
    free(plan);
}

const double *chop_track_tallies(const chop_track *track, size_t slot) {
    return track->tallies + chop_interleaved(slot, track->plan->tally_size, track->plan->width);
}

chop_track *chop_track_create(const chop_plan *plan, double H, const size_t *signals, size_t count) {
    const chop_request *request = &plan->request;
    chop_track *track = chop_alloc(1, sizeof *track);
    *track = (chop_track){.plan = plan, .H = H, .count = count};
    track->signals = memcpy(chop_alloc(count, sizeof *signals), signals, count * sizeof *signals);
    track->last_row = chop_alloc(3 * count, sizeof(double));
    track->edges[0] = track->last_row + count;
    track->edges[1] = track->last_row + 2 * count;

    size_t groups = (count + plan->width - 1) / plan->width;
    track->tallies = chop_alloc_aligned(groups * plan->width * plan->tally_size, sizeof(double));
    for (size_t slot = 0; slot < count; slot++) {
        double *tallies = track->tallies + chop_interleaved(slot, plan->tally_size, plan->width);
        tallies[TALLY_LOW * plan->width] = INFINITY;
        tallies[TALLY_HIGH * plan->width] = -INFINITY;
    }
    track->blocks = chop_alloc(request->method_count, sizeof(chop_block *));
    for (size_t m = 0; m < request->method_count; m++) {
        size_t size = chop_block_size(request->methods[m].method, count);
        track->blocks[m] = chop_alloc_aligned(1, size);
        chop_block_init(track->blocks[m], size, request->methods[m].method, count);
        for (size_t slot = 0; slot < count; slot++) {
            const chop_signal *signal = &request->signals[signals[slot]];
            chop_block_bound(track->blocks[m], slot, signal->low, signal->high);
        }
    }
    return track;
}

void chop_track_destroy(chop_track *track) {
    while (track) {
        chop_track *next = track->next;
        for (size_t m = 0; m < track->plan->request.method_count; m++)
            free(track->blocks[m]);
        free(track->blocks);
        free(track->tallies);
        free(track->last_row);
        free(track->signals);
        free(track);
        track = next;
    }
}

static void copy_lane(double *to, size_t to_slot, const double *from, size_t from_slot, size_t size,
                      size_t width) {
    to += chop_interleaved(to_slot, size, width);
    from += chop_interleaved(from_slot, size, width);
    for (size_t field = 0; field < size; field++)
        to[field * width] = from[field * width];
}

/* A track of those signals whose mark is `wanted`, with their state. */
static chop_track *part_of(const chop_track *track, const bool *marks, bool wanted) {
    const chop_plan *plan = track->plan;
    size_t *signals = chop_alloc(track->count, sizeof *signals), count = 0;
    for (size_t slot = 0; slot < track->count; slot++)
        if (marks[slot] == wanted)
            signals[count++] = track->signals[slot];
    chop_track *part = chop_track_create(plan, track->H, signals, count);
    free(signals);
    part->cursor = track->cursor;
    part->next_row = track->next_row;

    for (size_t slot = 0, to = 0; slot < track->count; slot++) {
        if (marks[slot] != wanted)
            continue;
        part->last_row[to] = track->last_row[slot];
        copy_lane(part->tallies, to, track->tallies, slot, plan->tally_size, plan->width);
        for (size_t m = 0; m < plan->request.method_count; m++)
            copy_lane(part->blocks[m]->states, to, track->blocks[m]->states, slot,
                      track->blocks[m]->method->state_size, plan->width);
        to++;
    }
    return part;
}

void chop_track_split(chop_track *track, const bool *leaves) {
    chop_track *staying = part_of(track, leaves, false), *leaving = part_of(track, leaves, true);
    leaving->next = track->next;
    chop_track old = *track;
    *track = *staying;
    track->next = leaving;
    *staying = old;
    staying->next = NULL;
    chop_track_destroy(staying);
}
