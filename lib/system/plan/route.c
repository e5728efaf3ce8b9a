#include "route.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Through nested systems a value goes out and in again. */
enum { MOST_STOPS = 8 * CHOP_SYSTEM_MOST_NESTING };

/* A port on the way, with the link or the binding that brings the value there. */
typedef struct stop {
    const chop_port *port;
    size_t element, count; /* the count is 0 where only an index has said which element is meant */
    const chop_transform *transform;
    const char *where;
} stop;

typedef struct passage {
    chop_layout *layout;
    chop_log *log;
    const chop_variable *sink;
    int version;             /* of the sink's FMU */
    stop *stops;             /* from the sink upstream */
    size_t count;            /* of those that the value arrives at */
    const chop_port *source; /* or NULL */
    const char *source_name;
} passage;

/* Arrays */

bool chop_extent_of(const chop_layout *layout, const chop_element *component, const chop_variable *variable,
                    chop_extent *extent, chop_log *log) {
    *extent = (chop_extent){.rank = variable->dimension_count, .count = 1};
    for (size_t i = 0; i < extent->rank; i++) {
        const chop_dimension *dimension = &variable->dimensions[i];
        const chop_variable *sizer =
            dimension->linked
                ? chop_variable_referred(&component->fmu->description->variables, dimension->reference)
                : NULL;
        const chop_port *port = sizer ? chop_layout_port(layout, component, sizer->name) : NULL;
        size_t size = port && port->resized ? port->size : dimension->size;
        if (i == CHOP_MOST_DIMENSIONS || size > CHOP_SYSTEM_MOST_VALUES ||
            (extent->count *= size) > CHOP_SYSTEM_MOST_VALUES)
            return chop_fail(log, "%s: '%s' is past the limit of %d dimensions or %d elements",
                             component->where, variable->name, CHOP_MOST_DIMENSIONS, CHOP_SYSTEM_MOST_VALUES);
        extent->sizes[i] = size;
    }
    return true;
}

/* A system's connector that declares no sizes can still be a vector. */
static bool connector_extent(const chop_port *port, chop_extent *extent, chop_log *log) {
    *extent = (chop_extent){0};
    CHOP_XML_EACH(dimension, port->connector, "Dimension") {
        uint32_t size = CHOP_SYSTEM_MOST_VALUES;
        if (extent->rank == CHOP_MOST_DIMENSIONS || (extent->rank && !chop_xml_text(dimension, "size")))
            return chop_xml_fail(log, dimension,
                                 "indices into such a connector of a system are not supported");
        if (!chop_xml_whole(dimension, "size", &size, log))
            return false;
        extent->sizes[extent->rank++] = size;
    }
    if (!extent->rank)
        *extent = (chop_extent){.rank = 1, .sizes = {CHOP_SYSTEM_MOST_VALUES}};
    return true;
}

static bool flatten(const passage *way, const chop_port *port, const chop_index *index, const char *where,
                    size_t *element) {
    chop_extent extent;
    if (port->variable ? !chop_extent_of(way->layout, port->element, port->variable, &extent, way->log)
                       : !connector_extent(port, &extent, way->log))
        return false;
    if (index->rank != extent.rank)
        return chop_fail(way->log, "%s: '%s' takes %zu indices, not %zu", where, port->name, extent.rank,
                         index->rank);
    *element = 0;
    for (size_t i = 0; i < extent.rank; i++) {
        if (index->at[i] > extent.sizes[i])
            return chop_fail(way->log, "%s: the index %zu is beyond the size of '%s', which is %zu", where,
                             index->at[i], port->name, extent.sizes[i]);
        *element = *element * extent.sizes[i] + index->at[i] - 1;
    }
    return true;
}

/* False after an error too. */
static bool covers(const passage *way, const stop *at, const chop_index *index, const char *where) {
    size_t element = 0;
    return !index->rank || (flatten(way, at->port, index, where, &element) && element == at->element);
}

/* The way upstream */

