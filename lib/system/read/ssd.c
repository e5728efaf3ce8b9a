#include "ssd.h"
#include "bindings.h"
#include "fmi/ssp.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct ssd_reader {
    chop_layout *layout;
    chop_file file;
    const xmlNode *root;
    int nesting;
    chop_log *log;
} ssd_reader;

static chop_element *read_system(ssd_reader reader, const xmlNode *system, const char *name);

static const char *needed_text(const ssd_reader *reader, const xmlNode *node, const char *attribute) {
    const char *text = chop_xml_text(node, attribute);
    if (text && *text)
        return text;
    chop_xml_error(reader->log, node, "the attribute %s is missing", attribute);
    return NULL;
}

static bool has_text(const xmlNode *node, const char *attribute, const char *value) {
    const char *text = chop_xml_text(node, attribute);
    return text && strcmp(text, value) == 0;
}

/* Connectors */

static bool read_connector(const ssd_reader *reader, const xmlNode *connector, chop_element *element) {
    chop_layout *layout = reader->layout;
    const char *name = needed_text(reader, connector, "name");
    if (!name)
        return false;
    const chop_description *description = element->fmu ? element->fmu->description : NULL;
    if (description && !chop_variable_named(&description->variables, name)) {
        chop_warn(reader->log, "%s: the FMU of '%s' has no variable '%s'",
                  chop_where(layout->arena, connector), element->name, name);
        return true; /* connecting it is an error */
    }
    chop_port *port = chop_layout_declare(layout, element, name, element->where, reader->log);
    if (!port)
        return false;
    port->connector = connector;
    const char *unit = NULL;
    CHOP_XML_EACH(type, connector, NULL) {
        unit = unit ? unit : chop_xml_text(type, "unit");
    }
    if (!unit || !*unit || (port->unit.defined && strcmp(unit, port->unit.name) == 0))
        return true;
    const xmlNode *model = description ? xmlDocGetRootElement(description->document) : NULL;
    return chop_unit_find(unit, chop_xml_child(reader->root, "Units"),
                          chop_xml_child(model, "UnitDefinitions"), &port->unit, reader->log);
}

static bool read_connectors(const ssd_reader *reader, const xmlNode *node, chop_element *element) {
    CHOP_XML_EACH(connector, chop_xml_child(node, "Connectors"), "Connector") {
        if (!read_connector(reader, connector, element))
            return false;
    }
    return true;
}

/* Connections */

typedef struct link_end {
    chop_port *port;
    chop_index index;
    int flow; /* 1 for a source, -1 for a sink, and 0 if its kind leaves that open */
} link_end;

/* Seen from within, a system's own inputs are sources. */
static int flow_of(const chop_port *port, const chop_element *system) {
    static const char *const sinks[] = {"input", "parameter", "structuralParameter"};
    static const char *const sources[] = {"output", "calculatedParameter", "constant", "local"};
    if (port->variable)
        return chop_takes_link(port->variable) ? -1 : 1;
    int flow = 0;
    for (size_t i = 0; i < CHOP_COUNT(sinks); i++)
        flow -= has_text(port->connector, "kind", sinks[i]);
    for (size_t i = 0; i < CHOP_COUNT(sources); i++)
        flow += has_text(port->connector, "kind", sources[i]);
    return port->element == system ? -flow : flow;
}

static chop_element *find_element(const ssd_reader *reader, const xmlNode *connection,
                                  const chop_element *system, const char *name) {
    chop_layout *layout = reader->layout;
    chop_element *element = chop_layout_element(layout, chop_dotted(layout->arena, system->name, name));
    if (element)
        return element;
    chop_near_names near = {.typed = name};
    CHOP_XML_EACH(sibling, chop_xml_child(connection->parent->parent, "Elements"), NULL) {
        if (chop_xml_text(sibling, "name"))
            chop_near_add(&near, chop_xml_text(sibling, "name"));
    }
    chop_xml_error(reader->log, connection, "the system has no element '%.200s'%s%s", name,
                   near.seen ? "; " : "", near.seen ? chop_near_hint(&near, "it has") : "");
    return NULL;
}

