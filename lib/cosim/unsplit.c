#include "base/clock.h"
#include "base/memory.h"
#include "cosim/run.h"
#include "cosim/whole.h"
#include <stdlib.h>

typedef struct unsplit {
    chop_whole whole;
    chop_solver *solver;
    chop_record *records;
    size_t record_count;
    size_t *next_rows; /* of each record */
    bool *recorded;    /* of each part: whether the records need its equations */
    double *x;         /* interpolated */
} unsplit;

static bool derive(void *context, double time, double *x, double *dx) {
    chop_whole_derive(&((unsplit *)context)->whole, time, x, dx);
    return true;
}

static bool indicate(void *context, double time, double *x, double *g) {
    chop_whole_indicate(&((unsplit *)context)->whole, time, x, g);
    return true;
}

static bool fire(void *context, double time, double *x, size_t event) {
    chop_whole_fire(&((unsplit *)context)->whole, time, x, event);
    return true;
}

/* Fills the rows that the last solver step has passed. */
static void fill_rows(unsplit *run, double reached) {
    for (size_t r = 0; r < run->record_count; r++) {
        chop_record *record = &run->records[r];
        for (size_t *row = &run->next_rows[r]; *row <= record->steps; ++*row) {
            double time = chop_record_time(record, *row);
            if (time > reached)
                break;
            chop_solver_interpolate(run->solver, time, run->x);
            chop_whole_update(&run->whole, time, run->x, run->recorded);
            chop_record_store(record, *row, run->whole.y, 0, run->whole.signal_count);
        }
    }
}

// NOLINTNEXTLINE(readability-non-const-parameter): the signature is that of chop_ode
static bool complete_step(void *context, double time, double *x, bool *wants_event) {
    (void)x;
    (void)wants_event;
    fill_rows(context, time);
    return true;
}

chop_run_outcome chop_run_unsplit(const chop_model *model, chop_integrator integrator, chop_record *records,
                                  size_t count) {
    double started = chop_clock(), end = 0;
    unsplit run = {.whole = chop_whole_create(model),
                   .records = records,
                   .record_count = count,
                   .next_rows = chop_alloc(count, sizeof(size_t)),
                   .recorded = chop_alloc(model->part_count, sizeof(bool))};
    run.x = chop_alloc(run.whole.state_count, sizeof *run.x);
    for (size_t r = 0; r < count; r++) {
        chop_record_store(&records[r], run.next_rows[r]++, run.whole.y, 0, run.whole.signal_count);
        for (size_t column = 0; column < records[r].columns; column++)
            chop_whole_mark_sources(&run.whole, records[r].signals[column], run.recorded);
        end = fmax(end, chop_record_time(&records[r], records[r].steps));
    }
    chop_ode ode = {.context = &run,
                    .states = run.whole.states,
                    .state_count = run.whole.state_count,
                    .event_count = run.whole.event_count,
                    .x = run.whole.x,
                    .derive = derive,
                    .indicate = indicate,
                    .fire = fire,
                    .complete_step = complete_step};
    run.solver = chop_solver_create(&ode, integrator, model->duration);
    chop_run_outcome outcome = {.diverged = !chop_solver_advance(run.solver, end)};
    if (outcome.diverged)
        outcome.diverged_at = chop_solver_time(run.solver);
    else
        fill_rows(&run, end); /* the last solver step may stop a rounding error short */
    outcome.effort = chop_solver_effort(run.solver);
    chop_solver_destroy(run.solver);
    chop_whole_destroy(&run.whole);
    free(run.next_rows);
    free(run.recorded);
    free(run.x);
    outcome.seconds = chop_clock() - started;
    return outcome;
}
