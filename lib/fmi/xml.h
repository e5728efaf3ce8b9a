/* Reads XML that others wrote into libxml2's tree. Nothing is ever fetched, and entities are refused.
 * Elements are known by their local names, whatever their namespace. */
#ifndef CHOP_FMI_XML_H
#define CHOP_FMI_XML_H

#include "archive.h"
#include <libxml/tree.h>

#define CHOP_XML_MOST_BYTES ((size_t)256 << 20)
#define CHOP_XML_MOST_NODES 10000000 /* elements, attributes, comments and the like */
#define CHOP_XML_MOST_DEPTH 200

/* These give NULL on failure. Release a document with xmlFreeDoc. Messages start with its name. */
xmlDoc *chop_xml_parse(const char *text, size_t size, const char *name, chop_log *log);
xmlDoc *chop_xml_read_entry(chop_archive *archive, const char *name, chop_log *log);
xmlDoc *chop_xml_read_file(const char *path, const char *name, chop_log *log);

bool chop_xml_is(const xmlNode *element, const char *name);
/* The first child element, or the next sibling, of that name; of any if it is NULL. The parent may be NULL.
 */
xmlNode *chop_xml_child(const xmlNode *parent, const char *name);
xmlNode *chop_xml_next(const xmlNode *element, const char *name);
#define CHOP_XML_EACH(child, parent, name)                                                                   \
    for (xmlNode * (child) = chop_xml_child(parent, name); (child); (child) = chop_xml_next(child, name))
size_t chop_xml_count(const xmlNode *parent, const char *name);

/* An attribute's text, which lives as long as the document. NULL if it or the element is missing. */
const char *chop_xml_text(const xmlNode *element, const char *attribute);
/* These leave the value as it is if the attribute or the element is missing, and fail if it is malformed. */
bool chop_xml_number(const xmlNode *element, const char *attribute, double *value, chop_log *log);
bool chop_xml_whole(const xmlNode *element, const char *attribute, uint32_t *value, chop_log *log);
bool chop_xml_flag(const xmlNode *element, const char *attribute, bool *value, chop_log *log);

/* Takes the next word of a list that spaces separate, and moves `*rest` past it. NULL at the end. */
const char *chop_xml_word(const char **rest);

/* Records "NAME, line N, <Element>: message". chop_xml_fail is false, as chop_fail is. */
CHOP_PRINTF(3, 4) void chop_xml_error(chop_log *log, const xmlNode *element, const char *format, ...);
#define chop_xml_fail(...) (chop_xml_error(__VA_ARGS__), false)

#endif
