/* Cuts text into lines, and lines into cells. */
#ifndef CHOP_TRACE_TEXT_CELL_H
#define CHOP_TRACE_TEXT_CELL_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

enum { CHOP_LONGEST_LINE = 32 << 20 /* bytes */ };

/* The separator while it is unknown: a comma, a semicolon or a tab. */
#define CHOP_ANY_SEPARATOR '\0'

typedef struct chop_dialect {
    char separator;         /* a space stands for any run of spaces and tabs */
    char mark;              /* the decimal mark, or 0 until the file has shown one */
    bool has_side_comments; /* # ends a row, as it always does where spaces separate */
} chop_dialect;

/* Without its quotes and outer blanks. Within quotes, a quote is still doubled. */
typedef struct chop_cell {
    const char *begin, *end;
    bool quoted;
} chop_cell;

typedef struct chop_cell_cursor {
    const char *at, *end; /* `end` may lie many lines on */
    bool more_follows;    /* the file goes on after `end` */
    bool ended;           /* the row has no more cells, and `at` is its line end */
    bool starved;         /* a quote is open at `end`, so the last cell means nothing */
    size_t breaks;        /* the line ends passed within quotes */
} chop_cell_cursor;

static inline bool chop_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool chop_is_line_end(char c) {
    return c == '\n' || c == '\r';
}

static inline bool chop_is_letter(char c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static inline bool chop_is_one_of(char c, const char *characters) {
    while (*characters && *characters != c)
        characters++;
    return *characters != '\0';
}

static inline size_t chop_cell_length(chop_cell cell) {
    return (size_t)(cell.end - cell.begin);
}

static inline bool chop_cells_equal(chop_cell a, chop_cell b) {
    return chop_cell_length(a) == chop_cell_length(b) && memcmp(a.begin, b.begin, chop_cell_length(a)) == 0;
}

/* Whether the text has nothing but these characters. */
static inline bool chop_consists_of(const char *at, const char *end, const char *characters) {
    while (at < end && chop_is_one_of(*at, characters))
        at++;
    return at == end;
}

/* Passes one line end: LF, CR, CR LF, or the CR CR LF that Python writes on Windows. */
static inline const char *chop_pass_line_end(const char *at, const char *end) {
    for (int returns = 0; returns <= 2 && at + returns < end && chop_is_line_end(at[returns]); returns++)
        if (at[returns] == '\n')
            return at + returns + 1;
    return at + (at < end);
}

const char *chop_find_line_end(const char *at, const char *end);

/* Leaves out the NULs and the Ctrl-Z that may end a file. */
const char *chop_trim_file_end(const char *begin, const char *end);

/* Where the text of a comment starts, if one starts here: #, %, // or !. Else NULL. */
const char *chop_comment_text(const char *at, const char *end);

/* The row must not have ended. */
chop_cell chop_cell_next(chop_cell_cursor *cursor, const chop_dialect *dialect);

/* The same for a header, where a separator within brackets belongs to the name. */
chop_cell chop_cell_next_name(chop_cell_cursor *cursor, const chop_dialect *dialect);

/* Without outer spaces, tabs and no-break spaces. */
chop_cell chop_cell_trimmed(const char *begin, const char *end, bool quoted);

/* Whether it is one of these words, in any case. The list is in lower case, with a space after each word. */
bool chop_cell_is_among(chop_cell cell, const char *words);

#endif
