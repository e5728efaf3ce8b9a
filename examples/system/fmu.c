/* Makes an FMI 2.0 FMU of a model, for Co-Simulation and Model Exchange. Like most FMUs, it holds its inputs
 * during a Co-Simulation step. */
#include "model.h"
#include <fmi2Functions.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The standard fixes the parameters, and so small a model needs few of them. */
#pragma GCC diagnostic ignored "-Wunused-parameter"
/* NOLINTBEGIN(misc-unused-parameters,readability-non-const-parameter) */

static const double longest_step = 5e-4; /* s, of the FMU's own solver */

typedef struct instance {
    double time, v[MOST_VARIABLES];
} instance;

static double *computed(instance *self) {
    the_model.compute(self->v, self->time);
    return self->v;
}

/* Both interfaces */

const char *fmi2GetVersion(void) {
    return fmi2Version;
}

const char *fmi2GetTypesPlatform(void) {
    return fmi2TypesPlatform;
}

fmi2Status fmi2Reset(fmi2Component c) {
    instance *self = c;
    self->time = 0;
    memcpy(self->v, the_model.start_values, sizeof self->v);
    return fmi2OK;
}

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean visible,
                              fmi2Boolean logging) {
    instance *self = strcmp(guid, the_model.guid) == 0 ? malloc(sizeof *self) : NULL;
    if (self)
        fmi2Reset(self);
    return self;
}

void fmi2FreeInstance(fmi2Component c) {
    free(c);
}

fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean has_tolerance, fmi2Real tolerance, fmi2Real start,
                               fmi2Boolean has_stop, fmi2Real stop) {
    return fmi2SetTime(c, start);
}

fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference references[], size_t count,
                       fmi2Real values[]) {
    const double *v = computed(c);
    for (size_t i = 0; i < count; i++) {
        if (references[i] >= the_model.variable_count)
            return fmi2Error;
        values[i] = v[references[i]];
    }
    return fmi2OK;
}

fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference references[], size_t count,
                       const fmi2Real values[]) {
    for (size_t i = 0; i < count; i++) {
        if (references[i] >= the_model.variable_count)
            return fmi2Error;
        ((instance *)c)->v[references[i]] = values[i];
    }
    return fmi2OK;
}

/* Co-Simulation */

static void runge_kutta_step(instance *self, double h) {
    static const double shares[] = {0.5, 0.5, 1, 1}, weights[] = {1. / 6, 1. / 3, 1. / 3, 1. / 6};
    size_t count = the_model.state_count;
    const instance start = *self;
    instance trial = start;
    for (int stage = 0; stage < 4; stage++) {
        const double *rates = computed(&trial) + count;
        trial.time = start.time + shares[stage] * h;
        for (size_t i = 0; i < count; i++) {
            self->v[i] += weights[stage] * h * rates[i];
            trial.v[i] = start.v[i] + shares[stage] * h * rates[i];
        }
    }
    self->time = trial.time;
}

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real step, fmi2Boolean no_rollback) {
    if (!(step > 0 && step < 1e6))
        return fmi2Error;
    long count = lround(ceil(step / longest_step));
    fmi2SetTime(c, time);
    for (long i = 0; i < count; i++)
        runge_kutta_step(c, step / (double)count);
    return fmi2OK;
}

/* Model Exchange */

fmi2Status fmi2SetTime(fmi2Component c, fmi2Real time) {
    ((instance *)c)->time = time;
    return fmi2OK;
}

fmi2Status fmi2SetContinuousStates(fmi2Component c, const fmi2Real x[], size_t count) {
    memcpy(((instance *)c)->v, x, count * sizeof *x);
    return fmi2OK;
}

fmi2Status fmi2GetContinuousStates(fmi2Component c, fmi2Real x[], size_t count) {
    memcpy(x, ((instance *)c)->v, count * sizeof *x);
    return fmi2OK;
}

fmi2Status fmi2GetDerivatives(fmi2Component c, fmi2Real rates[], size_t count) {
    memcpy(rates, computed(c) + count, count * sizeof *rates);
    return fmi2OK;
}

fmi2Status fmi2GetNominalsOfContinuousStates(fmi2Component c, fmi2Real nominals[], size_t count) {
    for (size_t i = 0; i < count; i++)
        nominals[i] = 1;
    return fmi2OK;
}

