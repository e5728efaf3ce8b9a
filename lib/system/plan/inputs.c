/* Finds what is written to each FMU: the values that are given, and the inlets, predicted or held. */
#include "pick.h"
#include "plan.h"
#include <math.h>
#include <stdlib.h>

typedef struct wiring {
    chop_plan *plan;
    chop_layout *layout;
    chop_picker hold, predict;
    size_t values; /* so far, in all parts */
    chop_log *log;
} wiring;

/* A variable of which some element is connected. */
typedef struct connected {
    const chop_port *port;
    chop_timing timing;
    bool forced, held;
    size_t count;
    const long double *starts;
    chop_origin *origins;
} connected;

typedef struct connected_list {
    connected *items;
    size_t count, inlet_count, slot_count;
} connected_list;

static bool changes(const chop_variable *variable) {
    return variable->variability == CHOP_CONTINUOUS || variable->variability == CHOP_DISCRETE;
}

static bool check_connection(const wiring *self, const chop_port *port, const chop_origin *origin) {
    if (port->variable->causality == CHOP_STRUCTURAL_PARAMETER)
        return chop_fail(self->log, "%s: feeding the structural parameter '%s' from an FMU is not supported",
                         origin->where, port->name);
    if (port->variable->causality == CHOP_PARAMETER && changes(origin->source->variable))
        return chop_fail(self->log,
                         "%s: feeding the parameter '%s' from '%s', which changes, is not supported",
                         origin->where, port->name, origin->source->name);
    return true;
}

static void choose_timing(wiring *self, connected *input) {
    const chop_variable *variable = input->port->variable;
    input->timing = CHOP_AT_START;
    input->held = true;
    if (variable->causality != CHOP_INPUT)
        return;
    /* A full name outranks a pattern, and between equals --hold wins. */
    bool real = chop_is_real(variable->type);
    chop_pick hold = chop_picks(&self->hold, input->port->name);
    input->forced = real && chop_picks(&self->predict, input->port->name) > hold;
    bool smooth = input->forced || (real && variable->variability == CHOP_CONTINUOUS);
    input->timing = smooth ? CHOP_ANY_TIME : CHOP_AT_EVENTS;
    input->held = !smooth || (hold && !input->forced) || input->port->element->fmu->wrapped;
}

/* Adds the port to the part's given values, or to the list, or if nothing reaches it to neither. */
static bool route_port(wiring *self, chop_fmu_part *part, const chop_port *port, connected_list *list) {
    chop_arena *arena = self->layout->arena;
    chop_extent extent;
    if (!chop_extent_of(self->layout, part->component, port->variable, &extent, self->log))
        return false;
    if ((self->values += extent.count) > CHOP_SYSTEM_MOST_VALUES)
        return chop_fail(self->log, "%s: past the limit of %d values that are set or connected",
                         part->component->where, CHOP_SYSTEM_MOST_VALUES);
    long double *values = chop_arena_alloc(arena, extent.count, sizeof *values);
    chop_value_starts(arena, port->variable, extent.count, values);
    connected input = {.port = port,
                       .count = extent.count,
                       .starts = values,
                       .origins = chop_alloc(extent.count, sizeof *input.origins)};
    size_t inlets = 0;
    bool given = false;
    for (size_t i = 0; i < extent.count && !self->log->error; i++) {
        chop_origin *origin = &input.origins[i];
        if (!chop_route(self->layout, port, i, extent.count, origin, self->log))
            break;
        inlets += origin->kind == CHOP_CONNECTED && check_connection(self, port, origin);
        if (origin->kind == CHOP_GIVEN) {
            values[i] = origin->value;
            given = true;
        }
    }
    if (inlets) {
        choose_timing(self, &input);
        list->items[list->count++] = input;
        list->inlet_count += inlets;
        list->slot_count += extent.count;
        return !self->log->error;
    }
    free(input.origins);
    if (given) {
        part->given[part->given_count++] = (chop_given){port->variable, values, extent.count};
        part->widest = extent.count > part->widest ? extent.count : part->widest;
    }
    return !self->log->error;
}

static int compare_variables(const chop_variable *a, const chop_variable *b) {
    return (a > b) - (a < b);
}

static int by_timing_and_type(const void *left, const void *right) {
    const connected *a = left, *b = right;
    int order = (int)a->timing - (int)b->timing;
    order = order ? order : (int)a->port->variable->type - (int)b->port->variable->type;
    return order ? order : compare_variables(a->port->variable, b->port->variable);
}

static int given_by_variable(const void *a, const void *b) {
    return compare_variables(((const chop_given *)a)->variable, ((const chop_given *)b)->variable);
}

static int variable_against_pin(const void *variable, const void *pin) {
    return compare_variables(variable, ((const chop_pin *)pin)->variable);
}

static size_t signal_of(const chop_plan *plan, const chop_origin *origin) {
    const chop_fmu_part *source = &plan->parts[origin->source->element->index];
    const chop_pin *pin = bsearch(origin->source->variable, source->outputs, source->output_count,
                                  sizeof *pin, variable_against_pin);
    return source->node->first_signal + pin->first + origin->element;
}

