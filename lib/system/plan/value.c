#include "value.h"
#include "base/decimal.h"
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

chop_blob *chop_blob_create(const void *bytes, size_t size) {
    chop_blob *blob = chop_alloc(1, sizeof *blob + size + 1);
    blob->size = size;
    if (bytes)
        memcpy(blob->bytes, bytes, size);
    return blob;
}

bool chop_value_fits(chop_fmi_type type, int version, long double number) {
    static const long double ranges[][2] = {[CHOP_INT8] = {INT8_MIN, INT8_MAX},
                                            [CHOP_UINT8] = {0, UINT8_MAX},
                                            [CHOP_INT16] = {INT16_MIN, INT16_MAX},
                                            [CHOP_UINT16] = {0, UINT16_MAX},
                                            [CHOP_INT32] = {INT32_MIN, INT32_MAX},
                                            [CHOP_UINT32] = {0, UINT32_MAX},
                                            [CHOP_INT64] = {INT64_MIN, INT64_MAX},
                                            [CHOP_UINT64] = {0, UINT64_MAX},
                                            [CHOP_BOOLEAN] = {0, 1}};
    if (chop_is_real(type))
        return !isnan(number) && (type == CHOP_FLOAT64 || isinf(number) || fabsl(number) <= FLT_MAX);
    if (type == CHOP_ENUMERATION)
        type = version == 2 ? CHOP_INT32 : CHOP_INT64;
    return chop_is_blob(type) || (type <= CHOP_BOOLEAN && number == floorl(number) &&
                                  number >= ranges[type][0] && number <= ranges[type][1]);
}

static bool parse_blob(chop_arena *arena, chop_fmi_type type, const char *word, long double *number) {
    size_t length = strlen(word);
    bool hex = type == CHOP_BINARY;
    if (hex && (length % 2 || strspn(word, "0123456789abcdefABCDEF") != length))
        return false;
    chop_blob *blob = chop_arena_keep(arena, chop_blob_create(word, hex ? length / 2 : length), free);
    for (size_t i = 0; hex && i < blob->size; i++)
        blob->bytes[i] = (unsigned char)strtol((char[]){word[2 * i], word[2 * i + 1], '\0'}, NULL, 16);
    *number = chop_ticket_of(blob);
    return true;
}

bool chop_value_parse(chop_arena *arena, chop_fmi_type type, const char *word, long double *number) {
    if (chop_is_blob(type))
        return parse_blob(arena, type, word, number);
    if (type == CHOP_BOOLEAN && (strcasecmp(word, "true") == 0 || strcasecmp(word, "false") == 0)) {
        *number = strcasecmp(word, "true") == 0;
        return true;
    }
    const char *end = word + strlen(word);
    double real = 0;
    if (chop_decimal_read(word, end, &real) != end)
        return false;
    bool digits_only = word + strspn(word, "+-0123456789") == end;
    *number = digits_only && !chop_is_real(type) ? strtold(word, NULL) : real;
    return true;
}

void chop_value_starts(chop_arena *arena, const chop_variable *variable, size_t count, long double *values) {
    const xmlNode *listed = chop_xml_child(variable->element, "Start");
    const char *rest = variable->start ? variable->start : "";
    for (size_t i = 0; i < count; i++) {
        if (chop_is_blob(variable->type)) {
            const char *text = listed ? chop_xml_text(listed, "value") : rest;
            if (!text || !parse_blob(arena, variable->type, text, &values[i]))
                parse_blob(arena, variable->type, "", &values[i]);
            listed = listed ? chop_xml_next(listed, "Start") : NULL;
            continue;
        }
        /* One value stands for all the elements. */
        const char *word = chop_xml_word(&rest);
        char *copy = word ? chop_print("%.*s", (int)(rest - word), word) : NULL;
        if (!copy || !chop_value_parse(arena, variable->type, copy, &values[i]))
            values[i] = i ? values[i - 1] : 0;
        free(copy);
    }
}

static bool number_of(const xmlNode *item, long double *number) {
    const char *value = chop_xml_text(item, "value");
    return value && chop_value_parse(NULL, CHOP_INT64, value, number);
}

bool chop_item_number(const chop_variable *variable, const char *item, long double *number) {
    CHOP_XML_EACH(element, variable->declared_type, "Item") {
        const char *name = chop_xml_text(element, "name");
        if (name && strcmp(name, item) == 0)
            return number_of(element, number);
    }
    return false;
}

const char *chop_item_name(const chop_variable *variable, long double number) {
    CHOP_XML_EACH(element, variable->declared_type, "Item") {
        long double its_number = 0;
        if (number_of(element, &its_number) && its_number == number)
            return chop_xml_text(element, "name");
    }
    return NULL;
}
