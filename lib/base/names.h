/* Names as users type them: patterns, NAME=LOW:HIGH, and slips. */
#ifndef CHOP_BASE_NAMES_H
#define CHOP_BASE_NAMES_H

#include "base/escape.h"
#include "base/log.h"

/* The largest magnitude of a signal that can be replayed: errors are squared. */
#define CHOP_LARGEST_VALUE 1e150

/* In a pattern, * is any text and ? any character. Brackets are plain, since names are full of them.
 * Where something has exactly the name that was typed, commands take that alone and try no pattern. */
bool chop_matches(const char *pattern, const char *name);

typedef struct chop_bounds {
    char *name;
    double low, high;
} chop_bounds;

/* NAME=LOW:HIGH, where an empty side is infinite. The caller frees the name. */
bool chop_bounds_parse(const char *text, chop_bounds *bounds, chop_log *log);

enum { CHOP_NEAR_SHOWN = 5, CHOP_NEAR_CHARACTERS = 60 };

/* The names nearest to a name or pattern that found none. Start from {.typed = text}, and add every name that
 * there is. The names must last until the hint is taken. */
typedef struct chop_near_names {
    const char *typed, *nearest[CHOP_NEAR_SHOWN], *first[CHOP_NEAR_SHOWN];
    size_t seen, count, distance;
    char hint[CHOP_NEAR_SHOWN * (CHOP_BRIEF_SIZE(CHOP_NEAR_CHARACTERS) + 4) + 140];
} chop_near_names;

void chop_near_add(chop_near_names *near, const char *name);
/* "did you mean 'a', 'b'". If no name is near, `otherwise` and the first few: "the trace has 'x', 'y'". */
const char *chop_near_hint(chop_near_names *near, const char *otherwise);

#endif
