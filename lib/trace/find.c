/* Finds signals by name or pattern. */
#include "base/allocate.h"
#include "base/names.h"
#include "trace.h"
#include <stdlib.h>
#include <string.h>

bool chop_trace_mark(const chop_trace *trace, const char *option, const char *name, bool *marks) {
    size_t total = chop_trace_signal_count(trace);
    for (size_t s = 0; s < total; s++)
        if (strcmp(chop_trace_name(trace, s), name) == 0)
            return marks[s] = true;
    bool found = false;
    for (size_t s = 0; s < total; s++)
        if (chop_matches(name, chop_trace_name(trace, s)))
            found = marks[s] = true;
    if (found)
        return true;
    chop_near_names near = {.typed = name};
    for (size_t s = 0; s < total; s++)
        chop_near_add(&near, chop_trace_name(trace, s));
    return chop_fail(chop_trace_log(trace), "%s '%s' matches no signal; %s", option, name,
                     chop_near_hint(&near, "the trace has"));
}

static bool mark_all(const chop_trace *trace, const char *option, const char *const *names, bool *marks) {
    for (; names && *names; names++)
        if (!chop_trace_mark(trace, option, *names, marks))
            return false;
    return true;
}

size_t chop_trace_find(const chop_trace *trace, const char *const *names, const char *const *excluded,
                       size_t *signals) {
    if (!trace)
        return 0;
    size_t total = chop_trace_signal_count(trace), count = 0;
    bool *wanted = chop_try_alloc(2 * total, sizeof *wanted, chop_trace_log(trace));
    if (!wanted)
        return 0;
    bool *unwanted = wanted + total, wants_all = !names || !*names;
    if (mark_all(trace, "--signal", names, wanted) && mark_all(trace, "--exclude", excluded, unwanted)) {
        for (size_t s = 0; s < total; s++)
            if ((wants_all || wanted[s]) && !unwanted[s])
                signals[count++] = s;
        if (count == 0)
            chop_log_error(chop_trace_log(trace), "--exclude leaves no signal");
    }
    free(wanted);
    return count;
}
