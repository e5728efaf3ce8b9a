#include "select.h"
#include "base/decimal.h"
#include "base/escape.h"
#include <math.h>
#include <stdlib.h>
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
    if (bounds->low > CHOP_TRACE_LARGEST || bounds->high < -CHOP_TRACE_LARGEST)
        return chop_fail(log, "the bounds '%s' leave no room for a signal", text);
    bounds->name = chop_print("%.*s", (int)(equals - text), text);
    return true;
}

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
