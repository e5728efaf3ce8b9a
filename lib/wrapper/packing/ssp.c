/* Each component's source is wrapped for that component. Components that share a file keep sharing it where
 * they get the same result. Each other result gets a file of its own, and the component is pointed to that.
 */
#include "fmi/ssp.h"
#include "wrap.h"
#include <libxml/uri.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_COMPONENTS = 10000, MOST_FILES_DEEP = 8 };

/* One result for one entry of the package. */
typedef struct entry_version {
    const chop_entry *entry;
    char *name;       /* the entry's own, for its first version */
    chop_bytes bytes; /* empty for the entry as it is */
} entry_version;

typedef struct package_job {
    chop_archive *archive;
    chop_wrap_request *request;
    chop_wrap_report *report;
    size_t *components; /* so far, in all packages */
    entry_version *versions;
    size_t version_count;
    chop_log *log;
} package_job;

static bool wrap_package(package_job *job, const char *path, int depth, chop_bytes *result);
static bool wrap_definition(package_job *job, const chop_entry *entry, const char *path, int depth,
                            chop_bytes *result);

static const entry_version *first_version(const package_job *job, const chop_entry *entry) {
    for (size_t v = 0; v < job->version_count; v++)
        if (job->versions[v].entry == entry)
            return &job->versions[v];
    return NULL;
}

static bool is_taken(const package_job *job, const char *name) {
    for (size_t v = 0; v < job->version_count; v++)
        if (strcmp(job->versions[v].name, name) == 0)
            return true;
    return chop_archive_find(job->archive, name) != NULL;
}

/* plant.fmu gives plant-2.fmu, or a higher number. */
static char *free_name(const package_job *job, const char *name, size_t first_number) {
    const char *dot = strrchr(name, '.');
    int stem = (int)(dot && !strchr(dot, '/') ? (size_t)(dot - name) : strlen(name));
    for (size_t number = first_number;; number++) {
        char *other = chop_print("%.*s-%zu%s", stem, name, number, name + stem);
        if (!is_taken(job, other))
            return other;
        free(other);
    }
}

/* Takes the bytes over, and returns the name under which they stand. */
static const char *place(package_job *job, const chop_entry *entry, chop_bytes bytes) {
    size_t others = 0;
    for (const entry_version *version = job->versions; version < job->versions + job->version_count;
         version++) {
        if (version->entry != entry)
            continue;
        if (version->bytes.size == bytes.size &&
            (!bytes.data || memcmp(version->bytes.data, bytes.data, bytes.size) == 0)) {
            free(bytes.data);
            return version->name;
        }
        others++;
    }
    char *name = others ? free_name(job, entry->name, others + 1) : chop_copy(entry->name);
    job->versions = chop_resize(job->versions, job->version_count + 1, sizeof *job->versions);
    job->versions[job->version_count++] = (entry_version){entry, name, bytes};
    return name;
}

/* The new file lies beside the old one. */
static void point_to(xmlNode *component, const char *name) {
    const char *source = chop_xml_text(component, "source"), *file = strrchr(name, '/');
    size_t end = strcspn(source, "#"), folder = end;
    while (folder > 0 && source[folder - 1] != '/' && source[folder - 1] != '\\')
        folder--;
    xmlChar *escaped = xmlURIEscapeStr((const xmlChar *)(file ? file + 1 : name), NULL);
    char *uri =
        chop_print("%.*s%s%s", (int)folder, source, escaped ? (const char *)escaped : "", source + end);
    if (!escaped || !xmlSetProp(component, (const xmlChar *)"source", (const xmlChar *)uri))
        chop_exit_no_memory();
    xmlFree(escaped);
    free(uri);
}

static void pass_on(chop_log *inner, const char *subject, chop_log *log) {
    if (inner->error)
        chop_log_error(log, "%s: %s", subject, inner->error);
    for (size_t w = 0; w < inner->warning_count; w++)
        chop_warn(log, "%s: %s", subject, inner->warnings[w]);
    chop_log_clear(inner);
}

