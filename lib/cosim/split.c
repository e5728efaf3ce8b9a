/* The master algorithm: at each communication point it steps the nodes that are due, stage by stage, and then
 * resolves their feedthrough. */
#include "base/clock.h"
#include "cosim/parts.h"
#include "cosim/seating.h"
#include "cosim/team.h"
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { STEPS_PER_PROGRESS = 64 };

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): threads must not share these cache lines
typedef struct split {
    const chop_network *network;
    const chop_coupling *coupling;
    const chop_row_times *course;
    const chop_sink *sink;
    size_t pieces;
    double H; /* between communication points; 0 if they are uneven */

    chop_seating seating;
    chop_seat *end; /* of the seats */
    void *shared, **instances;
    chop_team *team;
    chop_pacer *pacer;
    double *y, *row, *events; /* scratch, as are these */
    bool *present, *jumped;
    atomic_bool ended; /* some seat has an ending */

    _Alignas(64) size_t tick;     /* the communication point being left */
    double from, to;              /* its time, and that of the next */
    size_t next_row, pieces_left; /* the row being stepped towards, and the steps to it after this one */
    _Alignas(64) double overlap;  /* s that nodes spent beside a slower one of their stage */
    chop_run_outcome outcome;
} split;

static double even_time(const split *run, size_t tick) {
    return run->network->start + (double)tick * run->H;
}

/* Notes how a node's work ended. A value that is not finite must reach no predictor. */
static void check(split *run, chop_seat *seat, chop_ending ending, const double *y, double time) {
    for (size_t i = 0; ending <= CHOP_FINISHED && i < seat->sent_count; i++)
        if (!isfinite(y[seat->sent[i]])) {
            seat->log->time = time;
            chop_node_fail(seat->log, "%s is not finite",
                           run->network->outlets[seat->node->first_signal + seat->sent[i]].name);
            ending = CHOP_DIVERGED;
        }
    if (ending != CHOP_REACHED) {
        seat->ending = ending;
        atomic_store(&run->ended, true);
    }
}

/* A slow node's last step may end after the course does. It is taken whole, for the nodes that follow it. */
static void step_node(void *context, size_t job) {
    split *run = context;
    chop_seat *seat = run->seating.order[job];
    if (!chop_seat_has_point(seat, run->tick))
        return;
    double to = seat->stride == 1 ? run->to : even_time(run, run->tick + seat->stride);
    double *y = chop_seat_outputs(seat, run->tick + seat->stride);
    if (!seat->borrows)
        chop_inputs_sample(seat->inputs, run->tick, run->from, to);
    seat->log->time = run->from;
    chop_node_enter(seat->log);
    chop_ending ending = seat->node->kind->step(seat->instance, seat->inputs, run->from, to, y);
    chop_node_enter(NULL);
    check(run, seat, ending, y, to);
}

static void time_stage(split *run, size_t first, size_t end) {
    double started = chop_clock(), last = started, slowest = 0;
    for (size_t job = first; job < end; job++) {
        step_node(run, job);
        double now = chop_clock();
        slowest = now - last > slowest ? now - last : slowest;
        last = now;
    }
    run->overlap += last - started - slowest;
}

/* A node that finishes at the end of the step leaves the others to complete it. */
static bool is_spoilt(const split *run) {
    for (const chop_seat *seat = run->seating.seats; atomic_load(&run->ended) && seat < run->end; seat++)
        if (seat->ending > CHOP_FINISHED ||
            (seat->ending == CHOP_FINISHED && seat->log->time < run->to - 1e-6 * (run->to - run->from)))
            return true;
    return false;
}

/* Returns the stage that was spoilt, or the count of stages. */
static size_t step_stages(split *run) {
    const size_t *stages = run->seating.stages;
    size_t stage = 0;
    for (; stage < run->seating.stage_count; stage++) {
        if (run->coupling->timed)
            time_stage(run, stages[stage], stages[stage + 1]);
        else
            chop_team_round(run->team, stages[stage], stages[stage + 1]);
        if (is_spoilt(run))
            break;
    }
    return stage;
}

static double *all_signals(split *run, size_t tick) {
    for (const chop_seat *seat = run->seating.seats; seat < run->end; seat++)
        memcpy(run->y + seat->node->first_signal, chop_seat_outputs(seat, tick),
               seat->node->outlet_count * sizeof(double));
    return run->y;
}

/* Takes the signals that the network itself has written. If that ended badly, some node's log says why. */
static void take_signals(split *run, size_t tick, double time, chop_ending ending) {
    for (chop_seat *seat = run->seating.seats; seat < run->end; seat++) {
        double *y = chop_seat_outputs(seat, tick);
        if (chop_seat_has_point(seat, tick))
            memcpy(y, run->y + seat->node->first_signal, seat->node->outlet_count * sizeof(double));
        if (ending == CHOP_REACHED || *seat->log->failure)
            check(run, seat, ending, y, time);
    }
    if (ending != CHOP_REACHED && !atomic_load(&run->ended))
        check(run, run->seating.seats, ending, run->y, time);
}

