#include "options.h"
#include "base/decimal.h"
#include "base/escape.h"
#include "base/method_text.h"
#include "help.txt.h"
#include <getopt.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_THREADS = 1024 };

/* Above any character, so that getopt's report of a short option cannot be taken for one of these. */
enum {
    STEP = 256,
    METHOD,
    SIGNAL,
    TIME,
    TIME_UNIT,
    DT,
    REWIND,
    BOUNDS,
    TOLERANCE,
    JSON,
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
                                      {"time", required_argument, NULL, TIME},
                                      {"time-unit", required_argument, NULL, TIME_UNIT},
                                      {"dt", required_argument, NULL, DT},
                                      {"rewind", no_argument, NULL, REWIND},
                                      {"bounds", required_argument, NULL, BOUNDS},
                                      {"tolerance", required_argument, NULL, TOLERANCE},
                                      {"json", no_argument, NULL, JSON},
                                      {"steps", required_argument, NULL, STEPS},
                                      {"plot", required_argument, NULL, PLOT},
                                      {"plot-format", required_argument, NULL, PLOT_FORMAT},
                                      {"report", required_argument, NULL, REPORT},
                                      {"threads", required_argument, NULL, THREADS},
                                      {"help", no_argument, NULL, HELP},
                                      {"version", no_argument, NULL, VERSION},
                                      {0}};

static bool add_method(options *o, const char *text, chop_log *log) {
    for (size_t m = 0; m < o->method_count; m++)
        if (strcmp(o->methods[m].text, text) == 0)
            return true;
    chop_contender contender = {.text = text};
    if (!chop_method_parse(text, &contender.settings, log))
        return false;
    contender.method = chop_method_create(&contender.settings);
    o->methods = chop_resize(o->methods, o->method_count + 1, sizeof contender);
    o->methods[o->method_count++] = contender;
    return true;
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
        if (o->sweep.count > 0)
            return chop_fail(log, "--H is given twice: for a sweep write a list, as in --H 100us,250us");
        return chop_sweep_parse(value, &o->sweep, log);
    case METHOD:
        return add_method(o, value, log);
    case SIGNAL:
        o->selection.names[o->selection.name_count++] = value;
        return true;
    case BOUNDS:
        return chop_bounds_parse(value, &o->selection.bounds[o->selection.bounds_count++], log);
    case TIME:
        o->reading.time_name = value;
        return true;
    case TIME_UNIT:
        o->reading.time_unit = chop_time_unit(value);
        return o->reading.time_unit > 0 ||
               chop_fail(log, "no time unit '%s': use ns, us, ms, s, min or h", value);
    case DT:
        return chop_duration_parse(value, &o->reading.dt, log);
    case REWIND:
        return o->reading.rewind = true;
    case TOLERANCE:
        return chop_tolerance_parse(value, &o->tolerance, log);
    case JSON:
        return o->json = true;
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
    if (o->sweep.count == 0 && o->tolerance == 0)
        return chop_fail(log,
                         "give the communication step, as in --H 250us, or find one with --tolerance 0.1%%");
    if (standard_inputs > 1)
        return chop_fail(log, "standard input can be read only once");
    if (o->steps && (o->trace_count > 1 || o->sweep.count != 1))
        return chop_fail(log, "--steps takes one trace and one H");
    if (o->report && o->trace_count > 1)
        return chop_fail(log, "--report takes one trace");
    if (o->steps && o->report && strcmp(o->steps, o->report) == 0)
        return chop_fail(log, "--steps and --report name the same file");
    return true;
}

static bool complete_methods(options *o, chop_log *log) {
    static const char *const defaults[] = {"zoh", "foh", "choptrey", "adaptive"};
    bool none_given = o->method_count == 0, ok = true;
    for (size_t m = 0; none_given && m < CHOP_COUNT(defaults); m++)
        ok = ok && add_method(o, defaults[m], log);
    o->asked = o->method_count;
    while (o->baseline < o->asked && strcmp(o->methods[o->baseline].text, "zoh") != 0)
        o->baseline++;
    return ok && add_method(o, "zoh", log);
}

bool options_parse(options *o, int argc, char **argv, chop_log *log) {
    *o = (options){.threads = chop_core_count()};
    o->traces = chop_alloc(argc, sizeof *o->traces);
    o->selection.names = chop_alloc(argc, sizeof *o->selection.names);
    o->selection.bounds = chop_alloc(argc, sizeof *o->selection.bounds);

    chop_string command;
    fputs("chopreplay", chop_string_open(&command));
    for (int i = 1; i < argc; i++) {
        fputc(' ', command.stream);
        chop_put_shell(command.stream, argv[i]);
    }
    o->command = chop_string_close(&command);
    return read_arguments(o, argc, argv, log) &&
           (o->is_done || (check_together(o, log) && complete_methods(o, log)));
}

void options_free(options *o) {
    for (size_t m = 0; m < o->method_count; m++)
        free(o->methods[m].method);
    for (size_t b = 0; b < o->selection.bounds_count; b++)
        free(o->selection.bounds[b].name);
    free(o->methods);
    free(o->selection.bounds);
    free(o->selection.names);
    free(o->sweep.values);
    free(o->traces);
    free(o->command);
}