static bool follow_links(passage *way) {
    for (way->count = 1; way->count < MOST_STOPS; way->count++) {
        stop *at = &way->stops[way->count - 1], *next = at + 1;
        const chop_link *link = at->port->links;
        while (link && !covers(way, at, &link->to_index, link->where))
            link = link->next;
        if (!link)
            return !way->log->error;
        at->transform = &link->transform;
        at->where = link->where;
        *next = link->to_index.rank ? (stop){.count = 1} : (stop){.element = at->element, .count = at->count};
        next->port = link->from;
        if (link->from_index.rank) {
            if (next->count > 1 || next->element)
                return chop_fail(way->log, "%s: one element cannot feed all of '%s'", link->where,
                                 at->port->name);
            next->count = 0;
            if (!flatten(way, link->from, &link->from_index, link->where, &next->element))
                return false;
        }
        if (link->from->variable) {
            way->source = link->from;
            way->source_name = link->from->name;
            return !way->log->error;
        }
    }
    return chop_fail(way->log, "%s: the connections that lead to '%s' run in a circle", way->stops[0].where,
                     way->stops[0].port->name);
}

/* The value that was typed, or else the one furthest upstream, which a connection brings. */
static const chop_binding *find_binding(const passage *way, size_t *place) {
    const chop_binding *best = NULL;
    for (size_t i = 0; i < way->count && !(best && best->typed); i++) {
        const chop_binding *binding = way->stops[i].port->bindings;
        while (binding && !covers(way, &way->stops[i], &binding->index, binding->where))
            binding = binding->next;
        if (binding) {
            best = binding;
            *place = i;
        }
    }
    return best;
}

/* Types */

static bool is_transform(const stop *at, const char *name) {
    return chop_xml_is(at->transform->element, name);
}

static bool check_transforms(const passage *way) {
    chop_fmi_type type = way->sink->type;
    for (const stop *at = way->stops; at < way->stops + way->count; at++) {
        bool fits = is_transform(at, "LinearTransformation")           ? chop_is_real(type)
                    : is_transform(at, "BooleanMappingTransformation") ? type == CHOP_BOOLEAN
                                                                       : chop_is_whole(type);
        if (at->transform->element && !fits)
            return chop_xml_fail(way->log, at->transform->element, "it cannot apply to '%s', which is %s",
                                 way->stops[0].port->name, chop_fmi_type_name(type, way->version));
    }
    return true;
}

static bool check_source(const passage *way) {
    const stop *end = &way->stops[way->count];
    const chop_variable *source = way->source->variable;
    const char *where = way->stops[0].where, *sink_name = way->stops[0].port->name;
    chop_fmi_type from = source->type, to = way->sink->type;
    if (from != to && !(chop_is_real(from) && chop_is_real(to)) &&
        !(chop_is_whole(from) && chop_is_whole(to)))
        return chop_fail(way->log, "%s: '%s' is %s, and cannot feed '%s', which is %s", where,
                         way->source_name,
                         chop_fmi_type_name(from, way->source->element->fmu->description->version), sink_name,
                         chop_fmi_type_name(to, way->version));
    chop_extent extent;
    if (!chop_extent_of(way->layout, way->source->element, source, &extent, way->log))
        return false;
    return (end->element < extent.count && (!end->count || end->count == extent.count)) ||
           chop_fail(way->log, "%s: '%s' has %zu elements, which does not fit '%s'", where, way->source_name,
                     extent.count, sink_name);
}

/* Units */

typedef struct quantity {
    const chop_unit *unit;
    const char *owner; /* of that unit */
    chop_affine conversion;
} quantity;

static bool convert(const passage *way, quantity *value, const chop_unit *unit, const char *owner,
                    const char *where) {
    chop_affine step;
    chop_unit_fit fit = chop_unit_convert(value->unit, unit, &step);
    if (fit == CHOP_UNITS_CLASH)
        return chop_fail(way->log, "%s: the unit '%s' of '%s' does not convert to the unit '%s' of '%s'",
                         where, value->unit->name, value->owner, unit->name, owner);
    if (fit == CHOP_UNITS_UNKNOWN && way->stops[0].element == 0)
        chop_warn(way->log,
                  "%s: the unit '%s' has no definition, so '%s' in %s reaches '%s' in %s unconverted", where,
                  unit->defined ? value->unit->name : unit->name, value->owner, value->unit->name, owner,
                  unit->name);
    value->conversion = chop_affine_then(value->conversion, step);
    if (unit->name) {
        value->unit = unit;
        value->owner = owner;
    }
    return true;
}

