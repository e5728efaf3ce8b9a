/* An FMU for the wrapper's tests, for FMI 2 or 3 as CHOP_FMI says. It integrates its input u exactly, logs
 * each step that it is asked to take, and stops where it is told to. fmus.py has its description. */
#include "wrapper/binary/version.h"
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Value references. From SINGLE on they are FMI 3's. */
enum { U, BOUNDED, DISCRETE, X, Y, STOP_AT, STOP_HOW, GEAR, SINGLE, ARRAY, SIZE, GAINS, VARIABLES };
enum { DISCARD = 1, FAIL, EVENT, TERMINATE, DISCARD_SILENTLY };
enum { MOST_ELEMENTS = 4 };

typedef struct probe_state {
    double values[VARIABLES][MOST_ELEMENTS], time, slope;
    size_t size;
} probe_state;

typedef struct probe {
    probe_state state;
    bool may_return_early;
#if CHOP_FMI == 2
    const fmi2CallbackFunctions *callbacks; /* kept as a pointer, as many FMUs do */
#else
    fmi3LogMessageCallback log;
#endif
} probe;

static void say(const probe *p, const char *text) {
#if CHOP_FMI == 2
    p->callbacks->logger(NULL, "probe", fmi2OK, "logAll", "%s", text);
#else
    p->log(NULL, fmi3OK, "logAll", text);
#endif
}

static size_t element_count(const probe *p, unsigned reference) {
    return reference == ARRAY ? p->state.size : reference == GAINS ? 2 : 1;
}

static fmi_status get(probe *p, const unsigned references[], size_t count, double values[]) {
    p->state.values[Y][0] = p->state.values[U][0];
    for (size_t i = 0; i < count; i++) {
        if (references[i] >= VARIABLES)
            return FMI(Error);
        for (size_t e = 0; e < element_count(p, references[i]); e++)
            *values++ = p->state.values[references[i]][e];
    }
    return FMI(OK);
}

static fmi_status set(probe *p, const unsigned references[], size_t count, const double values[]) {
    for (size_t i = 0; i < count; i++) {
        if (references[i] >= VARIABLES)
            return FMI(Error);
        for (size_t e = 0; e < element_count(p, references[i]); e++)
            p->state.values[references[i]][e] = *values++;
    }
    return FMI(OK);
}

/* Returns how it was stopped, or 0. */
static int advance(probe *p, double time, double step, bool no_rollback) {
    double(*v)[MOST_ELEMENTS] = p->state.values;
    char text[500];
    snprintf(text, sizeof text, "step %.17g %.17g %d %.17g %.17g %.17g %.17g %.17g %.17g %.17g %.17g", time,
             step, no_rollback, v[U][0], p->state.slope, v[BOUNDED][0], v[DISCRETE][0], v[SINGLE][0],
             v[ARRAY][0], v[ARRAY][1], v[ARRAY][2]);
    say(p, text);
    int how = time < v[STOP_AT][0] && v[STOP_AT][0] <= time + step ? (int)v[STOP_HOW][0] : 0;
    if (how == FAIL || how == DISCARD_SILENTLY)
        return how;
    if (how == DISCARD || how == TERMINATE || (how == EVENT && p->may_return_early))
        step = v[STOP_AT][0] - time;
    v[X][0] += step * (v[U][0] + step * p->state.slope / 2);
    v[U][0] += step * p->state.slope;
    p->state.time = time + step;
    return how;
}

static void *instantiate(probe made, const char *token, const char *resources) {
    char text[2000];
    snprintf(text, sizeof text, "resources %s", resources);
    say(&made, text);
    probe *p = strcmp(token, "{probe}") == 0 ? malloc(sizeof *p) : NULL;
    if (p) {
        *p = made;
        FMI(Reset)(p); /* through the dynamic linker, which must not find the wrapper's */
    }
    return p;
}

fmi_status FMI(Reset)(void *handle) {
    ((probe *)handle)->state = (probe_state){.values = {[U] = {1}}, .size = 2};
    return FMI(OK);
}

void FMI(FreeInstance)(void *handle) {
    free(handle);
}

fmi_status FMI(ExitInitializationMode)(void *handle) {
    return handle ? FMI(OK) : FMI(Error);
}

fmi_status FMI_GET_STATE(void *handle, void **state) {
    *state = *state ? *state : malloc(sizeof(probe_state));
    memcpy(*state, &((probe *)handle)->state, sizeof(probe_state));
    return FMI(OK);
}

fmi_status FMI_SET_STATE(void *handle, void *state) {
    memcpy(&((probe *)handle)->state, state, sizeof(probe_state));
    return FMI(OK);
}

fmi_status FMI_FREE_STATE(void *handle, void **state) {
    free(*state);
    *state = NULL;
    return handle ? FMI(OK) : FMI(Error);
}

fmi_status FMI_SERIALIZED_SIZE(void *handle, void *state, size_t *size) {
    *size = sizeof(probe_state);
    return handle && state ? FMI(OK) : FMI(Error);
}

fmi_status FMI_SERIALIZE(void *handle, void *state, FMI(Byte) bytes[], size_t size) {
    memcpy(bytes, state, size);
    return handle && size == sizeof(probe_state) ? FMI(OK) : FMI(Error);
}

fmi_status FMI_DESERIALIZE(void *handle, const FMI(Byte) bytes[], size_t size, void **state) {
    if (!handle || size != sizeof(probe_state))
        return FMI(Error);
    *state = malloc(size);
    memcpy(*state, bytes, size);
    return FMI(OK);
}

#if CHOP_FMI == 2

