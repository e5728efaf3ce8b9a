/* The variables of a model description. */
#ifndef CHOP_FMI_VARIABLE_H
#define CHOP_FMI_VARIABLE_H

#include "xml.h"

/* By FMI 3's names. FMI 2's Real is CHOP_FLOAT64, and its Integer CHOP_INT32. */
typedef enum chop_fmi_type {
    CHOP_FLOAT64,
    CHOP_FLOAT32,
    CHOP_INT8,
    CHOP_UINT8,
    CHOP_INT16,
    CHOP_UINT16,
    CHOP_INT32,
    CHOP_UINT32,
    CHOP_INT64,
    CHOP_UINT64,
    CHOP_BOOLEAN,
    CHOP_STRING,
    CHOP_BINARY,
    CHOP_ENUMERATION,
    CHOP_CLOCK
} chop_fmi_type;

typedef enum chop_causality {
    CHOP_LOCAL,
    CHOP_INPUT,
    CHOP_OUTPUT,
    CHOP_PARAMETER,
    CHOP_CALCULATED_PARAMETER,
    CHOP_STRUCTURAL_PARAMETER,
    CHOP_INDEPENDENT
} chop_causality;

typedef enum chop_variability {
    CHOP_CONTINUOUS,
    CHOP_DISCRETE,
    CHOP_TUNABLE,
    CHOP_FIXED,
    CHOP_CONSTANT
} chop_variability;

#define CHOP_ARRAY_MOST_ELEMENTS 100000000

typedef struct chop_dimension {
    size_t size; /* at the start */
    bool linked; /* to the variable with this reference, a structural parameter or a constant */
    uint32_t reference;
} chop_dimension;

typedef struct chop_variable {
    const char *name;
    uint32_t reference;
    chop_fmi_type type;
    chop_causality causality;
    chop_variability variability;
    bool clocked;
    /* These four come from the declared type where the variable is silent. */
    const char *unit; /* or NULL */
    double min, max;  /* infinite if not given */
    double nominal;   /* 1 if not given */
    /* As written, or NULL. An array's is a list; of an array of strings or binaries only the first. */
    const char *start;
    chop_dimension *dimensions;
    size_t dimension_count, element_count; /* 0 and 1 for a scalar */
    xmlNode *element;                      /* for rarer attributes: in FMI 2 the ScalarVariable */
    xmlNode *declared_type;                /* Real, Float64Type, Enumeration with its Items...; or NULL */
} chop_variable;

typedef struct chop_variables {
    chop_variable *items; /* in the description's order */
    size_t count;
    struct variable_name *by_name;
    size_t name_count;
    struct variable_reference *by_reference;
} chop_variables;

/* `root` is the element fmiModelDescription. Start from {0}, and clear it after a failure too. */
bool chop_variables_read(chop_variables *variables, const xmlNode *root, int version, chop_log *log);
void chop_variables_clear(chop_variables *variables);

/* Both take logarithmic time, and give NULL if there is none. FMI 3's aliases count as names. */
const chop_variable *chop_variable_named(const chop_variables *variables, const char *name);
/* For FMI 3, where no two variables share a reference. */
const chop_variable *chop_variable_referred(const chop_variables *variables, uint32_t reference);

static inline bool chop_is_real(chop_fmi_type type) {
    return type == CHOP_FLOAT64 || type == CHOP_FLOAT32;
}

/* "Float64" and so on, or for version 2 "Real" and "Integer". */
const char *chop_fmi_type_name(chop_fmi_type type, int version);

#endif
