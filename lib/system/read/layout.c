#include "layout.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void release_layout(void *memory) {
    chop_layout *layout = memory;
    xmlHashFree(layout->elements_by_name, NULL);
    xmlHashFree(layout->ports_by_name, NULL);
    free(layout->elements);
    free(layout->components);
    free(layout);
}

chop_layout *chop_layout_create(chop_arena *arena) {
    chop_layout *layout = chop_arena_keep(arena, chop_alloc(1, sizeof *layout), release_layout);
    *layout = (chop_layout){.arena = arena,
                            .shelf = chop_shelf_create(arena),
                            .start = NAN,
                            .stop = NAN,
                            .elements_by_name = xmlHashCreate(0),
                            .ports_by_name = xmlHashCreate(0)};
    if (!layout->elements_by_name || !layout->ports_by_name)
        chop_exit_no_memory();
    return layout;
}

const char *chop_dotted(chop_arena *arena, const char *outer, const char *inner) {
    return *outer && *inner ? chop_arena_print(arena, "%s.%s", outer, inner) : *outer ? outer : inner;
}

chop_element *chop_layout_element(const chop_layout *layout, const char *name) {
    return xmlHashLookup(layout->elements_by_name, BAD_CAST name);
}

chop_element *chop_layout_add(chop_layout *layout, const char *name, const chop_fmu *fmu, const char *where,
                              chop_log *log) {
    if (chop_layout_element(layout, name))
        chop_log_error(log, "%s: two components or systems are named '%s'", where, name);
    else if (layout->element_count == CHOP_SYSTEM_MOST_ELEMENTS)
        chop_log_error(log, "%s: past the limit of %d components and systems", where,
                       CHOP_SYSTEM_MOST_ELEMENTS);
    if (log->error)
        return NULL;
    chop_element *element = chop_arena_alloc(layout->arena, 1, sizeof *element);
    *element = (chop_element){.name = name, .where = where, .fmu = fmu, .index = layout->component_count};
    if (xmlHashAddEntry(layout->elements_by_name, BAD_CAST name, element) != 0)
        chop_exit_no_memory();
    layout->elements = chop_room_for_one(layout->elements, layout->element_count, sizeof(chop_element *));
    layout->elements[layout->element_count++] = element;
    if (fmu) {
        layout->components =
            chop_room_for_one(layout->components, layout->component_count, sizeof(chop_element *));
        layout->components[layout->component_count++] = element;
    }
    return element;
}

static const chop_variable *variable_of(const chop_element *element, const char *name) {
    return element->fmu ? chop_variable_named(&element->fmu->description->variables, name) : NULL;
}

chop_port *chop_layout_port(const chop_layout *layout, const chop_element *element, const char *name) {
    return xmlHashLookup2(layout->ports_by_name, BAD_CAST name, BAD_CAST element->name);
}

chop_port *chop_layout_declare(chop_layout *layout, chop_element *element, const char *name,
                               const char *where, chop_log *log) {
    const chop_variable *variable = variable_of(element, name);
    name = variable ? variable->name : name; /* and not an alias */
    chop_port *port = chop_layout_port(layout, element, name);
    if (port)
        return port;
    if (++layout->port_count > CHOP_SYSTEM_MOST_VALUES) {
        chop_log_error(log, "%s: past the limit of %d connectors", where, CHOP_SYSTEM_MOST_VALUES);
        return NULL;
    }
    port = chop_arena_alloc(layout->arena, 1, sizeof *port);
    *port = (chop_port){.name = chop_dotted(layout->arena, element->name, name),
                        .element = element,
                        .variable = variable,
                        .next = element->ports};
    element->ports = port;
    if (xmlHashAddEntry2(layout->ports_by_name, BAD_CAST name, BAD_CAST element->name, port) != 0)
        chop_exit_no_memory();
    if (!variable)
        return port;
    chop_log inner = {0};
    const xmlNode *units = chop_xml_child(xmlDocGetRootElement(variable->element->doc), "UnitDefinitions");
    if (!chop_unit_find(variable->unit, units, NULL, &port->variable_unit, &inner)) {
        chop_fail_within(log, element->fmu->label, &inner);
        return NULL;
    }
    port->unit = port->variable_unit;
    return port;
}

chop_port *chop_layout_find(chop_layout *layout, chop_element *scope, const char *name, const char *where,
                            chop_log *log) {
    /* The names of elements and of variables may hold dots themselves, so any dot may be the border. */
    bool has_elements = !scope->fmu;
    chop_element *element = scope;
    const char *rest = name;
    for (const char *dot = name;;) {
        if (element && variable_of(element, rest))
            return chop_layout_declare(layout, element, rest, where, log);
        chop_port *port = element ? chop_layout_port(layout, element, rest) : NULL;
        dot = port || !has_elements ? NULL : strchr(dot, '.');
        if (!dot)
            return port;
        char *full = chop_print("%s%s%.*s", scope->name, *scope->name ? "." : "", (int)(dot - name), name);
        element = chop_layout_element(layout, full);
        free(full);
        rest = ++dot;
    }
}

/* The element's name as seen from `scope`, or NULL if it lies outside. */
static const char *name_below(const chop_element *scope, const chop_element *element) {
    size_t length = strlen(scope->name);
    if (strncmp(element->name, scope->name, length) != 0)
        return NULL;
    const char *rest = element->name + length;
    return !length || !*rest ? rest : *rest == '.' && !scope->fmu ? rest + 1 : NULL;
}

