/* Writes JSON as a stream, with no tree in memory. `key` is NULL in an array and at the top. */
#ifndef CHOP_BASE_JSON_H
#define CHOP_BASE_JSON_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Start from {.out = stream}. */
typedef struct chop_json {
    FILE *out;
    int depth;
    bool needs_comma;
} chop_json;

/* The bracket is '{' or '['. */
void chop_json_open(chop_json *json, const char *key, char bracket);
/* The bracket is '}' or ']'. Closing the outermost one ends the line. */
void chop_json_close(chop_json *json, char bracket);
/* NULL is null. */
void chop_json_text(chop_json *json, const char *key, const char *text);
/* Round-trips. What is not finite is null. */
void chop_json_number(chop_json *json, const char *key, double value);
void chop_json_integer(chop_json *json, const char *key, int64_t value);
void chop_json_bool(chop_json *json, const char *key, bool value);

#endif
