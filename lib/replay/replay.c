/* Drives one pass over a trace: sets up the runs, feeds them, and decides which results stand. */
#include "batches.h"
#include "track.h"
#include <math.h>
#include <stdlib.h>

enum {
    TRACK_SIGNALS = 64,     /* their state stays in cache, and they are one task for a thread */
    FEWEST_AUTO_STEPS = 10, /* an automatic sweep stops at a tenth of the trace */
    NAMED_WARNINGS = 5
};

/* More steps than rows can justify are a mistake in a unit, unless they take only a second or two. */
#define STEPS_PER_ROW 10
#define FREE_STEPS 1e6
#define FREE_SIGNAL_STEPS 16e6

typedef struct pass {
    chop_replay *replay;
    chop_trace *trace;
    chop_log *log;
    bool is_automatic;
    const chop_rows *rows; /* being fed */
    double last_time;
} pass;

static void free_run(const chop_plan *plan, chop_run *run) {
    for (size_t chain = 0; run->tracks && chain < plan->chain_count; chain++)
        chop_track_destroy(run->tracks[chain]);
    free(run->tracks);
    free(run->places);
}

/* Keeps the runs from `first` up to `end`. */
static void keep_runs(chop_replay *replay, size_t first, size_t end) {
    for (size_t i = 0; i < replay->run_count; i++) {
        if (i < first || i >= end)
            free_run(replay->plan, &replay->runs[i]);
        else
            replay->runs[i - first] = replay->runs[i];
    }
    replay->run_count = end - first;
}

/* Refuses rows that would need too many steps. An automatic sweep drops its smallest H instead.
 * The first batch is judged as a whole, since a solver may start with long steps. */
static bool admit(pass *p, const chop_rows *rows) {
    chop_replay *replay = p->replay;
    double free_steps = fmin(FREE_STEPS, FREE_SIGNAL_STEPS / (double)replay->plan->request.signal_count);
    for (size_t r = replay->rows == 0 ? rows->count - 1 : 0; r < rows->count; r++) {
        double span = rows->time[r] - replay->plan->first_time, seen = (double)(replay->rows + r + 1);
        while (span > (free_steps + STEPS_PER_ROW * seen) * replay->runs[0].H) {
            char H[CHOP_DURATION_SIZE], length[CHOP_DURATION_SIZE];
            if (!p->is_automatic || replay->run_count == 1)
                return chop_fail(
                    p->log,
                    "H = %s would cut the first %.0f rows (%s) into %.3g steps: check the unit of --H, "
                    "or give that of time with --time-unit",
                    chop_duration_format(H, replay->runs[0].H), seen, chop_duration_format(length, span),
                    span / replay->runs[0].H);
            keep_runs(replay, 1, replay->run_count);
        }
    }
    replay->rows += rows->count;
    return true;
}

static void create_tracks(chop_replay *replay) {
    chop_plan *plan = replay->plan;
    size_t count = plan->request.signal_count, each = plan->request.on_step ? count : TRACK_SIGNALS;
    size_t *signals = chop_alloc(count, sizeof *signals);
    for (size_t s = 0; s < count; s++)
        signals[s] = s;
    plan->chain_count = plan->request.on_step ? 1 : (count + TRACK_SIGNALS - 1) / TRACK_SIGNALS;
    for (chop_run *run = replay->runs; run < replay->runs + replay->run_count; run++) {
        run->tracks = chop_alloc(plan->chain_count, sizeof(chop_track *));
        for (size_t s = 0; s < count; s += each)
            run->tracks[s / each] =
                chop_track_create(plan, run->H, signals + s, count - s < each ? count - s : each);
    }
    free(signals);
}

static void feed_chain(void *argument, size_t index) {
    const pass *p = argument;
    size_t chains = p->replay->plan->chain_count;
    chop_chain_feed(p->replay->runs[index / chains].tracks[index % chains], p->rows);
}