/* At each stop the units convert first, and then the linear transformation applies. A connector that declares
 * another unit than its FMU's variable is one more conversion. */
static bool find_conversion(const passage *way, const chop_unit *unit, chop_affine *conversion) {
    const stop *first = &way->stops[way->count - 1], *last = way->stops;
    quantity value = {unit, way->source_name, {1, 0}};
    if (way->source && !first->transform->keeps_units &&
        !convert(way, &value, &way->source->unit, way->source_name, first->where))
        return false;
    for (size_t i = way->count; i-- > 0;) {
        const stop *at = &way->stops[i];
        if (!at->transform->keeps_units && !convert(way, &value, &at->port->unit, at->port->name, at->where))
            return false;
        if (at->transform->keeps_units || at->transform->element)
            value = (quantity){&at->port->unit, at->port->name,
                               chop_affine_then(value.conversion, at->transform->linear)};
    }
    if (!last->transform->keeps_units &&
        !convert(way, &value, &last->port->variable_unit, last->port->name, last->where))
        return false;
    *conversion = value.conversion;
    return (isfinite(conversion->factor) && isfinite(conversion->offset)) ||
           chop_fail(way->log, "%s: the conversion for '%s' overflows", last->where, last->port->name);
}

/* Mappings */

/* A whole number or a Boolean, or the name of an enumeration's item, or both. */
typedef struct choice {
    long double number; /* or NaN */
    const char *item;   /* or NULL */
} choice;

static bool entry_number(const passage *way, const xmlNode *entry, const char *side, long double *number) {
    const char *text = chop_xml_text(entry, side);
    chop_fmi_type type = way->sink->type == CHOP_BOOLEAN ? CHOP_BOOLEAN : CHOP_INT64;
    return chop_value_parse(NULL, type, text, number) ||
           chop_xml_fail(way->log, entry, "%s=\"%.60s\" is not %s", side, text,
                         type == CHOP_BOOLEAN ? "true or false" : "a whole number");
}

static bool map_at(const passage *way, const stop *at, choice *value) {
    bool by_item = is_transform(at, "EnumerationMappingTransformation");
    CHOP_XML_EACH(entry, at->transform->element, "MapEntry") {
        long double source = 0;
        if (by_item && value->item && strcmp(value->item, chop_xml_text(entry, "source")) == 0) {
            *value = (choice){NAN, chop_xml_text(entry, "target")};
            return true;
        }
        if (!by_item && !entry_number(way, entry, "source", &source))
            return false;
        if (!by_item && source == value->number) {
            value->item = NULL;
            return entry_number(way, entry, "target", &value->number);
        }
    }
    return true;
}

static bool map_choice(const passage *way, choice value, long double *number) {
    bool by_item = false;
    for (size_t i = way->count; i-- > 0;) {
        by_item = by_item || is_transform(&way->stops[i], "EnumerationMappingTransformation");
        if (!map_at(way, &way->stops[i], &value))
            return false;
    }
    *number = value.number;
    if (value.item && (by_item || isnan(value.number)))
        chop_item_number(way->sink, value.item, number);
    if (!isnan(*number) || !value.item)
        return true;
    chop_near_names near = {.typed = value.item};
    CHOP_XML_EACH(item, way->sink->declared_type, "Item") {
        if (chop_xml_text(item, "name"))
            chop_near_add(&near, chop_xml_text(item, "name"));
    }
    return chop_fail(way->log, "%s: '%s' cannot take '%.60s'; %s", way->stops[way->count - 1].where,
                     way->stops[0].port->name, value.item,
                     near.seen ? chop_near_hint(&near, "its items are") : "it needs a whole number");
}

static bool add_pair(const passage *way, long double from, chop_value_map *map) {
    long double to = 0;
    if (!map_choice(way, (choice){from, chop_item_name(way->source->variable, from)}, &to))
        return false;
    map->pairs = chop_room_for_one(map->pairs, map->count, sizeof *map->pairs);
    map->pairs[map->count][0] = (double)from;
    map->pairs[map->count++][1] = (double)to;
    return true;
}

