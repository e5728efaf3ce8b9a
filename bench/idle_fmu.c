/* An FMI 2.0 FMU that does nothing, so that wrapper_speed.c times the wrapper alone. */
#include <fmi2Functions.h>

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean visible,
                              fmi2Boolean logging) {
    static char instance;
    (void)name, (void)type, (void)guid, (void)resources, (void)callbacks, (void)visible, (void)logging;
    return &instance;
}

fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference vr[], size_t nvr, const fmi2Real value[]) {
    (void)c, (void)vr, (void)nvr, (void)value;
    return fmi2OK;
}

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real step, fmi2Boolean no_rollback) {
    (void)c, (void)time, (void)step, (void)no_rollback;
    return fmi2OK;
}