static bool feed(pass *p, const chop_rows *rows) {
    const chop_plan *plan = p->replay->plan;
    if (rows->count == 0)
        return true;
    p->rows = rows;
    p->last_time = rows->time[rows->count - 1];
    chop_pool_each(plan->request.pool, p->replay->run_count * plan->chain_count, feed_chain, p);
    return !plan->request.on_rows || plan->request.on_rows(plan->request.listener, p->trace, rows);
}

/* Round values of H over four decades, from the rows' mean spacing. None if time does not advance. */
static chop_sweep suitable_sweep(const chop_rows *rows) {
    size_t intervals = 0;
    for (size_t r = 1; r < rows->count; r++)
        intervals += rows->time[r] > rows->time[r - 1];
    double spacing = intervals ? (rows->time[rows->count - 1] - rows->time[0]) / (double)intervals : 0;
    if (!isnormal(spacing) || !isnormal(spacing * 1e4))
        return (chop_sweep){0};
    return chop_sweep_round(spacing * 0.999, spacing * 1.001e4);
}

static bool start(pass *p, const chop_rows *rows) {
    chop_replay *replay = p->replay;
    if (rows->count == 0)
        return chop_fail(p->log, "the trace has no rows");
    replay->plan->first_time = rows->time[0];
    replay->plan->origin = chop_trace_origin(p->trace);
    replay->start = replay->plan->origin + replay->plan->first_time;

    chop_sweep sweep = p->is_automatic ? suitable_sweep(rows) : replay->plan->request.sweep;
    if (sweep.count == 0)
        return chop_fail(p->log, "time does not advance in the first rows, so they suggest no H: give --H");
    replay->runs = chop_alloc(sweep.count, sizeof *replay->runs);
    for (replay->run_count = 0; replay->run_count < sweep.count; replay->run_count++)
        replay->runs[replay->run_count].H = sweep.values[replay->run_count];
    if (p->is_automatic)
        free(sweep.values);

    if (!admit(p, rows))
        return false;
    create_tracks(replay);
    return feed(p, rows);
}

static bool read_all(pass *p) {
    chop_batches batches = chop_batches_of(p->trace, p->replay->plan->request.signal_count);
    chop_rows rows;
    bool ok = chop_batches_read(&batches, &rows) && start(p, &rows);
    while (ok && rows.count > 0)
        ok = chop_batches_read(&batches, &rows) && admit(p, &rows) && feed(p, &rows);
    chop_batches_free(&batches);
    return ok;
}

static void finish_run(const pass *p, chop_run *run) {
    const chop_plan *plan = p->replay->plan;
    run->steps = (uint64_t)ceil(chop_position(plan, run->H, p->last_time));
    run->places = chop_alloc(plan->request.signal_count, sizeof *run->places);
    for (size_t chain = 0; chain < plan->chain_count; chain++)
        for (chop_track *track = run->tracks[chain]; track; track = track->next) {
            chop_track_finish(track);
            for (size_t slot = 0; slot < track->count; slot++) {
                size_t s = track->signals[slot];
                run->places[s] = (chop_place){track, slot};
                if (chop_trace_left_out(p->trace, plan->request.signals[s].index))
                    continue;
                if (track->cursor.empty_steps > run->empty_steps)
                    run->empty_steps = track->cursor.empty_steps;
                run->too_coarse |= run->empty_steps > 0 || track->cursor.steps > track->cursor.intervals + 1;
            }
        }
}

