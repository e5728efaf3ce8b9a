#include "select.h"
#include "base/decimal.h"
#include "base/escape.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void fail_unknown(const chop_trace *trace, const char *option, const char *name, chop_log *log) {
    enum { SHOWN = 5 };
    size_t total = chop_trace_signal_count(trace), near = 0, shown = 0;
    for (size_t s = 0; s < total; s++)
        near += strcasestr(chop_trace_name(trace, s), name) != NULL;
    chop_string list;
    FILE *out = chop_string_open(&list);
    for (size_t s = 0; s < total && shown < SHOWN; s++)
        if (!near || strcasestr(chop_trace_name(trace, s), name)) {
            char *brief = chop_shorten(chop_trace_name(trace, s), 60);
            fprintf(out, "%s'%s'", shown++ ? ", " : "", brief);
            free(brief);
        }
    if ((near ? near : total) > shown)
        fprintf(out, " and %zu more", (near ? near : total) - shown);
    chop_log_error(log, "%s '%s' matches no signal; %s %s", option, name,
                   near ? "did you mean" : "the trace has", chop_string_close(&list));
    free(list.text);
}

/* Sets the marks of the signals that `name` finds, and no others. */
static bool mark(const chop_trace *trace, const char *option, const char *name, bool *marks, chop_log *log) {
    size_t total = chop_trace_signal_count(trace), found = 0;
    for (size_t s = 0; s < total; s++)
        if (strcmp(chop_trace_name(trace, s), name) == 0)
            return marks[s] = true;
    for (size_t s = 0; s < total; s++)
        if (chop_matches(name, chop_trace_name(trace, s))) {
            marks[s] = true;
            found++;
        }
    if (!found)
        fail_unknown(trace, option, name, log);
    return found > 0;
}

chop_signal *chop_select(const chop_trace *trace, const chop_selection *selection, size_t *count,
                         chop_log *log) {
    size_t total = chop_trace_signal_count(trace);
    chop_signal *signals = chop_alloc(total, sizeof *signals);
    bool *marks = chop_alloc(total, sizeof *marks), ok = true;
    for (size_t s = 0; s < total; s++)
        signals[s] =
            (chop_signal){chop_trace_name(trace, s), chop_trace_unit(trace, s), s, -INFINITY, INFINITY};

    for (size_t b = 0; ok && b < selection->bounds_count; b++) {
        ok = mark(trace, "--bounds", selection->bounds[b].name, marks, log);
        for (size_t s = 0; s < total; s++)
            if (marks[s]) {
                signals[s].low = selection->bounds[b].low;
                signals[s].high = selection->bounds[b].high;
                marks[s] = false;
            }
    }
    for (size_t n = 0; ok && n < selection->name_count; n++)
        ok = mark(trace, "--signal", selection->names[n], marks, log);
    *count = 0;
    for (size_t s = 0; s < total; s++)
        if (marks[s] || selection->name_count == 0)
            signals[(*count)++] = signals[s];
    free(marks);
    if (ok)
        return signals;
    free(signals);
    return NULL;
}
