#include "instance.h"
#include "host.h"
#include "location.h"
#include "wrapper/layout.h"
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { MESSAGE_SIZE = 1000 };

fmi_status chop_tell(const chop_master *master, const char *name, fmi_status status, const char *format,
                     ...) {
    char message[MESSAGE_SIZE] = "CHOPtrey wrapper: ";
    size_t length = strlen(message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message + length, sizeof message - length, format, arguments);
    va_end(arguments);
    chop_master_log(master, name ? name : "", status, message);
    return status;
}

fmi_status chop_instance_lacks(const chop_instance *instance, const char *function) {
    if (!instance)
        return FMI(Error);
    return chop_tell(&instance->master, instance->name, FMI(Error), "the original FMU has no %s", function);
}

fmi_status chop_instance_no_memory(const chop_instance *instance) {
    return chop_tell(&instance->master, instance->name, FMI(Error), "out of memory");
}

static void find_calls(fmi_calls *calls, void *library) {
    FMI_FUNCTIONS(FMI_FIND)
}

/* Returns NULL, or what is wrong, which may stand in `cause`. */
static const char *load(chop_instance *instance, const char *folder, char cause[MESSAGE_SIZE]) {
    if (!instance->settings.binary)
        return "it has no binary for " CHOP_HOST_PLATFORM;
    char *path = chop_joined(folder, instance->settings.binary);
    instance->inputs = chop_inputs_create(&instance->settings);
    if (path && instance->inputs && instance->name)
        instance->library = chop_host_load(path, cause, MESSAGE_SIZE);
    free(path);
    if (!instance->library)
        return cause;
    find_calls(&instance->calls, instance->library);
    return NULL;
}

chop_instance *chop_instance_open(const chop_master *master, const char *name, const char *resources) {
    char cause[MESSAGE_SIZE] = "out of memory";
    const char *problem = cause;
    chop_instance *instance = calloc(1, sizeof *instance);
    chop_location location;
    if (instance && chop_location_find(&location, resources, CHOP_FMI == 2)) {
        memcpy(&instance->master, master, sizeof *master);
        instance->name = chop_joined(name ? name : "", "");
        instance->resources = location.resources;
        instance->stopped_at = NAN;
        problem = chop_wrapper_settings_read(&instance->settings, location.settings, CHOP_HOST_PLATFORM);
        if (!problem)
            problem = load(instance, location.original, cause);
        free(location.original);
    } else if (instance) {
        problem = "resources/" CHOP_WRAPPED_SETTINGS " is missing: the master must unpack the whole FMU";
    }
    if (!problem)
        return instance;
    chop_tell(master, name, FMI(Error), "cannot load the original FMU: %s", problem);
    chop_instance_close(instance);
    return NULL;
}

void chop_instance_close(chop_instance *instance) {
    if (!instance)
        return;
    if (instance->original && instance->calls.FMI(FreeInstance))
        instance->calls.FMI(FreeInstance)(instance->original);
    if (instance->library)
        chop_host_unload(instance->library);
    chop_inputs_free(instance->inputs);
    chop_wrapper_settings_clear(&instance->settings);
    free(instance->name);
    free(instance->resources);
    free(instance);
}

const char *chop_instance_token(const chop_instance *instance, const char *given) {
    return given && strcmp(given, instance->settings.token) == 0 ? instance->settings.original_token : given;
}

chop_delivery chop_instance_plan(chop_instance *instance, double time, double step) {
    chop_delivery delivery = chop_inputs_plan(instance->inputs, time, step);
    const chop_wrapped_variable *stray = chop_inputs_take_stray(instance->inputs);
    if (stray)
        chop_tell(&instance->master, instance->name, FMI(Warning),
                  "at time %g the input '%.200s' lies outside its bounds [%g, %g], and is kept within them; "
                  "chopwrap --bounds changes them",
                  time, stray->name, stray->low, stray->high);
    return delivery;
}

void FMI(FreeInstance)(void *handle) {
    chop_instance_close(handle);
}

fmi_status FMI(Reset)(void *handle) {
    chop_instance *instance = handle;
    fmi_status status = CHOP_CALL(FMI(Reset), ORIGINAL);
    if (!chop_went_well(status))
        return status;
    instance->stopped_at = NAN;
    return chop_inputs_reset(instance->inputs) ? status : chop_instance_no_memory(instance);
}