static chop_wrap_outcome *add_outcome(const package_job *job, const char *path, const char *left_alone) {
    chop_wrap_outcome *outcome = chop_report_add(job->report);
    outcome->component = chop_copy(path);
    outcome->left_alone = left_alone;
    return outcome;
}

static bool wrap_inner(const package_job *job, const chop_entry *entry, bool is_fmu, const char *path,
                       int depth, chop_bytes *result) {
    chop_log log = {0};
    chop_archive *archive = chop_archive_open_inner(job->archive, entry, &log);
    package_job inner = {archive, job->request, job->report, job->components, .log = &log};
    bool ok =
        archive && (is_fmu ? chop_wrap_fmu(archive, job->request, add_outcome(job, path, NULL), result, &log)
                           : wrap_package(&inner, path, depth + 1, result));
    chop_archive_close(archive);
    pass_on(&log, entry->name, job->log);
    return ok;
}

static bool has(const xmlNode *element, const char *attribute, const char *value) {
    const char *text = chop_xml_text(element, attribute);
    return text && strcmp(text, value) == 0;
}

static bool wrap_source(package_job *job, const xmlNode *component, const chop_entry *entry, const char *path,
                        int depth, chop_bytes *result) {
    const char *type = chop_xml_text(component, "type");
    if (has(component, "type", "application/x-ssp-definition"))
        return wrap_definition(job, entry, path, depth + 1, result);
    if (has(component, "type", "application/x-ssp-package"))
        return wrap_inner(job, entry, false, path, depth, result);
    if (type && *type && strcmp(type, "application/x-fmu-sharedlibrary") != 0)
        add_outcome(job, path, "it is not an FMU");
    else if (has(component, "implementation", "ModelExchange"))
        add_outcome(job, path, "the system asks for Model Exchange, whose inputs chopsim can predict");
    else if (has(component, "implementation", "ScheduledExecution"))
        add_outcome(job, path, "the system asks for Scheduled Execution");
    else
        return wrap_inner(job, entry, true, path, depth, result);
    return true;
}

/* `file` is the entry of the description that the element stands in. */
static bool wrap_component(package_job *job, const chop_entry *file, xmlNode *component, const char *path,
                           int depth, bool *edited) {
    if (++*job->components > MOST_COMPONENTS)
        return chop_fail(job->log, "the system is past the limit of %d components", MOST_COMPONENTS);
    const char *source = chop_xml_text(component, "source");
    char *name = source && *source ? chop_ssp_entry_name(file->name, source) : NULL;
    if (!name) {
        add_outcome(job, path, "its source is not in the SSP file");
        return true;
    }
    const chop_entry *entry = chop_archive_find(job->archive, name);
    chop_bytes bytes = {0};
    bool ok = entry ? wrap_source(job, component, entry, path, depth, &bytes)
                    : chop_xml_fail(job->log, component, "the archive has no %s", name);
    free(name);
    if (!ok)
        return false;
    const char *placed = place(job, entry, bytes);
    if (strcmp(placed, entry->name) != 0) {
        point_to(component, placed);
        *edited = true;
    }
    return true;
}

/* `path` is the system's name, after those of the systems around it. The outermost has none. */
static bool wrap_system(package_job *job, const chop_entry *file, const xmlNode *system, const char *path,
                        int depth, bool *edited) {
    bool ok = true;
    CHOP_XML_EACH(element, chop_xml_child(system, "Elements"), NULL) {
        const char *name = chop_xml_text(element, "name");
        char *inner = chop_print("%s%s%s", path, *path ? "." : "", name ? name : "");
        if (ok && chop_xml_is(element, "System"))
            ok = wrap_system(job, file, element, inner, depth, edited);
        else if (ok && chop_xml_is(element, "Component"))
            ok = wrap_component(job, file, element, inner, depth, edited);
        free(inner);
    }
    return ok;
}

