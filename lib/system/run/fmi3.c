/* The calls of FMI 3.0. Co-Simulation runs without its event mode and without early returns. */
#include "instance.h"
#include <fmi3FunctionTypes.h>
#include <math.h>
#include <string.h>

/* clang-format off */
#define FUNCTIONS(X) \
    X(fmi3InstantiateModelExchange) X(fmi3InstantiateCoSimulation) X(fmi3FreeInstance) X(fmi3Terminate) \
    X(fmi3EnterConfigurationMode) X(fmi3ExitConfigurationMode) \
    X(fmi3EnterInitializationMode) X(fmi3ExitInitializationMode) X(fmi3DoStep) \
    X(fmi3GetFloat64) X(fmi3GetFloat32) X(fmi3GetBoolean) X(fmi3GetString) X(fmi3GetBinary) \
    X(fmi3SetFloat64) X(fmi3SetFloat32) X(fmi3SetBoolean) X(fmi3SetString) X(fmi3SetBinary) \
    X(fmi3GetInt8) X(fmi3GetInt16) X(fmi3GetInt32) X(fmi3GetInt64) \
    X(fmi3SetInt8) X(fmi3SetInt16) X(fmi3SetInt32) X(fmi3SetInt64) \
    X(fmi3GetUInt8) X(fmi3GetUInt16) X(fmi3GetUInt32) X(fmi3GetUInt64) \
    X(fmi3SetUInt8) X(fmi3SetUInt16) X(fmi3SetUInt32) X(fmi3SetUInt64) \
    X(fmi3GetNumberOfContinuousStates) X(fmi3GetNumberOfEventIndicators) \
    X(fmi3SetTime) X(fmi3SetContinuousStates) X(fmi3GetContinuousStates) X(fmi3GetNominalsOfContinuousStates) \
    X(fmi3GetContinuousStateDerivatives) X(fmi3GetEventIndicators) X(fmi3CompletedIntegratorStep) \
    X(fmi3EnterEventMode) X(fmi3UpdateDiscreteStates) X(fmi3EnterContinuousTimeMode)

#define TYPES(X) \
    X(CHOP_FLOAT64, Float64) X(CHOP_FLOAT32, Float32) X(CHOP_BOOLEAN, Boolean) X(CHOP_STRING, String) \
    X(CHOP_INT8, Int8) X(CHOP_INT16, Int16) X(CHOP_INT32, Int32) X(CHOP_INT64, Int64) \
    X(CHOP_UINT8, UInt8) X(CHOP_UINT16, UInt16) X(CHOP_UINT32, UInt32) X(CHOP_UINT64, UInt64)
/* clang-format on */

typedef struct fmi3_api {
    FUNCTIONS(CHOP_FMI_MEMBER)
    char resources[]; /* the FMU may keep its address */
} fmi3_api;

#define CALL(...) CHOP_FMI_CALL((const fmi3_api *)self->functions, __VA_ARGS__)

static void log_message(void *environment, fmi3Status status, const char *category, const char *message) {
    (void)category;
    chop_instance_hear(environment, (int)status, message);
}

static bool instantiate(chop_fmu_instance *self, const chop_launch *launch) {
    static const char resources[] = "/resources/";
    (void)launch;
    const chop_fmu *fmu = self->part->fmu;
    fmi3_api *api = self->functions = chop_alloc(1, sizeof *api + strlen(fmu->folder) + sizeof resources);
    FUNCTIONS(CHOP_FMI_LOOK_UP)
    stpcpy(stpcpy(api->resources, fmu->folder), resources);
    const char *name = self->part->node->name, *token = fmu->description->token;
    const char *function =
        fmu->model_exchange ? "fmi3InstantiateModelExchange" : "fmi3InstantiateCoSimulation";
    if (fmu->model_exchange && api->fmi3InstantiateModelExchange)
        self->handle =
            api->fmi3InstantiateModelExchange(name, token, api->resources, false, false, self, log_message);
    else if (!fmu->model_exchange && api->fmi3InstantiateCoSimulation)
        self->handle = api->fmi3InstantiateCoSimulation(name, token, api->resources, false, false, false,
                                                        false, NULL, 0, self, log_message, NULL);
    else
        return chop_instance_lacks(self, function);
    return self->handle || chop_instance_refused(self, function, CHOP_FMI_ERROR);
}

static void release(chop_fmu_instance *self) {
    const fmi3_api *api = self->functions;
    if (self->initialised && !self->broken && api->fmi3Terminate)
        api->fmi3Terminate(self->handle);
    if (api->fmi3FreeInstance)
        api->fmi3FreeInstance(self->handle);
}

static bool configure(chop_fmu_instance *self, bool entering) {
    return entering ? CALL(fmi3EnterConfigurationMode, self->handle)
                    : CALL(fmi3ExitConfigurationMode, self->handle);
}

