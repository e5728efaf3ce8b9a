/* The memory of a group. */
#include "base/allocate.h"
#include "row_kernel.h"
#include <stdlib.h>

static size_t tally_count(const chop_replay_plan *plan) {
    return chop_tallies_of_method(plan->methods->count) + plan->methods->bins;
}

size_t chop_group_bytes(const chop_replay_plan *plan) {
    enum { MANY = 64 };
    size_t bytes = (tally_count(plan) + COLUMN_COUNT) * sizeof(double);
    for (size_t m = 0; m < plan->methods->count; m++)
        if (plan->methods->each[m].tables)
            bytes += chop_block_size(plan->methods->each[m].tables, MANY) / MANY;
    return bytes;
}

static double *tally_at(const chop_group *group, size_t slot, size_t tally) {
    size_t width = group->plan->kernel->width;
    return group->tallies + chop_lane_at(slot, group->tally_count, width) + tally * width;
}

double chop_group_tally(const chop_group *group, size_t slot, size_t tally) {
    return *tally_at(group, slot, tally);
}

static bool create_blocks(chop_group *group) {
    const chop_method_set *methods = group->plan->methods;
    for (size_t m = 0; m < methods->count; m++) {
        const chop_method *tables = methods->each[m].tables;
        if (!tables)
            continue;
        size_t size = chop_block_size(tables, group->count);
        group->blocks[m] = chop_try_alloc_aligned(1, size, NULL);
        if (chop_block_init(group->blocks[m], size, tables, group->count) != CHOP_OK)
            return false;
    }
    for (size_t m = 0; m < methods->count; m++) {
        const chop_replayed_method *method = &methods->each[m];
        group->views[m] = chop_block_view_of(group->blocks[method->block], method->settings.balance);
        if (!method->is_idle)
            group->shared = group->views[m];
    }
    return true;
}

/* Its slots are still to be filled. */
static chop_group *allocate(const chop_replay_plan *plan, size_t run, double H, size_t count) {
    chop_group *group = chop_try_alloc(1, sizeof *group, NULL);
    if (!group)
        return NULL;
    size_t width = plan->kernel->width, stride = (count + width - 1) / width * width;
    *group = (chop_group){.plan = plan,
                          .run = run,
                          .H = H,
                          .count = count,
                          .stride = stride,
                          .signals = chop_try_alloc(count, sizeof(size_t), NULL),
                          .blocks = chop_try_alloc(plan->methods->count, sizeof(chop_block *), NULL),
                          .views = chop_try_alloc(plan->methods->count, sizeof(chop_block_view), NULL),
                          .columns = chop_try_alloc_aligned(stride * COLUMN_COUNT, sizeof(double), NULL),
                          .tallies = chop_try_alloc_aligned(stride * tally_count(plan), sizeof(double), NULL),
                          .tally_count = tally_count(plan),
                          .outcomes = chop_try_alloc(plan->methods->measured, sizeof(chop_outcome), NULL)};
    if (group->signals && group->blocks && group->views && group->columns && group->tallies &&
        group->outcomes && create_blocks(group))
        return group;
    chop_group_destroy(group);
    return NULL;
}

chop_group *chop_group_create(const chop_replay_plan *plan, size_t run, double H, size_t first,
                              size_t count) {
    chop_group *group = allocate(plan, run, H, count);
    for (size_t slot = 0; group && slot < count; slot++) {
        chop_limits limits = plan->limits[first + slot];
        group->signals[slot] = first + slot;
        *tally_at(group, slot, TALLY_LOW) = INFINITY;
        *tally_at(group, slot, TALLY_HIGH) = -INFINITY;
        for (size_t m = 0; m < plan->methods->count && plan->has_limits; m++)
            if (group->blocks[m])
                chop_block_bound(group->blocks[m], slot, limits.low, limits.high);
    }
    return group;
}

void chop_group_destroy(chop_group *group) {
    while (group) {
        chop_group *next = group->next;
        for (size_t m = 0; group->blocks && m < group->plan->methods->count; m++)
            free(group->blocks[m]);
        free(group->blocks);
        free(group->views);
        free(group->columns);
        free(group->tallies);
        free(group->outcomes);
        free(group->signals);
        free(group);
        group = next;
    }
}

static void copy_slot(chop_group *to, size_t to_slot, const chop_group *from, size_t slot) {
    to->signals[to_slot] = from->signals[slot];
    for (size_t column = 0; column < COLUMN_COUNT; column++)
        chop_group_column(to, column)[to_slot] = chop_group_column(from, column)[slot];
    for (size_t tally = 0; tally < from->tally_count; tally++)
        *tally_at(to, to_slot, tally) = *tally_at(from, slot, tally);
    for (size_t m = 0; m < from->plan->methods->count; m++)
        if (from->blocks[m])
            chop_block_copy_signal(to->blocks[m], to_slot, from->blocks[m], slot);
}

/* A group of those slots whose mark is `wanted`, with their state. */
static chop_group *part_of(const chop_group *group, const bool *marks, bool wanted) {
    size_t count = 0;
    for (size_t slot = 0; slot < group->count; slot++)
        count += marks[slot] == wanted;
    chop_group *part = allocate(group->plan, group->run, group->H, count);
    if (!part)
        return NULL;
    part->cursor = group->cursor;
    part->next_row = group->next_row;
    for (size_t slot = 0, to = 0; slot < group->count; slot++)
        if (marks[slot] == wanted)
            copy_slot(part, to++, group, slot);
    return part;
}

bool chop_group_split(chop_group *group, const bool *leaves) {
    chop_group *staying = part_of(group, leaves, false), *leaving = part_of(group, leaves, true);
    if (!staying || !leaving) {
        chop_group_destroy(staying);
        chop_group_destroy(leaving);
        return false;
    }
    leaving->next = group->next;
    chop_group old = *group;
    *group = *staying;
    group->next = leaving;
    *staying = old;
    staying->next = NULL;
    chop_group_destroy(staying);
    return true;
}
