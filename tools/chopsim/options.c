#include "options.h"
#include "base/decimal.h"
#include "base/method_text.h"
#include "cosim/models/models.h"
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_THREADS = 1024 };
static const double LOOSEST_RTOL = 1e-2, TIGHTEST_RTOL = 1e-14, USUAL_TOLERANCE = 1e-3;

static bool read_number(const char *text, double low, double high, double *value) {
    const char *end = text + strlen(text);
    return chop_decimal_read(text, end, value) == end && *value >= low && *value <= high;
}

bool read_count(const char *text, int most, int *count) {
    double value;
    if (!read_number(text, 1, most, &value) || value != floor(value))
        return false;
    *count = (int)value;
    return true;
}

static bool add_word(words *list, const char *text) {
    list->items = chop_resize(list->items, list->count + 1, sizeof *list->items);
    list->items[list->count++] = text;
    return true;
}

static bool add_method(options *o, const char *text, chop_log *log) {
    for (size_t i = 0; i < o->method_count; i++)
        if (strcmp(o->methods[i].text, text) == 0)
            return true;
    o->methods = chop_resize(o->methods, o->method_count + 1, sizeof *o->methods);
    named_method *method = &o->methods[o->method_count++];
    method->text = chop_copy(text);
    return chop_method_parse(text, &method->settings, log);
}

static bool add_methods(options *o, const char *list, chop_log *log) {
    for (char text[CHOP_METHOD_TEXT_SIZE]; list;)
        if (!chop_method_list_next(&list, text, log) || !add_method(o, text, log))
            return false;
    return true;
}

static bool set_steps(options *o, const char *text, chop_log *log) {
    free(o->H.values);
    o->H = (chop_sweep){0};
    o->automatic = strcmp(text, "auto") == 0;
    return o->automatic || chop_sweep_parse(text, &o->H, log);
}

static bool set_solver(options *o, const char *text, chop_log *log) {
    for (o->scheme = 0; o->scheme < CHOP_SCHEMES; o->scheme++)
        if (strcmp(text, chop_scheme_name(o->scheme)) == 0)
            return chop_scheme_built(o->scheme) ||
                   chop_fail(log, "--solver %s needs SUNDIALS, which this build lacks; use rk", text);
    return chop_fail(log, "no solver '%s': use adams, bdf, rk or auto", text);
}

static bool set_path(const char **path, const char *option, const char *text, chop_log *log) {
    *path = text;
    return *text || chop_fail(log, "%s needs a name that is not empty", option);
}

static bool take(options *o, int option, const char *text, chop_log *log) {
    switch (option) {
    case 1:
        return add_word(&o->subjects, text);
    case 'H':
        return set_steps(o, text, log);
    case 'T':
        return chop_tolerance_parse(text, &o->tolerance, log);
    case '<':
        return chop_duration_parse(text, &o->least_step, log);
    case '>':
        return chop_duration_parse(text, &o->greatest_step, log);
    case 'm':
        return add_methods(o, text, log);
    case 'd':
        return chop_duration_parse(text, &o->duration, log);
    case 'r':
        return read_number(text, TIGHTEST_RTOL, LOOSEST_RTOL, &o->rtol) ||
               chop_fail(log, "--rtol must be a number from 1e-14 to 1e-2, not '%s'", text);
    case 'i':
        return set_solver(o, text, log);
    case 't':
        return read_count(text, MAX_THREADS, &o->threads) ||
               chop_fail(log, "--threads must be a whole number from 1 to %d, not '%s'", MAX_THREADS, text);
    case 'y':
        return read_count(text, CHOP_MOST_CYLINDERS, &o->cylinders) ||
               chop_fail(log, "--cylinders must be a whole number from 1 to %d, not '%s'",
                         CHOP_MOST_CYLINDERS, text);
    case 'f':
        o->has_plot_format = true;
        return chop_figure_format_parse(text, &o->plot_format, log);
    case 'o':
        return set_path(&o->out, "--out", text, log);
    case 'p':
        return set_path(&o->plot, "--plot", text, log);
    case 'g':
        return set_path(&o->report, "--report", text, log);
    case 's':
        return add_word(&o->signals, text);
    case 'M':
        return add_word(&o->multirates, text);
    case 'c':
        return add_word(&o->connect, text);
    case '=':
        return add_word(&o->set, text);
    case 'z':
        return add_word(&o->hold, text);
    case 'P':
        return add_word(&o->predict, text);
    default:
        o->reference |= option == 'R';
        o->sequential |= option == 'S';
        o->no_score |= option == 'n';
        o->critical_path |= option == 'C';
        o->json |= option == 'j';
        o->help |= option == 'h';
        o->version |= option == 'V';
        return true;
    }
}

