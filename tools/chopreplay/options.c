#include "options.h"
#include "base/duration.h"
#include "base/escape.h"
#include "base/method_text.h"
#include "base/names.h"
#include "base/pool.h"
#include "help.txt.h"
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_THREADS = 1024 };

/* Above any character, so that getopt's report of a short option cannot be taken for one of these. */
enum {
    STEP = 256,
    METHOD,
    SIGNAL,
    EXCLUDE,
    LIST,
    LAYOUT,
    TIME,
    TIME_UNIT,
    DT,
    REWIND,
    BOUNDS,
    TOLERANCE,
    JSON,
    DETAIL,
    STEPS,
    PLOT,
    PLOT_FORMAT,
    REPORT,
    THREADS,
    HELP,
    VERSION
};

static const struct option known[] = {{"H", required_argument, NULL, STEP},
                                      {"method", required_argument, NULL, METHOD},
                                      {"signal", required_argument, NULL, SIGNAL},
                                      {"exclude", required_argument, NULL, EXCLUDE},
                                      {"list", no_argument, NULL, LIST},
                                      {"layout", required_argument, NULL, LAYOUT},
                                      {"time", required_argument, NULL, TIME},
                                      {"time-unit", required_argument, NULL, TIME_UNIT},
                                      {"dt", required_argument, NULL, DT},
                                      {"rewind", no_argument, NULL, REWIND},
                                      {"bounds", required_argument, NULL, BOUNDS},
                                      {"tolerance", required_argument, NULL, TOLERANCE},
                                      {"json", no_argument, NULL, JSON},
                                      {"detail", no_argument, NULL, DETAIL},
                                      {"steps", required_argument, NULL, STEPS},
                                      {"plot", required_argument, NULL, PLOT},
                                      {"plot-format", required_argument, NULL, PLOT_FORMAT},
                                      {"report", required_argument, NULL, REPORT},
                                      {"threads", required_argument, NULL, THREADS},
                                      {"help", no_argument, NULL, HELP},
                                      {"version", no_argument, NULL, VERSION},
                                      {0}};

/* The list has room for every argument. */
static bool append(const char **list, const char *text) {
    while (*list)
        list++;
    *list = text;
    return true;
}

/* The library reads these texts itself. They are checked here so that a slip is bad usage, and told once. */
static bool take_steps(options *o, const char *text, chop_log *log) {
    chop_sweep sweep;
    if (o->settings.sweep)
        return chop_fail(log, "--H is given twice: for a sweep write a list, as in --H 100us,250us");
    if (!chop_sweep_parse(text, &sweep, log))
        return false;
    o->settings.sweep = text;
    o->step_count = sweep.count;
    free(sweep.values);
    return true;
}

static bool take_methods(options *o, const char *list, chop_log *log) {
    char text[CHOP_METHOD_TEXT_SIZE];
    chop_settings settings;
    for (const char *rest = list; rest;)
        if (!chop_method_list_next(&rest, text, log) || !chop_method_parse(text, &settings, log))
            return false;
    return append(o->methods, list);
}

static bool take_bounds(options *o, const char *text, chop_log *log) {
    chop_bounds bounds;
    if (!chop_bounds_parse(text, &bounds, log))
        return false;
    free(bounds.name);
    return append(o->bounds, text);
}

static bool parse_layout(const char *text, chop_trace_layout *layout, chop_log *log) {
    static const char *const names[] = {[CHOP_LAYOUT_WIDE] = "wide",
                                        [CHOP_LAYOUT_LONG] = "long",
                                        [CHOP_LAYOUT_PAIRS] = "pairs",
                                        [CHOP_LAYOUT_TRANSPOSED] = "transposed"};
    for (size_t i = CHOP_LAYOUT_WIDE; i < CHOP_COUNT(names); i++)
        if (strcmp(text, names[i]) == 0) {
            *layout = (chop_trace_layout)i;
            return true;
        }
    return chop_fail(log, "no layout '%s': use wide, long, pairs or transposed", text);
}

static bool parse_threads(const char *text, int *threads, chop_log *log) {
    char *end = NULL;
    long count = strtol(text, &end, 10);
    if (*end || count < 1 || count > MOST_THREADS)
        return chop_fail(log, "--threads '%s' must be a whole number from 1 to %d", text, MOST_THREADS);
    *threads = (int)count;
    return true;
}

static bool take_path(const char **path, const char *value, int option, chop_log *log) {
    *path = value;
    if (*value && *value != '-')
        return true;
    return chop_fail(log, "--%s needs a path, not '%s'", known[option - STEP].name, value);
}