/* An H that the user named must give two steps. The ends of a range only have to be useful. */
static bool trim_sweep(pass *p) {
    chop_replay *replay = p->replay;
    char H[CHOP_DURATION_SIZE], length[CHOP_DURATION_SIZE];
    size_t first = 0, end = 0;
    while (end < replay->run_count &&
           replay->runs[end].steps >= (p->is_automatic && end ? FEWEST_AUTO_STEPS : 2))
        end++;
    if (end < replay->run_count && (end == 0 || !p->is_automatic)) {
        chop_duration_format(H, replay->runs[end].H);
        chop_duration_format(length, replay->duration);
        if (end == 0 || !replay->plan->request.sweep.is_range)
            return chop_fail(p->log,
                             "the trace lasts %s, which is not longer than one step of H = %s: use a shorter "
                             "H, or check the unit of time",
                             length, H);
        chop_warn(p->log, "the sweep stops before H = %s, since the trace lasts only %s", H, length);
    }
    while (p->is_automatic && first + 1 < end && replay->runs[first].too_coarse)
        first++;
    keep_runs(replay, first, end);
    return true;
}

static bool has_steps(const chop_replay *replay, size_t signal) {
    for (size_t i = 0; i < replay->run_count; i++)
        if (replay->runs[i].places[signal].track->cursor.steps == 0)
            return false;
    return true;
}

/* Drops the signals that have no result, and warns of bounds that the trace itself breaks. */
static bool settle_signals(pass *p) {
    chop_replay *replay = p->replay;
    const chop_request *request = &replay->plan->request;
    replay->signals = chop_alloc(request->signal_count, sizeof *replay->signals);
    size_t odd = 0;
    for (size_t s = 0; s < request->signal_count; s++) {
        const chop_signal *signal = &request->signals[s];
        if (chop_trace_left_out(p->trace, signal->index))
            continue;
        if (!has_steps(replay, s)) {
            if (odd++ < NAMED_WARNINGS)
                chop_warn(p->log, "signal '%s' is left out: its values reach into no step", signal->name);
            continue;
        }
        chop_extent extent = chop_replay_extent(&replay->runs[0], s);
        if ((extent.low < signal->low || extent.high > signal->high) && odd++ < NAMED_WARNINGS)
            chop_warn(p->log, "signal '%s' runs from %g to %g, outside its bounds, and that counts as error",
                      signal->name, extent.low, extent.high);
        for (size_t i = 0; i < replay->run_count; i++)
            replay->runs[i].places[replay->signal_count] = replay->runs[i].places[s];
        replay->signals[replay->signal_count++] = *signal;
    }
    if (odd > NAMED_WARNINGS)
        chop_warn(p->log, "%zu more signals reach into no step or run outside their bounds",
                  odd - NAMED_WARNINGS);
    if (replay->signal_count > 0)
        return true;
    return chop_fail(p->log, "no signal is left to replay: %s",
                     p->log->warning_count ? p->log->warnings[p->log->warning_count - 1] : "none has values");
}

chop_replay *chop_replay_run(chop_trace *trace, const chop_request *request, chop_log *log) {
    if (request->signal_count == 0) {
        chop_log_error(log, "the trace has no signals");
        return NULL;
    }
    size_t *indices = chop_alloc(request->signal_count, sizeof *indices);
    for (size_t s = 0; s < request->signal_count; s++)
        indices[s] = request->signals[s].index;
    chop_trace_select(trace, indices, request->signal_count);

    chop_replay *replay = chop_alloc(1, sizeof *replay);
    *replay = (chop_replay){.methods = request->methods,
                            .method_count = request->method_count,
                            .plan = chop_plan_create(request)};
    pass p = {.replay = replay, .trace = trace, .log = log, .is_automatic = request->sweep.count == 0};
    bool ok = read_all(&p);
    free(indices);
    replay->duration = p.last_time - replay->plan->first_time;
    for (size_t i = 0; ok && i < replay->run_count; i++)
        finish_run(&p, &replay->runs[i]);
    if (ok && trim_sweep(&p) && settle_signals(&p))
        return replay;
    chop_replay_destroy(replay);
    return NULL;
}

void chop_replay_destroy(chop_replay *replay) {
    if (!replay)
        return;
    keep_runs(replay, 0, 0);
    chop_plan_destroy(replay->plan);
    free(replay->runs);
    free(replay->signals);
    free(replay);
}
