#include "instance.h"
#include "model_exchange.h"
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

/* An FMU may carry its own SUNDIALS, libzip or libxml2, and must call those and not ours. The sanitizers
 * cannot work with a library that is bound so. */
#if defined __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define SANITIZED
#endif
#endif
#if defined SANITIZED || defined __SANITIZE_ADDRESS__ || defined __SANITIZE_THREAD__ || !defined RTLD_DEEPBIND
enum { OWN_SYMBOLS_FIRST = 0 };
#else
enum { OWN_SYMBOLS_FIRST = RTLD_DEEPBIND };
#endif

chop_fmu_instance *chop_instance_create(const chop_fmu_part *part, chop_node_log *log) {
    /* Aligned, so that instances on different threads share no cache line. */
    chop_fmu_instance *self = chop_alloc_aligned(1, sizeof *self);
    *self = (chop_fmu_instance){.part = part,
                                .log = log,
                                .calls = part->fmu->description->version == 2 ? &chop_fmi2_calls
                                                                              : &chop_fmi3_calls,
                                .in = chop_alloc_aligned(part->slot_count, sizeof *self->in),
                                .out = chop_alloc_aligned(part->node->outlet_count, sizeof *self->out),
                                .u = chop_alloc_aligned(4 * part->node->inlet_count, sizeof *self->u),
                                .scratch = chop_alloc_aligned(part->widest, sizeof(uint64_t)),
                                .sizes = chop_alloc_aligned(part->widest, sizeof *self->sizes)};
    memcpy(self->in, part->starts, part->slot_count * sizeof *self->in);
    return self;
}

/* It is never unloaded: the run's process ends soon after, and some FMUs crash on dlclose. */
static bool load_binary(chop_fmu_instance *self) {
    const chop_fmu *fmu = self->part->fmu;
    char *path = chop_print("%s/%s", fmu->folder, fmu->binary);
    self->library = dlopen(path, RTLD_LAZY | RTLD_LOCAL | OWN_SYMBOLS_FIRST);
    if (!self->library) {
        const char *cause = dlerror();
        size_t folder = strlen(fmu->folder);
        chop_node_fail(self->log, "its binary does not load: %s",
                       strncmp(cause, fmu->folder, folder) == 0 ? cause + folder + 1 : cause);
    }
    free(path);
    return self->library != NULL;
}

/* CHOP_PARAMETER stands for start values too. */
static bool give_all(chop_fmu_instance *self, chop_causality causality) {
    for (size_t i = 0; i < self->part->given_count; i++) {
        const chop_given *given = &self->part->given[i];
        chop_causality its = given->variable->causality;
        its = its == CHOP_INPUT || its == CHOP_STRUCTURAL_PARAMETER ? its : CHOP_PARAMETER;
        if (its == causality && !chop_instance_give(self, given))
            return false;
    }
    return true;
}

static bool configure(chop_fmu_instance *self) {
    bool any = false;
    for (size_t i = 0; i < self->part->given_count; i++)
        any = any || self->part->given[i].variable->causality == CHOP_STRUCTURAL_PARAMETER;
    bool has_mode = any && self->calls->configure;
    return (!has_mode || self->calls->configure(self, true)) && give_all(self, CHOP_STRUCTURAL_PARAMETER) &&
           (!has_mode || self->calls->configure(self, false));
}

bool chop_instance_begin(chop_fmu_instance *self, const chop_launch *launch) {
    self->start = self->log->time = launch->start;
    self->stop = launch->stop;
    return load_binary(self) && self->calls->instantiate(self, launch) && configure(self) &&
           give_all(self, CHOP_PARAMETER) && self->calls->enter_initialisation(self, launch) &&
           give_all(self, CHOP_INPUT);
}

void chop_instance_destroy(chop_fmu_instance *self) {
    chop_exchange_destroy(self->exchange);
    if (self->handle && !self->lost)
        self->calls->release(self);
    chop_instance_free_blobs(self);
    free(self->functions);
    free(self->in);
    free(self->out);
    free(self->u);
    free(self->scratch);
    free(self->sizes);
    free(self);
}

void *chop_instance_symbol(const chop_fmu_instance *self, const char *name) {
    void *symbol = dlsym(self->library, name);
    if (symbol)
        return symbol;
    /* A binary that was built from an FMU's sources may keep the prefix that those have. */
    char *prefixed = chop_print("%s_%s", self->part->fmu->interface->identifier, name);
    symbol = dlsym(self->library, prefixed);
    free(prefixed);
    return symbol;
}

bool chop_instance_lacks(chop_fmu_instance *self, const char *function) {
    chop_node_fail(self->log, "its binary lacks the function %s", function);
    self->broken = true;
    return false;
}

bool chop_instance_refused(chop_fmu_instance *self, const char *function, int status) {
    if (status == CHOP_FMI_DISCARD && self->may_discard)
        return self->discarded = true;
    self->broken = true;
    self->lost = status != CHOP_FMI_DISCARD && status != CHOP_FMI_ERROR;
    chop_node_fail(self->log, "%s %s", function,
                   status == CHOP_FMI_DISCARD ? "discarded the call"
                   : self->lost               ? "returned a fatal error"
                                              : "returned an error");
    return false;
}

void chop_instance_hear(void *environment, int status, const char *message) {
    chop_fmu_instance *self = environment;
    chop_node_log *log = self ? self->log : chop_node_entered();
    if (!log || !message || (self && self->complained && status < CHOP_FMI_ERROR))
        return;
    if (self && status >= CHOP_FMI_ERROR)
        self->complained = true;
    chop_node_say(log, message);
    if (status == CHOP_FMI_WARNING && !(self && self->hushed))
        chop_node_warn(log, "it logged a warning: %s", log->message);
}