static bool read_end(const ssd_reader *reader, const xmlNode *connection, const chop_element *system,
                     const char *const attributes[3], link_end *end) {
    const char *owner = chop_xml_text(connection, attributes[0]);
    const char *name = needed_text(reader, connection, attributes[1]);
    const char *indices = chop_xml_text(connection, attributes[2]);
    chop_element *element = name ? find_element(reader, connection, system, owner ? owner : "") : NULL;
    if (!element)
        return false;
    if (indices && !chop_index_parse(indices, indices + strlen(indices), &end->index))
        return chop_xml_fail(reader->log, connection, "%s=\"%.60s\" is not a list of whole numbers from 1",
                             attributes[2], indices);
    end->port = chop_layout_find(reader->layout, element, name, element->where, reader->log);
    if (!end->port)
        return chop_xml_fail(reader->log, connection, "'%s' has no %s '%.200s'; %s",
                             *element->name ? element->name : reader->layout->name,
                             element->fmu ? "variable" : "connector", name,
                             chop_layout_hint(reader->layout, element, name));
    end->flow = flow_of(end->port, system);
    return true;
}

/* Which end is called the start says nothing of the direction. */
static bool read_connection(const ssd_reader *reader, const xmlNode *connection, const chop_element *system) {
    static const char *const attributes[2][3] = {{"startElement", "startConnector", "startIndices"},
                                                 {"endElement", "endConnector", "endIndices"}};
    link_end ends[2] = {0};
    chop_link link = {.where = chop_where(reader->layout->arena, connection)};
    if (!read_end(reader, connection, system, attributes[0], &ends[0]) ||
        !read_end(reader, connection, system, attributes[1], &ends[1]) ||
        !chop_transform_read(connection, &link.transform, reader->log))
        return false;
    if (ends[0].flow == ends[1].flow)
        return chop_xml_fail(
            reader->log, connection, "'%s' and '%s' %s", ends[0].port->name, ends[1].port->name,
            ends[0].flow > 0   ? "both give a value, and neither takes one"
            : ends[0].flow < 0 ? "both take a value, and neither gives one"
                               : "have kinds that give no direction, which is not supported");
    const link_end *from = &ends[ends[1].flow > ends[0].flow], *to = &ends[ends[1].flow < ends[0].flow];
    link.from = from->port;
    link.from_index = from->index;
    link.to_index = to->index;
    return chop_layout_link(reader->layout, link, to->port, reader->log);
}

/* Files */

static void close_archive(void *archive) {
    chop_archive_close(archive);
}

static bool open_package(const ssd_reader *reader, const chop_file *package, const char *entry,
                         chop_file *ssd) {
    chop_arena *arena = reader->layout->arena;
    chop_archive *archive =
        chop_arena_keep(arena, chop_file_open_archive(package, reader->log), close_archive);
    *ssd = chop_file_within(arena, package, archive, entry);
    return archive != NULL;
}

/* Reads `reader->file`, and gives its system. */
static const xmlNode *open_ssd(ssd_reader *reader) {
    static const char *const known[] = {"System", "Enumerations", "Units", "DefaultExperiment", NULL};
    const xmlNode *root =
        chop_file_read_xml(reader->layout->arena, &reader->file, "SystemStructureDescription", reader->log);
    const char *version = root ? needed_text(reader, root, "version") : NULL;
    if (!version)
        return NULL;
    reader->root = root;
    if (strncmp(version, "1.", 2) != 0 && strncmp(version, "2.", 2) != 0)
        chop_xml_error(reader->log, root, "SSP version %.40s is not supported, only 1.0 and 2.0", version);
    else if (chop_xml_count(root, "System") != 1)
        chop_xml_error(reader->log, root, "it must hold one <System>");
    else if (chop_refuse_others(root, known, reader->log))
        return chop_xml_child(root, "System");
    return NULL;
}

/* Elements */

static const xmlNode *system_with_id(const xmlNode *parent, const char *id) {
    CHOP_XML_EACH(system, parent, "System") {
        const xmlNode *found =
            has_text(system, "id", id) ? system : system_with_id(chop_xml_child(system, "Elements"), id);
        if (found)
            return found;
    }
    return NULL;
}

