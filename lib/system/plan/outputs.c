/* Chooses the variables that are read: all outputs, whatever else feeds a connection, and those that --signal
 * adds. */
#include "pick.h"
#include "plan.h"
#include <stdlib.h>
#include <string.h>

static bool can_be_read(const chop_variable *variable) {
    return variable->type != CHOP_CLOCK && !variable->clocked;
}

static bool picks_variable(chop_picker *picker, const chop_layout *layout, const chop_element *component,
                           const chop_variable *variable) {
    chop_log ignored = {0};
    chop_extent extent;
    bool picked = false;
    if (picker->texts->count && chop_extent_of(layout, component, variable, &extent, &ignored))
        for (size_t i = 0; i < extent.count; i++) {
            char *name = chop_element_name(component, variable, &extent, i);
            picked = chop_picks(picker, name) || picked;
            free(name);
        }
    chop_log_clear(&ignored);
    return picked;
}

/* A text that fits an output adds no other variable. Returns whether any is left. */
static bool retire_on_outputs(chop_picker *picker, const chop_layout *layout) {
    for (size_t c = 0; c < layout->component_count && chop_picker_unused(picker); c++) {
        const chop_variables *variables = &layout->components[c]->fmu->description->variables;
        for (const chop_variable *at = variables->items; at < variables->items + variables->count; at++)
            if (at->causality == CHOP_OUTPUT && can_be_read(at) && !chop_is_blob(at->type))
                picks_variable(picker, layout, layout->components[c], at);
    }
    memcpy(picker->retired, picker->used, picker->texts->count * sizeof *picker->used);
    return chop_picker_unused(picker) != NULL;
}

/* `picker` is NULL if it can add nothing. */
static bool choose_pins(chop_fmu_part *part, chop_layout *layout, chop_picker *picker, size_t *count,
                        chop_log *log) {
    const chop_variables *variables = &part->fmu->description->variables;
    bool *feeds = chop_alloc(variables->count, sizeof *feeds), warned = false;
    for (const chop_port *port = part->component->ports; port; port = port->next)
        feeds[port->variable - variables->items] = port->feeds;
    for (size_t i = 0; i < variables->count && !log->error; i++) {
        const chop_variable *variable = &variables->items[i];
        bool output = variable->causality == CHOP_OUTPUT;
        if (output && !can_be_read(variable) && !warned) {
            chop_warn(log, "%s: clocks and clocked outputs, such as '%s.%s', are not recorded",
                      part->component->where, part->component->name, variable->name);
            warned = true;
        }
        bool wanted =
            feeds[i] || (can_be_read(variable) && !chop_is_blob(variable->type) &&
                         (output || (picker && picks_variable(picker, layout, part->component, variable))));
        chop_extent extent;
        if (!wanted || !chop_extent_of(layout, part->component, variable, &extent, log) || !extent.count)
            continue;
        part->outputs = chop_room_for_one(part->outputs, part->output_count, sizeof *part->outputs);
        part->outputs[part->output_count++] = (chop_pin){variable, *count, extent.count};
        *count += extent.count;
    }
    free(feeds);
    chop_arena_keep(layout->arena, part->outputs, free);
    return !log->error;
}

static int by_type(const void *left, const void *right) {
    const chop_pin *a = left, *b = right;
    if (a->variable->type != b->variable->type)
        return a->variable->type < b->variable->type ? -1 : 1;
    return (a->first > b->first) - (a->first < b->first);
}

static void bundle_reads(chop_fmu_part *part, chop_arena *arena) {
    chop_pin *sorted = chop_alloc(part->output_count, sizeof *sorted);
    for (size_t i = 0; i < part->output_count; i++)
        sorted[i] = part->outputs[i];
    qsort(sorted, part->output_count, sizeof *sorted, by_type);
    size_t place = 0;
    part->read_at = chop_arena_alloc(arena, part->node->outlet_count, sizeof *part->read_at);
    for (size_t i = 0; i < part->output_count; i++)
        for (size_t element = 0; element < sorted[i].count; element++)
            part->read_at[sorted[i].first + element] = place++;
    part->reads = chop_bundle_up(arena, part, sorted, part->output_count, &(size_t){0});
    free(sorted);
}

static void describe_outlets(const chop_fmu_part *part, chop_layout *layout, chop_outlet *outlets,
                             chop_log *log) {
    for (const chop_pin *pin = part->outputs; pin < part->outputs + part->output_count; pin++) {
        const chop_variable *variable = pin->variable;
        chop_extent extent;
        chop_extent_of(layout, part->component, variable, &extent, log);
        bool continuous = chop_is_real(variable->type) && variable->variability == CHOP_CONTINUOUS;
        for (size_t i = 0; i < pin->count; i++)
            outlets[pin->first + i] = (chop_outlet){
                .name = chop_arena_keep(layout->arena,
                                        chop_element_name(part->component, variable, &extent, i), free),
                .unit = variable->unit ? variable->unit : "",
                .kind = continuous                     ? CHOP_OUTLET_CONTINUOUS
                        : chop_is_blob(variable->type) ? CHOP_OUTLET_TICKET
                                                       : CHOP_OUTLET_DISCRETE,
                .main = variable->causality == CHOP_OUTPUT && !chop_is_blob(variable->type)};
    }
}

static bool fail_unused(chop_layout *layout, const char *text, chop_log *log) {
    chop_element *root = chop_layout_element(layout, "");
    const chop_port *port = chop_layout_find(layout, root, text, "--signal", log);
    if (port && port->variable && port->variable->dimension_count)
        return chop_fail(log, "--signal %.200s: it is an array; name an element, or all with '%s[*]'", text,
                         port->name);
    if (port)
        return chop_fail(log, "--signal %.200s: only an FMU's own numeric variables can be recorded", text);
    return chop_fail(log, "--signal %.200s: no variable of %s fits; %s", text, layout->name,
                     chop_layout_hint(layout, root, text));
}

bool chop_plan_outputs(chop_plan *plan, chop_layout *layout, const chop_arguments *signals, chop_log *log) {
    chop_picker picker = chop_picker_create(layout, signals, log);
    bool adds = retire_on_outputs(&picker, layout);
    for (size_t i = 0; i < plan->part_count; i++) {
        chop_node *node = &plan->nodes[i];
        node->first_signal = plan->signal_count;
        if (!choose_pins(&plan->parts[i], layout, adds ? &picker : NULL, &node->outlet_count, log))
            return false;
        plan->signal_count += node->outlet_count;
        if (plan->signal_count > CHOP_SYSTEM_MOST_VALUES)
            return chop_fail(log, "%s: past the limit of %d signals", plan->parts[i].component->where,
                             CHOP_SYSTEM_MOST_VALUES);
    }
    if (chop_picker_unused(&picker))
        return fail_unused(layout, chop_picker_unused(&picker), log);
    plan->outlets = chop_arena_alloc(layout->arena, plan->signal_count, sizeof *plan->outlets);
    for (size_t i = 0; i < plan->part_count; i++) {
        describe_outlets(&plan->parts[i], layout, plan->outlets + plan->nodes[i].first_signal, log);
        bundle_reads(&plan->parts[i], layout->arena);
    }
    return true;
}
