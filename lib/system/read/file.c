#include "file.h"
#include "base/output.h"
#include "fmi/ssp.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

chop_file chop_file_on_disk(const char *path) {
    return (chop_file){.path = path, .label = path};
}

chop_file chop_file_within(chop_arena *arena, const chop_file *outer, chop_archive *archive,
                           const char *name) {
    return (chop_file){archive, name, chop_arena_print(arena, "%s: %s", outer->label, name)};
}

bool chop_file_follow(chop_arena *arena, const chop_file *base, const xmlNode *element, chop_file *file,
                      chop_log *log) {
    const char *uri = chop_xml_text(element, "source");
    const char *path = chop_arena_keep(
        arena, base->archive ? chop_ssp_entry_name(base->path, uri) : chop_ssp_path(base->path, uri), free);
    if (!path)
        return chop_xml_fail(log, element, "the source '%.200s' is not supported: it must be a path%s", uri,
                             base->archive ? " within the archive" : "");
    if (!base->archive) {
        *file = chop_file_on_disk(path);
        if (access(path, R_OK) != 0)
            return chop_xml_fail(log, element, "cannot open '%.200s': %s", path, strerror(errno));
        chop_output_protect(path);
        return true;
    }
    int outer = (int)(strlen(base->label) - strlen(base->path));
    *file = (chop_file){base->archive, path, chop_arena_print(arena, "%.*s%s", outer, base->label, path)};
    return chop_archive_find(file->archive, path) ||
           chop_xml_fail(log, element, "'%.200s' is missing from the archive", path);
}

bool chop_fail_within(chop_log *log, const char *label, chop_log *inner) {
    if (inner->error)
        chop_log_error(log, "%s: %s", label, inner->error);
    chop_log_clear(inner);
    return false;
}

chop_archive *chop_file_open_archive(const chop_file *file, chop_log *log) {
    chop_log inner = {0};
    chop_archive *archive =
        file->archive
            ? chop_archive_open_inner(file->archive, chop_archive_find(file->archive, file->path), &inner)
            : chop_archive_open(file->path, &inner);
    chop_fail_within(log, file->label, &inner);
    return archive;
}

static xmlDoc *read_entry(const chop_file *file, chop_log *log) {
    chop_log inner = {0};
    const chop_entry *entry = chop_archive_find(file->archive, file->path);
    char *text = entry ? chop_archive_read(file->archive, entry, CHOP_XML_MOST_BYTES, &inner) : NULL;
    if (!entry)
        chop_log_error(&inner, "missing from the archive");
    chop_fail_within(log, file->label, &inner);
    xmlDoc *document = text ? chop_xml_parse(text, entry->size, file->label, log) : NULL;
    free(text);
    return document;
}

static void free_document(void *document) {
    xmlFreeDoc(document);
}

const xmlNode *chop_file_read_xml(chop_arena *arena, const chop_file *file, const char *root, chop_log *log) {
    xmlDoc *document =
        file->archive ? read_entry(file, log) : chop_xml_read_file(file->path, file->label, log);
    if (!chop_arena_keep(arena, document, free_document))
        return NULL;
    const xmlNode *element = xmlDocGetRootElement(document);
    if (chop_xml_is(element, root))
        return element;
    chop_xml_error(log, element, "the file should hold a <%s>", root);
    return NULL;
}

const char *chop_where(chop_arena *arena, const xmlNode *element) {
    chop_log log = {0};
    chop_xml_error(&log, element, "%s", "");
    const char *where = chop_arena_print(arena, "%.*s", (int)(strlen(log.error) - strlen(": ")), log.error);
    chop_log_clear(&log);
    return where;
}

static bool is_among(const xmlNode *element, const char *const *names) {
    while (*names && !chop_xml_is(element, *names))
        names++;
    return *names;
}

bool chop_refuse_others(const xmlNode *element, const char *const *known, chop_log *log) {
    static const char *const harmless[] = {"Annotations",       "MetaData",           "Signature",
                                           "ElementGeometry",   "ConnectorGeometry",  "SystemGeometry",
                                           "GraphicalElements", "ConnectionGeometry", NULL};
    CHOP_XML_EACH(child, element, NULL) {
        if (!is_among(child, known) && !is_among(child, harmless))
            return chop_xml_fail(log, child, "this element is not supported in <%s>", element->name);
    }
    return true;
}
