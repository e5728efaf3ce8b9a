/* Bridges gaps. A signal with no value on a row simply does not see that row. So where some of a group's
 * signals have a gap and others do not, the group splits, and a gap of any length needs no memory. */
#include "base/allocate.h"
#include "group.h"
#include <stdlib.h>

/* Rows that start at the plan's signal `first`. */
typedef struct fed_rows {
    const chop_rows *rows;
    size_t first;
} fed_rows;

static const double *value_at(fed_rows fed, size_t row, size_t signal) {
    return fed.rows->values + row * fed.rows->stride + (signal - fed.first);
}

static size_t count_gaps(const chop_group *group, fed_rows fed, size_t row) {
    size_t gaps = 0;
    for (size_t slot = 0; slot < group->count; slot++)
        gaps += isnan(*value_at(fed, row, group->signals[slot])) != 0;
    return gaps;
}

static bool split_at(chop_group *group, fed_rows fed, size_t row) {
    bool *leaves = chop_try_alloc(group->count, sizeof *leaves, NULL);
    for (size_t slot = 0; leaves && slot < group->count; slot++)
        leaves[slot] = isnan(*value_at(fed, row, group->signals[slot]));
    bool ok = leaves && chop_group_split(group, leaves);
    free(leaves);
    return ok;
}

/* Rows from group->next_row up to `end`, none of which has a gap for this group. */
static bool feed_whole_rows(chop_group *group, fed_rows fed, size_t end) {
    size_t start = group->next_row, count = end - start;
    group->next_row = end;
    if (count == 0)
        return true;
    chop_rows whole = {.count = count,
                       .time = fed.rows->time + start,
                       .values = value_at(fed, start, group->signals[0]),
                       .stride = fed.rows->stride};
    if (group->signals[group->count - 1] - group->signals[0] == group->count - 1) {
        chop_group_advance(group, &whole);
        return true;
    }
    double *gathered = chop_try_resize(NULL, count * group->count, sizeof *gathered, NULL);
    if (!gathered)
        return false;
    for (size_t r = 0; r < count; r++)
        for (size_t slot = 0; slot < group->count; slot++)
            gathered[r * group->count + slot] = *value_at(fed, start + r, group->signals[slot]);
    whole.values = gathered;
    whole.stride = group->count;
    chop_group_advance(group, &whole);
    free(gathered);
    return true;
}

static bool feed_up_to(chop_group *group, fed_rows fed, size_t end) {
    for (size_t r = group->next_row; r < end && fed.rows->has_gaps; r++) {
        size_t gaps = count_gaps(group, fed, r);
        if (gaps == 0)
            continue;
        if (!feed_whole_rows(group, fed, r))
            return false;
        if (gaps == group->count)
            group->next_row++;
        else if (!split_at(group, fed, r))
            return false;
    }
    return feed_whole_rows(group, fed, end);
}

bool chop_chain_feed(chop_group *chain, const chop_rows *rows, size_t first) {
    /* Row by row, what a listener hears does not depend on where batches end. */
    bool row_by_row = chain->plan->in_order && (chain->next || rows->has_gaps);
    for (chop_group *group = chain; group; group = group->next)
        group->next_row = 0;
    for (size_t end = row_by_row ? 1 : rows->count; end <= rows->count; end++)
        for (chop_group *group = chain; group; group = group->next)
            if (!feed_up_to(group, (fed_rows){rows, first}, end))
                return false;
    return true;
}
