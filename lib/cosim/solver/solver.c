#include "cosim/solver/solver.h"
#include "base/memory.h"
#include "cosim/solver/stepper.h"
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A solver that needs more steps than this, for one call and for a whole run, has ground to a halt. */
static const double STEPS_PER_CALL = 1e4, STEPS_PER_RUN = 1e7;
/* Events at one instant may cause others, but not for ever. */
enum { EVENT_ROUNDS = 100 };
/* BDF restarts at each communication point. That costs about as much as this many explicit steps, and one
 * more for each state of its Jacobian. */
enum { STIFF_STEPS = 50 };

static const struct {
    const char *name;
    const chop_stepper *stepper;
} schemes[CHOP_SCHEMES] = {
#ifdef CHOP_HAVE_CVODE
    [CHOP_ADAMS] = {"adams", &chop_cvode_stepper},
    [CHOP_BDF] = {"bdf", &chop_cvode_stepper},
#else
    [CHOP_ADAMS] = {"adams", NULL},
    [CHOP_BDF] = {"bdf", NULL},
#endif
    [CHOP_RK] = {"rk", &chop_rk_stepper},
    [CHOP_AUTO] = {"auto", &chop_rk_stepper},
};

struct chop_solver {
    chop_trajectory path;
    const chop_stepper *stepper;
    void *self;        /* the stepper's */
    double *dx_before; /* the rates at the end of the last advance */
    double rounding;   /* s: times that are no further apart count as one */
    bool has_advanced, knows_sides;
    const char *failure;
};

const char *chop_scheme_name(chop_scheme scheme) {
    return schemes[scheme].name;
}

bool chop_scheme_built(chop_scheme scheme) {
    return schemes[scheme].stepper != NULL;
}

chop_solver *chop_solver_create(const chop_ode *ode, chop_integrator integrator, double duration) {
    chop_solver *solver = chop_alloc_aligned(1, sizeof *solver);
    solver->path = (chop_trajectory){.ode = *ode,
                                     .integrator = integrator,
                                     .duration = duration,
                                     .time = ode->start,
                                     .dx = chop_alloc_aligned(ode->state_count + 1, sizeof(double)),
                                     .g = chop_alloc_aligned(ode->event_count + 1, sizeof(double)),
                                     .above = chop_alloc_aligned(ode->event_count + 1, sizeof(bool))};
    solver->dx_before = chop_alloc_aligned(ode->state_count + 1, sizeof(double));
    /* CVODE needs a state, and without one there are only events to find. */
    solver->stepper = schemes[ode->state_count ? integrator.scheme : CHOP_RK].stepper;
    solver->self = solver->stepper->create(&solver->path);
    return solver;
}

void chop_solver_destroy(chop_solver *solver) {
    if (!solver)
        return;
    solver->stepper->destroy(solver->self);
    free(solver->path.dx);
    free(solver->path.g);
    free(solver->path.above);
    free(solver->dx_before);
    free(solver);
}

static bool fail(chop_solver *solver, const char *reason) {
    solver->failure = solver->path.refused ? NULL : reason;
    return false;
}

void chop_solver_restart(chop_solver *solver) {
    solver->path.must_restart = true;
    solver->path.has_rates = solver->knows_sides = false;
}

static bool fire(chop_solver *solver, size_t event) {
    chop_trajectory *path = &solver->path;
    path->effort.events++;
    chop_solver_restart(solver);
    path->refused = !path->ode.fire(path->ode.context, path->time, path->ode.x, event);
    return !path->refused;
}

static bool read_indicators(chop_solver *solver) {
    chop_trajectory *path = &solver->path;
    size_t count = path->ode.event_count;
    bool learn_sides = path->ode.either_way && !solver->knows_sides;
    if (learn_sides)
        memset(path->above, 0, count * sizeof *path->above);
    if (count && !chop_trajectory_indicate(path, path->time, path->ode.x, path->g))
        return false;
    for (size_t k = 0; learn_sides && k < count; k++) {
        path->above[k] = path->g[k] > 0;
        path->g[k] = -fabs(path->g[k]);
    }
    solver->knows_sides = true;
    return true;
}

static double next_event_time(const chop_solver *solver) {
    const chop_ode *ode = &solver->path.ode;
    return ode->next_event_time ? ode->next_event_time(ode->context) : INFINITY;
}

static bool time_event_is_due(const chop_solver *solver) {
    return next_event_time(solver) - solver->path.time <= solver->rounding;
}

