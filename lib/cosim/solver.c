#include "cosim/solver.h"
#include "base/memory.h"
#include <cvode/cvode.h>
#include <float.h>
#include <nvector/nvector_serial.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

/* A solver that needs more steps than this, for one call and for a whole run, has ground to a halt. */
static const double STEPS_PER_CALL = 1e4, STEPS_PER_RUN = 1e7;
/* Events at one instant may cause others, but not for ever. */
enum { EVENT_ROUNDS = 100 };

struct chop_solver {
    chop_system system;
    double rtol, duration, time;
    bool must_restart;
    chop_effort effort;
    double *g;
    SUNContext sundials;
    void *cvode;
    N_Vector x, interpolated;
    SUNMatrix jacobian;             /* with BDF */
    SUNLinearSolver linear;         /* with BDF */
    SUNNonlinearSolver fixed_point; /* with Adams */
};

/* With valid arguments, setting CVODE up fails only for lack of memory. */
static void require(bool done) {
    if (!done) {
        fputs("cannot set up CVODE: out of memory\n", stderr);
        exit(1);
    }
}

static int derive(sunrealtype time, N_Vector x, N_Vector dx, void *data) {
    const chop_system *system = data;
    double *rates = NV_DATA_S(dx);
    system->derive(system->context, time, NV_DATA_S(x), rates);
    for (size_t i = 0; i < system->state_count; i++)
        if (!isfinite(rates[i]))
            return 1; /* a trial state outside the model's domain: CVODE tries a shorter step */
    return 0;
}

static int indicate(sunrealtype time, N_Vector x, sunrealtype *g, void *data) {
    const chop_system *system = data;
    system->indicate(system->context, time, NV_DATA_S(x), g);
    return 0;
}

static void set_tolerances(chop_solver *solver) {
    N_Vector absolute = N_VClone(solver->x);
    require(absolute);
    for (size_t i = 0; i < solver->system.state_count; i++)
        NV_DATA_S(absolute)[i] = solver->rtol * solver->system.states[i].scale;
    require(CVodeSVtolerances(solver->cvode, solver->rtol, absolute) == CV_SUCCESS);
    N_VDestroy(absolute);
}

static void use_newton(chop_solver *solver) {
    sunindextype size = (sunindextype)solver->system.state_count;
    solver->jacobian = SUNDenseMatrix(size, size, solver->sundials);
    require(solver->jacobian);
    solver->linear = SUNLinSol_Dense(solver->x, solver->jacobian, solver->sundials);
    require(solver->linear &&
            CVodeSetLinearSolver(solver->cvode, solver->linear, solver->jacobian) == CV_SUCCESS);
}

static void use_fixed_point(chop_solver *solver) {
    solver->fixed_point = SUNNonlinSol_FixedPoint(solver->x, 0, solver->sundials);
    require(solver->fixed_point && CVodeSetNonlinearSolver(solver->cvode, solver->fixed_point) == CV_SUCCESS);
}

chop_solver *chop_solver_create(const chop_system *system, chop_integrator integrator, double duration) {
    chop_solver *solver = chop_alloc_aligned(1, sizeof *solver);
    *solver = (chop_solver){.system = *system, .rtol = integrator.rtol, .duration = duration};
    solver->g = chop_alloc_aligned(system->event_count + 1, sizeof *solver->g);
    sunindextype size = (sunindextype)system->state_count;

    require(SUNContext_Create(NULL, &solver->sundials) == 0);
    solver->x = N_VMake_Serial(size, system->x, solver->sundials);
    solver->interpolated = N_VNew_Serial(size, solver->sundials);
    solver->cvode = CVodeCreate(integrator.bdf ? CV_BDF : CV_ADAMS, solver->sundials);
    require(solver->x && solver->interpolated && solver->cvode);
    require(CVodeInit(solver->cvode, derive, 0, solver->x) == CV_SUCCESS &&
            CVodeSetErrFile(solver->cvode, NULL) == CV_SUCCESS &&
            CVodeSetUserData(solver->cvode, &solver->system) == CV_SUCCESS &&
            CVodeRootInit(solver->cvode, (int)system->event_count, indicate) == CV_SUCCESS);
    set_tolerances(solver);
    if (integrator.bdf)
        use_newton(solver);
    else
        use_fixed_point(solver);
    return solver;
}

