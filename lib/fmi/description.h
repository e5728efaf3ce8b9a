/* The model description of an FMU, in one form for FMI 2.0 and 3.0. Its texts live as long as it does. */
#ifndef CHOP_FMI_DESCRIPTION_H
#define CHOP_FMI_DESCRIPTION_H

#include "variable.h"

#define CHOP_DESCRIPTION_FILE "modelDescription.xml"

/* The element CoSimulation or ModelExchange. Rarer flags can be read from `element`. */
typedef struct chop_fmi_interface {
    xmlNode *element;       /* NULL if the FMU lacks this interface */
    const char *identifier; /* free of slashes */
    bool once_per_process, needs_tool, saves_state, serialises_state;
    bool has_event_mode, might_return_early; /* Co-Simulation, FMI 3 */
    bool varies_step;                        /* Co-Simulation */
    bool interpolates_inputs;                /* Co-Simulation, FMI 2 */
    bool follows_slopes;       /* it interpolates inputs, and its solver is not known to miss that */
    double fixed_step;         /* Co-Simulation, FMI 3: the inner step in seconds, or 0 */
    bool needs_completed_step; /* Model Exchange */
} chop_fmi_interface;

/* An entry of ModelStructure. Variables are given by their place in `variables`. */
typedef struct chop_unknown {
    size_t variable;
    bool depends_on_all; /* the description does not say */
    size_t *dependencies, dependency_count;
} chop_unknown;

typedef struct chop_unknowns {
    chop_unknown *items;
    size_t count;
} chop_unknowns;

typedef struct chop_description {
    xmlDoc *document;
    int version;                    /* 2 or 3 */
    const char *model_name, *token; /* the token is FMI 2's guid */
    chop_fmi_interface co_simulation, model_exchange;
    double start_time, stop_time, tolerance, step_size; /* DefaultExperiment; NaN where it is silent */
    chop_variables variables;
    chop_unknowns outputs, derivatives, initial_unknowns;
    size_t state_count, event_indicator_count; /* an array counts with all its elements */
} chop_description;

/* Takes the document over, even on failure. It may be NULL, after a failure to read it. NULL on failure. */
chop_description *chop_description_interpret(xmlDoc *document, chop_log *log);
chop_description *chop_description_read(chop_archive *fmu, chop_log *log);
void chop_description_free(chop_description *description);

/* The entry of the binary in binaries/PLATFORM/: the one named by the identifier or, failing that, the only
 * one with that suffix (".so" or ".dll"). NULL if there is none. */
const chop_entry *chop_binary_find(const chop_archive *fmu, const char *platform, const char *identifier,
                                   const char *suffix);

#endif