static void resolve_feedthrough(split *run, size_t tick) {
    bool all = true;
    for (size_t n = 0; n < run->seating.count; n++) {
        const chop_seat *seat = &run->seating.seats[n];
        all &= run->present[n] = chop_seat_has_point(seat, tick);
        if (run->present[n])
            seat->log->time = run->to;
    }
    chop_ending ending =
        run->network->resolve(run->shared, all ? NULL : run->present, all_signals(run, tick));
    chop_node_enter(NULL);
    take_signals(run, tick, run->to, ending);
}

static bool emit_row(split *run, size_t tick, double time) {
    const chop_sink *sink = run->sink;
    if (sink->progress && tick % STEPS_PER_PROGRESS == 0)
        sink->progress(time);
    if (run->pieces_left > 0)
        return true;
    run->pieces_left = run->pieces;
    for (size_t column = 0; column < sink->columns; column++) {
        const chop_seat *seat = run->seating.sources[sink->signals[column]];
        size_t outlet = sink->signals[column] - seat->node->first_signal;
        run->row[column] = chop_seat_has_point(seat, tick) ? chop_seat_outputs(seat, tick)[outlet] : NAN;
    }
    return sink->take(sink->context, run->next_row++, time, run->row);
}

/* Where a built-in model diverges, the parts that got to the end of the step still have their row. */
static void emit_last_row(split *run, size_t spoilt_stage) {
    for (size_t job = 0; job < run->seating.count; job++) {
        chop_seat *seat = run->seating.order[job];
        bool skipped = job >= run->seating.stages[spoilt_stage + 1] && chop_seat_has_point(seat, run->tick);
        for (size_t i = 0; (skipped || seat->ending != CHOP_REACHED) && i < seat->node->outlet_count; i++)
            chop_seat_outputs(seat, run->tick + 1)[i] = NAN;
    }
    emit_row(run, run->tick + 1, run->to);
}

static const double *known_events(split *run) {
    for (size_t n = 0; n < run->seating.count; n++) {
        const chop_seat *seat = &run->seating.seats[n];
        run->events[n] =
            seat->node->kind->next_event ? seat->node->kind->next_event(seat->instance) : INFINITY;
    }
    return run->events;
}

/* The next point on the way to another record's row. */
static double next_piece(split *run) {
    double goal = chop_record_time(run->course->follow, run->next_row), grain = run->network->grain;
    double steps = (double)run->pieces_left + 1,
           grains = grain > 0 ? chop_whole_steps(goal - run->from, grain) : 0;
    if (grain > 0 && grains <= 1)
        run->pieces_left = 0;
    if (run->pieces_left == 0)
        return goal;
    return run->from + (grain > 0 ? ceil(grains / steps) * grain : (goal - run->from) / steps);
}

/* Sets the end of the next step. False if the course is over. */
static bool plan_step(split *run) {
    const chop_row_times *course = run->course;
    if (run->pacer ? run->from >= run->network->start + course->duration : run->next_row > course->steps)
        return false;
    run->pieces_left--;
    run->to = run->pacer       ? chop_pacer_choose(run->pacer, known_events(run))
              : course->follow ? next_piece(run)
                               : even_time(run, run->tick + 1);
    return true;
}

static void count_step(split *run) {
    chop_run_outcome *outcome = &run->outcome;
    double step = run->H > 0 ? run->H : run->to - run->from;
    if (outcome->steps++ == 0 || step < outcome->shortest)
        outcome->shortest = step;
    if (step > outcome->longest)
        outcome->longest = step;
}

static void forget_jumps(split *run) {
    for (chop_seat *seat = run->seating.seats; seat < run->end; seat++)
        for (size_t i = 0; !seat->borrows && i < seat->node->inlet_count; i++)
            if (run->jumped[seat->node->inlets[i].signal])
                chop_inputs_forget(seat->inputs, &run->seating.feeding, seat->node, i, run->to);
}

static void follow_course(split *run) {
    run->from = run->network->start;
    for (bool wanted = emit_row(run, 0, run->from); wanted && !atomic_load(&run->ended) && plan_step(run);) {
        size_t stage = step_stages(run);
        if (run->network->resolve && !atomic_load(&run->ended))
            resolve_feedthrough(run, run->tick + 1);
        if (is_spoilt(run)) {
            if (run->network->built_in && !run->pacer)
                emit_last_row(run, stage);
            return;
        }
        count_step(run);
        if (run->pacer && chop_pacer_learn(run->pacer, all_signals(run, run->tick + 1), run->jumped))
            forget_jumps(run);
        run->from = run->to;
        wanted = emit_row(run, ++run->tick, run->from);
    }
}

static double stop_time(const split *run) {
    const chop_row_times *course = run->course;
    if (course->pacing)
        return run->network->start + course->duration;
    if (course->follow)
        return chop_record_time(course->follow, course->steps);
    size_t ticks = course->steps * run->pieces, last = ticks;
    for (const chop_seat *seat = run->seating.seats; seat < run->end; seat++) {
        size_t own = (ticks + seat->stride - 1) / seat->stride * seat->stride;
        last = own > last ? own : last;
    }
    return even_time(run, last);
}