void chop_solver_destroy(chop_solver *solver) {
    if (!solver)
        return;
    CVodeFree(&solver->cvode);
    SUNNonlinSolFree(solver->fixed_point);
    SUNLinSolFree(solver->linear);
    SUNMatDestroy(solver->jacobian);
    N_VDestroy(solver->interpolated);
    N_VDestroy(solver->x);
    SUNContext_Free(&solver->sundials);
    free(solver->g);
    free(solver);
}

/* Fires the events that are due. False if they never end. */
static bool settle(chop_solver *solver) {
    const chop_system *system = &solver->system;
    if (system->event_count == 0)
        return true;
    for (int round = 0; round < EVENT_ROUNDS; round++) {
        system->indicate(system->context, solver->time, system->x, solver->g);
        size_t due = 0;
        while (due < system->event_count && !(solver->g[due] >= 0))
            due++;
        if (due == system->event_count)
            return true;
        system->fire(system->context, solver->time, system->x, due);
        solver->effort.events++;
        solver->must_restart = true;
    }
    return false;
}

static bool within_limits(const chop_system *system) {
    for (size_t i = 0; i < system->state_count; i++)
        if (!(fabs(system->x[i]) <= system->states[i].limit))
            return false;
    return true;
}

static bool step(chop_solver *solver, double end) {
    if (solver->must_restart) {
        require(CVodeReInit(solver->cvode, solver->time, solver->x) == CV_SUCCESS);
        solver->effort.restarts++;
        solver->must_restart = false;
    }
    if (CVodeSetStopTime(solver->cvode, end) != CV_SUCCESS)
        return false;
    int outcome = CVode(solver->cvode, end, solver->x, &solver->time, CV_ONE_STEP);
    if (outcome < 0 || !within_limits(&solver->system))
        return false;
    solver->effort.steps++;
    if (solver->system.observe)
        solver->system.observe(solver->system.context, solver, solver->time);
    return outcome != CV_ROOT_RETURN || settle(solver);
}

bool chop_solver_advance(chop_solver *solver, double end) {
    /* New inputs may have carried an indicator past zero, which leaves no root to find. */
    if (!settle(solver))
        return false;
    int64_t budget = (int64_t)(STEPS_PER_CALL + STEPS_PER_RUN * (end - solver->time) / solver->duration);
    /* CVODE cannot start on what is left after an event within rounding of the end. */
    while (end - solver->time > 1000 * DBL_EPSILON * end)
        if (budget-- == 0 || !step(solver, end))
            return false;
    solver->time = end;
    return true;
}

void chop_solver_notice_jump(chop_solver *solver, const double *before, const double *after, double span) {
    const chop_system *system = &solver->system;
    for (size_t i = 0; i < system->state_count; i++) {
        double tolerance = solver->rtol * (fabs(system->x[i]) + system->states[i].scale);
        if (fabs(after[i] - before[i]) * span > tolerance)
            solver->must_restart = true;
    }
}

void chop_solver_interpolate(const chop_solver *solver, double time, double *x) {
    bool inside = CVodeGetDky(solver->cvode, time, 0, solver->interpolated) == CV_SUCCESS;
    /* A time outside the step is within rounding of its end. */
    memcpy(x, inside ? NV_DATA_S(solver->interpolated) : solver->system.x,
           solver->system.state_count * sizeof *x);
}

double chop_solver_time(const chop_solver *solver) {
    return solver->time;
}

chop_effort chop_solver_effort(const chop_solver *solver) {
    return solver->effort;
}
