#include "cell.h"
#include "touching.h"
#include "vector.h"
#include <string.h>

/* A quote that is not closed within so many bytes after its line is a stray one, and plain text. */
enum { QUOTE_REACH = 1 << 16 };

const char *chop_find_line_end(const char *at, const char *end) {
    /* In pieces, so that a file with only one kind of line end is not searched far for the other. */
    for (size_t piece = 256; at < end; at += piece) {
        piece = (size_t)(end - at) < piece ? (size_t)(end - at) : piece;
        const char *feed = memchr(at, '\n', piece),
                   *back = memchr(at, '\r', feed ? (size_t)(feed - at) : piece);
        if (feed || back)
            return back ? back : feed;
    }
    return end;
}

const char *chop_trim_file_end(const char *begin, const char *end) {
    while (end > begin && (end[-1] == '\0' || end[-1] == '\x1a'))
        end--;
    return end;
}

bool chop_cell_is_among(chop_cell cell, const char *words) {
    size_t length = chop_cell_length(cell);
    for (const char *word = words, *after; (after = strchr(word, ' ')); word = after + 1) {
        size_t same = 0;
        while ((size_t)(after - word) == length && same < length &&
               word[same] == cell.begin[same] + (cell.begin[same] >= 'A' && cell.begin[same] <= 'Z' ? 32 : 0))
            same++;
        if (length > 0 && same == length)
            return true;
    }
    return false;
}

/* What a spreadsheet writes for a failed formula is a cell, though it starts with #. */
static bool is_formula_error(const char *at, const char *end) {
    chop_cell word = {at, at + 1, false};
    while (word.end < end && ((*word.end >= 'A' && *word.end <= 'Z') || *word.end == '/' || *word.end == '0'))
        word.end++;
    bool exclaims = word.end < end && (*word.end == '!' || *word.end == '?');
    return (exclaims && chop_cell_length(word) > 3) || chop_cell_is_among(word, "#n/a #nv ");
}

const char *chop_comment_text(const char *at, const char *end) {
    while (at < end && (*at == ' ' || *at == '\t'))
        at++;
    if (at == end || !(*at == '%' || *at == '!' || (*at == '#' && !is_formula_error(at, end)) ||
                       (*at == '/' && at + 1 < end && at[1] == '/')))
        return NULL;
    for (char marker = *at; at < end && *at == marker;)
        at++;
    return at;
}

static bool separates(char c, char separator) {
    return separator == CHOP_ANY_SEPARATOR ? c == ',' || c == ';' || c == '\t'
                                           : c == separator || (separator == ' ' && c == '\t');
}

static const char *pass_padding(const char *at, const char *end, char separator) {
    while (at < end && (*at == ' ' || (*at == '\t' && (separator == ' ' || !separates('\t', separator)))))
        at++;
    return at;
}

static bool ends_cell(const char *at, const char *end, const chop_dialect *dialect) {
    return at == end || separates(*at, dialect->separator) || chop_is_line_end(*at) ||
           (*at == '#' && dialect->has_side_comments);
}

chop_cell chop_cell_trimmed(const char *begin, const char *end, bool quoted) {
    for (;;) {
        if (begin < end && (*begin == ' ' || *begin == '\t'))
            begin++;
        else if (begin < end && (end[-1] == ' ' || end[-1] == '\t'))
            end--;
        else if (end - begin >= 2 && begin[0] == '\xc2' && begin[1] == '\xa0')
            begin += 2;
        else if (end - begin >= 2 && end[-2] == '\xc2' && end[-1] == '\xa0')
            end -= 2;
        else
            return (chop_cell){begin, end, quoted};
    }
}

/* The quote that closes the one at `at`, or NULL. */
static const char *closing_quote(chop_cell_cursor *cursor, const char *at, size_t *breaks) {
    const char *first_break = NULL;
    for (at++; !first_break || at - first_break < QUOTE_REACH;) {
        if (at == cursor->end) {
            cursor->starved = cursor->more_follows;
            break;
        }
        if (chop_is_line_end(*at)) {
            first_break = first_break ? first_break : at;
            at = chop_pass_line_end(at, cursor->end);
            ++*breaks;
        } else if (*at != '"') {
            at++;
        } else if (at + 1 < cursor->end && at[1] == '"') {
            at += 2;
        } else {
            return at;
        }
    }
    return NULL;
}

/* Moves from the end of a cell to the start of the next, or to the end of the line. */
static void leave_cell(chop_cell_cursor *cursor, const char *at, const chop_dialect *dialect) {
    const char *end = cursor->end;
    at = pass_padding(at, end, dialect->separator);
    bool spaced = dialect->separator == ' ';
    if (at < end && *at == '#' && (dialect->has_side_comments || (spaced && !is_formula_error(at, end))))
        at = chop_find_line_end(at, end);
    cursor->ended = at == end || chop_is_line_end(*at);
    cursor->at = at + (!cursor->ended && !spaced);
}

/* The end of a cell without quotes. */
static const char *bare_end(const char *at, const char *end, const chop_dialect *dialect) {
    for (;; at++) {
        /* Most bytes lie from - to 9, and none of those ends a cell. */
        while (at < end && *at >= '-' && *at <= '9')
            at++;
        if (ends_cell(at, end, dialect))
            return at;
    }
}

static const char *name_end(const char *at, const char *end, const chop_dialect *dialect) {
    for (size_t depth = 0; depth > 0 ? at < end && !chop_is_line_end(*at) : !ends_cell(at, end, dialect);
         at++)
        if (*at == '(' || *at == '[' || *at == '{')
            depth++;
        else if (depth > 0 && (*at == ')' || *at == ']' || *at == '}'))
            depth--;
    return at;
}

static chop_cell next_cell(chop_cell_cursor *cursor, const chop_dialect *dialect, bool is_name) {
    const char *end = cursor->end, *begin = pass_padding(cursor->at, end, dialect->separator), *at = begin;
    size_t breaks = 0;
    const char *closing = at < end && *at == '"' ? closing_quote(cursor, at, &breaks) : NULL;
    if (closing && (ends_cell(closing + 1, end, dialect) ||
                    ends_cell(pass_padding(closing + 1, end, dialect->separator), end, dialect))) {
        cursor->breaks += breaks;
        leave_cell(cursor, closing + 1, dialect);
        return chop_cell_trimmed(begin + 1, closing, true);
    }
    const char *touching = dialect->separator == ' ' && !is_name ? chop_touching_end(at, end) : NULL;
    at = closing && breaks == 0 ? closing : is_name ? at : chop_vector_end(at, end);
    at = touching ? touching : (is_name ? name_end : bare_end)(at, end, dialect);
    leave_cell(cursor, at, dialect);
    cursor->ended |= cursor->starved;
    return chop_cell_trimmed(begin, at, false);
}

chop_cell chop_cell_next(chop_cell_cursor *cursor, const chop_dialect *dialect) {
    return next_cell(cursor, dialect, false);
}

chop_cell chop_cell_next_name(chop_cell_cursor *cursor, const chop_dialect *dialect) {
    return next_cell(cursor, dialect, true);
}
