#include "variable.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* An entry of an index by name: of a variable, or of a type. */
typedef struct variable_name {
    const char *name;
    void *item;
} variable_name;

typedef struct variable_reference {
    uint32_t reference;
    const chop_variable *variable;
} variable_reference;

typedef struct type_index {
    variable_name *names;
    size_t count;
} type_index;

static const char *const type_names[] = {"Float64", "Float32", "Int8",   "UInt8",       "Int16",
                                         "UInt16",  "Int32",   "UInt32", "Int64",       "UInt64",
                                         "Boolean", "String",  "Binary", "Enumeration", "Clock"};
static const char *const causalities[] = {
    "local", "input", "output", "parameter", "calculatedParameter", "structuralParameter", "independent"};
static const char *const variabilities[] = {"continuous", "discrete", "tunable", "fixed", "constant"};

const char *chop_fmi_type_name(chop_fmi_type type, int version) {
    if (version == 2 && (type == CHOP_FLOAT64 || type == CHOP_INT32))
        return type == CHOP_FLOAT64 ? "Real" : "Integer";
    return type_names[type];
}

static int compare_names(const void *a, const void *b) {
    return strcmp(((const variable_name *)a)->name, ((const variable_name *)b)->name);
}

static int compare_references(const void *left, const void *right) {
    const variable_reference *a = left, *b = right;
    return (a->reference > b->reference) - (a->reference < b->reference);
}

static void *look_up(const variable_name *names, size_t count, const char *name) {
    const variable_name key = {name, NULL}, *found = bsearch(&key, names, count, sizeof key, compare_names);
    return found ? found->item : NULL;
}

const chop_variable *chop_variable_named(const chop_variables *variables, const char *name) {
    return look_up(variables->by_name, variables->name_count, name);
}

const chop_variable *chop_variable_referred(const chop_variables *variables, uint32_t reference) {
    const variable_reference key = {reference, NULL};
    const variable_reference *found =
        bsearch(&key, variables->by_reference, variables->count, sizeof key, compare_references);
    return found ? found->variable : NULL;
}

static type_index index_types(const xmlNode *definitions, int version) {
    type_index types = {chop_alloc(chop_xml_count(definitions, NULL), sizeof *types.names), 0};
    CHOP_XML_EACH(type, definitions, NULL) {
        const char *name = chop_xml_text(type, "name");
        if (name)
            types.names[types.count++] =
                (variable_name){name, version == 2 ? chop_xml_child(type, NULL) : type};
    }
    qsort(types.names, types.count, sizeof *types.names, compare_names);
    return types;
}

static bool read_choice(const xmlNode *element, const char *attribute, const char *const *words, size_t count,
                        unsigned *choice, chop_log *log) {
    const char *text = chop_xml_text(element, attribute);
    for (unsigned i = 0; text && i < count; i++)
        if (strcmp(text, words[i]) == 0) {
            *choice = i;
            return true;
        }
    return !text || chop_xml_fail(log, element, "there is no %s \"%.60s\"", attribute, text);
}

static bool find_type(const xmlNode *element, int version, chop_fmi_type *type) {
    for (unsigned i = 0; i < CHOP_COUNT(type_names); i++) {
        bool in_fmi2 = i == CHOP_FLOAT64 || i == CHOP_INT32 || i == CHOP_BOOLEAN || i == CHOP_STRING ||
                       i == CHOP_ENUMERATION;
        if ((version == 3 || in_fmi2) && chop_xml_is(element, chop_fmi_type_name(i, version))) {
            *type = i;
            return true;
        }
    }
    return false;
}

static bool read_range(chop_variable *variable, const xmlNode *element, chop_log *log) {
    const char *unit = chop_xml_text(element, "unit");
    if (unit && *unit)
        variable->unit = unit;
    return chop_xml_number(element, "min", &variable->min, log) &&
           chop_xml_number(element, "max", &variable->max, log) &&
           chop_xml_number(element, "nominal", &variable->nominal, log);
}