/* A component that is an FMU, another SSP or SSD file, or a system of this file. */
static chop_element *read_source(const ssd_reader *reader, const xmlNode *component, const char *name,
                                 chop_file *file) {
    chop_layout *layout = reader->layout;
    const char *source = chop_xml_text(component, "source"), *type = chop_xml_text(component, "type");
    const char *where = chop_where(layout->arena, component);
    if (!source) {
        chop_xml_error(reader->log, component, "'%s' has no source, so there is nothing to run", name);
        return NULL;
    }
    if (*source == '#') {
        const xmlNode *system = system_with_id(reader->root, source + 1);
        if (!system)
            chop_xml_error(reader->log, component, "no <System> has the id '%.200s'", source + 1);
        return system ? read_system(*reader, system, name) : NULL;
    }
    bool is_fmu = !type || strcmp(type, "application/x-fmu-sharedlibrary") == 0;
    bool packed = has_text(component, "type", "application/x-ssp-package");
    if (!is_fmu && !packed && strcmp(type, "application/x-ssp-definition") != 0) {
        chop_xml_error(reader->log, component, "the type '%.200s' of '%s' is not supported", type, name);
        return NULL;
    }
    if (!chop_file_follow(layout->arena, &reader->file, component, file, reader->log))
        return NULL;
    if (is_fmu) {
        const chop_fmu *fmu = chop_shelf_take(layout->shelf, file, chop_xml_text(component, "implementation"),
                                              where, reader->log);
        return fmu ? chop_layout_add(layout, name, fmu, where, reader->log) : NULL;
    }
    ssd_reader inner = *reader;
    const char *fragment = strchr(source, '#');
    inner.file = *file;
    if (packed && !open_package(reader, file, fragment ? fragment + 1 : CHOP_SSP_MAIN_FILE, &inner.file))
        return NULL;
    const xmlNode *system = open_ssd(&inner);
    return system ? read_system(inner, system, name) : NULL;
}

static bool read_component(const ssd_reader *reader, const xmlNode *component, const char *name) {
    static const char *const known[] = {"Connectors", "ParameterBindings", NULL};
    chop_file file = {0};
    chop_element *element = read_source(reader, component, name, &file);
    return element && chop_refuse_others(component, known, reader->log) &&
           (!element->fmu || read_connectors(reader, component, element)) &&
           chop_bindings_read(reader->layout, component, element, &reader->file, file.path ? &file : NULL,
                              reader->log);
}

static bool read_elements(const ssd_reader *reader, const xmlNode *list, const chop_element *system) {
    static const char *const known[] = {"Component", "System", NULL};
    if (!chop_refuse_others(list, known, reader->log))
        return false;
    CHOP_XML_EACH(child, list, NULL) {
        const char *name = needed_text(reader, child, "name");
        if (!name)
            return false;
        name = chop_dotted(reader->layout->arena, system->name, name);
        if (chop_xml_is(child, "System") ? !read_system(*reader, child, name)
                                         : !read_component(reader, child, name))
            return false;
    }
    return true;
}

static chop_element *read_system(ssd_reader reader, const xmlNode *system, const char *name) {
    static const char *const known[] = {"Connectors", "ParameterBindings", "Elements", "Connections", NULL};
    static const char *const only_connections[] = {"Connection", NULL};
    if (++reader.nesting > CHOP_SYSTEM_MOST_NESTING) {
        chop_xml_error(reader.log, system, "past the limit of %d nested systems", CHOP_SYSTEM_MOST_NESTING);
        return NULL;
    }
    const xmlNode *connections = chop_xml_child(system, "Connections");
    chop_element *element =
        chop_layout_add(reader.layout, name, NULL, chop_where(reader.layout->arena, system), reader.log);
    if (!element || !chop_refuse_others(system, known, reader.log) ||
        !chop_refuse_others(connections, only_connections, reader.log) ||
        !read_connectors(&reader, system, element) ||
        !read_elements(&reader, chop_xml_child(system, "Elements"), element))
        return NULL;
    CHOP_XML_EACH(connection, connections, "Connection") {
        if (!read_connection(&reader, connection, element))
            return NULL;
    }
    /* After those of its elements, over which they win. */
    return chop_bindings_read(reader.layout, system, element, &reader.file, NULL, reader.log) ? element
                                                                                              : NULL;
}

bool chop_ssd_read(chop_layout *layout, const chop_file *file, bool packed, chop_log *log) {
    ssd_reader reader = {.layout = layout, .file = *file, .log = log};
    if (packed && !open_package(&reader, file, CHOP_SSP_MAIN_FILE, &reader.file))
        return false;
    const xmlNode *system = open_ssd(&reader), *experiment = chop_xml_child(reader.root, "DefaultExperiment");
    if (!system || !chop_xml_number(experiment, "startTime", &layout->start, log) ||
        !chop_xml_number(experiment, "stopTime", &layout->stop, log))
        return false;
    if (isinf(layout->start))
        return chop_xml_fail(log, experiment, "the startTime must be finite");
    return read_system(reader, system, "") &&
           (layout->component_count || chop_xml_fail(log, system, "the system has no component to run"));
}
