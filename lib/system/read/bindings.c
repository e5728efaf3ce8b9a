#include "bindings.h"
#include <stdlib.h>
#include <string.h>

typedef struct binder {
    chop_layout *layout;
    chop_element *scope;
    const chop_file *ssd, *source;
    const xmlNode *ssd_units;
    chop_log *log;
    /* SSP lets a parameter set hold more than is used. The first of such parameters stands for all. */
    const char *first_unused;
    size_t unused;
} binder;

static void close_archive(void *archive) {
    chop_archive_close(archive);
}

/* The file against which an element's `source` is resolved. */
static bool find_base(const binder *self, const xmlNode *node, chop_file *base) {
    const char *choice = chop_xml_text(node, "sourceBase");
    *base = *self->ssd;
    if (!choice || strcmp(choice, "SSD") == 0)
        return true;
    if (strcmp(choice, "component") != 0 || !self->source)
        return chop_xml_fail(self->log, node, "sourceBase=\"%.60s\" is not supported here", choice);
    *base = *self->source;
    const char *suffix = strrchr(base->path, '.');
    if (suffix && strcasecmp(suffix, ".ssd") == 0)
        return true;
    chop_arena *arena = self->layout->arena;
    chop_archive *archive = chop_arena_keep(arena, chop_file_open_archive(base, self->log), close_archive);
    *base = chop_file_within(arena, self->source, archive, "");
    return archive != NULL;
}

/* The element named `root`, from the file that `node` names or else from within `holder`. */
static const xmlNode *find_content(const binder *self, const xmlNode *node, const char *type,
                                   const xmlNode *holder, const char *root) {
    const char *its_type = chop_xml_text(node, "type"), *source = chop_xml_text(node, "source");
    const xmlNode *content = chop_xml_child(holder, root);
    chop_file base, file;
    if (its_type && strcmp(its_type, type) != 0)
        chop_xml_error(self->log, node, "the type '%.200s' is not supported", its_type);
    else if ((source && *source) == (content != NULL))
        chop_xml_error(self->log, node, "it needs either a source or a <%s>", root);
    else if (content)
        return content;
    else if (find_base(self, node, &base) &&
             chop_file_follow(self->layout->arena, &base, node, &file, self->log))
        return chop_file_read_xml(self->layout->arena, &file, root, self->log);
    return NULL;
}

static bool read_value(const binder *self, const xmlNode *parameter, chop_binding *binding) {
    chop_arena *arena = self->layout->arena;
    const xmlNode *typed = chop_xml_child(parameter, NULL);
    const char *value = chop_xml_text(typed, "value");
    *binding = (chop_binding){.where = chop_where(arena, parameter),
                              .count = value ? 1 : chop_xml_count(typed, "Value"),
                              .transform.linear = {1, 0}};
    if (!chop_xml_text(parameter, "name") || !binding->count)
        return chop_xml_fail(self->log, parameter, "it needs a name and a value");
    if (value && !chop_xml_is(typed, "String") && !chop_xml_is(typed, "Enumeration") &&
        !chop_xml_is(typed, "Binary")) {
        chop_binding_split(arena, binding, value);
    } else {
        binding->words = chop_arena_alloc(arena, binding->count, sizeof *binding->words);
        const xmlNode *item = value ? typed : chop_xml_child(typed, "Value");
        for (size_t i = 0; i < binding->count; i++, item = chop_xml_next(item, "Value")) {
            binding->words[i] = chop_xml_text(item, "value");
            if (!binding->words[i])
                return chop_xml_fail(self->log, item, "it needs a value");
        }
    }
    return chop_unit_find(chop_xml_text(typed, "unit"), chop_xml_child(parameter->parent->parent, "Units"),
                          self->ssd_units, &binding->unit, self->log);
}

/* In a component's own binding, OMSimulator puts the component's name before the variable's. */
static chop_port *find_target(const binder *self, const char *name, const char *where) {
    chop_port *port = chop_layout_find(self->layout, self->scope, name, where, self->log);
    const char *dot = strrchr(self->scope->name, '.'), *own = dot ? dot + 1 : self->scope->name;
    size_t length = strlen(own);
    if (port || !self->scope->fmu || strncmp(name, own, length) != 0 || name[length] != '.')
        return port;
    return chop_layout_find(self->layout, self->scope, name + length + 1, where, self->log);
}

static bool apply(binder *self, const chop_binding *binding, const char *name) {
    chop_layout *layout = self->layout;
    chop_port *port = find_target(self, name, binding->where);
    if (port && (!port->variable || chop_takes_value(port->variable)))
        chop_layout_bind(layout, *binding, port);
    else if (port && !self->unused++)
        self->first_unused = chop_arena_print(layout->arena,
                                              "%s: '%s' is not applied, since its FMU lets no "
                                              "value be given to it",
                                              binding->where, port->name);
    else if (!port && !self->unused++)
        self->first_unused = chop_arena_print(
            layout->arena, "%s: '%.200s' is not applied, since no variable has that name; %s", binding->where,
            name, chop_layout_hint(layout, self->scope, name));
    return !self->log->error;
}