/* Fires the events that are due, and leaves the indicators in the path. */
static bool settle(chop_solver *solver, bool step_event) {
    chop_trajectory *path = &solver->path;
    for (int round = 0; round < EVENT_ROUNDS; round++) {
        if (!read_indicators(solver))
            return false;
        size_t event = chop_first_due(path->g, path->ode.event_count);
        if (time_event_is_due(solver)) {
            /* The equations may well compare the time with the one that they named. */
            path->time = fmax(path->time, next_event_time(solver));
            event = CHOP_TIME_EVENT;
        } else if (event == path->ode.event_count) {
            if (!step_event)
                return true;
            event = CHOP_STEP_EVENT;
        }
        step_event = step_event && event != CHOP_STEP_EVENT && !path->ode.either_way;
        if (!fire(solver, event))
            return false;
    }
    return fail(solver, "events at one instant cause each other without end");
}

static bool within_limits(const chop_ode *ode) {
    for (size_t i = 0; i < ode->state_count; i++)
        if (!(fabs(ode->x[i]) <= ode->states[i].limit))
            return false;
    return true;
}

static bool may_turn_to_bdf(const chop_trajectory *path) {
    return path->integrator.scheme == CHOP_AUTO && chop_scheme_built(CHOP_BDF) && path->ode.state_count > 0 &&
           !path->refused;
}

/* Equations that are stiff once mostly stay so, and there is no way back. */
static chop_step_end step_by_best_scheme(chop_solver *solver, double end) {
    chop_trajectory *path = &solver->path;
    if (path->stiff_steps <= STIFF_STEPS + path->ode.state_count || !may_turn_to_bdf(path)) {
        chop_step_end outcome = solver->stepper->step(solver->self, end);
        if (outcome != CHOP_STEP_FAILED || !may_turn_to_bdf(path))
            return outcome;
    }
    solver->stepper->destroy(solver->self);
    path->integrator.scheme = CHOP_BDF;
    solver->stepper = schemes[CHOP_BDF].stepper;
    solver->self = solver->stepper->create(path);
    return solver->stepper->step(solver->self, end);
}

static bool step(chop_solver *solver, double end) {
    chop_trajectory *path = &solver->path;
    const chop_ode *ode = &path->ode;
    double event_time = next_event_time(solver);
    chop_step_end outcome = step_by_best_scheme(solver, event_time < end ? event_time : end);
    if (outcome == CHOP_STEP_FAILED)
        return fail(solver, "no step is short enough to keep the tolerance with finite rates");
    if (!within_limits(ode))
        return fail(solver, "a state grew beyond all bounds");
    path->effort.steps++;
    bool step_event = false;
    if (ode->complete_step && !ode->complete_step(ode->context, path->time, ode->x, &step_event)) {
        path->refused = true;
        return false;
    }
    bool eventful = outcome == CHOP_STEP_AT_ROOT || step_event || time_event_is_due(solver);
    return !eventful || settle(solver, step_event);
}

static bool update_rates(chop_trajectory *path) {
    path->has_rates = chop_trajectory_derive(path, path->time, path->ode.x, path->dx);
    return path->has_rates;
}

/* New inputs change the rates, and may carry an indicator past zero, which leaves no root to find. */
static bool take_new_inputs(chop_solver *solver, double span) {
    chop_trajectory *path = &solver->path;
    double *before = path->dx;
    path->dx = solver->dx_before;
    solver->dx_before = before;
    if (!update_rates(path))
        return false;
    if (solver->has_advanced && solver->stepper->notice_jump)
        solver->stepper->notice_jump(solver->self, before, span);
    solver->has_advanced = true;
    return settle(solver, false);
}

bool chop_solver_advance(chop_solver *solver, double end) {
    chop_trajectory *path = &solver->path;
    double span = end - path->time;
    /* CVODE cannot start on what is left after an event within rounding of the end. */
    double rounding = 1000 * DBL_EPSILON * (fabs(end) > fabs(path->time) ? fabs(end) : fabs(path->time));
    solver->rounding = span > 0 && 1e-3 * span < rounding ? 1e-3 * span : rounding;
    path->stiff_steps = 0;
    if (!take_new_inputs(solver, span))
        return false;
    double budget = STEPS_PER_CALL + STEPS_PER_RUN * span / path->duration;
    for (int64_t steps = 0; end - path->time > solver->rounding; steps++) {
        if ((double)steps > budget)
            return fail(solver, "it takes too many steps, as stiff equations or chattering events do");
        if (!step(solver, end))
            return false;
    }
    if (path->time < end) {
        path->time = end;
        path->has_rates = false;
    }
    return path->has_rates || update_rates(path);
}

const char *chop_solver_failure(const chop_solver *solver) {
    return solver->failure;
}

void chop_solver_interpolate(const chop_solver *solver, double time, double *x) {
    solver->stepper->interpolate(solver->self, time, x);
}

double chop_solver_time(const chop_solver *solver) {
    return solver->path.time;
}

chop_effort chop_solver_effort(const chop_solver *solver) {
    return solver->path.effort;
}