fmi2Status fmi2NewDiscreteStates(fmi2Component c, fmi2EventInfo *info) {
    *info = (fmi2EventInfo){0};
    return fmi2OK;
}

fmi2Status fmi2CompletedIntegratorStep(fmi2Component c, fmi2Boolean no_rollback, fmi2Boolean *wants_event,
                                       fmi2Boolean *wants_stop) {
    *wants_event = *wants_stop = fmi2False;
    return fmi2OK;
}

/* The rest, which an FMU must export even where it has nothing to do or to offer. */

#define ANSWER(status, function, ...)                                                                        \
    fmi2Status function(__VA_ARGS__) {                                                                       \
        return status;                                                                                       \
    }
#define REFERENCES fmi2Component c, const fmi2ValueReference references[], size_t count
#define STATUS fmi2Component c, const fmi2StatusKind kind

ANSWER(fmi2OK, fmi2SetDebugLogging, fmi2Component c, fmi2Boolean on, size_t count, const fmi2String kinds[])
ANSWER(fmi2OK, fmi2EnterInitializationMode, fmi2Component c)
ANSWER(fmi2OK, fmi2ExitInitializationMode, fmi2Component c)
ANSWER(fmi2OK, fmi2EnterEventMode, fmi2Component c)
ANSWER(fmi2OK, fmi2EnterContinuousTimeMode, fmi2Component c)
ANSWER(fmi2OK, fmi2GetEventIndicators, fmi2Component c, fmi2Real indicators[], size_t count)
ANSWER(fmi2OK, fmi2Terminate, fmi2Component c)
ANSWER(count ? fmi2Error : fmi2OK, fmi2GetInteger, REFERENCES, fmi2Integer values[])
ANSWER(count ? fmi2Error : fmi2OK, fmi2GetBoolean, REFERENCES, fmi2Boolean values[])
ANSWER(count ? fmi2Error : fmi2OK, fmi2GetString, REFERENCES, fmi2String values[])
ANSWER(count ? fmi2Error : fmi2OK, fmi2SetInteger, REFERENCES, const fmi2Integer values[])
ANSWER(count ? fmi2Error : fmi2OK, fmi2SetBoolean, REFERENCES, const fmi2Boolean values[])
ANSWER(count ? fmi2Error : fmi2OK, fmi2SetString, REFERENCES, const fmi2String values[])
ANSWER(fmi2Error, fmi2SetRealInputDerivatives, REFERENCES, const fmi2Integer orders[],
       const fmi2Real values[])
ANSWER(fmi2Error, fmi2GetRealOutputDerivatives, REFERENCES, const fmi2Integer orders[], fmi2Real values[])
ANSWER(fmi2Error, fmi2GetDirectionalDerivative, REFERENCES, const fmi2ValueReference knowns[],
       size_t known_count, const fmi2Real seed[], fmi2Real values[])
ANSWER(fmi2Error, fmi2GetFMUstate, fmi2Component c, fmi2FMUstate *state)
ANSWER(fmi2Error, fmi2SetFMUstate, fmi2Component c, fmi2FMUstate state)
ANSWER(fmi2Error, fmi2FreeFMUstate, fmi2Component c, fmi2FMUstate *state)
ANSWER(fmi2Error, fmi2SerializedFMUstateSize, fmi2Component c, fmi2FMUstate state, size_t *size)
ANSWER(fmi2Error, fmi2SerializeFMUstate, fmi2Component c, fmi2FMUstate state, fmi2Byte bytes[], size_t size)
ANSWER(fmi2Error, fmi2DeSerializeFMUstate, fmi2Component c, const fmi2Byte bytes[], size_t size,
       fmi2FMUstate *state)
ANSWER(fmi2Error, fmi2CancelStep, fmi2Component c)
ANSWER(fmi2Discard, fmi2GetStatus, STATUS, fmi2Status *value)
ANSWER(fmi2Discard, fmi2GetRealStatus, STATUS, fmi2Real *value)
ANSWER(fmi2Discard, fmi2GetIntegerStatus, STATUS, fmi2Integer *value)
ANSWER(fmi2Discard, fmi2GetBooleanStatus, STATUS, fmi2Boolean *value)
ANSWER(fmi2Discard, fmi2GetStringStatus, STATUS, fmi2String *value)

/* NOLINTEND(misc-unused-parameters,readability-non-const-parameter) */
