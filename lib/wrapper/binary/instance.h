/* One instance of a wrapped FMU. Instances share nothing, so each may run on a thread of its own. */
#ifndef CHOP_WRAPPER_INSTANCE_H
#define CHOP_WRAPPER_INSTANCE_H

#include "inputs.h"
#include "version.h"

/* What the master said on instantiation. */
typedef struct chop_master {
#if CHOP_FMI == 2
    fmi2CallbackFunctions callbacks;
#else
    fmi3InstanceEnvironment environment;
    fmi3LogMessageCallback log;
    bool uses_events, allows_early_return;
#endif
} chop_master;

typedef struct chop_instance {
    void *original; /* its instance */
    fmi_calls calls;
    chop_wrapped_inputs *inputs;
    chop_wrapper_settings settings;
    chop_master master;
    void *library;
    char *name, *resources; /* the original may keep pointers to these */
    double stopped_at;      /* the start of the original's step that failed, or NaN */
} chop_instance;

/* Does all but instantiate the original. On failure it tells the master why, and gives NULL. */
chop_instance *chop_instance_open(const chop_master *master, const char *name, const char *resources);
void chop_instance_close(chop_instance *instance);
/* The token to give the original for the one that the master gave. */
const char *chop_instance_token(const chop_instance *instance, const char *given);

/* Logs a warning or an error, and returns the status. */
__attribute__((format(printf, 4, 5))) fmi_status chop_tell(const chop_master *master, const char *name,
                                                           fmi_status status, const char *format, ...);
/* Each version has its own. */
void chop_master_log(const chop_master *master, const char *name, fmi_status status, const char *message);

/* Both give an error. The instance may be NULL. */
fmi_status chop_instance_lacks(const chop_instance *instance, const char *function);
fmi_status chop_instance_no_memory(const chop_instance *instance);

/* chop_inputs_plan, with its warning. */
chop_delivery chop_instance_plan(chop_instance *instance, double time, double step);

/* Calls a function of the original, through the variable `instance`. The arguments start with ORIGINAL. */
#define ORIGINAL instance->original
#define CHOP_CALL(function, ...)                                                                             \
    (instance && instance->calls.function ? instance->calls.function(__VA_ARGS__)                            \
                                          : chop_instance_lacks(instance, #function))

/* Defines a function that the wrapper only passes on. Its parameters, in parentheses, start with `handle`. */
#define CHOP_FORWARD(function, parameters, ...)                                                              \
    fmi_status function parameters {                                                                         \
        const chop_instance *instance = handle;                                                              \
        return CHOP_CALL(function, __VA_ARGS__);                                                             \
    }

static inline bool chop_went_well(fmi_status status) {
    return status == FMI(OK) || status == FMI(Warning);
}

static inline fmi_status chop_worse(fmi_status a, fmi_status b) {
    return a > b ? a : b;
}

#endif
