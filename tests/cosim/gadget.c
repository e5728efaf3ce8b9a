/* An FMI 2.0 FMU, for Co-Simulation and Model Exchange, that gadget.py describes. It is a mass on a spring,
 * a source of switches and noise, and on request it goes wrong:
 *
 *   x'' = -stiffness x - damping x' + gain u + on         gate = 0, then 1, and so on, every period from
 * start y = through u + jump gate + wave sin(t - start) + noise, where the wave rests until start */
#include <fmi2Functions.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* NOLINTBEGIN(misc-unused-parameters): the standard fixes the parameters. */

/* The value references, in the order of gadget.py. */
enum {
    U,
    ON,
    X,
    Y,
    GATE,
    CALLS,
    V,
    DX,
    DV,
    STIFFNESS,
    DAMPING,
    GAIN,
    THROUGH,
    JUMP,
    WAVE,
    NOISE,
    START,
    PERIOD,
    FAULT,
    FAULT_TIME,
    FAULT_STEP,
    COUNT
};
enum { CRASH = 1, EXIT, ERROR, HANG, NOT_A_NUMBER, CRASH_WHEN_FREED, CHATTER };

typedef struct gadget {
    double v[COUNT], time;
    int switches;
    fmi2CallbackLogger logger;
    fmi2ComponentEnvironment environment;
} gadget;

static double next_switch(const gadget *g) {
    return g->v[PERIOD] > 0 ? g->v[START] + g->switches * g->v[PERIOD] : INFINITY;
}

static void pass_switches(gadget *g) {
    while (next_switch(g) <= g->time + 1e-12)
        g->switches++;
}

static double acceleration(const double *v, double x, double speed) {
    return -v[STIFFNESS] * x - v[DAMPING] * speed + v[GAIN] * v[U] + v[ON];
}

static void update(gadget *g) {
    double *v = g->v;
    v[GATE] = g->switches % 2;
    v[DX] = v[V];
    v[DV] = acceleration(v, v[X], v[V]);
    v[Y] = v[THROUGH] * v[U] + v[JUMP] * v[GATE] + v[WAVE] * sin(fmax(g->time - v[START], 0)) +
           v[NOISE] * fmod(fabs(sin(g->time * 1e9)) * 1e4, 1);
}

/* The Taylor series, which is exact for a held input. */
static void advance(double *v, double h) {
    double dx = v[V], dv = acceleration(v, v[X], v[V]);
    for (int k = 1; k <= 12; k++) {
        v[X] += dx *= h / k;
        v[V] += dv *= h / k;
        double next = -v[STIFFNESS] * dx - v[DAMPING] * dv;
        dx = dv;
        dv = next;
    }
}

static fmi2Status go_wrong(gadget *g) {
    g->logger(g->environment, "gadget", fmi2Error, "logStatusError", "valve %d is stuck", 7);
    switch ((int)g->v[FAULT]) {
    case CRASH:
        raise(SIGSEGV);
        break;
    case EXIT:
        exit(3);
    case HANG:
        fprintf(stderr, "hanging in %ld\n", (long)getpid());
        signal(SIGINT, SIG_IGN);
        signal(SIGTERM, SIG_IGN);
        for (;;)
            pause();
    case NOT_A_NUMBER:
        g->v[X] = NAN;
        return fmi2OK;
    default:
        break;
    }
    return fmi2Error;
}

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real h, fmi2Boolean final) {
    gadget *g = c;
    if (!(h > 0) || fabs(time - g->time) > 1e-9 * (1 + fabs(time)))
        return fmi2Error;
    if (g->v[FAULT] == CHATTER)
        puts("chatter");
    if (g->v[FAULT] > 0 && g->v[FAULT] < CRASH_WHEN_FREED && time >= g->v[FAULT_TIME] && h > g->v[FAULT_STEP])
        return go_wrong(g);
    int pieces = (int)ceil(4 * h);
    for (int i = 0; i < pieces; i++)
        advance(g->v, h / pieces);
    g->time = time + h;
    g->v[CALLS]++;
    pass_switches(g);
    return fmi2OK;
}

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean visible,
                              fmi2Boolean logging) {
    gadget *g = calloc(1, sizeof *g);
    if (g)
        *g = (gadget){.logger = callbacks->logger, .environment = callbacks->componentEnvironment};
    return g;
}