void *fmi2Instantiate(const char *name, fmi2Type type, const char *guid, const char *resources,
                      const fmi2CallbackFunctions *callbacks, int visible, int logging) {
    (void)name, (void)type, (void)visible, (void)logging;
    return instantiate((probe){.callbacks = callbacks}, guid, resources);
}

fmi2Status fmi2SetupExperiment(void *handle, int has_tolerance, double tolerance, double start, int has_stop,
                               double stop) {
    (void)has_tolerance, (void)tolerance, (void)has_stop, (void)stop;
    ((probe *)handle)->state.time = start;
    return fmi2OK;
}

fmi2Status fmi2EnterInitializationMode(void *handle) {
    return handle ? fmi2OK : fmi2Error;
}

fmi2Status fmi2GetReal(void *handle, const unsigned references[], size_t count, double values[]) {
    return get(handle, references, count, values);
}

fmi2Status fmi2SetReal(void *handle, const unsigned references[], size_t count, const double values[]) {
    return set(handle, references, count, values);
}

fmi2Status fmi2SetRealInputDerivatives(void *handle, const unsigned references[], size_t count,
                                       const int orders[], const double values[]) {
    for (size_t i = 0; i < count; i++)
        if (references[i] == U && orders[i] == 1)
            ((probe *)handle)->state.slope = values[i];
    return fmi2OK;
}

fmi2Status fmi2DoStep(void *handle, double time, double step, int no_rollback) {
    int how = advance(handle, time, step, no_rollback);
    return how == FAIL ? fmi2Error : how ? fmi2Discard : fmi2OK;
}

fmi2Status fmi2GetRealStatus(void *handle, const fmi2StatusKind kind, double *value) {
    const probe_state *state = &((probe *)handle)->state;
    if (kind != fmi2LastSuccessfulTime || state->values[STOP_HOW][0] == DISCARD_SILENTLY)
        return fmi2Discard;
    *value = state->time;
    return fmi2OK;
}

#else

void *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *resources, bool visible,
                                  bool logging, bool uses_events, bool may_return_early,
                                  const unsigned intermediates[], size_t count, void *environment,
                                  fmi3LogMessageCallback log, fmi3IntermediateUpdateCallback update) {
    (void)name, (void)visible, (void)logging, (void)uses_events, (void)intermediates, (void)count;
    (void)environment, (void)update;
    return instantiate((probe){.may_return_early = may_return_early, .log = log}, token, resources);
}

fmi3Status fmi3EnterInitializationMode(void *handle, bool has_tolerance, double tolerance, double start,
                                       bool has_stop, double stop) {
    (void)has_tolerance, (void)tolerance, (void)has_stop, (void)stop;
    ((probe *)handle)->state.time = start;
    return fmi3OK;
}

#define MODE(function)                                                                                       \
    fmi3Status function(void *handle) {                                                                      \
        return handle ? fmi3OK : fmi3Error;                                                                  \
    }
MODE(fmi3EnterEventMode)
MODE(fmi3EnterStepMode)
MODE(fmi3EnterConfigurationMode)
MODE(fmi3ExitConfigurationMode)

static bool fits(const probe *p, const unsigned references[], size_t count, size_t value_count) {
    for (size_t i = 0; i < count; i++)
        value_count -= element_count(p, references[i]);
    return value_count == 0;
}

fmi3Status fmi3GetFloat64(void *handle, const unsigned references[], size_t count, double values[],
                          size_t n) {
    return fits(handle, references, count, n) ? get(handle, references, count, values) : fmi3Error;
}

fmi3Status fmi3SetFloat64(void *handle, const unsigned references[], size_t count, const double values[],
                          size_t n) {
    return fits(handle, references, count, n) ? set(handle, references, count, values) : fmi3Error;
}

fmi3Status fmi3GetFloat32(void *handle, const unsigned references[], size_t count, float values[], size_t n) {
    *values = (float)((probe *)handle)->state.values[SINGLE][0];
    return count == 1 && n == 1 && *references == SINGLE ? fmi3OK : fmi3Error;
}

fmi3Status fmi3SetFloat32(void *handle, const unsigned references[], size_t count, const float values[],
                          size_t n) {
    ((probe *)handle)->state.values[SINGLE][0] = *values;
    return count == 1 && n == 1 && *references == SINGLE ? fmi3OK : fmi3Error;
}

fmi3Status fmi3GetUInt64(void *handle, const unsigned references[], size_t count, uint64_t values[],
                         size_t n) {
    *values = ((probe *)handle)->state.size;
    return count == 1 && n == 1 && *references == SIZE ? fmi3OK : fmi3Error;
}

fmi3Status fmi3SetUInt64(void *handle, const unsigned references[], size_t count, const uint64_t values[],
                         size_t n) {
    ((probe *)handle)->state.size = *values;
    return count == 1 && n == 1 && *references == SIZE && *values <= MOST_ELEMENTS ? fmi3OK : fmi3Error;
}

fmi3Status fmi3DoStep(void *handle, double time, double step, bool no_rollback, bool *event, bool *terminate,
                      bool *early, double *reached) {
    const probe *p = handle;
    int how = advance(handle, time, step, no_rollback);
    if (how == FAIL || how == DISCARD_SILENTLY)
        return how == FAIL ? fmi3Error : fmi3Discard;
    *event = how == EVENT;
    *terminate = how == TERMINATE;
    *early = p->may_return_early && how != DISCARD && p->state.time < time + step;
    *reached = p->state.time;
    return how == DISCARD ? fmi3Discard : fmi3OK;
}

#endif
