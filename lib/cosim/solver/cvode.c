/* The multistep schemes, through CVODE of SUNDIALS 6 or 7. */
#include "base/memory.h"
#include "cosim/solver/stepper.h"
#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

typedef struct multistep {
    chop_trajectory *path;
    SUNContext sundials;
    void *cvode;
    N_Vector x, absolute_tolerances, interpolated;
    SUNMatrix jacobian;             /* with BDF */
    SUNLinearSolver linear;         /* with BDF */
    SUNNonlinearSolver fixed_point; /* with Adams */
} multistep;

/* With valid arguments, setting CVODE up fails only for lack of memory. */
static void require(bool done) {
    if (!done) {
        fputs("cannot set up CVODE: out of memory\n", stderr);
        exit(1);
    }
}

static int derive(sunrealtype time, N_Vector x, N_Vector dx, void *data) {
    chop_trajectory *path = data;
    double *rates = NV_DATA_S(dx);
    if (!chop_trajectory_derive(path, time, NV_DATA_S(x), rates))
        return -1;
    for (size_t i = 0; i < path->ode.state_count; i++)
        if (!isfinite(rates[i]))
            return 1; /* a trial state outside the model's domain: CVODE tries a shorter step */
    return 0;
}

static int indicate(sunrealtype time, N_Vector x, sunrealtype *g, void *data) {
    return chop_trajectory_indicate(data, time, NV_DATA_S(x), g) ? 0 : -1;
}

static void set_tolerances(multistep *m) {
    double rtol = m->path->integrator.rtol;
    for (size_t i = 0; i < m->path->ode.state_count; i++)
        NV_DATA_S(m->absolute_tolerances)[i] = rtol * m->path->ode.states[i].scale;
    require(CVodeSVtolerances(m->cvode, rtol, m->absolute_tolerances) == CV_SUCCESS);
}

static void use_newton(multistep *m) {
    sunindextype size = (sunindextype)m->path->ode.state_count;
    m->jacobian = SUNDenseMatrix(size, size, m->sundials);
    require(m->jacobian);
    m->linear = SUNLinSol_Dense(m->x, m->jacobian, m->sundials);
    require(m->linear && CVodeSetLinearSolver(m->cvode, m->linear, m->jacobian) == CV_SUCCESS);
}

static void use_fixed_point(multistep *m) {
    m->fixed_point = SUNNonlinSol_FixedPoint(m->x, 0, m->sundials);
    require(m->fixed_point && CVodeSetNonlinearSolver(m->cvode, m->fixed_point) == CV_SUCCESS);
}

/* CVODE is to print nothing, since the caller reports what went wrong. */
static void create_silent_cvode(multistep *m, int method) {
#if SUNDIALS_VERSION_MAJOR >= 7
    SUNLogger logger;
    require(SUNContext_Create(SUN_COMM_NULL, &m->sundials) == 0 &&
            SUNContext_ClearErrHandlers(m->sundials) == 0 &&
            SUNContext_GetLogger(m->sundials, &logger) == 0 &&
            SUNLogger_SetWarningFilename(logger, "/dev/null") == 0);
    m->cvode = CVodeCreate(method, m->sundials);
    require(m->cvode);
#else
    require(SUNContext_Create(NULL, &m->sundials) == 0);
    m->cvode = CVodeCreate(method, m->sundials);
    require(m->cvode && CVodeSetErrFile(m->cvode, NULL) == CV_SUCCESS);
#endif
}

static void *create(chop_trajectory *path) {
    multistep *m = chop_alloc_aligned(1, sizeof *m);
    m->path = path;
    bool bdf = path->integrator.scheme == CHOP_BDF;
    create_silent_cvode(m, bdf ? CV_BDF : CV_ADAMS);
    sunindextype size = (sunindextype)path->ode.state_count;
    m->x = N_VMake_Serial(size, path->ode.x, m->sundials);
    m->absolute_tolerances = N_VNew_Serial(size, m->sundials);
    m->interpolated = N_VNew_Serial(size, m->sundials);
    require(m->x && m->absolute_tolerances && m->interpolated);
    require(CVodeInit(m->cvode, derive, path->time, m->x) == CV_SUCCESS &&
            CVodeSetUserData(m->cvode, path) == CV_SUCCESS &&
            CVodeRootInit(m->cvode, (int)path->ode.event_count, indicate) == CV_SUCCESS);
    set_tolerances(m);
    if (bdf)
        use_newton(m);
    else
        use_fixed_point(m);
    return m;
}

static void destroy(void *self) {
    multistep *m = self;
    CVodeFree(&m->cvode);
    SUNNonlinSolFree(m->fixed_point);
    SUNLinSolFree(m->linear);
    SUNMatDestroy(m->jacobian);
    N_VDestroy(m->interpolated);
    N_VDestroy(m->absolute_tolerances);
    N_VDestroy(m->x);
    SUNContext_Free(&m->sundials);
    free(m);
}

/* The history is dropped only if the jump would move a state by more than the tolerance. */
static void notice_jump(void *self, const double *before, double span) {
    chop_trajectory *path = ((multistep *)self)->path;
    const chop_ode *ode = &path->ode;
    for (size_t i = 0; i < ode->state_count; i++) {
        double tolerance = path->integrator.rtol * (fabs(ode->x[i]) + ode->states[i].scale);
        if (fabs(path->dx[i] - before[i]) * span > tolerance)
            path->must_restart = true;
    }
}

static chop_step_end step(void *self, double end) {
    multistep *m = self;
    chop_trajectory *path = m->path;
    if (path->must_restart) {
        require(CVodeReInit(m->cvode, path->time, m->x) == CV_SUCCESS);
        set_tolerances(m);
        path->effort.restarts++;
        path->must_restart = false;
    }
    path->has_rates = false;
    if (CVodeSetStopTime(m->cvode, end) != CV_SUCCESS)
        return CHOP_STEP_FAILED;
    int outcome = CVode(m->cvode, end, m->x, &path->time, CV_ONE_STEP);
    return outcome < 0 ? CHOP_STEP_FAILED : outcome == CV_ROOT_RETURN ? CHOP_STEP_AT_ROOT : CHOP_STEP_TAKEN;
}

static void interpolate(const void *self, double time, double *x) {
    const multistep *m = self;
    bool inside = CVodeGetDky(m->cvode, time, 0, m->interpolated) == CV_SUCCESS;
    /* A time outside the step is within rounding of its end. */
    N_Vector states = inside ? m->interpolated : m->x;
    memcpy(x, NV_DATA_S(states), m->path->ode.state_count * sizeof *x);
}

const chop_stepper chop_cvode_stepper = {create, destroy, notice_jump, step, interpolate};