typedef struct mapping_entry {
    const char *source, *target;
    size_t order;
    chop_transform transform;
} mapping_entry;

typedef struct mapping {
    mapping_entry *entries; /* by source; NULL if the binding has no mapping */
    size_t count;
} mapping;

static int by_source(const void *left, const void *right) {
    const mapping_entry *a = left, *b = right;
    int order = strcmp(a->source, b->source);
    return order ? order : (a->order > b->order) - (a->order < b->order);
}

static bool read_mapping(const binder *self, const xmlNode *node, mapping *map) {
    static const char *const known[] = {"MappingEntry", NULL};
    const xmlNode *list =
        find_content(self, node, "application/x-ssp-parameter-mapping", node, "ParameterMapping");
    if (!list || !chop_refuse_others(list, known, self->log))
        return false;
    map->entries =
        chop_arena_alloc(self->layout->arena, chop_xml_count(list, "MappingEntry"), sizeof *map->entries);
    CHOP_XML_EACH(element, list, "MappingEntry") {
        mapping_entry *entry = &map->entries[map->count];
        *entry = (mapping_entry){.source = chop_xml_text(element, "source"),
                                 .target = chop_xml_text(element, "target"),
                                 .order = map->count++};
        if (!entry->source || !entry->target)
            return chop_xml_fail(self->log, element, "it needs a source and a target");
        if (!chop_transform_read(element, &entry->transform, self->log))
            return false;
    }
    qsort(map->entries, map->count, sizeof *map->entries, by_source);
    return true;
}

static bool apply_mapped(binder *self, chop_binding *binding, const char *name, const mapping *map) {
    size_t first = 0;
    for (size_t end = map->count; first < end;) {
        size_t middle = first + (end - first) / 2;
        if (strcmp(map->entries[middle].source, name) < 0)
            first = middle + 1;
        else
            end = middle;
    }
    size_t i = first;
    for (; i < map->count && strcmp(map->entries[i].source, name) == 0; i++) {
        binding->transform = map->entries[i].transform;
        if (!apply(self, binding, map->entries[i].target))
            return false;
    }
    if (i == first && !self->unused++)
        self->first_unused =
            chop_arena_print(self->layout->arena, "%s: '%.200s' is not applied, since the mapping lacks it",
                             binding->where, name);
    return true;
}

static bool read_binding(binder self, const xmlNode *node) {
    static const char *const in_binding[] = {"ParameterValues", "ParameterMapping", NULL};
    static const char *const in_set[] = {"Parameters", "Enumerations", "Units", NULL};
    static const char *const in_list[] = {"Parameter", NULL};
    const xmlNode *set = find_content(&self, node, "application/x-ssp-parameter-set",
                                      chop_xml_child(node, "ParameterValues"), "ParameterSet");
    const xmlNode *list = chop_xml_child(set, "Parameters"),
                  *mapped = chop_xml_child(node, "ParameterMapping");
    const char *prefix = chop_xml_text(node, "prefix");
    mapping map = {0};
    if (!set || !chop_refuse_others(node, in_binding, self.log) ||
        !chop_refuse_others(set, in_set, self.log) || !chop_refuse_others(list, in_list, self.log) ||
        (mapped && !read_mapping(&self, mapped, &map)))
        return false;
    CHOP_XML_EACH(parameter, list, "Parameter") {
        chop_binding binding;
        if (!read_value(&self, parameter, &binding))
            return false;
        const char *name = chop_arena_print(self.layout->arena, "%s%s", prefix ? prefix : "",
                                            chop_xml_text(parameter, "name"));
        if (!(mapped ? apply_mapped(&self, &binding, name, &map) : apply(&self, &binding, name)))
            return false;
    }
    if (self.unused > 1)
        chop_warn(self.log, "%s; nor are %zu more of this binding", self.first_unused, self.unused - 1);
    else if (self.unused)
        chop_warn(self.log, "%s", self.first_unused);
    return true;
}

bool chop_bindings_read(chop_layout *layout, const xmlNode *node, chop_element *scope, const chop_file *ssd,
                        const chop_file *source, chop_log *log) {
    static const char *const known[] = {"ParameterBinding", NULL};
    const binder fresh = {.layout = layout,
                          .scope = scope,
                          .ssd = ssd,
                          .source = source,
                          .ssd_units = chop_xml_child(xmlDocGetRootElement(node->doc), "Units"),
                          .log = log};
    CHOP_XML_EACH(list, node, "ParameterBindings") {
        if (!chop_refuse_others(list, known, log))
            return false;
        CHOP_XML_EACH(binding, list, "ParameterBinding") {
            if (!read_binding(fresh, binding))
                return false;
        }
    }
    return true;
}
