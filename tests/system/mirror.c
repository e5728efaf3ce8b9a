/* An FMI 3.0 FMU, for Co-Simulation and Model Exchange, that ssp.py describes. Its output with the value
 * reference OUT + r shows whatever was given to the variable r, in every type. As Model Exchange it also has
 * a ball that falls from a height of 1 at 2 m/s², and bounces back at half its speed. */
#include <fmi3Functions.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* NOLINTBEGIN(misc-unused-parameters): the standard fixes the parameters. */

enum { SIZE, ARRAY, HEIGHT, SCALARS = 32, OUT = 100, MOST_ELEMENTS = 8, MOST_BYTES = 64 };

typedef struct mirror {
    long double numbers[SCALARS][MOST_ELEMENTS];
    char bytes[SCALARS][MOST_BYTES];
    size_t sizes[SCALARS];
    double ball[2];
    bool configuring;
} mirror;

static fmi3Instance create(void) {
    mirror *m = calloc(1, sizeof *m);
    if (m) {
        m->numbers[SIZE][0] = 2;
        m->ball[0] = 1;
    }
    return m;
}

fmi3Instance fmi3InstantiateModelExchange(fmi3String name, fmi3String token, fmi3String resources,
                                          fmi3Boolean visible, fmi3Boolean logging,
                                          fmi3InstanceEnvironment environment, fmi3LogMessageCallback log) {
    return create();
}

fmi3Instance fmi3InstantiateCoSimulation(fmi3String name, fmi3String token, fmi3String resources,
                                         fmi3Boolean visible, fmi3Boolean logging, fmi3Boolean event_mode,
                                         fmi3Boolean early, const fmi3ValueReference *wanted, size_t count,
                                         fmi3InstanceEnvironment environment, fmi3LogMessageCallback log,
                                         fmi3IntermediateUpdateCallback update) {
    return create();
}

void fmi3FreeInstance(fmi3Instance instance) {
    free(instance);
}

/* Where the next of a call's values is kept, or NULL if the call has too many. */
static long double *place_of(mirror *m, const fmi3ValueReference *refs, size_t count, size_t value) {
    m->numbers[HEIGHT][0] = m->ball[0];
    for (size_t i = 0; i < count; i++) {
        size_t variable = refs[i] % OUT, length = variable == ARRAY ? (size_t)m->numbers[SIZE][0] : 1;
        if (value < length)
            return &m->numbers[variable][value];
        value -= length;
    }
    return NULL;
}

#define ACCESSORS(Type)                                                                                      \
    fmi3Status fmi3Get##Type(fmi3Instance m, const fmi3ValueReference *refs, size_t count,                   \
                             fmi3##Type *values, size_t length) {                                            \
        if (place_of(m, refs, count, length) || !place_of(m, refs, count, length - 1))                       \
            return fmi3Error;                                                                                \
        for (size_t i = 0; i < length; i++)                                                                  \
            values[i] = (fmi3##Type) * place_of(m, refs, count, i);                                          \
        return fmi3OK;                                                                                       \
    }                                                                                                        \
    fmi3Status fmi3Set##Type(fmi3Instance m, const fmi3ValueReference *refs, size_t count,                   \
                             const fmi3##Type *values, size_t length) {                                      \
        if (place_of(m, refs, count, length) || !place_of(m, refs, count, length - 1) ||                     \
            (refs[0] == SIZE) != ((mirror *)m)->configuring)                                                 \
            return fmi3Error;                                                                                \
        for (size_t i = 0; i < length; i++)                                                                  \
            *place_of(m, refs, count, i) = values[i];                                                        \
        return fmi3OK;                                                                                       \
    }
ACCESSORS(Float64)
ACCESSORS(Float32)
ACCESSORS(UInt8)
ACCESSORS(Int32)
ACCESSORS(Int64)
ACCESSORS(UInt64)
ACCESSORS(Boolean)

/* The variable after a string's or a binary's holds the sum of its bytes, since a trace has only numbers. */
fmi3Status fmi3SetBinary(fmi3Instance instance, const fmi3ValueReference *refs, size_t count,
                         const size_t *sizes, const fmi3Binary *values, size_t length) {
    mirror *m = instance;
    if (count != 1 || *sizes >= MOST_BYTES)
        return fmi3Error;
    memset(m->bytes[*refs], 0, MOST_BYTES);
    memcpy(m->bytes[*refs], *values, m->sizes[*refs] = *sizes);
    m->numbers[*refs + 1][0] = 0;
    for (size_t i = 0; i < *sizes; i++)
        m->numbers[*refs + 1][0] += (*values)[i];
    return fmi3OK;
}

