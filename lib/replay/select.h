/* Chooses signals, and their bounds, by name or pattern. */
#ifndef CHOP_REPLAY_SELECT_H
#define CHOP_REPLAY_SELECT_H

#include "base/names.h"
#include "replay.h"

/* Each name is that of a signal or, if none has it, a pattern. No names means all signals. */
typedef struct chop_selection {
    const char **names;
    size_t name_count;
    chop_bounds *bounds; /* where two cover one signal, the later holds */
    size_t bounds_count;
} chop_selection;

/* The chosen signals in the file's order, which the caller frees. NULL if a name finds none. */
chop_signal *chop_select(const chop_trace *trace, const chop_selection *selection, size_t *count,
                         chop_log *log);

#endif
