/* Bridges gaps. A signal with no value on a row simply does not see that row. So where some of a track's
 * signals have a gap and others do not, the track splits, and a gap of any length needs no memory. */
#include "track.h"
#include <math.h>
#include <stdlib.h>

static size_t count_gaps(const chop_track *track, const double *row) {
    size_t gaps = 0;
    for (size_t slot = 0; slot < track->count; slot++)
        gaps += isnan(row[track->signals[slot]]) != 0;
    return gaps;
}

static void split_at(chop_track *track, const double *row) {
    bool *leaves = chop_alloc(track->count, sizeof *leaves);
    for (size_t slot = 0; slot < track->count; slot++)
        leaves[slot] = isnan(row[track->signals[slot]]);
    chop_track_split(track, leaves);
    free(leaves);
}

/* Rows from track->next_row up to `end`, none of which has a gap for this track. */
static void feed_whole_rows(chop_track *track, const chop_rows *rows, size_t end) {
    size_t count = end - track->next_row;
    const double *time = rows->time + track->next_row,
                 *values = rows->values + track->next_row * rows->stride;
    track->next_row = end;
    if (count == 0)
        return;
    if (track->signals[track->count - 1] - track->signals[0] == track->count - 1) {
        chop_track_advance(track, time, values + track->signals[0], rows->stride, count);
        return;
    }
    double *gathered = chop_resize(NULL, count * track->count, sizeof *gathered);
    for (size_t r = 0; r < count; r++)
        for (size_t slot = 0; slot < track->count; slot++)
            gathered[r * track->count + slot] = values[r * rows->stride + track->signals[slot]];
    chop_track_advance(track, time, gathered, track->count, count);
    free(gathered);
}

static void feed_up_to(chop_track *track, const chop_rows *rows, size_t end) {
    for (size_t r = track->next_row; r < end && rows->has_gaps; r++) {
        const double *row = rows->values + r * rows->stride;
        size_t gaps = count_gaps(track, row);
        if (gaps == 0)
            continue;
        feed_whole_rows(track, rows, r);
        if (gaps == track->count)
            track->next_row++;
        else
            split_at(track, row);
    }
    feed_whole_rows(track, rows, end);
}

void chop_chain_feed(chop_track *first, const chop_rows *rows) {
    /* With a listener, tracks go row by row, so that what it hears does not depend on where batches end. */
    bool in_step = first->plan->request.on_step && (first->next || rows->has_gaps);
    for (chop_track *track = first; track; track = track->next)
        track->next_row = 0;
    for (size_t end = in_step ? 1 : rows->count; end <= rows->count; end++)
        for (chop_track *track = first; track; track = track->next)
            feed_up_to(track, rows, end);
}
