/* The master algorithm: at each communication point, sample the feeds and step the parts that are due. */
#include "base/clock.h"
#include "base/memory.h"
#include "cosim/member.h"
#include "cosim/run.h"
#include "cosim/team.h"
#include <stdlib.h>

typedef struct split {
    const chop_model *model;
    const chop_coupling *coupling;
    chop_record *record;
    chop_whole whole; /* its `y` holds each part's newest outputs */
    chop_feeds feeds;
    chop_member **members;
    bool *due, *diverged; /* of each part */
    chop_team *team;
    size_t tick; /* the communication point being left */
} split;

static size_t multiple(const split *run, size_t part) {
    return run->coupling->multiples ? run->coupling->multiples[part] : 1;
}

static bool follows(const split *run, size_t part) {
    return run->coupling->sequential && run->model->parts[part].follows;
}

/* Two parts exchange values where both have a communication point. */
static chop_timing timing_between(const split *run, size_t source, size_t reader) {
    size_t period = multiple(run, source);
    while (period % multiple(run, reader) != 0)
        period += multiple(run, source);
    bool source_leads = follows(run, reader) && !follows(run, source);
    return (chop_timing){period, source_leads && period == multiple(run, source)};
}

/* A slow part's last step may end after the record does. It is taken whole, for the parts that follow it. */
static void step_part(void *context, size_t part) {
    split *run = context;
    const chop_slot *slot = &run->whole.slots[part];
    size_t row = run->tick + multiple(run, part);
    if (!chop_member_step(run->members[part], (double)row * run->record->H, run->whole.y))
        run->diverged[part] = true;
    else if (row <= run->record->steps)
        chop_record_store(run->record, row, run->whole.y, slot->first_signal,
                          slot->part->equations->output_count);
}

static bool step_stage(split *run, bool followers) {
    chop_feeds_sample(&run->feeds, followers, run->tick, run->record->H, run->whole.y);
    for (size_t part = 0; part < run->model->part_count; part++)
        run->due[part] = follows(run, part) == followers && run->tick % multiple(run, part) == 0;
    chop_team_round(run->team, run->due);
    for (size_t part = 0; part < run->model->part_count; part++)
        if (run->diverged[part])
            return false;
    return true;
}

static void set_up(split *run) {
    size_t count = run->model->part_count;
    run->whole = chop_whole_create(run->model);
    run->members = chop_alloc(count, sizeof(chop_member *));
    run->due = chop_alloc(count, sizeof *run->due);
    run->diverged = chop_alloc(count, sizeof *run->diverged);
    chop_timing *timings = chop_alloc(count, sizeof *timings);
    for (size_t part = 0; part < count; part++) {
        for (size_t source = 0; source < count; source++)
            timings[source] = timing_between(run, source, part);
        run->members[part] = chop_member_create(run->model, &run->whole, part, run->coupling->integrator,
                                                timings, &run->feeds);
    }
    free(timings);
    chop_feeds_start(&run->feeds, run->model, &run->coupling->method, run->record->H, run->whole.y);
    chop_record_store(run->record, 0, run->whole.y, 0, run->whole.signal_count);
    run->team = chop_team_create(run->coupling->threads, count, step_part, run);
}

static chop_outcome sum_up(const split *run) {
    chop_outcome outcome = {0};
    for (size_t part = 0; part < run->model->part_count; part++) {
        const chop_solver *solver = chop_member_solver(run->members[part]);
        chop_effort effort = chop_solver_effort(solver);
        outcome.effort.steps += effort.steps;
        outcome.effort.events += effort.events;
        outcome.effort.restarts += effort.restarts;
        outcome.effort.evaluations += effort.evaluations;
        if (run->diverged[part] && (!outcome.diverged || chop_solver_time(solver) < outcome.diverged_at)) {
            outcome.diverged = true;
            outcome.diverged_at = chop_solver_time(solver);
        }
    }
    return outcome;
}

static void tear_down(split *run) {
    chop_team_destroy(run->team);
    for (size_t part = 0; part < run->model->part_count; part++)
        chop_member_destroy(run->members[part]);
    chop_feeds_destroy(&run->feeds);
    chop_whole_destroy(&run->whole);
    free(run->members);
    free(run->due);
    free(run->diverged);
}

chop_outcome chop_run_split(const chop_model *model, const chop_coupling *coupling, chop_record *record) {
    double started = chop_clock();
    split run = {.model = model, .coupling = coupling, .record = record};
    set_up(&run);
    for (; run.tick < record->steps; run.tick++)
        if (!step_stage(&run, false) || (coupling->sequential && !step_stage(&run, true)))
            break;
    chop_outcome outcome = sum_up(&run);
    tear_down(&run);
    outcome.seconds = chop_clock() - started;
    return outcome;
}