const char *chop_layout_hint(chop_layout *layout, const chop_element *scope, const char *name) {
    chop_arena names = {0};
    chop_near_names near = {.typed = name};
    for (size_t e = 0; e < layout->element_count && near.seen < CHOP_SYSTEM_MOST_VALUES; e++) {
        const chop_element *element = layout->elements[e];
        const char *prefix = name_below(scope, element);
        const chop_variables *variables = element->fmu ? &element->fmu->description->variables : NULL;
        for (size_t i = 0; prefix && variables && i < variables->count; i++)
            chop_near_add(&near, chop_dotted(&names, prefix, variables->items[i].name));
        for (const chop_port *port = element->ports; prefix && !variables && port; port = port->next)
            chop_near_add(&near, port->name + strlen(scope->name) + (*scope->name != '\0'));
    }
    const char *hint =
        chop_arena_print(layout->arena, "%s", near.seen ? chop_near_hint(&near, "it has") : "it has none");
    chop_arena_clear(&names);
    return hint;
}

bool chop_takes_link(const chop_variable *variable) {
    return variable->causality == CHOP_INPUT || variable->causality == CHOP_PARAMETER ||
           variable->causality == CHOP_STRUCTURAL_PARAMETER;
}

bool chop_takes_value(const chop_variable *variable) {
    const char *initial = chop_xml_text(variable->element, "initial");
    return variable->type != CHOP_CLOCK && variable->variability != CHOP_CONSTANT &&
           (chop_takes_link(variable) ||
            (variable->start && !(initial && strcmp(initial, "calculated") == 0)));
}

static bool overlap(const chop_index *a, const chop_index *b) {
    return !a->rank || !b->rank || memcmp(a, b, sizeof *a) == 0;
}

static bool is_clocked(const chop_port *port) {
    return port->variable && (port->variable->type == CHOP_CLOCK || port->variable->clocked);
}

bool chop_layout_link(chop_layout *layout, chop_link link, chop_port *to, chop_log *log) {
    if (is_clocked(link.from) || is_clocked(to))
        return chop_fail(log, "%s: '%s' is a clock or is clocked, and connecting those is not supported",
                         link.where, is_clocked(to) ? to->name : link.from->name);
    if (to->variable && !chop_takes_link(to->variable))
        return chop_fail(log, "%s: '%s' is neither an input nor a parameter, so '%s' cannot feed it",
                         link.where, to->name, link.from->name);
    if (link.from->variable && chop_takes_link(link.from->variable))
        return chop_fail(log, "%s: '%s' is not an output, so it cannot feed '%s'", link.where,
                         link.from->name, to->name);
    for (const chop_link *other = to->links; other; other = other->next)
        if (overlap(&other->to_index, &link.to_index))
            return chop_fail(log, "%s: '%s' has two sources, '%s' and '%s'", link.where, to->name,
                             other->from->name, link.from->name);
    link.from->feeds = true;
    link.next = to->links;
    to->links = chop_arena_alloc(layout->arena, 1, sizeof link);
    *to->links = link;
    return true;
}

void chop_layout_bind(chop_layout *layout, chop_binding binding, chop_port *port) {
    binding.next = port->bindings;
    port->bindings = chop_arena_alloc(layout->arena, 1, sizeof binding);
    *port->bindings = binding;
}

bool chop_index_parse(const char *text, const char *end, chop_index *index) {
    *index = (chop_index){0};
    for (text += strspn(text, " "); text < end; text += strspn(text, ", ")) {
        size_t digits = strspn(text, "0123456789");
        if (!digits || digits > 9 || index->rank == CHOP_MOST_DIMENSIONS)
            return false;
        index->at[index->rank] = strtoul(text, NULL, 10);
        if (!index->at[index->rank++])
            return false;
        text += digits;
    }
    return true;
}

void chop_binding_split(chop_arena *arena, chop_binding *binding, const char *list) {
    binding->count = 0;
    for (const char *rest = list; chop_xml_word(&rest);)
        binding->count++;
    binding->words = chop_arena_alloc(arena, binding->count, sizeof *binding->words);
    char *copy = chop_arena_print(arena, "%s", list);
    const char *rest = list;
    for (size_t i = 0; i < binding->count; i++) {
        binding->words[i] = copy + (chop_xml_word(&rest) - list);
        copy[rest - list] = '\0';
    }
}

bool chop_transform_read(const xmlNode *element, chop_transform *transform, chop_log *log) {
    static const char *const kinds[] = {"LinearTransformation", "BooleanMappingTransformation",
                                        "IntegerMappingTransformation", "EnumerationMappingTransformation",
                                        NULL};
    *transform = (chop_transform){.linear = {1, 0}};
    for (const char *const *kind = kinds; *kind; kind++)
        CHOP_XML_EACH(child, element, *kind) {
            if (transform->element)
                return chop_xml_fail(log, child, "only one transformation is allowed here");
            transform->element = child;
        }
    CHOP_XML_EACH(entry, transform->element, "MapEntry") {
        if (!chop_xml_text(entry, "source") || !chop_xml_text(entry, "target"))
            return chop_xml_fail(log, entry, "it needs a source and a target");
    }
    chop_affine *linear = &transform->linear;
    return chop_refuse_others(element, kinds, log) &&
           chop_xml_flag(element, "suppressUnitConversion", &transform->keeps_units, log) &&
           chop_xml_number(transform->element, "factor", &linear->factor, log) &&
           chop_xml_number(transform->element, "offset", &linear->offset, log) &&
           ((isfinite(linear->factor) && isfinite(linear->offset)) ||
            chop_xml_fail(log, transform->element, "the factor and the offset must be finite"));
}
