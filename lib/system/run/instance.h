/* One running FMU, behind one set of calls for FMI 2.0 and 3.0. Whatever returns false has said why, through
 * chop_node_fail. */
#ifndef CHOP_SYSTEM_RUN_INSTANCE_H
#define CHOP_SYSTEM_RUN_INSTANCE_H

#include "system/plan/plan.h"

typedef struct chop_fmu_instance chop_fmu_instance;

/* The same numbers in both versions. */
typedef enum chop_fmi_status {
    CHOP_FMI_OK,
    CHOP_FMI_WARNING,
    CHOP_FMI_DISCARD,
    CHOP_FMI_ERROR
} chop_fmi_status;

/* What one round of an event's handling reports. */
typedef struct chop_event_news {
    bool again, stop;
    double next_time; /* or infinity */
} chop_event_news;

typedef struct chop_fmi_calls {
    bool (*instantiate)(chop_fmu_instance *self, const chop_launch *launch);
    /* Ends the simulation if it has begun, and frees the FMU's instance. */
    void (*release)(chop_fmu_instance *self);
    bool (*configure)(chop_fmu_instance *self, bool entering); /* NULL in FMI 2 */
    bool (*enter_initialisation)(chop_fmu_instance *self, const chop_launch *launch);
    bool (*exit_initialisation)(chop_fmu_instance *self);
    /* `values` are of the C type that the standard gives. Binary values have their sizes in `self->sizes`. */
    bool (*get)(chop_fmu_instance *self, const chop_bundle *bundle, void *values);
    bool (*set)(chop_fmu_instance *self, const chop_bundle *bundle, const void *values);

    /* If the model asks to stop, this sets `finished` and the log's time. */
    bool (*do_step)(chop_fmu_instance *self, double time, double length);
    bool (*set_slopes)(chop_fmu_instance *self, const chop_bundle *bundle,
                       const double *slopes); /* FMI 2 only */

    bool (*count_states)(chop_fmu_instance *self, size_t *states, size_t *indicators);
    bool (*set_time)(chop_fmu_instance *self, double time);
    bool (*set_states)(chop_fmu_instance *self, const double *x, size_t count);
    bool (*get_states)(chop_fmu_instance *self, double *x, size_t count);
    bool (*get_nominals)(chop_fmu_instance *self, double *x, size_t count);
    bool (*get_rates)(chop_fmu_instance *self, double *dx, size_t count);
    bool (*get_indicators)(chop_fmu_instance *self, double *g, size_t count);
    bool (*complete_step)(chop_fmu_instance *self, bool *wants_event, bool *stop);
    bool (*enter_event)(chop_fmu_instance *self);
    bool (*update)(chop_fmu_instance *self, chop_event_news *news);
    bool (*enter_continuous)(chop_fmu_instance *self);
} chop_fmi_calls;

extern const chop_fmi_calls chop_fmi2_calls, chop_fmi3_calls;

struct chop_fmu_instance {
    const chop_fmu_part *part;
    chop_node_log *log;
    const chop_fmi_calls *calls;
    void *library, *functions, *handle;
    double start, stop; /* s */

    bool initialised, finished;
    bool broken;     /* a call has failed, so no other may follow but the one that frees it */
    bool lost;       /* and not even that */
    bool complained; /* it has logged an error, which later chatter must not replace */
    bool hushed;     /* its warnings are about our own choices, and of no use to the user */
    /* While the first is set, a discard is no failure but sets the second. */
    bool may_discard, discarded;

    double *in;                 /* one for each slot. It owns the blobs that are not the plan's. */
    bool changed[CHOP_TIMINGS]; /* since those inputs were last written */
    double *out;                /* in the order of the part's `reads`. It owns their blobs. */
    chop_blob *retired;         /* blobs that others may still hold a ticket for */
    double *u;                  /* room for 4 values of each inlet */
    void *scratch;              /* for values in the FMU's types */
    size_t *sizes;

    struct chop_exchange *exchange; /* with Model Exchange, once it is initialised */
};

/* Never NULL. No code of the FMU has run yet. */
chop_fmu_instance *chop_instance_create(const chop_fmu_part *part, chop_node_log *log);
/* Loads the binary, instantiates it, sets the given values, and enters initialisation. */
bool chop_instance_begin(chop_fmu_instance *self, const chop_launch *launch);
void chop_instance_destroy(chop_fmu_instance *self);

/* Values, in values.c */

bool chop_instance_give(chop_fmu_instance *self, const chop_given *given);
/* Takes in an inlet's value, without calling the FMU. */
bool chop_instance_take(chop_fmu_instance *self, size_t inlet, double value);
/* The same for the inlets of one timing. `u` has a value for each of the node's inlets. */
bool chop_instance_take_all(chop_fmu_instance *self, chop_timing timing, const double *u);
/* Writes the inputs of that timing, if any has changed. */
bool chop_instance_write(chop_fmu_instance *self, chop_timing timing);
/* `y` has one value for each outlet. */
bool chop_instance_read(chop_fmu_instance *self, double *y);
/* Call once a step. It frees the blobs whose tickets have run out. */
void chop_instance_age_blobs(chop_fmu_instance *self);
void chop_instance_free_blobs(chop_fmu_instance *self);

/* For the two versions' calls */

/* The binary's function, or NULL. */
void *chop_instance_symbol(const chop_fmu_instance *self, const char *name);
bool chop_instance_lacks(chop_fmu_instance *self, const char *function);
bool chop_instance_refused(chop_fmu_instance *self, const char *function, int status);
/* `environment` is what the FMU passed to the logger. */
void chop_instance_hear(void *environment, int status, const char *message);

static inline bool chop_instance_check(chop_fmu_instance *self, const char *function, int status) {
    return status == CHOP_FMI_OK || status == CHOP_FMI_WARNING ||
           chop_instance_refused(self, function, status);
}

/* Calls a function of `self`, whose table is `api`. The arguments include the handle. */
#define CHOP_FMI_CALL(api, function, ...)                                                                    \
    ((api)->function ? chop_instance_check(self, #function, (int)(api)->function(__VA_ARGS__))               \
                     : chop_instance_lacks(self, #function))
/* For a list of function names: the members of such a table, and the statements that fill it. */
#define CHOP_FMI_MEMBER(function) function##TYPE *function; /* NOLINT(bugprone-macro-parentheses) */
#define CHOP_FMI_LOOK_UP(function) *(void **)&api->function = chop_instance_symbol(self, #function);

#endif
