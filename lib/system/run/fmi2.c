/* The calls of FMI 2.0. */
#include "instance.h"
#include <fmi2FunctionTypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define FUNCTIONS(X) \
    X(fmi2Instantiate) X(fmi2FreeInstance) X(fmi2SetDebugLogging) X(fmi2SetupExperiment) X(fmi2Terminate) \
    X(fmi2EnterInitializationMode) X(fmi2ExitInitializationMode) \
    X(fmi2GetReal) X(fmi2GetInteger) X(fmi2GetBoolean) X(fmi2GetString) \
    X(fmi2SetReal) X(fmi2SetInteger) X(fmi2SetBoolean) X(fmi2SetString) \
    X(fmi2DoStep) X(fmi2SetRealInputDerivatives) X(fmi2GetBooleanStatus) X(fmi2GetRealStatus) \
    X(fmi2SetTime) X(fmi2SetContinuousStates) X(fmi2GetContinuousStates) X(fmi2GetNominalsOfContinuousStates) \
    X(fmi2GetDerivatives) X(fmi2GetEventIndicators) X(fmi2CompletedIntegratorStep) \
    X(fmi2EnterEventMode) X(fmi2NewDiscreteStates) X(fmi2EnterContinuousTimeMode)
/* clang-format on */

typedef struct fmi2_api {
    FUNCTIONS(CHOP_FMI_MEMBER)
    fmi2CallbackFunctions callbacks; /* the FMU may keep their address */
    char resources[];                /* and this one */
} fmi2_api;

#define CALL(...) CHOP_FMI_CALL((const fmi2_api *)self->functions, __VA_ARGS__)

static void log_message(void *environment, const char *name, fmi2Status status, const char *category,
                        const char *format, ...) {
    (void)name, (void)category;
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    bool written = format && vsnprintf(message, sizeof message, format, arguments) >= 0;
    va_end(arguments);
    chop_instance_hear(environment, (int)status, written ? message : format);
}

/* `uri` has room for three bytes for each of the folder's, and 20 more. */
static void write_resource_uri(char *uri, const char *folder) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/-._~";
    uri = stpcpy(uri, "file://");
    for (; *folder; folder++)
        uri += sprintf(uri, strchr(plain, *folder) ? "%c" : "%%%02X", (unsigned char)*folder);
    stpcpy(uri, "/resources");
}

/* OpenModelica's FMUs keep quiet even about errors unless they are asked. Others are not, since some then log
 * every call. */
static bool ask_for_errors(chop_fmu_instance *self) {
    static const char *const categories[] = {"logStatusError", "logStatusFatal"};
    const char *tool = chop_xml_text(self->part->fmu->interface->element->parent, "generationTool");
    return !tool || !strstr(tool, "OpenModelica") ||
           CALL(fmi2SetDebugLogging, self->handle, fmi2True, CHOP_COUNT(categories), categories);
}

static bool instantiate(chop_fmu_instance *self, const chop_launch *launch) {
    const chop_fmu *fmu = self->part->fmu;
    fmi2_api *api = self->functions = chop_alloc(1, sizeof *api + 3 * strlen(fmu->folder) + 20);
    FUNCTIONS(CHOP_FMI_LOOK_UP)
    if (!api->fmi2Instantiate)
        return chop_instance_lacks(self, "fmi2Instantiate");
    memcpy(&api->callbacks, &(fmi2CallbackFunctions){log_message, calloc, free, NULL, self},
           sizeof api->callbacks);
    write_resource_uri(api->resources, fmu->folder);
    self->handle = api->fmi2Instantiate(
        self->part->node->name, fmu->model_exchange ? fmi2ModelExchange : fmi2CoSimulation,
        fmu->description->token, api->resources, &api->callbacks, fmi2False, fmi2False);
    if (!self->handle)
        return chop_instance_refused(self, "fmi2Instantiate", CHOP_FMI_ERROR);
    /* Before any value is set, since this resets the parameters of some FMUs. Some warn of any tolerance. */
    self->hushed = true;
    bool ok = ask_for_errors(self) &&
              CALL(fmi2SetupExperiment, self->handle, fmu->model_exchange || launch->rtol_asked,
                   launch->integrator.rtol, launch->start, fmi2True, launch->stop);
    self->hushed = false;
    return ok;
}

static void release(chop_fmu_instance *self) {
    const fmi2_api *api = self->functions;
    if (self->initialised && !self->broken && api->fmi2Terminate)
        api->fmi2Terminate(self->handle);
    if (api->fmi2FreeInstance)
        api->fmi2FreeInstance(self->handle);
}

static bool enter_initialisation(chop_fmu_instance *self, const chop_launch *launch) {
    (void)launch;
    return CALL(fmi2EnterInitializationMode, self->handle);
}

static bool exit_initialisation(chop_fmu_instance *self) {
    return CALL(fmi2ExitInitializationMode, self->handle);
}