static bool take(options *o, int option, const char *value, chop_log *log) {
    switch (option) {
    case STEP:
        return take_steps(o, value, log);
    case METHOD:
        return take_methods(o, value, log);
    case SIGNAL:
        return append(o->signals, value);
    case EXCLUDE:
        return append(o->excluded, value);
    case LIST:
        return o->list = true;
    case LAYOUT:
        return parse_layout(value, &o->reading.layout, log);
    case BOUNDS:
        return take_bounds(o, value, log);
    case TIME:
        o->reading.time_name = value;
        return true;
    case TIME_UNIT:
        o->reading.time_unit = chop_time_unit(value);
        return o->reading.time_unit > 0 ||
               chop_fail(log, "no time unit '%s': use ns, us, ms, s, min, h or d", value);
    case DT:
        return chop_duration_parse(value, &o->reading.dt, log);
    case REWIND:
        return o->reading.rewind = true;
    case TOLERANCE:
        return chop_tolerance_parse(value, &o->settings.tolerance, log);
    case JSON:
        return o->json = true;
    case DETAIL:
        return o->detail = true;
    case STEPS:
        return take_path(&o->steps, value, option, log);
    case PLOT:
        return take_path(&o->plot, value, option, log);
    case REPORT:
        return take_path(&o->report, value, option, log);
    case PLOT_FORMAT:
        return chop_figure_format_parse(value, &o->plot_format, log);
    case THREADS:
        return parse_threads(value, &o->threads, log);
    default:
        fputs(option == VERSION ? "chopreplay " CHOP_VERSION "\n" : help_txt, stdout);
        return o->is_done = true;
    }
}

static bool read_arguments(options *o, int argc, char **argv, chop_log *log) {
    while (!o->is_done) {
        /* The leading - hands over traces in place, so that options may follow them under POSIXLY_CORRECT
         * too. */
        int at = optind, option = getopt_long(argc, argv, "-:h", known, NULL);
        if (option == -1)
            break;
        if (option == ':')
            return chop_fail(log, "%s needs a value", argv[at]);
        /* An abbreviation that works today could clash with a later option. */
        bool abbreviated = option >= STEP && strcspn(argv[at] + 2, "=") != strlen(known[option - STEP].name);
        if (option == '?' || abbreviated)
            return chop_fail(log, "no option '%s'; see chopreplay --help", argv[at]);
        if (option == 1)
            o->traces[o->trace_count++] = optarg;
        else if (!take(o, option, optarg, log))
            return false;
    }
    while (optind < argc)
        o->traces[o->trace_count++] = argv[optind++];
    return true;
}

static bool check_together(const options *o, chop_log *log) {
    size_t standard_inputs = 0;
    for (size_t t = 0; t < o->trace_count; t++)
        standard_inputs += strcmp(o->traces[t], "-") == 0;
    if (o->trace_count == 0)
        return chop_fail(log, "name a trace, as in: chopreplay trace.csv --H 250us; see chopreplay --help");
    if (o->list && (o->steps || o->plot || o->report))
        return chop_fail(log, "--list replays nothing, so it takes no --steps, --plot or --report");
    if (!o->list && o->step_count == 0 && o->settings.tolerance == 0)
        return chop_fail(log,
                         "give the communication step, as in --H 250us, or find one with --tolerance 0.1%%");
    if (standard_inputs > 1)
        return chop_fail(log, "standard input can be read only once");
    if (o->steps && (o->trace_count > 1 || o->step_count != 1))
        return chop_fail(log, "--steps takes one trace and one H");
    if (o->steps && o->report && strcmp(o->steps, o->report) == 0)
        return chop_fail(log, "--steps and --report name the same file");
    return true;
}

bool options_parse(options *o, int argc, char **argv, chop_log *log) {
    *o = (options){.threads = chop_core_count()};
    o->traces = chop_alloc(argc, sizeof *o->traces);
    o->settings.methods = o->methods = chop_alloc(argc, sizeof *o->methods);
    o->settings.signals = o->signals = chop_alloc(argc, sizeof *o->signals);
    o->settings.excluded = o->excluded = chop_alloc(argc, sizeof *o->excluded);
    o->settings.bounds = o->bounds = chop_alloc(argc, sizeof *o->bounds);

    chop_string command;
    fputs("chopreplay", chop_string_open(&command));
    for (int i = 1; i < argc; i++) {
        fputc(' ', command.stream);
        chop_put_shell(command.stream, argv[i]);
    }
    o->command = chop_string_close(&command);
    return read_arguments(o, argc, argv, log) && (o->is_done || check_together(o, log));
}

void options_free(options *o) {
    free(o->methods);
    free(o->signals);
    free(o->excluded);
    free(o->bounds);
    free(o->traces);
    free(o->command);
}