static bool wrap_definition(package_job *job, const chop_entry *entry, const char *path, int depth,
                            chop_bytes *result) {
    if (depth >= MOST_FILES_DEEP)
        return chop_fail(job->log, "%s is past the limit of %d nested system files", entry->name,
                         MOST_FILES_DEEP);
    xmlDoc *document = chop_xml_read_entry(job->archive, entry->name, job->log);
    if (!document)
        return false;
    const xmlNode *root = xmlDocGetRootElement(document), *system = chop_xml_child(root, "System");
    bool edited = false, ok = system ? wrap_system(job, entry, system, path, depth, &edited)
                                     : chop_xml_fail(job->log, root, "it has no System");
    if (ok && edited)
        *result = chop_xml_bytes(document);
    xmlFreeDoc(document);
    return ok;
}

static bool wrap_variant(package_job *job, const chop_entry *entry, const char *path, int depth) {
    chop_bytes bytes = {0};
    if (!wrap_definition(job, entry, path, depth, &bytes))
        return false;
    place(job, entry, bytes);
    return true;
}

/* Other descriptions at the top of a package are variants of the system, unless one is a part of it. */
static bool is_variant(const package_job *job, const chop_entry *entry) {
    const char *dot = strrchr(entry->name, '.');
    return dot && strcmp(dot, ".ssd") == 0 && !strchr(entry->name, '/') && !first_version(job, entry);
}

static void put_version(chop_zip_writer *writer, const package_job *job, const entry_version *version) {
    if (version->bytes.data)
        chop_zip_add(writer, version->name, version->bytes.data, version->bytes.size);
    else
        chop_zip_copy(writer, version->name, job->archive, version->entry);
}

static bool pack_package(const package_job *job, chop_bytes *result) {
    size_t count = 0;
    const chop_entry *entries = chop_archive_entries(job->archive, &count);
    chop_zip_writer *writer = chop_zip_start(job->log);
    for (size_t i = 0; i < count; i++) {
        const entry_version as_it_is = {.entry = &entries[i], .name = entries[i].name};
        const entry_version *first = first_version(job, &entries[i]);
        put_version(writer, job, first ? first : &as_it_is);
    }
    for (size_t v = 0; v < job->version_count; v++)
        if (strcmp(job->versions[v].name, job->versions[v].entry->name) != 0)
            put_version(writer, job, &job->versions[v]);
    return chop_zip_finish(writer, result);
}

static bool wrap_package(package_job *job, const char *path, int depth, chop_bytes *result) {
    size_t count = 0;
    const chop_entry *entries = chop_archive_entries(job->archive, &count);
    const chop_entry *first = chop_archive_find(job->archive, CHOP_SSP_MAIN_FILE);
    bool ok = first ? wrap_variant(job, first, path, depth)
                    : chop_fail(job->log, "the archive has no " CHOP_SSP_MAIN_FILE);
    for (size_t i = 0; ok && i < count; i++)
        if (is_variant(job, &entries[i]))
            ok = wrap_variant(job, &entries[i], path, depth);

    bool changed = false;
    for (size_t v = 0; v < job->version_count; v++)
        changed = changed || job->versions[v].bytes.data;
    ok = ok && (!changed || pack_package(job, result));
    for (size_t v = 0; v < job->version_count; v++) {
        free(job->versions[v].name);
        free(job->versions[v].bytes.data);
    }
    free(job->versions);
    return ok;
}

bool chop_wrap_ssp(chop_archive *ssp, chop_wrap_request *request, chop_wrap_report *report,
                   chop_bytes *result, chop_log *log) {
    size_t components = 0;
    package_job job = {ssp, request, report, &components, .log = log};
    *result = (chop_bytes){0};
    return wrap_package(&job, "", 0, result);
}