bool options_parse(int argc, char **argv, options *o, chop_log *log) {
    static const struct option known[] = {{"H", required_argument, NULL, 'H'},
                                          {"tolerance", required_argument, NULL, 'T'},
                                          {"min-step", required_argument, NULL, '<'},
                                          {"max-step", required_argument, NULL, '>'},
                                          {"method", required_argument, NULL, 'm'},
                                          {"duration", required_argument, NULL, 'd'},
                                          {"rtol", required_argument, NULL, 'r'},
                                          {"threads", required_argument, NULL, 't'},
                                          {"cylinders", required_argument, NULL, 'y'},
                                          {"plot-format", required_argument, NULL, 'f'},
                                          {"out", required_argument, NULL, 'o'},
                                          {"plot", required_argument, NULL, 'p'},
                                          {"report", required_argument, NULL, 'g'},
                                          {"signal", required_argument, NULL, 's'},
                                          {"multirate", required_argument, NULL, 'M'},
                                          {"solver", required_argument, NULL, 'i'},
                                          {"connect", required_argument, NULL, 'c'},
                                          {"set", required_argument, NULL, '='},
                                          {"hold", required_argument, NULL, 'z'},
                                          {"predict", required_argument, NULL, 'P'},
                                          {"reference", no_argument, NULL, 'R'},
                                          {"sequential", no_argument, NULL, 'S'},
                                          {"no-score", no_argument, NULL, 'n'},
                                          {"critical-path", no_argument, NULL, 'C'},
                                          {"json", no_argument, NULL, 'j'},
                                          {"help", no_argument, NULL, 'h'},
                                          {"version", no_argument, NULL, 'V'},
                                          {0}};
    *o = (options){.argc = argc, .argv = argv, .scheme = CHOP_SCHEMES, .plot_format = CHOP_FIGURE_SVG};
    opterr = 0;
    /* The leading - keeps the order, so that the argument at fault is the one that was next. */
    for (int at = optind, option; (option = getopt_long(argc, argv, "-:h", known, NULL)) != -1; at = optind) {
        if (option == ':')
            return chop_fail(log, "%s needs a value", argv[at]);
        if (option == '?')
            return chop_fail(log, "unknown option '%s'; see chopsim --help", argv[at]);
        if (!take(o, option, optarg, log))
            return false;
    }
    while (optind < argc)
        add_word(&o->subjects, argv[optind++]);
    return true;
}

bool options_search(const options *o) {
    return o->tolerance > 0 && !o->automatic && o->H.count == 0;
}

static bool check_steps(const options *o, chop_log *log) {
    if (!o->reference && !o->automatic && o->H.count == 0 && o->tolerance == 0)
        return chop_fail(log,
                         "give the communication step, as in --H 1ms or --H auto, or find it with "
                         "--tolerance 0.1%%");
    if (!o->automatic && (o->least_step > 0 || o->greatest_step > 0))
        return chop_fail(log, "--min-step and --max-step need --H auto");
    if (o->greatest_step > 0 && o->least_step > o->greatest_step)
        return chop_fail(log, "--min-step is longer than --max-step");
    if (o->automatic && o->multirates.count > 0)
        return chop_fail(log, "--multirate needs even steps, so it does not go with --H auto");
    if (o->no_score && o->tolerance > 0 && !o->automatic)
        return chop_fail(log, "--tolerance with even steps needs the errors that --no-score leaves out");
    return true;
}

static bool check_conflicts(const options *o, chop_log *log) {
    if (o->reference && (o->method_count || o->sequential || o->multirates.count))
        return chop_fail(log,
                         "--reference runs the model unsplit, or a system at its finest, so it takes no "
                         "--method, --sequential or --multirate");
    if (o->reference && (o->automatic || o->tolerance > 0 || o->no_score || o->critical_path))
        return chop_fail(log, "--reference takes no --H auto, --tolerance, --no-score or --critical-path");
    if (o->out && (o->H.count > 1 || options_search(o)))
        return chop_fail(log, "--out writes one trace, so give one H");
    if (o->out && o->automatic && o->method_count > 1)
        return chop_fail(log, "with --H auto each method has its own steps, so --out takes one method");
    if (o->has_plot_format && !o->plot)
        return chop_fail(log, "--plot-format needs --plot");
    return check_steps(o, log);
}

/* The largest H of a method is told beside that of zoh. */
static void add_baseline(options *o, chop_log *log) {
    size_t count = o->method_count;
    add_method(o, "zoh", log);
    if (o->method_count == count)
        return;
    named_method zoh = o->methods[count];
    memmove(o->methods + 1, o->methods, count * sizeof *o->methods);
    o->methods[0] = zoh;
}

bool options_complete(options *o, chop_log *log) {
    if (!check_conflicts(o, log))
        return false;
    if (o->automatic && o->tolerance == 0)
        o->tolerance = USUAL_TOLERANCE;
    if (!o->reference && o->method_count == 0)
        add_methods(o, o->automatic || o->no_score ? "adaptive+balance" : "zoh,foh,choptrey,adaptive+balance",
                    log);
    if (o->tolerance > 0 && !o->automatic && o->H.count != 1)
        add_baseline(o, log);
    return true;
}

void options_destroy(options *o) {
    const words *lists[] = {&o->subjects, &o->connect,    &o->set,    &o->hold,
                            &o->predict,  &o->multirates, &o->signals};
    for (size_t i = 0; i < CHOP_COUNT(lists); i++)
        free(lists[i]->items);
    for (size_t m = 0; m < o->method_count; m++)
        free(o->methods[m].text);
    free(o->methods);
    free(o->H.values);
}
