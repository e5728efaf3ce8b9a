#include "xml.h"
#include "base/decimal.h"
#include <errno.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MOST_ATTRIBUTES = 1000 }; /* libxml2's time grows with the square of an element's */
static const char spaces[] = " \t\r\n";

typedef struct xml_guard {
    const char *name;
    chop_log *log;
    size_t nodes;
    bool refused;
} xml_guard;

static void refuse(xmlParserCtxt *parser, const char *cause, int limit) {
    xml_guard *guard = parser->_private;
    int line = xmlSAX2GetLineNumber(parser);
    if (limit)
        chop_log_error(guard->log, "%s, line %d: past the limit of %d %s", guard->name, line, limit, cause);
    else
        chop_log_error(guard->log, "%s, line %d: %s", guard->name, line, cause);
    guard->refused = true;
    xmlStopParser(parser);
}

static bool admit_nodes(xmlParserCtxt *parser, size_t count) {
    xml_guard *guard = parser->_private;
    guard->nodes += count;
    if (guard->nodes > CHOP_XML_MOST_NODES)
        refuse(parser, "elements and attributes", CHOP_XML_MOST_NODES);
    return !guard->refused;
}

static void on_element(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                       int namespace_count, const xmlChar **namespaces, int attribute_count, int defaulted,
                       const xmlChar **attributes) {
    xmlParserCtxt *parser = context;
    if (parser->nodeNr >= CHOP_XML_MOST_DEPTH)
        refuse(parser, "nested elements", CHOP_XML_MOST_DEPTH);
    else if (attribute_count + namespace_count > MOST_ATTRIBUTES)
        refuse(parser, "attributes on one element", MOST_ATTRIBUTES);
    else if (admit_nodes(parser, 1 + (size_t)attribute_count + (size_t)namespace_count))
        xmlSAX2StartElementNs(parser, name, prefix, uri, namespace_count, namespaces, attribute_count,
                              defaulted, attributes);
}

static void on_comment(void *parser, const xmlChar *text) {
    if (admit_nodes(parser, 1))
        xmlSAX2Comment(parser, text);
}

static void on_instruction(void *parser, const xmlChar *target, const xmlChar *text) {
    if (admit_nodes(parser, 1))
        xmlSAX2ProcessingInstruction(parser, target, text);
}

static void on_cdata(void *parser, const xmlChar *text, int length) {
    if (admit_nodes(parser, 1))
        xmlSAX2CDataBlock(parser, text, length);
}

/* Entities can be declared only there, and neither FMI nor SSP has a use for one. */
static void on_document_type(void *parser, const xmlChar *name, const xmlChar *public_id,
                             const xmlChar *system_id) {
    (void)name;
    if (public_id || system_id || *((xmlParserCtxt *)parser)->input->cur == '[')
        refuse(parser, "a DOCTYPE that declares or fetches entities is not allowed", 0);
}

static void on_error(void *context, xmlError *error) {
    xml_guard *guard = context;
    if (error->level != XML_ERR_FATAL)
        return;
    const char *message = error->message ? error->message : "";
    chop_log_error(guard->log, "%s, line %d: not well-formed XML: %.*s", guard->name, error->line,
                   (int)strcspn(message, "\n"), message);
    guard->refused = true;
}

xmlDoc *chop_xml_parse(const char *text, size_t size, const char *name, chop_log *log) {
    xml_guard guard = {.name = name, .log = log};
    xmlParserCtxt *parser = size && size <= CHOP_XML_MOST_BYTES ? xmlNewParserCtxt() : NULL;
    if (!parser) {
        chop_log_error(log, "%s is %s", name, size ? "too large" : "empty");
        return NULL;
    }
    parser->_private = &guard;
    parser->sax->startElementNs = on_element;
    parser->sax->comment = on_comment;
    parser->sax->processingInstruction = on_instruction;
    parser->sax->cdataBlock = on_cdata;
    parser->sax->internalSubset = on_document_type;
    parser->sax->externalSubset = NULL;
    xmlSetStructuredErrorFunc(&guard, (xmlStructuredErrorFunc)on_error); /* for this thread alone */
    /* HUGE lifts libxml2's own limits, which long lists of start values exceed. Ours stand in their place. */
    xmlDoc *document = xmlCtxtReadMemory(parser, text, (int)size, NULL, NULL,
                                         XML_PARSE_NONET | XML_PARSE_BIG_LINES | XML_PARSE_HUGE);
    xmlSetStructuredErrorFunc(NULL, NULL);
    xmlFreeParserCtxt(parser);
    if (guard.refused || !xmlDocGetRootElement(document)) {
        chop_log_error(log, "%s is not well-formed XML", name);
        xmlFreeDoc(document);
        return NULL;
    }
    document->name = (char *)xmlCharStrdup(name);
    return document;
}

