/* The functions of FMI 2.0 for Co-Simulation. instance.c and states.c have those that FMI 3.0 shares. */
#include "instance.h"
#include <math.h>

void chop_master_log(const chop_master *master, const char *name, fmi2Status status, const char *message) {
    /* The logger takes a printf format, in which # also starts a variable's reference. */
    char format[2048], *end = format;
    for (; *message && end + 2 < format + sizeof format; message++) {
        if (*message == '%' || *message == '#')
            *end++ = *message;
        *end++ = *message;
    }
    *end = '\0';
    if (master->callbacks.logger)
        master->callbacks.logger(master->callbacks.componentEnvironment, name, status,
                                 status == fmi2Warning ? "logStatusWarning" : "logStatusError", format);
}

const char *fmi2GetTypesPlatform(void) {
    return fmi2TypesPlatform;
}

const char *fmi2GetVersion(void) {
    return fmi2Version;
}

void *fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                      const fmi2CallbackFunctions *callbacks, fmi2Boolean visible, fmi2Boolean logging) {
    chop_master master = {0};
    if (callbacks)
        master.callbacks = *callbacks;
    master.callbacks.stepFinished =
        NULL; /* which obliges the original to finish each step before it returns */
    if (type != fmi2CoSimulation) {
        chop_tell(&master, name, fmi2Error, "a wrapped FMU offers only Co-Simulation");
        return NULL;
    }
    chop_instance *instance = chop_instance_open(&master, name, resources);
    if (!instance)
        return NULL;
    if (instance->calls.fmi2Instantiate)
        instance->original = instance->calls.fmi2Instantiate(
            instance->name, type, chop_instance_token(instance, guid), instance->resources,
            &instance->master.callbacks, visible, logging);
    else
        chop_instance_lacks(instance, "fmi2Instantiate");
    if (instance->original)
        return instance;
    chop_instance_close(instance);
    return NULL;
}

fmi2Status fmi2SetupExperiment(void *handle, fmi2Boolean has_tolerance, double tolerance, double start,
                               fmi2Boolean has_stop, double stop) {
    chop_instance *instance = handle;
    if (instance)
        chop_inputs_set_start_time(instance->inputs, start);
    return CHOP_CALL(fmi2SetupExperiment, ORIGINAL, has_tolerance, tolerance, start, has_stop, stop);
}

fmi2Status fmi2ExitInitializationMode(void *handle) {
    chop_instance *instance = handle;
    fmi2Status status = CHOP_CALL(fmi2ExitInitializationMode, ORIGINAL);
    if (!chop_went_well(status))
        return status;
    const chop_input_batch *batch = chop_inputs_missing(instance->inputs, false);
    if (batch->count &&
        chop_went_well(CHOP_CALL(fmi2GetReal, ORIGINAL, batch->references, batch->count, batch->values)))
        chop_inputs_note(instance->inputs, batch->references, batch->count, batch->values, batch->count,
                         false);
    chop_inputs_start(instance->inputs);
    return status;
}

fmi2Status fmi2GetReal(void *handle, const fmi2ValueReference references[], size_t count, double values[]) {
    const chop_instance *instance = handle;
    fmi2Status status = CHOP_CALL(fmi2GetReal, ORIGINAL, references, count, values);
    if (chop_went_well(status))
        chop_inputs_recall(instance->inputs, references, count, values, count, false);
    return status;
}

fmi2Status fmi2SetReal(void *handle, const fmi2ValueReference references[], size_t count,
                       const double values[]) {
    chop_instance *instance = handle;
    fmi2Status status = CHOP_CALL(fmi2SetReal, ORIGINAL, references, count, values);
    if (chop_went_well(status))
        chop_inputs_note(instance->inputs, references, count, values, count, false);
    return status;
}

/* A master's derivative would add to the prediction, so only those of held inputs are passed on. */
fmi2Status fmi2SetRealInputDerivatives(void *handle, const fmi2ValueReference references[], size_t count,
                                       const fmi2Integer orders[], const double values[]) {
    const chop_instance *instance = handle;
    fmi2Status status = instance ? fmi2OK : fmi2Error;
    for (size_t i = 0; i < count && chop_went_well(status); i++)
        if (chop_inputs_predicts(instance->inputs, references[i]))
            status =
                chop_tell(&instance->master, instance->name, fmi2Warning,
                          "the derivative of a predicted input (reference %u) is ignored", references[i]);
        else
            status = chop_worse(status, CHOP_CALL(fmi2SetRealInputDerivatives, ORIGINAL, &references[i], 1,
                                                  &orders[i], &values[i]));
    return status;
}

