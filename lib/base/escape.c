#include "escape.h"
#include <locale.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#define REPLACEMENT "\xef\xbf\xbd"

typedef struct character {
    uint32_t code;
    const char *bytes;
    size_t length;
} character;

/* Reads one character and moves past it. */
static character next(const char **text) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *at = (const unsigned char *)*text;
    size_t length = *at < 0x80 ? 1 : *at < 0xc0 ? 0 : *at < 0xe0 ? 2 : *at < 0xf0 ? 3 : *at < 0xf8 ? 4 : 0;
    uint32_t code = length == 1 ? *at : *at & (0x7fU >> length);
    size_t read = 1;
    for (; read < length && (at[read] & 0xc0) == 0x80; read++)
        code = code << 6 | (at[read] & 0x3f);
    if (read != length || code < smallest[length] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) {
        ++*text;
        return (character){0xfffd, REPLACEMENT, 3};
    }
    *text += length;
    return (character){code, (const char *)at, length};
}

static void put(FILE *out, character c) {
    if (c.length == 1)
        putc_unlocked(*c.bytes, out);
    else
        fwrite(c.bytes, 1, c.length, out);
}

static bool is_control(uint32_t code) {
    return code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0x2028 && code <= 0x202e) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xfffe || code == 0xffff;
}

static void put_visible(FILE *out, character c) {
    if (is_control(c.code))
        fprintf(out, c.code < 0x100 ? "\\x%02x" : "\\u%04x", (unsigned)c.code);
    else
        put(out, c);
}

void chop_put_terminal(FILE *out, const char *text) {
    while (*text)
        put_visible(out, next(&text));
}

static locale_t utf8;

static void open_utf8(void) {
    utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
}

static size_t columns(uint32_t code) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (is_control(code))
        return code < 0x100 ? 4 : 6;
    if (code < 0x300)
        return 1;
    pthread_once(&once, open_utf8);
    locale_t before = uselocale(utf8);
    int width = wcwidth((wchar_t)code);
    uselocale(before);
    return width < 0 ? 1 : (size_t)width;
}

size_t chop_terminal_width(const char *text) {
    size_t width = 0;
    while (*text)
        width += columns(next(&text).code);
    return width;
}

void chop_put_csv(FILE *out, const char *text) {
    /* A semicolon or a tab is the separator of some spreadsheets, and would start a new cell there. */
    bool quoted = strpbrk(text, ",;\t\"\r\n") != NULL;
    char first = text[strspn(text, " ")];
    if (quoted)
        fputc('"', out);
    if (first && strchr("=+-@\t\r", first))
        fputc('\'', out);
    while (*text) {
        character c = next(&text);
        if (c.code == '"')
            fputc('"', out);
        put(out, c);
    }
    if (quoted)
        fputc('"', out);
}

void chop_put_json(FILE *out, const char *text) {
    putc_unlocked('"', out);
    while (*text) {
        if (*text >= ' ' && *text <= '~' && *text != '"' && *text != '\\') {
            putc_unlocked(*text++, out);
            continue;
        }
        character c = next(&text);
        if (c.code == '"' || c.code == '\\')
            fputc('\\', out);
        if (is_control(c.code))
            fprintf(out, "\\u%04x", (unsigned)c.code);
        else
            put(out, c);
    }
    putc_unlocked('"', out);
}

void chop_put_html(FILE *out, const char *text) {
    while (*text) {
        character c = next(&text);
        if (c.code < 0x80 && strchr("&<>\"'", (int)c.code))
            fprintf(out, "&#%u;", (unsigned)c.code);
        else
            put_visible(out, c);
    }
}

static bool is_alphanumeric(uint32_t code) {
    return (code >= '0' && code <= '9') || ((code | 0x20) >= 'a' && (code | 0x20) <= 'z');
}

void chop_put_shell(FILE *out, const char *text) {
    bool plain = *text != '\0';
    for (const char *at = text; *at; at++)
        plain = plain && (is_alphanumeric((unsigned char)*at) || strchr("%+,-./:=@_", *at));
    if (plain) {
        fputs(text, out);
        return;
    }
    fputc('\'', out);
    while (*text) {
        character c = next(&text);
        if (c.code == '\'')
            fputs("'\\''", out);
        else
            put(out, c);
    }
    fputc('\'', out);
}

char *chop_file_stem_into(char stem[CHOP_STEM_SIZE], const char *text) {
    size_t length = 0;
    while (*text && length + 1 < CHOP_STEM_SIZE) {
        uint32_t code = next(&text).code;
        bool after_word = length > 0 && is_alphanumeric((unsigned char)stem[length - 1]);
        if (is_alphanumeric(code) || (after_word && (code == '.' || code == '-')))
            stem[length++] = (char)code;
        else if (after_word)
            stem[length++] = '_';
    }
    while (length > 0 && !is_alphanumeric((unsigned char)stem[length - 1]))
        length--;
    if (length == 0)
        stem[length++] = '_';
    stem[length] = '\0';
    return stem;
}

char *chop_shorten_into(char *brief, const char *text, size_t characters) {
    size_t count = 0, size = CHOP_BRIEF_SIZE(characters);
    for (const char *at = text; *at; next(&at))
        count++;
    if (count <= characters) {
        snprintf(brief, size, "%s", text);
        return brief;
    }
    size_t head = characters / 3, tail = characters - head - (characters > 0);
    const char *head_end = text, *tail_start = text;
    for (size_t i = 0; i < count - tail; i++) {
        next(&tail_start);
        if (i < head)
            head_end = tail_start;
    }
    snprintf(brief, size, "%.*s\u2026%s", (int)(head_end - text), text, tail_start);
    return brief;
}
