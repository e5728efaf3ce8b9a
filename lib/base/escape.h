/* Keeps users' text as text, wherever it goes. Bytes that are not UTF-8 become U+FFFD. */
#ifndef CHOP_BASE_ESCAPE_H
#define CHOP_BASE_ESCAPE_H

#include "base/memory.h"
#include <stddef.h>
#include <stdio.h>
#include <string.h>

/* Control characters and direction overrides are shown as \xNN or \uNNNN. */
void chop_put_terminal(FILE *out, const char *text);
/* The columns that chop_put_terminal fills. */
size_t chop_terminal_width(const char *text);
/* One cell, quoted where needed. An apostrophe goes before a leading = + - @, tab or carriage return. */
void chop_put_csv(FILE *out, const char *text);
/* A string, with its quotes. */
void chop_put_json(FILE *out, const char *text);
/* For an element's content or a quoted attribute. */
void chop_put_html(FILE *out, const char *text);
/* One word of a POSIX shell, quoted where needed. */
void chop_put_shell(FILE *out, const char *text);

#define CHOP_STEM_SIZE 61
#define CHOP_BRIEF_SIZE(characters) (4 * (characters) + 4)

/* At most 60 ASCII letters, digits, dots, hyphens and underscores, starting with neither dot nor hyphen.
 * Two texts may give one name. Returns `stem`. */
char *chop_file_stem_into(char stem[CHOP_STEM_SIZE], const char *text);
/* At most `characters` characters, with an ellipsis for the middle of a longer text. Returns `brief`, which
 * has CHOP_BRIEF_SIZE(characters) bytes. */
char *chop_shorten_into(char *brief, const char *text, size_t characters);

/* The same for commands, in memory that the caller frees. */
static inline char *chop_file_stem(const char *text) {
    return chop_file_stem_into(chop_alloc(CHOP_STEM_SIZE, 1), text);
}

static inline char *chop_shorten(const char *text, size_t characters) {
    size_t length = strlen(text), most = characters < length ? characters : length;
    return chop_shorten_into(chop_alloc(CHOP_BRIEF_SIZE(most), 1), text, most);
}

#endif