static fmi2Status hand_over(chop_instance *instance, int part) {
    const chop_input_batch *batch = chop_inputs_due(instance->inputs, part, false);
    if (batch->count == 0)
        return fmi2OK;
    fmi2Status status = CHOP_CALL(fmi2SetReal, ORIGINAL, batch->references, batch->count, batch->values);
    if (!chop_went_well(status) || !instance->settings.stepping.takes_slopes)
        return status;
    return chop_worse(status, CHOP_CALL(fmi2SetRealInputDerivatives, ORIGINAL, batch->references,
                                        batch->count, batch->orders, batch->slopes));
}

fmi2Status fmi2DoStep(void *handle, double time, double step, fmi2Boolean no_rollback) {
    chop_instance *instance = handle;
    if (!instance)
        return fmi2Error;
    const chop_delivery delivery = chop_instance_plan(instance, time, step);
    fmi2Status status = fmi2OK;
    for (int part = 0; part < delivery.parts && chop_went_well(status); part++) {
        status = chop_worse(status, hand_over(instance, part));
        /* The master may always return to `time`, which lies before the later parts. */
        if (chop_went_well(status))
            status =
                chop_worse(status, CHOP_CALL(fmi2DoStep, ORIGINAL, delivery.times[part],
                                             delivery.lengths[part], part == 0 ? no_rollback : fmi2False));
        instance->stopped_at = chop_went_well(status) ? NAN : delivery.times[part];
    }
    return status;
}

fmi2Status fmi2GetRealStatus(void *handle, const fmi2StatusKind kind, double *value) {
    const chop_instance *instance = handle;
    fmi2Status status = CHOP_CALL(fmi2GetRealStatus, ORIGINAL, kind, value);
    if (!instance || !value || kind != fmi2LastSuccessfulTime || isnan(instance->stopped_at))
        return status;
    /* An original that cannot tell has still finished the parts before the one that failed. */
    if (!chop_went_well(status))
        *value = instance->stopped_at;
    return chop_went_well(status) ? status : fmi2OK;
}

// clang-format off
#define VALUES(function, type) \
    CHOP_FORWARD(function, (void *handle, const fmi2ValueReference references[], size_t count, type values[]), \
                 ORIGINAL, references, count, values)
VALUES(fmi2GetInteger, fmi2Integer)
VALUES(fmi2GetBoolean, fmi2Boolean)
VALUES(fmi2GetString, fmi2String)
VALUES(fmi2SetInteger, const fmi2Integer)
VALUES(fmi2SetBoolean, const fmi2Boolean)
VALUES(fmi2SetString, const fmi2String)

#define STATUS(function, type) \
    CHOP_FORWARD(function, (void *handle, const fmi2StatusKind kind, type value[]), ORIGINAL, kind, value)
STATUS(fmi2GetStatus, fmi2Status)
STATUS(fmi2GetIntegerStatus, fmi2Integer)
STATUS(fmi2GetBooleanStatus, fmi2Boolean)
STATUS(fmi2GetStringStatus, fmi2String)

CHOP_FORWARD(fmi2EnterInitializationMode, (void *handle), ORIGINAL)
CHOP_FORWARD(fmi2Terminate, (void *handle), ORIGINAL)
CHOP_FORWARD(fmi2CancelStep, (void *handle), ORIGINAL)
CHOP_FORWARD(fmi2SetDebugLogging, (void *handle, fmi2Boolean on, size_t count, const fmi2String categories[]),
             ORIGINAL, on, count, categories)
CHOP_FORWARD(fmi2GetRealOutputDerivatives,
             (void *handle, const fmi2ValueReference references[], size_t count, const fmi2Integer orders[],
              double values[]),
             ORIGINAL, references, count, orders, values)
CHOP_FORWARD(fmi2GetDirectionalDerivative,
             (void *handle, const fmi2ValueReference unknowns[], size_t unknown_count,
              const fmi2ValueReference knowns[], size_t known_count, const double seed[], double result[]),
             ORIGINAL, unknowns, unknown_count, knowns, known_count, seed, result)
// clang-format on
