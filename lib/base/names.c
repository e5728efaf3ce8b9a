#include "names.h"
#include "allocate.h"
#include "decimal.h"
#include <math.h>
#include <string.h>

static const char *after_character(const char *text) {
    do
        text++;
    while ((*text & 0xc0) == 0x80);
    return text;
}

bool chop_matches(const char *pattern, const char *name) {
    const char *after_star = NULL, *star_end = NULL; /* only the last star ever needs to take more */
    while (*name) {
        if (*pattern == '*') {
            after_star = ++pattern;
            star_end = name;
        } else if (*pattern == '?' || *pattern == *name) {
            name = *pattern++ == '?' ? after_character(name) : name + 1;
        } else if (after_star) {
            pattern = after_star;
            name = star_end = after_character(star_end);
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

static bool parse_side(const char *begin, const char *end, double *value) {
    return begin == end || (chop_decimal_read(begin, end, value) == end && !isnan(*value));
}

bool chop_bounds_parse(const char *text, chop_bounds *bounds, chop_log *log) {
    const char *equals = strrchr(text, '='), *colon = equals ? strchr(equals, ':') : NULL;
    *bounds = (chop_bounds){.low = -INFINITY, .high = INFINITY};
    if (!colon || equals == text || !parse_side(equals + 1, colon, &bounds->low) ||
        !parse_side(colon + 1, colon + strlen(colon), &bounds->high))
        return chop_fail(log, "'%s' is not NAME=LOW:HIGH, as in x=0:1 or p=0:", text);
    if (bounds->low > bounds->high)
        return chop_fail(log, "in '%s' the lower bound exceeds the upper", text);
    if (bounds->low > CHOP_LARGEST_VALUE || bounds->high < -CHOP_LARGEST_VALUE)
        return chop_fail(log, "the bounds '%s' leave no room for a signal", text);
    bounds->name = chop_try_print(log, "%.*s", (int)(equals - text), text);
    return bounds->name != NULL;
}

enum { COMPARED = 64 }; /* bytes of what was typed */

static int folded(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* The fewest slips (a letter added, dropped or changed, or two swapped) that make `typed` match the name, or
 * with `anywhere` some part of it. Case does not count. */
static size_t slips(const char *typed, size_t length, const char *name, bool anywhere) {
    size_t rows[3][COMPARED + 1], *older = rows[0], *old = rows[1], *row = rows[2];
    row[0] = 0;
    for (size_t t = 1; t <= length; t++)
        row[t] = row[t - 1] + (typed[t - 1] != '*');
    size_t fewest = row[length];
    for (size_t n = 0; name[n]; n++) {
        size_t *spare = older;
        older = old, old = row, row = spare;
        row[0] = anywhere ? 0 : n + 1;
        for (size_t t = 1; t <= length; t++) {
            int c = folded(typed[t - 1]);
            row[t] = smaller(smaller(row[t - 1], old[t]) + (c != '*'),
                             old[t - 1] + (c != '?' && c != folded(name[n])));
            if (t > 1 && n > 0 && c == folded(name[n - 1]) && folded(typed[t - 2]) == folded(name[n]))
                row[t] = smaller(row[t], older[t - 2] + 1);
        }
        fewest = smaller(fewest, row[length]);
    }
    return anywhere ? fewest : row[length];
}

void chop_near_add(chop_near_names *near, const char *name) {
    if (near->seen < CHOP_NEAR_SHOWN)
        near->first[near->seen] = name;
    near->seen++;
    size_t length = smaller(strlen(near->typed), COMPARED), part = slips(near->typed, length, name, true);
    if (part > length / 4 + 1)
        return;
    size_t whole = slips(near->typed, length, name, false);
    if (part > length / 5 && whole > (length + 2) / 4)
        return;
    /* A whole name with one slip comes before a longer one that holds the text. */
    size_t distance = smaller(2 * whole, 2 * part + 3);
    if (near->count == 0 || distance < near->distance) {
        near->distance = distance;
        near->count = 0;
    }
    if (distance == near->distance && near->count++ < CHOP_NEAR_SHOWN)
        near->nearest[near->count - 1] = name;
}

const char *chop_near_hint(chop_near_names *near, const char *otherwise) {
    size_t count = near->count ? near->count : near->seen;
    char *at = near->hint, *end = at + sizeof near->hint, brief[CHOP_BRIEF_SIZE(CHOP_NEAR_CHARACTERS)];
    at += snprintf(at, end - at, "%.100s%s", near->count ? "did you mean" : otherwise, count ? "" : " none");
    for (size_t i = 0; i < smaller(count, CHOP_NEAR_SHOWN); i++) {
        chop_shorten_into(brief, (near->count ? near->nearest : near->first)[i], CHOP_NEAR_CHARACTERS);
        at += snprintf(at, end - at, "%s '%s'", i ? "," : "", brief);
    }
    if (count > CHOP_NEAR_SHOWN)
        snprintf(at, end - at, " and %zu more", count - CHOP_NEAR_SHOWN);
    return near->hint;
}