fmi3Status fmi3SetString(fmi3Instance m, const fmi3ValueReference *refs, size_t count,
                         const fmi3String *values, size_t length) {
    return fmi3SetBinary(m, refs, count, &(size_t){strlen(*values)}, &(fmi3Binary){(fmi3Binary)*values},
                         length);
}

fmi3Status fmi3GetBinary(fmi3Instance m, const fmi3ValueReference *refs, size_t count, size_t *sizes,
                         fmi3Binary *values, size_t length) {
    *sizes = ((mirror *)m)->sizes[*refs % OUT];
    *values = (fmi3Binary)((mirror *)m)->bytes[*refs % OUT];
    return fmi3OK;
}

fmi3Status fmi3GetString(fmi3Instance m, const fmi3ValueReference *refs, size_t count, fmi3String *values,
                         size_t length) {
    *values = ((mirror *)m)->bytes[*refs % OUT];
    return fmi3OK;
}

fmi3Status fmi3UpdateDiscreteStates(fmi3Instance instance, fmi3Boolean *again, fmi3Boolean *stop,
                                    fmi3Boolean *new_nominals, fmi3Boolean *new_states, fmi3Boolean *has_next,
                                    fmi3Float64 *next) {
    double *ball = ((mirror *)instance)->ball;
    *again = *stop = *new_nominals = *has_next = false;
    *next = 0;
    *new_states = ball[0] <= 0 && ball[1] < 0;
    if (*new_states) {
        ball[0] = 1e-14;
        ball[1] *= -0.5;
    }
    return fmi3OK;
}

// NOLINTBEGIN(readability-non-const-parameter): the standard gives the signatures
#define SIMPLY(name, work, ...)                                                                              \
    fmi3Status fmi3##name(fmi3Instance instance, ##__VA_ARGS__) {                                            \
        mirror *m = instance;                                                                                \
        (void)m, (void)(work);                                                                               \
        return fmi3OK;                                                                                       \
    }
SIMPLY(EnterConfigurationMode, m->configuring = true)
SIMPLY(ExitConfigurationMode, m->configuring = false)
SIMPLY(GetNumberOfContinuousStates, *count = 2, size_t *count)
SIMPLY(GetNumberOfEventIndicators, *count = 1, size_t *count)
SIMPLY(SetContinuousStates, memcpy(m->ball, x, sizeof m->ball), const fmi3Float64 *x, size_t count)
SIMPLY(GetContinuousStates, memcpy(x, m->ball, sizeof m->ball), fmi3Float64 *x, size_t count)
SIMPLY(GetNominalsOfContinuousStates, x[0] = x[1] = 1, fmi3Float64 *x, size_t count)
SIMPLY(GetContinuousStateDerivatives, (dx[0] = m->ball[1], dx[1] = -2), fmi3Float64 *dx, size_t count)
SIMPLY(GetEventIndicators, *g = m->ball[0], fmi3Float64 *g, size_t count)
SIMPLY(CompletedIntegratorStep, *event = *stop = false, fmi3Boolean final, fmi3Boolean *event,
       fmi3Boolean *stop)
SIMPLY(DoStep, 0, fmi3Float64 time, fmi3Float64 step, fmi3Boolean final, fmi3Boolean *event,
       fmi3Boolean *stop, fmi3Boolean *early, fmi3Float64 *reached)
SIMPLY(EnterInitializationMode, 0, fmi3Boolean has_tolerance, fmi3Float64 tolerance, fmi3Float64 start,
       fmi3Boolean has_stop, fmi3Float64 stop)
SIMPLY(SetTime, 0, fmi3Float64 time)
SIMPLY(ExitInitializationMode, 0)
SIMPLY(EnterEventMode, 0)
SIMPLY(EnterContinuousTimeMode, 0)
SIMPLY(Terminate, 0)
// NOLINTEND(readability-non-const-parameter)

/* NOLINTEND(misc-unused-parameters) */
