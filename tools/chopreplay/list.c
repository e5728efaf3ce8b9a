#include "list.h"
#include "base/escape.h"
#include "base/json.h"
#include <stdlib.h>

static void print_json(const char *path, const chop_trace *trace, const size_t *signals, size_t count) {
    chop_json json = {.out = stdout};
    chop_json_open(&json, NULL, '{');
    chop_json_integer(&json, "schema", 1);
    chop_json_text(&json, "trace", path);
    chop_json_open(&json, "signals", '[');
    for (size_t i = 0; i < count; i++) {
        chop_json_open(&json, NULL, '{');
        chop_json_text(&json, "name", chop_trace_name(trace, signals[i]));
        chop_json_text(&json, "unit", chop_trace_unit(trace, signals[i]));
        chop_json_close(&json, '}');
    }
    chop_json_close(&json, ']');
    chop_json_close(&json, '}');
}

/* Tabs part the path, the name and the unit, so that `cut` can. */
static void print_line(const char *path, const char *name, const char *unit) {
    if (path) {
        chop_put_terminal(stdout, path);
        putchar('\t');
    }
    chop_put_terminal(stdout, name);
    if (*unit) {
        putchar('\t');
        chop_put_terminal(stdout, unit);
    }
    putchar('\n');
}

static void list_signals(const options *o, const char *path, const chop_trace *trace) {
    size_t *signals = chop_alloc(chop_trace_signal_count(trace), sizeof *signals);
    size_t count = chop_trace_find(trace, o->signals, o->excluded, signals);
    if (o->json && count > 0)
        print_json(path, trace, signals, count);
    for (size_t i = 0; i < count && !o->json; i++)
        print_line(o->trace_count > 1 ? path : NULL, chop_trace_name(trace, signals[i]),
                   chop_trace_unit(trace, signals[i]));
    free(signals);
}

bool list_all(const options *o) {
    bool ok = true;
    for (size_t t = 0; t < o->trace_count; t++) {
        chop_log log = {0};
        chop_trace *trace = chop_trace_open(o->traces[t], &o->reading, &log);
        if (trace)
            list_signals(o, o->traces[t], trace);
        chop_trace_close(trace);
        ok = ok && !log.error;
        chop_log_print(&log, "chopreplay", strcmp(o->traces[t], "-") == 0 ? "standard input" : o->traces[t]);
        chop_log_clear(&log);
    }
    return ok;
}
