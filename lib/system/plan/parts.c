#include "plan.h"

/* Structural parameters come before all else, since they set the sizes of arrays. */
static bool read_sizes(chop_layout *layout, const chop_element *component, chop_log *log) {
    for (chop_port *port = component->ports; port; port = port->next) {
        const chop_variable *variable = port->variable;
        if (variable->causality != CHOP_STRUCTURAL_PARAMETER || variable->dimension_count ||
            !chop_is_whole(variable->type))
            continue;
        chop_origin origin;
        if (!chop_route(layout, port, 0, 1, &origin, log))
            return false;
        port->resized = origin.kind == CHOP_GIVEN && origin.value >= 0;
        port->size = port->resized ? (size_t)origin.value : 0;
    }
    return true;
}

bool chop_plan_parts(chop_plan *plan, chop_layout *layout, chop_log *log) {
    plan->part_count = layout->component_count;
    plan->parts = chop_arena_alloc(layout->arena, plan->part_count, sizeof *plan->parts);
    plan->nodes = chop_arena_alloc(layout->arena, plan->part_count, sizeof *plan->nodes);
    for (size_t i = 0; i < plan->part_count; i++) {
        const chop_element *component = layout->components[i];
        plan->parts[i] =
            (chop_fmu_part){.component = component, .fmu = component->fmu, .node = &plan->nodes[i]};
        plan->nodes[i] = (chop_node){.name = component->name, .responds = component->fmu->model_exchange};
        if (!read_sizes(layout, component, log))
            return false;
    }
    return true;
}

chop_bundles chop_bundle_up(chop_arena *arena, chop_fmu_part *part, const chop_pin *pins, size_t count,
                            size_t *first) {
    chop_bundles bundles = {
        .items = chop_arena_alloc(arena, count < CHOP_CLOCK ? count : CHOP_CLOCK, sizeof *bundles.items)};
    uint32_t *references = chop_arena_alloc(arena, count, sizeof *references);
    for (size_t i = 0; i < count; i++) {
        chop_fmi_type type = pins[i].variable->type;
        if (i == 0 || type != pins[i - 1].variable->type)
            bundles.items[bundles.count++] =
                (chop_bundle){.type = type, .references = &references[i], .first = *first};
        chop_bundle *bundle = &bundles.items[bundles.count - 1];
        references[i] = pins[i].variable->reference;
        bundle->reference_count++;
        bundle->count += pins[i].count;
        *first += pins[i].count;
        part->widest = bundle->count > part->widest ? bundle->count : part->widest;
    }
    return bundles;
}