xmlDoc *chop_xml_read_entry(chop_archive *archive, const char *name, chop_log *log) {
    const chop_entry *entry = chop_archive_find(archive, name);
    if (!entry) {
        chop_log_error(log, "the archive has no %s", name);
        return NULL;
    }
    char *text = chop_archive_read(archive, entry, CHOP_XML_MOST_BYTES, log);
    xmlDoc *document = text ? chop_xml_parse(text, entry->size, name, log) : NULL;
    free(text);
    return document;
}

xmlDoc *chop_xml_read_file(const char *path, const char *name, chop_log *log) {
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && (!S_ISREG(status.st_mode) || (size_t)status.st_size > CHOP_XML_MOST_BYTES)) {
        chop_log_error(log, "%s is not a file of at most %zu MiB", name, CHOP_XML_MOST_BYTES >> 20);
        return NULL;
    }
    FILE *file = exists ? fopen(path, "rbe") : NULL;
    if (!file) {
        chop_log_error(log, "cannot open %s: %s", name, strerror(errno));
        return NULL;
    }
    char *text = chop_alloc((size_t)status.st_size, 1);
    xmlDoc *document = chop_xml_parse(text, fread(text, 1, (size_t)status.st_size, file), name, log);
    fclose(file);
    free(text);
    return document;
}

bool chop_xml_is(const xmlNode *element, const char *name) {
    return element && element->type == XML_ELEMENT_NODE &&
           (!name || strcmp((const char *)element->name, name) == 0);
}

static xmlNode *first_from(xmlNode *node, const char *name) {
    while (node && !chop_xml_is(node, name))
        node = node->next;
    return node;
}

xmlNode *chop_xml_child(const xmlNode *parent, const char *name) {
    return parent ? first_from(parent->children, name) : NULL;
}

xmlNode *chop_xml_next(const xmlNode *element, const char *name) {
    return first_from(element->next, name);
}

size_t chop_xml_count(const xmlNode *parent, const char *name) {
    size_t count = 0;
    CHOP_XML_EACH(child, parent, name) {
        count++;
    }
    return count;
}

const char *chop_xml_text(const xmlNode *element, const char *attribute) {
    /* Without entities, a value is one text node at most. */
    for (const xmlAttr *at = element ? element->properties : NULL; at; at = at->next)
        if (!at->ns && strcmp((const char *)at->name, attribute) == 0)
            return at->children && at->children->content ? (const char *)at->children->content : "";
    return NULL;
}

const char *chop_xml_word(const char **rest) {
    const char *word = *rest + strspn(*rest, spaces);
    *rest = word + strcspn(word, spaces);
    return *word ? word : NULL;
}

bool chop_xml_number(const xmlNode *element, const char *attribute, double *value, chop_log *log) {
    const char *text = chop_xml_text(element, attribute), *rest = text;
    if (!text)
        return true;
    const char *word = chop_xml_word(&rest);
    if (word && chop_decimal_read(word, rest, value) == rest && !chop_xml_word(&rest))
        return true;
    return chop_xml_fail(log, element, "%s=\"%.60s\" is not a number", attribute, text);
}

bool chop_xml_whole(const xmlNode *element, const char *attribute, uint32_t *value, chop_log *log) {
    double number = *value;
    if (!chop_xml_number(element, attribute, &number, log))
        return false;
    if (!(number >= 0 && number <= UINT32_MAX) || number != floor(number))
        return chop_xml_fail(log, element, "%s=\"%.60s\" is not a whole number from 0 to %u", attribute,
                             chop_xml_text(element, attribute), UINT32_MAX);
    *value = (uint32_t)number;
    return true;
}

bool chop_xml_flag(const xmlNode *element, const char *attribute, bool *value, chop_log *log) {
    static const char *const words[] = {"false", "true", "0", "1"};
    const char *text = chop_xml_text(element, attribute), *rest = text;
    if (!text)
        return true;
    const char *word = chop_xml_word(&rest);
    size_t length = word ? (size_t)(rest - word) : 0;
    for (size_t i = 0; i < CHOP_COUNT(words); i++)
        if (word && strlen(words[i]) == length && strncasecmp(word, words[i], length) == 0 &&
            !chop_xml_word(&rest)) {
            *value = i % 2;
            return true;
        }
    return chop_xml_fail(log, element, "%s=\"%.60s\" is neither true nor false", attribute, text);
}

void chop_xml_error(chop_log *log, const xmlNode *element, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *message = chop_vprint(format, arguments);
    va_end(arguments);
    chop_log_error(log, "%s, line %ld, <%s>: %s", element->doc->name, xmlGetLineNo(element),
                   (const char *)element->name, message);
    free(message);
}
