#include "host.h"
#ifndef _WIN32
#include <dlfcn.h>
#include <stdbool.h>
#include <stdlib.h>

FILE *chop_host_open(const char *path) {
    return fopen(path, "rbe");
}

char *chop_host_own_path(void) {
    static const char anchor = 0;
    Dl_info info;
    return dladdr(&anchor, &info) && info.dli_fname ? realpath(info.dli_fname, NULL) : NULL;
}

/* If the master loaded the wrapper with RTLD_GLOBAL, the original's calls of its own FMI functions would
 * come to the wrapper. */
static bool fmi_functions_are_global(void) {
    void *program = dlopen(NULL, RTLD_LAZY);
    bool global = program && (dlsym(program, "fmi2DoStep") || dlsym(program, "fmi3DoStep"));
    if (program)
        dlclose(program);
    return global;
}

void *chop_host_load(const char *path, char *cause, size_t size) {
    /* DEEPBIND only where it is needed, since it also hides a master's own malloc. */
    void *library = dlopen(path, RTLD_LAZY | RTLD_LOCAL | (fmi_functions_are_global() ? RTLD_DEEPBIND : 0));
    if (!library)
        snprintf(cause, size, "%s", dlerror());
    return library;
}

chop_host_function *chop_host_find(void *library, const char *name) {
    return (chop_host_function *)dlsym(library, name);
}

void chop_host_unload(void *library) {
    dlclose(library);
}
#endif
