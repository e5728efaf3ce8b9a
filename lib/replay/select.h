/* Chooses signals, and their bounds, by name or pattern. */
#ifndef CHOP_REPLAY_SELECT_H
#define CHOP_REPLAY_SELECT_H

#include "replay.h"

typedef struct chop_bounds {
    char *name;
    double low, high;
} chop_bounds;

/* Each name is that of a signal or, if none has it, a pattern. No names means all signals. */
typedef struct chop_selection {
    const char **names;
    size_t name_count;
    chop_bounds *bounds; /* where two cover one signal, the later holds */
    size_t bounds_count;
} chop_selection;

/* In a pattern, * is any text and ? any character. Brackets are plain, since names are full of them. */
bool chop_matches(const char *pattern, const char *name);

/* NAME=LOW:HIGH, where either side may be empty. The caller frees the name. */
bool chop_bounds_parse(const char *text, chop_bounds *bounds, chop_log *log);

/* The chosen signals in the file's order, which the caller frees. NULL if a name finds none. */
chop_signal *chop_select(const chop_trace *trace, const chop_selection *selection, size_t *count,
                         chop_log *log);

#endif