static bool read_variable(chop_variable *variable, xmlNode *element, int version, const type_index *types,
                          chop_log *log) {
    *variable = (chop_variable){.name = chop_xml_text(element, "name"),
                                .min = -INFINITY,
                                .max = INFINITY,
                                .nominal = 1,
                                .element_count = 1,
                                .element = element};
    if (!variable->name || !chop_xml_text(element, "valueReference"))
        return chop_xml_fail(log, element, "a variable needs a name and a valueReference");
    xmlNode *typed = version == 2 ? chop_xml_child(element, NULL) : element;
    while (version == 2 && chop_xml_is(typed, "Annotations"))
        typed = chop_xml_next(typed, NULL);
    if (!find_type(typed, version, &variable->type))
        return chop_xml_fail(log, element, "'%s' has no type that FMI %d knows", variable->name, version);

    unsigned causality = CHOP_LOCAL;
    if (!chop_xml_whole(element, "valueReference", &variable->reference, log) ||
        !read_choice(element, "causality", causalities, CHOP_COUNT(causalities), &causality, log))
        return false;
    bool parameter = causality >= CHOP_PARAMETER && causality <= CHOP_STRUCTURAL_PARAMETER;
    unsigned variability = parameter                      ? CHOP_FIXED
                           : chop_is_real(variable->type) ? CHOP_CONTINUOUS
                                                          : CHOP_DISCRETE;
    if (!read_choice(element, "variability", variabilities, CHOP_COUNT(variabilities), &variability, log))
        return false;
    variable->causality = causality;
    variable->variability = variability;

    const char *clocks = chop_xml_text(element, "clocks"), *declared = chop_xml_text(typed, "declaredType");
    variable->clocked = clocks && chop_xml_word(&clocks);
    variable->declared_type = declared ? look_up(types->names, types->count, declared) : NULL;
    variable->start = chop_xml_text(typed, "start");
    if (!variable->start)
        variable->start = chop_xml_text(chop_xml_child(typed, "Start"), "value");
    return read_range(variable, variable->declared_type, log) && read_range(variable, typed, log);
}

static bool read_dimension(const chop_variables *variables, const xmlNode *element, chop_dimension *dimension,
                           chop_log *log) {
    uint32_t size = 0;
    dimension->linked = chop_xml_text(element, "valueReference") != NULL;
    if (!chop_xml_whole(element, "valueReference", &dimension->reference, log))
        return false;
    if (dimension->linked) {
        const chop_variable *source = chop_variable_referred(variables, dimension->reference);
        element = source ? source->element : element;
    }
    if (!chop_xml_text(element, "start"))
        return chop_xml_fail(log, element, "an array's dimension has no start value");
    bool ok = chop_xml_whole(element, "start", &size, log);
    dimension->size = size;
    return ok;
}

static bool read_dimensions(const chop_variables *variables, chop_variable *variable, chop_log *log) {
    size_t count = chop_xml_count(variable->element, "Dimension");
    if (count)
        variable->dimensions = chop_alloc(count, sizeof *variable->dimensions);
    CHOP_XML_EACH(element, variable->element, "Dimension") {
        chop_dimension *dimension = &variable->dimensions[variable->dimension_count++];
        if (!read_dimension(variables, element, dimension, log))
            return false;
        variable->element_count *= dimension->size;
        if (variable->element_count > CHOP_ARRAY_MOST_ELEMENTS)
            return chop_xml_fail(log, element, "'%s' is past the limit of %d elements", variable->name,
                                 CHOP_ARRAY_MOST_ELEMENTS);
    }
    return true;
}

static bool index_variables(chop_variables *variables, int version, chop_log *log) {
    size_t names = variables->count;
    for (size_t i = 0; i < variables->count; i++)
        names += chop_xml_count(variables->items[i].element, "Alias");
    variables->by_name = chop_alloc(names, sizeof *variables->by_name);
    variables->by_reference = chop_alloc(variables->count, sizeof *variables->by_reference);
    for (size_t i = 0; i < variables->count; i++) {
        chop_variable *variable = &variables->items[i];
        variables->by_reference[i] = (variable_reference){variable->reference, variable};
        variables->by_name[variables->name_count++] = (variable_name){variable->name, variable};
        CHOP_XML_EACH(alias, variable->element, "Alias") {
            const char *name = chop_xml_text(alias, "name");
            if (name)
                variables->by_name[variables->name_count++] = (variable_name){name, variable};
        }
    }
    qsort(variables->by_name, variables->name_count, sizeof *variables->by_name, compare_names);
    qsort(variables->by_reference, variables->count, sizeof *variables->by_reference, compare_references);
    for (size_t i = 1; version == 3 && i < variables->count; i++) {
        const chop_variable *a = variables->by_reference[i - 1].variable;
        const chop_variable *b = variables->by_reference[i].variable;
        if (a->reference == b->reference)
            return chop_xml_fail(log, b->element, "'%s' and '%s' share a valueReference", a->name, b->name);
    }
    return true;
}

bool chop_variables_read(chop_variables *variables, const xmlNode *root, int version, chop_log *log) {
    const xmlNode *list = chop_xml_child(root, "ModelVariables");
    type_index types = index_types(chop_xml_child(root, "TypeDefinitions"), version);
    variables->items = chop_alloc(chop_xml_count(list, NULL), sizeof *variables->items);
    bool ok = true;
    CHOP_XML_EACH(element, list, NULL) {
        ok = ok && read_variable(&variables->items[variables->count++], element, version, &types, log);
    }
    free(types.names);
    ok = ok && index_variables(variables, version, log);
    for (size_t i = 0; ok && version == 3 && i < variables->count; i++)
        ok = read_dimensions(variables, &variables->items[i], log);
    return ok;
}

void chop_variables_clear(chop_variables *variables) {
    for (size_t i = 0; i < variables->count; i++)
        free(variables->items[i].dimensions);
    free(variables->items);
    free(variables->by_name);
    free(variables->by_reference);
    *variables = (chop_variables){0};
}
