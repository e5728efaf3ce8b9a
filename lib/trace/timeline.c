#include "timeline.h"
#include "base/allocate.h"
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* An event takes two rows at one time. Three or more, again and again, mean that time was rounded. */
enum { CROWD = 3, MANY_CROWDS = 5, STAMPS_PER_CROWD = 20 };

typedef struct store {
    double *time, *values;
    uint64_t *places;
    size_t capacity;
} store;

struct chop_timeline {
    const chop_input *input;
    const char *place;
    double first, last; /* the times of the oldest and the newest row passed on */

    store held, out; /* `held` is a ring of the rows that may yet be dropped */
    size_t oldest, held_count;
    uint64_t dropped, first_rewind;

    uint64_t stamps, repeats; /* distinct times, and the rows at the newest */
    uint64_t crowds, first_crowd, last_crowded_stamp, crowds_in_a_row;
    bool has_crowded_stretch;
};

static bool reserve(store *rows, size_t count, const chop_input *input) {
    if (count <= rows->capacity)
        return true;
    if (!chop_try_grow(&rows->time, count, sizeof(double), input->log) ||
        !chop_try_grow(&rows->values, count, input->width * sizeof(double), input->log) ||
        !chop_try_grow(&rows->places, count, sizeof(uint64_t), input->log))
        return false;
    rows->capacity = count;
    return true;
}

static void release(store *rows) {
    free(rows->time);
    free(rows->values);
    free(rows->places);
}

chop_timeline *chop_timeline_create(const chop_input *input, const char *place) {
    chop_timeline *timeline = chop_try_alloc(1, sizeof *timeline, input->log);
    if (!timeline)
        return NULL;
    *timeline = (chop_timeline){.input = input, .place = place, .last = -INFINITY};
    if (input->options.rewind) {
        size_t depth = CHOP_REWIND_VALUES / (input->width ? input->width : 1);
        if (!reserve(&timeline->held, depth < CHOP_REWIND_ROWS ? depth : CHOP_REWIND_ROWS, input)) {
            chop_timeline_destroy(timeline);
            return NULL;
        }
    }
    return timeline;
}

void chop_timeline_destroy(chop_timeline *timeline) {
    if (!timeline)
        return;
    release(&timeline->held);
    release(&timeline->out);
    free(timeline);
}

static bool refuse(const chop_timeline *timeline, double time, uint64_t place) {
    const chop_input *input = timeline->input;
    if (!(fabs(time) <= CHOP_TRACE_LARGEST))
        return chop_fail(input->log, "%s %" PRIu64 ": time is not a finite number", timeline->place, place);
    if (input->options.rewind)
        return chop_fail(input->log,
                         "%s %" PRIu64
                         ": time runs back to %.15g s, further than the %zu rows that --rewind "
                         "can drop",
                         timeline->place, place, input->origin + time, timeline->held.capacity);
    if (timeline->stamps > 2 &&
        time - timeline->first <= (timeline->last - timeline->first) / (double)(timeline->stamps - 1) &&
        (timeline->stamps > 4 || time <= timeline->first))
        return chop_fail(input->log,
                         "%s %" PRIu64
                         ": time runs backwards to its start, so the file seems to hold several runs; save "
                         "each in a file of its own. If steps were redone, use --rewind; if a column names "
                         "each row's signal, --layout long%s",
                         timeline->place, place,
                         input->time_is_guessed ? "; if another column is time, --time or --dt" : "");
    return chop_fail(input->log,
                     "%s %" PRIu64
                     ": time runs backwards, from %.*g s to %.*g s; if steps were redone, "
                     "use --rewind%s",
                     timeline->place, place, input->origin != 0 ? 16 : 15, input->origin + timeline->last,
                     input->origin != 0 ? 16 : 15, input->origin + time,
                     input->time_is_guessed ? "; if another column is time, or none, use --time or --dt"
                                            : "");
}