/* Tries every value that a mapping on the way could change. */
static bool tabulate(const passage *way, chop_value_map *map) {
    long double number = 0;
    for (const stop *at = way->stops; at < way->stops + way->count; at++) {
        bool by_item = is_transform(at, "EnumerationMappingTransformation");
        if (by_item && way->source->variable->type != CHOP_ENUMERATION)
            return chop_xml_fail(way->log, at->transform->element, "'%s' is no enumeration",
                                 way->source_name);
        CHOP_XML_EACH(entry, by_item ? way->source->variable->declared_type : at->transform->element,
                      by_item ? "Item" : "MapEntry") {
            const char *side = by_item ? "value" : "source";
            if (chop_xml_text(entry, side) &&
                (!entry_number(way, entry, side, &number) || !add_pair(way, number, map)))
                return false;
        }
    }
    return true;
}

/* Origins */

static bool from_source(const passage *way, chop_origin *origin) {
    *origin = (chop_origin){.kind = CHOP_CONNECTED,
                            .source = way->source,
                            .element = way->stops[way->count].element,
                            .conversion = {1, 0},
                            .where = way->stops[0].where};
    if (!check_source(way) || !check_transforms(way))
        return false;
    if (chop_is_real(way->sink->type))
        return find_conversion(way, &way->source->variable_unit, &origin->conversion);
    bool ok = tabulate(way, &origin->map);
    chop_arena_keep(way->layout->arena, origin->map.pairs, free);
    return ok;
}

static bool from_binding(passage *way, const chop_binding *binding, chop_origin *origin) {
    stop *at = &way->stops[way->count - 1];
    const char *sink_name = way->stops[0].port->name;
    chop_fmi_type type = way->sink->type;
    at->transform = &binding->transform;
    at->where = binding->where;
    size_t element = binding->count == 1 ? 0 : at->element; /* one value stands for all the elements */
    if (element >= binding->count || (binding->count > 1 && at->count && at->count != binding->count))
        return chop_fail(way->log, "%s: %zu values do not fit '%s'", binding->where, binding->count,
                         sink_name);
    const char *word = way->source_name = binding->words[element];
    *origin = (chop_origin){.kind = CHOP_GIVEN};
    if (!check_transforms(way))
        return false;

    bool parsed = chop_value_parse(way->layout->arena, type, word, &origin->value);
    if (parsed && chop_is_real(type)) {
        chop_affine conversion;
        if (!find_conversion(way, &binding->unit, &conversion))
            return false;
        origin->value = conversion.factor * (double)origin->value + conversion.offset;
    } else if (chop_is_whole(type) || (parsed && type == CHOP_BOOLEAN)) {
        if (!map_choice(way, parsed ? (choice){origin->value, NULL} : (choice){NAN, word}, &origin->value))
            return false;
        parsed = true;
    }
    return (parsed && chop_value_fits(type, way->version, origin->value)) ||
           chop_fail(way->log, "%s: '%s' is %s, and cannot take '%.60s'", binding->where, sink_name,
                     chop_fmi_type_name(type, way->version), word);
}

bool chop_route(chop_layout *layout, const chop_port *sink, size_t element, size_t count, chop_origin *origin,
                chop_log *log) {
    stop stops[MOST_STOPS];
    stops[0] = (stop){.port = sink, .element = element, .count = count};
    passage way = {.layout = layout,
                   .log = log,
                   .sink = sink->variable,
                   .version = sink->element->fmu->description->version,
                   .stops = stops};
    *origin = (chop_origin){.kind = CHOP_UNSET};
    size_t place = 0;
    const chop_binding *binding = follow_links(&way) ? find_binding(&way, &place) : NULL;
    if (log->error)
        return false;
    if (way.source && binding && binding->typed)
        return chop_fail(log, "%s: '%s' has two sources, this value and '%s'", binding->where, sink->name,
                         way.source_name);
    if (way.source)
        return from_source(&way, origin);
    way.count = place + 1;
    return !binding || from_binding(&way, binding, origin);
}
