#include "choice.h"
#include "base/names.h"
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* What the rules say of one input. A name that is typed in full outranks a pattern. */
enum { NO_MATCH, BY_PATTERN, BY_NAME };
typedef struct input_wishes {
    int rank[CHOP_RULE_BOUNDS + 1];
    const chop_wrap_rule *rule[CHOP_RULE_BOUNDS + 1];
} input_wishes;

static char *full_name(const char *component, const char *name) {
    return component ? chop_print("%s.%s", component, name) : chop_copy(name);
}

/* The variable that has exactly this name, or NULL. */
static const chop_variable *named(const chop_variables *variables, const char *component, const char *name) {
    size_t length = component ? strlen(component) : 0;
    if (component && (strncmp(name, component, length) != 0 || name[length] != '.'))
        return NULL;
    return chop_variable_named(variables, component ? name + length + 1 : name);
}

static bool fits_pattern(const char *pattern, const char *component, const char *name,
                         const chop_variable *variable) {
    bool fits = chop_matches(pattern, name);
    CHOP_XML_EACH(alias, variable->element, "Alias") {
        char *other =
            chop_xml_text(alias, "name") ? full_name(component, chop_xml_text(alias, "name")) : NULL;
        fits = fits || (other && chop_matches(pattern, other));
        free(other);
    }
    return fits;
}

static input_wishes wishes_for(const chop_variables *variables, const chop_variable *variable,
                               const char *component, const char *name, chop_wrap_request *request) {
    input_wishes wishes = {0};
    for (chop_wrap_rule *rule = request->rules; rule < request->rules + request->rule_count; rule++) {
        if (rule->kind != CHOP_RULE_HOLD && !chop_is_real(variable->type))
            continue;
        const chop_variable *exact = named(variables, component, rule->pattern);
        int rank = exact == variable                                                  ? BY_NAME
                   : !exact && fits_pattern(rule->pattern, component, name, variable) ? BY_PATTERN
                                                                                      : NO_MATCH;
        rule->matched = rule->matched || rank != NO_MATCH;
        if (rank != NO_MATCH && rank >= wishes.rank[rule->kind]) {
            wishes.rank[rule->kind] = rank;
            wishes.rule[rule->kind] = rule;
        }
    }
    return wishes;
}

static chop_input_reason reason_for(const chop_variable *variable, const input_wishes *wishes) {
    int hold = wishes->rank[CHOP_RULE_HOLD], predict = wishes->rank[CHOP_RULE_PREDICT];
    if (!chop_is_real(variable->type))
        return CHOP_HELD_NOT_REAL;
    if (variable->clocked)
        return CHOP_HELD_CLOCKED;
    if (hold != NO_MATCH && hold >= predict)
        return CHOP_HELD_AS_ASKED;
    if (variable->variability == CHOP_CONTINUOUS)
        return CHOP_PREDICTED_CONTINUOUS;
    return predict != NO_MATCH ? CHOP_PREDICTED_AS_ASKED : CHOP_HELD_DISCRETE;
}

/* A Float32's bounds are floats themselves, so that rounding a prediction cannot cross them. */
static double as_float(double bound) {
    return (float)fmax(-FLT_MAX, fmin(bound, FLT_MAX));
}

static void choose_bounds(chop_input_choice *input, const chop_variable *variable, const chop_wrap_rule *rule,
                          bool only_holds, chop_log *log) {
    input->low = rule ? rule->low : variable->min;
    input->high = rule ? rule->high : variable->max;
    bool sound = input->low <= input->high && input->low < INFINITY && input->high > -INFINITY;
    if (!sound && chop_is_predicted(input->reason))
        chop_warn(log, "the min and max of '%s' leave no value between them, and are ignored", input->name);
    /* A hold never leaves the master's values, and must give the original's results whatever they are. */
    if (!sound || (only_holds && !rule)) {
        input->low = -INFINITY;
        input->high = INFINITY;
    } else if (variable->type == CHOP_FLOAT32) {
        input->low = as_float(input->low);
        input->high = as_float(input->high);
    }
}

/* An input of FMI 2, or an output that may be its alias. */
typedef struct shared_reference {
    uint32_t reference;
    size_t place;
    chop_input_choice *input; /* NULL for an output */
} shared_reference;