static bool enter_initialisation(chop_fmu_instance *self, const chop_launch *launch) {
    return CALL(fmi3EnterInitializationMode, self->handle,
                self->part->fmu->model_exchange || launch->rtol_asked, launch->integrator.rtol, launch->start,
                true, launch->stop);
}

static bool exit_initialisation(chop_fmu_instance *self) {
    return CALL(fmi3ExitInitializationMode, self->handle);
}

#define ACCESS(function, ...)                                                                                \
    CALL(function, self->handle, bundle->references, bundle->reference_count, __VA_ARGS__, bundle->count)
#define GET(type, name)                                                                                      \
    case type:                                                                                               \
        return ACCESS(fmi3Get##name, values);
#define SET(type, name)                                                                                      \
    case type:                                                                                               \
        return ACCESS(fmi3Set##name, values);

static bool get(chop_fmu_instance *self, const chop_bundle *bundle, void *values) {
    switch (bundle->type == CHOP_ENUMERATION ? CHOP_INT64 : bundle->type) {
        TYPES(GET)
    default:
        return ACCESS(fmi3GetBinary, self->sizes, values);
    }
}

static bool set(chop_fmu_instance *self, const chop_bundle *bundle, const void *values) {
    switch (bundle->type == CHOP_ENUMERATION ? CHOP_INT64 : bundle->type) {
        TYPES(SET)
    default:
        return ACCESS(fmi3SetBinary, self->sizes, values);
    }
}

static bool do_step(chop_fmu_instance *self, double time, double length) {
    bool event = false, early = false;
    double reached = time + length;
    self->may_discard = true;
    bool ok = CALL(fmi3DoStep, self->handle, time, length, true, &event, &self->finished, &early, &reached);
    self->may_discard = false;
    if (self->finished || self->discarded || early)
        self->log->time = fmin(fmax(reached, time), time + length);
    if (!ok || self->finished)
        return ok;
    if (early && reached < time + length * (1 - 1e-9)) {
        chop_node_fail(self->log, "fmi3DoStep returned early, which it was not allowed to");
        return false;
    }
    return !self->discarded || chop_instance_refused(self, "fmi3DoStep", CHOP_FMI_DISCARD);
}

/* Structural parameters may have changed what the description says. */
static bool count_states(chop_fmu_instance *self, size_t *states, size_t *indicators) {
    return CALL(fmi3GetNumberOfContinuousStates, self->handle, states) &&
           CALL(fmi3GetNumberOfEventIndicators, self->handle, indicators);
}

static bool set_time(chop_fmu_instance *self, double time) {
    return CALL(fmi3SetTime, self->handle, time);
}

static bool set_states(chop_fmu_instance *self, const double *x, size_t count) {
    return CALL(fmi3SetContinuousStates, self->handle, x, count);
}

static bool get_states(chop_fmu_instance *self, double *x, size_t count) {
    return CALL(fmi3GetContinuousStates, self->handle, x, count);
}

static bool get_nominals(chop_fmu_instance *self, double *x, size_t count) {
    return CALL(fmi3GetNominalsOfContinuousStates, self->handle, x, count);
}

static bool get_rates(chop_fmu_instance *self, double *dx, size_t count) {
    return CALL(fmi3GetContinuousStateDerivatives, self->handle, dx, count);
}

static bool get_indicators(chop_fmu_instance *self, double *g, size_t count) {
    return CALL(fmi3GetEventIndicators, self->handle, g, count);
}

static bool complete_step(chop_fmu_instance *self, bool *wants_event, bool *stop) {
    return CALL(fmi3CompletedIntegratorStep, self->handle, true, wants_event, stop);
}

static bool enter_event(chop_fmu_instance *self) {
    return CALL(fmi3EnterEventMode, self->handle);
}

static bool update(chop_fmu_instance *self, chop_event_news *news) {
    bool new_nominals = false, new_states = false, has_next = false;
    *news = (chop_event_news){0};
    bool ok = CALL(fmi3UpdateDiscreteStates, self->handle, &news->again, &news->stop, &new_nominals,
                   &new_states, &has_next, &news->next_time);
    news->next_time = has_next ? news->next_time : INFINITY;
    return ok;
}

static bool enter_continuous(chop_fmu_instance *self) {
    return CALL(fmi3EnterContinuousTimeMode, self->handle);
}

const chop_fmi_calls chop_fmi3_calls = {
    .instantiate = instantiate,
    .release = release,
    .configure = configure,
    .enter_initialisation = enter_initialisation,
    .exit_initialisation = exit_initialisation,
    .get = get,
    .set = set,
    .do_step = do_step,
    .count_states = count_states,
    .set_time = set_time,
    .set_states = set_states,
    .get_states = get_states,
    .get_nominals = get_nominals,
    .get_rates = get_rates,
    .get_indicators = get_indicators,
    .complete_step = complete_step,
    .enter_event = enter_event,
    .update = update,
    .enter_continuous = enter_continuous,
};