#define ACCESS(function) CALL(function, self->handle, bundle->references, bundle->reference_count, values)

static bool get(chop_fmu_instance *self, const chop_bundle *bundle, void *values) {
    return bundle->type == CHOP_FLOAT64   ? ACCESS(fmi2GetReal)
           : bundle->type == CHOP_BOOLEAN ? ACCESS(fmi2GetBoolean)
           : bundle->type == CHOP_STRING  ? ACCESS(fmi2GetString)
                                          : ACCESS(fmi2GetInteger);
}

static bool set(chop_fmu_instance *self, const chop_bundle *bundle, const void *values) {
    return bundle->type == CHOP_FLOAT64   ? ACCESS(fmi2SetReal)
           : bundle->type == CHOP_BOOLEAN ? ACCESS(fmi2SetBoolean)
           : bundle->type == CHOP_STRING  ? ACCESS(fmi2SetString)
                                          : ACCESS(fmi2SetInteger);
}

/* A model asks to stop by discarding the step. */
static bool do_step(chop_fmu_instance *self, double time, double length) {
    const fmi2_api *api = self->functions;
    if (!api->fmi2DoStep)
        return chop_instance_lacks(self, "fmi2DoStep");
    fmi2Status status = api->fmi2DoStep(self->handle, time, length, fmi2True);
    if (status != fmi2Discard)
        return chop_instance_check(self, "fmi2DoStep", (int)status);
    double reached = time;
    fmi2Boolean ended = fmi2False;
    if (api->fmi2GetRealStatus &&
        api->fmi2GetRealStatus(self->handle, fmi2LastSuccessfulTime, &reached) == fmi2OK)
        self->log->time = fmin(fmax(reached, time), time + length);
    self->finished = api->fmi2GetBooleanStatus &&
                     api->fmi2GetBooleanStatus(self->handle, fmi2Terminated, &ended) == fmi2OK && ended;
    return self->finished || chop_instance_refused(self, "fmi2DoStep", CHOP_FMI_DISCARD);
}

static bool set_slopes(chop_fmu_instance *self, const chop_bundle *bundle, const double *slopes) {
    fmi2Integer *orders = self->scratch;
    for (size_t i = 0; i < bundle->count; i++)
        orders[i] = 1;
    return CALL(fmi2SetRealInputDerivatives, self->handle, bundle->references, bundle->count, orders, slopes);
}

static bool count_states(chop_fmu_instance *self, size_t *states, size_t *indicators) {
    *states = self->part->fmu->description->state_count;
    *indicators = self->part->fmu->description->event_indicator_count;
    return true;
}

static bool set_time(chop_fmu_instance *self, double time) {
    return CALL(fmi2SetTime, self->handle, time);
}

static bool set_states(chop_fmu_instance *self, const double *x, size_t count) {
    return CALL(fmi2SetContinuousStates, self->handle, x, count);
}

static bool get_states(chop_fmu_instance *self, double *x, size_t count) {
    return CALL(fmi2GetContinuousStates, self->handle, x, count);
}

static bool get_nominals(chop_fmu_instance *self, double *x, size_t count) {
    return CALL(fmi2GetNominalsOfContinuousStates, self->handle, x, count);
}

static bool get_rates(chop_fmu_instance *self, double *dx, size_t count) {
    return CALL(fmi2GetDerivatives, self->handle, dx, count);
}

static bool get_indicators(chop_fmu_instance *self, double *g, size_t count) {
    return CALL(fmi2GetEventIndicators, self->handle, g, count);
}

static bool complete_step(chop_fmu_instance *self, bool *wants_event, bool *stop) {
    fmi2Boolean event = fmi2False, end = fmi2False;
    bool ok = CALL(fmi2CompletedIntegratorStep, self->handle, fmi2True, &event, &end);
    *wants_event = event;
    *stop = end;
    return ok;
}

static bool enter_event(chop_fmu_instance *self) {
    return CALL(fmi2EnterEventMode, self->handle);
}

static bool update(chop_fmu_instance *self, chop_event_news *news) {
    fmi2EventInfo info = {0};
    bool ok = CALL(fmi2NewDiscreteStates, self->handle, &info);
    *news = (chop_event_news){info.newDiscreteStatesNeeded, info.terminateSimulation,
                              info.nextEventTimeDefined ? info.nextEventTime : INFINITY};
    return ok;
}

static bool enter_continuous(chop_fmu_instance *self) {
    return CALL(fmi2EnterContinuousTimeMode, self->handle);
}

const chop_fmi_calls chop_fmi2_calls = {
    .instantiate = instantiate,
    .release = release,
    .enter_initialisation = enter_initialisation,
    .exit_initialisation = exit_initialisation,
    .get = get,
    .set = set,
    .do_step = do_step,
    .set_slopes = set_slopes,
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