static bool launch(split *run, chop_node_log *logs) {
    const chop_network *network = run->network;
    const chop_coupling *coupling = run->coupling;
    chop_launch asked = {network->start, stop_time(run), coupling->integrator, coupling->rtol_asked, logs};
    bool launched = network->launch(network->context, &asked, &run->shared, run->instances, run->y);
    chop_node_enter(NULL);
    for (size_t n = 0; n < network->node_count; n++)
        run->seating.seats[n].instance = run->instances[n];
    take_signals(run, 0, network->start, launched ? CHOP_REACHED : CHOP_FAILED);
    if (atomic_load(&run->ended))
        return false;
    chop_seating_connect(&run->seating, network, run->H, coupling->threads == 1 && !coupling->timed);
    size_t threads = coupling->timed ? 1 : (size_t)coupling->threads, widest = run->seating.widest_stage;
    run->team = chop_team_create(threads < widest ? threads : widest, step_node, run);
    if (run->course->pacing)
        run->pacer = chop_pacer_create(network, &coupling->method, coupling->sequential, *run->course->pacing,
                                       run->course->duration, run->y);
    return true;
}

/* Of several endings the gravest counts, and of those the earliest. */
static bool outranks(const chop_seat *seat, const chop_seat *other) {
    return !other || seat->ending > other->ending ||
           (seat->ending == other->ending && seat->log->time < other->log->time);
}

static void sum_up(split *run) {
    chop_run_outcome *outcome = &run->outcome;
    const chop_seat *culprit = NULL;
    for (const chop_seat *seat = run->seating.seats; seat < run->end; seat++) {
        if (seat->ending != CHOP_REACHED && outranks(seat, culprit))
            culprit = seat;
        if (!seat->inputs || !seat->node->kind->effort)
            continue;
        chop_effort effort = seat->node->kind->effort(seat->instance);
        outcome->effort.steps += effort.steps;
        outcome->effort.events += effort.events;
        outcome->effort.restarts += effort.restarts;
        outcome->effort.evaluations += effort.evaluations;
    }
    outcome->strained = run->pacer && chop_pacer_strained(run->pacer);
    outcome->noisy = run->pacer && chop_pacer_met_noise(run->pacer, &outcome->noisy_signal);
    if (!culprit)
        return;
    outcome->finished = culprit->ending == CHOP_FINISHED;
    outcome->diverged = culprit->ending == CHOP_DIVERGED;
    outcome->failed = culprit->ending == CHOP_FAILED;
    const char *usual = outcome->finished ? "it asked to stop" : "it could not go on";
    chop_outcome_blame(outcome, culprit->node->name, culprit->log,
                       *culprit->log->failure ? culprit->log->failure : usual);
}

static void tear_down(split *run) {
    chop_team_destroy(run->team);
    run->network->stop(run->network->context, run->shared, run->instances);
    chop_node_enter(NULL);
    chop_seating_destroy(&run->seating);
    chop_pacer_destroy(run->pacer);
    free(run->instances);
    free(run->y);
    free(run->row);
    free(run->events);
    free(run->present);
    free(run->jumped);
}

chop_run_outcome chop_run_here(const chop_network *network, const chop_coupling *coupling,
                               const chop_row_times *course, const chop_sink *sink, chop_node_log *logs) {
    double started = chop_clock();
    size_t pieces = course->pieces > 1 ? course->pieces : 1, count = network->node_count;
    split run = {.network = network,
                 .coupling = coupling,
                 .course = course,
                 .sink = sink,
                 .pieces = pieces,
                 .H = course->H / (double)pieces,
                 .seating = chop_seating_create(network, coupling, logs),
                 .instances = chop_alloc(count, sizeof(void *)),
                 .y = chop_alloc(network->signal_count, sizeof(double)),
                 .row = chop_alloc(sink->columns, sizeof(double)),
                 .events = chop_alloc(count, sizeof(double)),
                 .present = chop_alloc(count, sizeof(bool)),
                 .jumped = chop_alloc(network->signal_count, sizeof(bool))};
    run.end = run.seating.seats + count;
    if (launch(&run, logs))
        follow_course(&run);
    sum_up(&run);
    if (sink->conclude)
        sink->conclude(sink->context, &run.outcome);
    tear_down(&run);
    run.outcome.seconds = chop_clock() - started;
    run.outcome.critical_path = coupling->timed ? run.outcome.seconds - run.overlap : NAN;
    return run.outcome;
}

chop_run_outcome chop_run_split(const chop_model *model, const chop_coupling *coupling, chop_record *record) {
    chop_network *network = chop_parts_create(model);
    chop_node_log *logs = chop_alloc_aligned(network->node_count, sizeof *logs);
    chop_row_times course = chop_row_times_of(record);
    chop_sink sink = chop_sink_of(record);
    chop_run_outcome outcome = chop_run_here(network, coupling, &course, &sink, logs);
    free(logs);
    chop_parts_destroy(network);
    return outcome;
}
