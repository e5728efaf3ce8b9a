/* The functions of FMI 3.0 in which the wrapper has a part. instance.c and states.c have those that FMI 2.0
 * shares, and fmi3_forwarded.c the rest. */
#include "instance.h"
#include <math.h>
#include <stdlib.h>

void chop_master_log(const chop_master *master, const char *name, fmi3Status status, const char *message) {
    (void)name;
    if (master->log)
        master->log(master->environment, status,
                    status == fmi3Warning ? "logStatusWarning" : "logStatusError", message);
}

const char *fmi3GetVersion(void) {
    return fmi3Version;
}

void *fmi3InstantiateCoSimulation(fmi3String name, fmi3String token, fmi3String resources, bool visible,
                                  bool logging, bool uses_events, bool allows_early_return,
                                  const fmi3ValueReference intermediates[], size_t intermediate_count,
                                  void *environment, fmi3LogMessageCallback log,
                                  fmi3IntermediateUpdateCallback update) {
    const chop_master master = {environment, log, uses_events, allows_early_return};
    chop_instance *instance = chop_instance_open(&master, name, resources);
    if (!instance)
        return NULL;
    if (instance->calls.fmi3InstantiateCoSimulation)
        instance->original = instance->calls.fmi3InstantiateCoSimulation(
            instance->name, chop_instance_token(instance, token), instance->resources, visible, logging,
            uses_events, allows_early_return, intermediates, intermediate_count, environment, log, update);
    else
        chop_instance_lacks(instance, "fmi3InstantiateCoSimulation");
    if (instance->original)
        return instance;
    chop_instance_close(instance);
    return NULL;
}

void *fmi3InstantiateModelExchange(fmi3String name, fmi3String token, fmi3String resources, bool visible,
                                   bool logging, void *environment, fmi3LogMessageCallback log) {
    (void)token, (void)resources, (void)visible, (void)logging;
    const chop_master master = {.environment = environment, .log = log};
    chop_tell(&master, name, fmi3Error, "a wrapped FMU offers only Co-Simulation");
    return NULL;
}

void *fmi3InstantiateScheduledExecution(fmi3String name, fmi3String token, fmi3String resources, bool visible,
                                        bool logging, void *environment, fmi3LogMessageCallback log,
                                        fmi3ClockUpdateCallback update, fmi3LockPreemptionCallback lock,
                                        fmi3UnlockPreemptionCallback unlock) {
    (void)update, (void)lock, (void)unlock;
    return fmi3InstantiateModelExchange(name, token, resources, visible, logging, environment, log);
}

/* ---- Real values ---- */

static fmi3Status get_original(const chop_instance *instance, const fmi3ValueReference references[],
                               size_t count, void *values, size_t value_count, bool single) {
    return single ? CHOP_CALL(fmi3GetFloat32, ORIGINAL, references, count, values, value_count)
                  : CHOP_CALL(fmi3GetFloat64, ORIGINAL, references, count, values, value_count);
}

static fmi3Status set_original(const chop_instance *instance, const fmi3ValueReference references[],
                               size_t count, const void *values, size_t value_count, bool single) {
    return single ? CHOP_CALL(fmi3SetFloat32, ORIGINAL, references, count, values, value_count)
                  : CHOP_CALL(fmi3SetFloat64, ORIGINAL, references, count, values, value_count);
}

static fmi3Status get(const chop_instance *instance, const fmi3ValueReference references[], size_t count,
                      void *values, size_t value_count, bool single) {
    fmi3Status status = get_original(instance, references, count, values, value_count, single);
    if (chop_went_well(status))
        chop_inputs_recall(instance->inputs, references, count, values, value_count, single);
    return status;
}

static fmi3Status set(chop_instance *instance, const fmi3ValueReference references[], size_t count,
                      const void *values, size_t value_count, bool single) {
    fmi3Status status = set_original(instance, references, count, values, value_count, single);
    if (chop_went_well(status))
        chop_inputs_note(instance->inputs, references, count, values, value_count, single);
    return status;
}

fmi3Status fmi3GetFloat32(void *handle, const fmi3ValueReference references[], size_t count, float values[],
                          size_t value_count) {
    return get(handle, references, count, values, value_count, true);
}

fmi3Status fmi3GetFloat64(void *handle, const fmi3ValueReference references[], size_t count, double values[],
                          size_t value_count) {
    return get(handle, references, count, values, value_count, false);
}

fmi3Status fmi3SetFloat32(void *handle, const fmi3ValueReference references[], size_t count,
                          const float values[], size_t value_count) {
    return set(handle, references, count, values, value_count, true);
}

fmi3Status fmi3SetFloat64(void *handle, const fmi3ValueReference references[], size_t count,
                          const double values[], size_t value_count) {
    return set(handle, references, count, values, value_count, false);
}