static int by_reference_then_place(const void *left, const void *right) {
    const shared_reference *a = left, *b = right;
    if (a->reference != b->reference)
        return a->reference > b->reference ? 1 : -1;
    return (a->place > b->place) - (a->place < b->place);
}

static void settle_aliases(const shared_reference *group, size_t count) {
    bool held = false, is_output = false;
    for (size_t i = 0; i < count; i++) {
        held = held || (group[i].input && !chop_is_predicted(group[i].input->reason));
        is_output = is_output || !group[i].input;
    }
    const chop_input_choice *first = NULL;
    for (size_t i = 0; i < count; i++) {
        chop_input_choice *input = group[i].input;
        if (!input)
            continue;
        if (held && chop_is_predicted(input->reason))
            input->reason = CHOP_HELD_WITH_ALIAS;
        input->is_output = is_output;
        input->repeats = first != NULL;
        first = first ? first : input;
        input->lag = first->lag;
        input->low = first->low;
        input->high = first->high;
    }
}

/* In FMI 2, real variables with one reference are one value. */
static void join_aliases(chop_wrap_outcome *outcome, const chop_variables *variables) {
    shared_reference *list = chop_alloc(variables->count, sizeof *list);
    size_t count = 0, inputs = 0;
    for (size_t v = 0; v < variables->count; v++) {
        const chop_variable *variable = &variables->items[v];
        chop_input_choice *input = variable->causality == CHOP_INPUT ? &outcome->inputs[inputs++] : NULL;
        if (chop_is_real(variable->type) && (input || variable->causality == CHOP_OUTPUT))
            list[count++] = (shared_reference){variable->reference, v, input};
    }
    qsort(list, count, sizeof *list, by_reference_then_place);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && list[end].reference == list[first].reference)
            end++;
        settle_aliases(list + first, end - first);
    }
    free(list);
}

static void choose_stepping(chop_wrap_outcome *outcome, const chop_fmi_interface *interface,
                            const chop_wrap_request *request) {
    outcome->only_holds = request->method.kind == CHOP_ZOH && !request->method.balance;
    outcome->varies_step = interface->varies_step;
    outcome->inner_step = request->inner_step > 0 ? request->inner_step : interface->fixed_step;
    outcome->takes_slopes = interface->follows_slopes && !outcome->only_holds;
}

void chop_choose(chop_wrap_outcome *outcome, const chop_description *description, chop_wrap_request *request,
                 chop_log *log) {
    const chop_variables *variables = &description->variables;
    size_t count = 0;
    for (size_t v = 0; v < variables->count; v++)
        count += variables->items[v].causality == CHOP_INPUT;
    outcome->inputs = chop_alloc(count, sizeof *outcome->inputs);
    outcome->version = description->version;
    choose_stepping(outcome, &description->co_simulation, request);

    for (size_t v = 0; v < variables->count; v++) {
        const chop_variable *variable = &variables->items[v];
        if (variable->causality != CHOP_INPUT)
            continue;
        char *name = full_name(outcome->component, variable->name);
        input_wishes wishes = wishes_for(variables, variable, outcome->component, name, request);
        chop_input_choice *input = &outcome->inputs[outcome->input_count++];
        *input = (chop_input_choice){.name = name,
                                     .place = v,
                                     .type = chop_fmi_type_name(variable->type, description->version),
                                     .is_array = variable->dimension_count > 0,
                                     .reason = reason_for(variable, &wishes),
                                     .lag = wishes.rule[CHOP_RULE_LAG] ? wishes.rule[CHOP_RULE_LAG]->lag
                                                                       : request->lag};
        choose_bounds(input, variable, wishes.rule[CHOP_RULE_BOUNDS], outcome->only_holds, log);
    }
    if (description->version == 2)
        join_aliases(outcome, variables);

    outcome->nothing_to_predict = true;
    for (size_t i = 0; i < count; i++)
        if (chop_is_predicted(outcome->inputs[i].reason))
            outcome->nothing_to_predict = false;
}

void chop_outcome_clear(chop_wrap_outcome *outcome) {
    for (size_t i = 0; i < outcome->input_count; i++)
        free(outcome->inputs[i].name);
    free(outcome->inputs);
    free(outcome->component);
    *outcome = (chop_wrap_outcome){0};
}