void fmi2FreeInstance(fmi2Component c) {
    if (((gadget *)c)->v[FAULT] == CRASH_WHEN_FREED)
        raise(SIGSEGV);
    free(c);
}

fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean has_tolerance, fmi2Real tolerance, fmi2Real start,
                               fmi2Boolean has_stop, fmi2Real stop) {
    return fmi2SetTime(c, start);
}

fmi2Status fmi2SetTime(fmi2Component c, fmi2Real time) {
    ((gadget *)c)->time = time;
    return fmi2OK;
}

fmi2Status fmi2NewDiscreteStates(fmi2Component c, fmi2EventInfo *info) {
    pass_switches(c);
    *info =
        (fmi2EventInfo){.nextEventTimeDefined = isfinite(next_switch(c)), .nextEventTime = next_switch(c)};
    return fmi2OK;
}

fmi2Status fmi2CompletedIntegratorStep(fmi2Component c, fmi2Boolean final, fmi2Boolean *event,
                                       fmi2Boolean *stop) {
    *event = *stop = fmi2False;
    return fmi2OK;
}

#define ACCESSORS(Type)                                                                                      \
    fmi2Status fmi2Get##Type(fmi2Component c, const fmi2ValueReference *refs, size_t n,                      \
                             fmi2##Type *values) {                                                           \
        update(c);                                                                                           \
        for (size_t i = 0; i < n; i++)                                                                       \
            values[i] = (fmi2##Type)((gadget *)c)->v[refs[i]];                                               \
        return fmi2OK;                                                                                       \
    }                                                                                                        \
    fmi2Status fmi2Set##Type(fmi2Component c, const fmi2ValueReference *refs, size_t n,                      \
                             const fmi2##Type *values) {                                                     \
        for (size_t i = 0; i < n; i++)                                                                       \
            ((gadget *)c)->v[refs[i]] = values[i];                                                           \
        return fmi2OK;                                                                                       \
    }
ACCESSORS(Real)
ACCESSORS(Integer)
ACCESSORS(Boolean)

fmi2Status fmi2SetContinuousStates(fmi2Component c, const fmi2Real *x, size_t n) {
    return fmi2SetReal(c, (fmi2ValueReference[]){X, V}, 2, x);
}

fmi2Status fmi2GetContinuousStates(fmi2Component c, fmi2Real *x, size_t n) {
    return fmi2GetReal(c, (fmi2ValueReference[]){X, V}, 2, x);
}

fmi2Status fmi2GetDerivatives(fmi2Component c, fmi2Real *dx, size_t n) {
    return fmi2GetReal(c, (fmi2ValueReference[]){DX, DV}, 2, dx);
}

fmi2Status fmi2GetNominalsOfContinuousStates(fmi2Component c, fmi2Real *x, size_t n) {
    x[0] = x[1] = 1;
    return fmi2OK;
}

#define NOTHING_TO_DO(name, ...)                                                                             \
    fmi2Status fmi2##name(__VA_ARGS__) {                                                                     \
        return fmi2OK;                                                                                       \
    }
NOTHING_TO_DO(EnterInitializationMode, fmi2Component c)
NOTHING_TO_DO(ExitInitializationMode, fmi2Component c)
NOTHING_TO_DO(EnterEventMode, fmi2Component c)
NOTHING_TO_DO(EnterContinuousTimeMode, fmi2Component c)
NOTHING_TO_DO(Terminate, fmi2Component c)
// NOLINTNEXTLINE(readability-non-const-parameter): the standard gives the signature
NOTHING_TO_DO(GetEventIndicators, fmi2Component c, fmi2Real *g, size_t n)
NOTHING_TO_DO(GetString, fmi2Component c, const fmi2ValueReference *refs, size_t n, fmi2String *values)
NOTHING_TO_DO(SetString, fmi2Component c, const fmi2ValueReference *refs, size_t n, const fmi2String *values)

/* NOLINTEND(misc-unused-parameters) */
