#include "json.h"
#include "decimal.h"
#include "escape.h"
#include <math.h>

static void put(chop_json *json, const char *text) {
    while (*text)
        putc_unlocked(*text++, json->out);
}

static void begin_value(chop_json *json, const char *key) {
    if (json->needs_comma)
        put(json, ", ");
    json->needs_comma = true;
    if (key) {
        chop_put_json(json->out, key);
        put(json, ": ");
    }
}

void chop_json_open(chop_json *json, const char *key, char bracket) {
    begin_value(json, key);
    putc_unlocked(bracket, json->out);
    json->needs_comma = false;
    json->depth++;
}

void chop_json_close(chop_json *json, char bracket) {
    putc_unlocked(bracket, json->out);
    json->needs_comma = --json->depth > 0;
    if (json->depth == 0)
        put(json, "\n");
}

void chop_json_text(chop_json *json, const char *key, const char *text) {
    begin_value(json, key);
    if (text)
        chop_put_json(json->out, text);
    else
        put(json, "null");
}

void chop_json_number(chop_json *json, const char *key, double value) {
    char text[CHOP_DECIMAL_SIZE] = "null";
    if (isfinite(value))
        chop_decimal_write(text, value);
    begin_value(json, key);
    put(json, text);
}

void chop_json_integer(chop_json *json, const char *key, int64_t value) {
    char text[CHOP_DECIMAL_SIZE];
    chop_integer_write(text, value);
    begin_value(json, key);
    put(json, text);
}

void chop_json_bool(chop_json *json, const char *key, bool value) {
    begin_value(json, key);
    put(json, value ? "true" : "false");
}