static void add_inlets(const chop_plan *plan, chop_fmu_part *part, const connected *input, size_t slot,
                       size_t *count) {
    const chop_variable *variable = input->port->variable;
    bool ranged = variable->min <= variable->max;
    for (size_t i = 0; i < input->count; i++) {
        const chop_origin *origin = &input->origins[i];
        part->starts[slot + i] = (double)input->starts[i];
        if (origin->kind != CHOP_CONNECTED)
            continue;
        size_t signal = signal_of(plan, origin);
        bool held = input->held || (plan->outlets[signal].kind != CHOP_OUTLET_CONTINUOUS && !input->forced);
        part->inlets[*count] = (chop_inlet){.signal = signal,
                                            .factor = origin->conversion.factor,
                                            .offset = origin->conversion.offset,
                                            .low = ranged ? variable->min : -INFINITY,
                                            .high = ranged ? variable->max : INFINITY,
                                            .held = held};
        part->sinks[(*count)++] = (chop_fmu_sink){input->port, slot + i, origin->map};
        part->predicts = part->predicts || !held;
    }
}

static void lay_out_inlets(const wiring *self, chop_fmu_part *part, const connected_list *list) {
    chop_arena *arena = self->layout->arena;
    qsort(list->items, list->count, sizeof *list->items, by_timing_and_type);
    part->inlets = chop_arena_alloc(arena, list->inlet_count, sizeof *part->inlets);
    part->sinks = chop_arena_alloc(arena, list->inlet_count, sizeof *part->sinks);
    part->starts = chop_arena_alloc(arena, list->slot_count, sizeof *part->starts);
    part->inputs = chop_arena_alloc(arena, list->count, sizeof *part->inputs);
    part->input_count = list->count;
    chop_pin *slots = chop_alloc(list->count, sizeof *slots);
    size_t inlet = 0, next = 0;
    for (chop_timing timing = 0; timing < CHOP_TIMINGS; timing++) {
        size_t first = next;
        for (size_t slot = part->slot_count; next < list->count && list->items[next].timing == timing;
             next++) {
            const connected *input = &list->items[next];
            size_t before = inlet;
            add_inlets(self->plan, part, input, slot, &inlet);
            part->inputs[next] = (chop_pin){input->port->variable, before, inlet - before};
            slots[next] = (chop_pin){input->port->variable, slot, input->count};
            slot += input->count;
        }
        part->writes[timing] = chop_bundle_up(arena, part, slots + first, next - first, &part->slot_count);
        part->first_inlet[timing + 1] = inlet;
    }
    free(slots);
}

static bool wire_part(wiring *self, chop_fmu_part *part, chop_node *node) {
    size_t ports = 0;
    for (const chop_port *port = part->component->ports; port; port = port->next)
        ports += port->links || port->bindings;
    part->given = chop_arena_alloc(self->layout->arena, ports, sizeof *part->given);
    connected_list list = {.items = chop_alloc(ports, sizeof *list.items)};
    bool ok = true;
    for (const chop_port *port = part->component->ports; port && ok; port = port->next)
        ok = !(port->links || port->bindings) || route_port(self, part, port, &list);
    if (ok) {
        qsort(part->given, part->given_count, sizeof *part->given, given_by_variable);
        lay_out_inlets(self, part, &list);
        node->inlets = part->inlets;
        node->inlet_count = part->first_inlet[CHOP_AT_START];
    }
    for (size_t i = 0; i < list.count; i++)
        free(list.items[i].origins);
    free(list.items);
    return ok;
}

static bool check_used(const wiring *self, const chop_picker *picker, const char *option, bool only_reals) {
    chop_near_names near = {.typed = chop_picker_unused(picker)};
    if (!near.typed)
        return true;
    for (const chop_fmu_part *part = self->plan->parts; part < self->plan->parts + self->plan->part_count;
         part++)
        for (const chop_pin *pin = part->inputs; pin < part->inputs + part->input_count; pin++)
            if (pin->variable->causality == CHOP_INPUT && (!only_reals || chop_is_real(pin->variable->type)))
                chop_near_add(&near, part->sinks[pin->first].port->name);
    return chop_fail(self->log, "%s %.200s: no connected %sinput of %s fits; %s", option, near.typed,
                     only_reals ? "real " : "", self->layout->name,
                     near.seen ? chop_near_hint(&near, "it has") : "it has none");
}

bool chop_plan_inputs(chop_plan *plan, chop_layout *layout, const chop_system_request *request,
                      chop_log *log) {
    wiring self = {.plan = plan,
                   .layout = layout,
                   .hold = chop_picker_create(layout, &request->hold, log),
                   .predict = chop_picker_create(layout, &request->predict, log),
                   .log = log};
    for (size_t i = 0; i < plan->part_count; i++)
        if (!wire_part(&self, &plan->parts[i], &plan->nodes[i]))
            return false;
    return check_used(&self, &self.hold, "--hold", false) &&
           check_used(&self, &self.predict, "--predict", true);
}