static void count_crowd(chop_timeline *timeline, uint64_t place) {
    if (timeline->crowds++ == 0)
        timeline->first_crowd = place;
    bool follows = timeline->last_crowded_stamp + 1 == timeline->stamps;
    timeline->crowds_in_a_row = follows ? timeline->crowds_in_a_row + 1 : 1;
    timeline->last_crowded_stamp = timeline->stamps;
    timeline->has_crowded_stretch |= timeline->crowds_in_a_row >= MANY_CROWDS;
}

static bool accept(chop_timeline *timeline, double time, uint64_t place) {
    if (!(time >= timeline->last && fabs(time) <= CHOP_TRACE_LARGEST))
        return refuse(timeline, time, place);
    if (time > timeline->last) {
        timeline->first = timeline->stamps++ == 0 ? time : timeline->first;
        timeline->last = time;
        timeline->repeats = 1;
    } else if (++timeline->repeats == CROWD) {
        count_crowd(timeline, place);
    }
    return true;
}

static void put_row(store *to, size_t row, double time, const double *values, size_t width, uint64_t place) {
    to->time[row] = time;
    to->places[row] = place;
    memcpy(to->values + row * width, values, width * sizeof(double));
}

static bool pass_oldest(chop_timeline *timeline, size_t out_row) {
    const store *held = &timeline->held;
    size_t row = timeline->oldest, width = timeline->input->width;
    put_row(&timeline->out, out_row, held->time[row], held->values + row * width, width, held->places[row]);
    timeline->oldest = (row + 1) % held->capacity;
    timeline->held_count--;
    return accept(timeline, held->time[row], held->places[row]);
}

static void drop_rows_after(chop_timeline *timeline, double time, uint64_t place) {
    const store *held = &timeline->held;
    while (timeline->held_count > 0 &&
           held->time[(timeline->oldest + timeline->held_count - 1) % held->capacity] > time) {
        timeline->held_count--;
        if (timeline->dropped++ == 0)
            timeline->first_rewind = place;
    }
}

static bool pass_rewinding(chop_timeline *timeline, chop_batch *batch) {
    store *held = &timeline->held, *out = &timeline->out;
    size_t width = timeline->input->width, count = 0;
    if (!reserve(out, batch->count, timeline->input))
        return false;
    for (size_t r = 0; r < batch->count; r++) {
        double time = batch->time[r];
        uint64_t place = chop_batch_place(batch, r);
        if (!(time >= timeline->last && fabs(time) <= CHOP_TRACE_LARGEST))
            return refuse(timeline, time, place);
        drop_rows_after(timeline, time, place);
        if (timeline->held_count == held->capacity && !pass_oldest(timeline, count++))
            return false;
        put_row(held, (timeline->oldest + timeline->held_count++) % held->capacity, time,
                batch->values + r * width, width, place);
    }
    while (batch->count == 0 && timeline->held_count > 0 && count < out->capacity)
        if (!pass_oldest(timeline, count++))
            return false;
    *batch = (chop_batch){.count = count, .time = out->time, .values = out->values, .places = out->places};
    return true;
}

bool chop_timeline_pass(chop_timeline *timeline, chop_batch *batch) {
    if (timeline->input->options.rewind)
        return pass_rewinding(timeline, batch);
    for (size_t r = 0; r < batch->count; r++)
        if (!accept(timeline, batch->time[r], chop_batch_place(batch, r)))
            return false;
    return true;
}

void chop_timeline_finish(chop_timeline *timeline) {
    chop_log *log = timeline->input->log;
    if (timeline->dropped > 0)
        chop_warn(log, "--rewind dropped %" PRIu64 " row%s; time first steps back at %s %" PRIu64,
                  timeline->dropped, timeline->dropped == 1 ? "" : "s", timeline->place,
                  timeline->first_rewind);
    bool many = timeline->crowds >= MANY_CROWDS && timeline->crowds * STAMPS_PER_CROWD >= timeline->stamps;
    if (many || timeline->has_crowded_stretch)
        chop_warn(log,
                  "time seems to have too few digits for its spacing: %" PRIu64
                  " stamps stand on three or more rows, first at %s %" PRIu64
                  ", and count as events; save it with more precision, or give --dt",
                  timeline->crowds, timeline->place, timeline->first_crowd);
}