static fmi3Status hand_over(chop_instance *instance, int part) {
    fmi3Status status = fmi3OK;
    for (int single = 0; single < 2 && chop_went_well(status); single++) {
        const chop_input_batch *batch = chop_inputs_due(instance->inputs, part, single);
        if (batch->count)
            status = chop_worse(status, set_original(instance, batch->references, batch->count, batch->values,
                                                     batch->value_count, single));
    }
    return status;
}

/* ---- Modes ---- */

fmi3Status fmi3EnterInitializationMode(void *handle, bool has_tolerance, double tolerance, double start,
                                       bool has_stop, double stop) {
    chop_instance *instance = handle;
    if (instance)
        chop_inputs_set_start_time(instance->inputs, start);
    return CHOP_CALL(fmi3EnterInitializationMode, ORIGINAL, has_tolerance, tolerance, start, has_stop, stop);
}

fmi3Status fmi3ExitInitializationMode(void *handle) {
    chop_instance *instance = handle;
    fmi3Status status = CHOP_CALL(fmi3ExitInitializationMode, ORIGINAL);
    if (!chop_went_well(status))
        return status;
    for (int single = 0; single < 2; single++) {
        const chop_input_batch *batch = chop_inputs_missing(instance->inputs, single);
        if (batch->count && chop_went_well(get_original(instance, batch->references, batch->count,
                                                        batch->values, batch->value_count, single)))
            chop_inputs_note(instance->inputs, batch->references, batch->count, batch->values,
                             batch->value_count, single);
    }
    chop_inputs_start(instance->inputs);
    chop_inputs_set_in_event(instance->inputs, instance->master.uses_events);
    return status;
}

fmi3Status fmi3EnterEventMode(void *handle) {
    chop_instance *instance = handle;
    if (instance)
        chop_inputs_set_in_event(instance->inputs, true);
    return CHOP_CALL(fmi3EnterEventMode, ORIGINAL);
}

fmi3Status fmi3EnterStepMode(void *handle) {
    chop_instance *instance = handle;
    if (instance)
        chop_inputs_set_in_event(instance->inputs, false);
    return CHOP_CALL(fmi3EnterStepMode, ORIGINAL);
}

/* New sizes make the wrapper forget the master's values, so the original gets them back first. */
fmi3Status fmi3EnterConfigurationMode(void *handle) {
    chop_instance *instance = handle;
    if (!instance)
        return fmi3Error;
    chop_inputs_plan(instance->inputs, 0, 0);
    fmi3Status status = hand_over(instance, 0);
    return chop_went_well(status) ? chop_worse(status, CHOP_CALL(fmi3EnterConfigurationMode, ORIGINAL))
                                  : status;
}

fmi3Status fmi3ExitConfigurationMode(void *handle) {
    chop_instance *instance = handle;
    fmi3Status status = CHOP_CALL(fmi3ExitConfigurationMode, ORIGINAL);
    if (!chop_went_well(status))
        return status;
    const chop_wrapper_settings *settings = &instance->settings;
    uint64_t *sizes = calloc(settings->dimension_count + 1, sizeof *sizes);
    for (size_t d = 0; sizes && d < settings->dimension_count && chop_went_well(status); d++) {
        const chop_wrapped_dimension *dimension = &settings->dimensions[d];
        sizes[d] = dimension->size;
        if (dimension->linked)
            status = chop_worse(status,
                                CHOP_CALL(fmi3GetUInt64, ORIGINAL, &dimension->reference, 1, &sizes[d], 1));
    }
    if (chop_went_well(status) && !(sizes && chop_inputs_resize(instance->inputs, sizes)))
        status = chop_instance_no_memory(instance);
    free(sizes);
    return status;
}

/* ---- A step ---- */

fmi3Status fmi3DoStep(void *handle, double time, double step, bool no_rollback, bool *event, bool *terminate,
                      bool *early, double *reached) {
    chop_instance *instance = handle;
    if (!instance || !event || !terminate || !early || !reached)
        return fmi3Error;
    const chop_delivery delivery = chop_instance_plan(instance, time, step);
    fmi3Status status = fmi3OK;
    *event = *terminate = *early = false;
    for (int part = 0; part < delivery.parts; part++) {
        double from = delivery.times[part], length = delivery.lengths[part];
        bool last = part == delivery.parts - 1, part_event = false;
        *reached = NAN;
        status = chop_worse(status, hand_over(instance, part));
        /* The master may always return to `time`, which lies before the later parts. */
        if (chop_went_well(status))
            status =
                chop_worse(status, CHOP_CALL(fmi3DoStep, ORIGINAL, from, length, no_rollback && part == 0,
                                             &part_event, terminate, early, reached));
        *event = *event || part_event;
        if (isnan(*reached))
            *reached = chop_went_well(status) ? from + length : from;
        if (last && *reached == from + length)
            *reached = time + step;
        if (!chop_went_well(status))
            break;
        /* What stops the original at the end of its step is early for the master's. */
        if (!last && (part_event || *terminate) && instance->master.allows_early_return)
            *early = true;
        if (*early || *terminate)
            break;
    }
    return status;
}
