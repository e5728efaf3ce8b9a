#include "options.h"
#include "base/decimal.h"
#include "base/method_text.h"
#include "base/pool.h"
#include <fnmatch.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_THREADS = 1024, MAX_MULTIPLE = 1000 };
static const double LOOSEST_RTOL = 1e-2, TIGHTEST_RTOL = 1e-14;
static const double MAX_STEPS = 1e6;  /* more is a mistake in a unit, and would run for many minutes */
static const double MAX_VALUES = 2e8; /* kept in memory, at 8 bytes each */

/* Arguments that can be read only once the model is known. */
typedef struct deferred {
    const char *model, **signals, **multirates;
    size_t signal_count, multirate_count;
    bool plot_format, solver;
} deferred;

static bool read_number(const char *text, double low, double high, double *value) {
    const char *end = text + strlen(text);
    return chop_decimal_read(text, end, value) == end && *value >= low && *value <= high;
}

static bool read_count(const char *text, int most, int *count) {
    double value;
    if (!read_number(text, 1, most, &value) || value != floor(value))
        return false;
    *count = (int)value;
    return true;
}

static bool add_method(options *o, const char *text, chop_log *log) {
    for (size_t i = 0; i < o->method_count; i++)
        if (strcmp(o->methods[i].text, text) == 0)
            return true;
    o->methods = chop_resize(o->methods, o->method_count + 1, sizeof *o->methods);
    named_method *method = &o->methods[o->method_count++];
    method->text = text;
    return chop_method_parse(text, &method->settings, log);
}

static bool set_path(const char **path, const char *option, const char *text, chop_log *log) {
    *path = text;
    return *text || chop_fail(log, "%s needs a name that is not empty", option);
}

static bool take(options *o, deferred *later, int option, const char *text, chop_log *log) {
    switch (option) {
    case 'H':
        free(o->H.values);
        o->H = (chop_sweep){0};
        return chop_sweep_parse(text, &o->H, log);
    case 'm':
        return add_method(o, text, log);
    case 'd':
        return chop_duration_parse(text, &o->duration, log);
    case 'r':
        return read_number(text, TIGHTEST_RTOL, LOOSEST_RTOL, &o->integrator.rtol) ||
               chop_fail(log, "--rtol must be a number from 1e-14 to 1e-2, not '%s'", text);
    case 'i':
        later->solver = true;
        for (o->integrator.scheme = 0; o->integrator.scheme < CHOP_SCHEMES; o->integrator.scheme++)
            if (strcmp(text, chop_scheme_name(o->integrator.scheme)) == 0)
                return chop_scheme_built(o->integrator.scheme) ||
                       chop_fail(log, "this build has no SUNDIALS, so its only solver is rk");
        return chop_fail(log, "no solver '%s': use adams, bdf or rk", text);
    case 't':
        return read_count(text, MAX_THREADS, &o->threads) ||
               chop_fail(log, "--threads must be a whole number from 1 to %d, not '%s'", MAX_THREADS, text);
    case 'f':
        later->plot_format = true;
        return chop_figure_format_parse(text, &o->plot_format, log);
    case 'o':
        return set_path(&o->out, "--out", text, log);
    case 'p':
        return set_path(&o->plot, "--plot", text, log);
    case 's':
        later->signals[later->signal_count++] = text;
        return true;
    case 'M':
        later->multirates[later->multirate_count++] = text;
        return true;
    default:
        o->reference |= option == 'R';
        o->sequential |= option == 'S';
        o->json |= option == 'j';
        o->help |= option == 'h';
        o->version |= option == 'V';
        return true;
    }
}

static bool read_flags(int argc, char **argv, options *o, deferred *later, chop_log *log) {
    static const struct option known[] = {{"H", required_argument, NULL, 'H'},
                                          {"method", required_argument, NULL, 'm'},
                                          {"duration", required_argument, NULL, 'd'},
                                          {"rtol", required_argument, NULL, 'r'},
                                          {"threads", required_argument, NULL, 't'},
                                          {"plot-format", required_argument, NULL, 'f'},
                                          {"out", required_argument, NULL, 'o'},
                                          {"plot", required_argument, NULL, 'p'},
                                          {"signal", required_argument, NULL, 's'},
                                          {"multirate", required_argument, NULL, 'M'},
                                          {"solver", required_argument, NULL, 'i'},
                                          {"reference", no_argument, NULL, 'R'},
                                          {"sequential", no_argument, NULL, 'S'},
                                          {"json", no_argument, NULL, 'j'},
                                          {"help", no_argument, NULL, 'h'},
                                          {"version", no_argument, NULL, 'V'},
                                          {0}};
    opterr = 0;
    /* The leading - keeps the order, so that the argument at fault is the one that was next. */
    for (int at = optind, option; (option = getopt_long(argc, argv, "-:h", known, NULL)) != -1; at = optind) {
        if (option == ':')
            return chop_fail(log, "%s needs a value", argv[at]);
        if (option == '?')
            return chop_fail(log, "unknown option '%s'; see chopsim --help", argv[at]);
        if (option == 1 && later->model)
            return chop_fail(log, "give one model, not both '%s' and '%s'", later->model, optarg);
        if (option == 1)
            later->model = optarg;
        else if (!take(o, later, option, optarg, log))
            return false;
    }
    return optind == argc || chop_fail(log, "unexpected '%s' after --", argv[optind]);
}

static bool find_model(options *o, const char *name, chop_log *log) {
    o->model = name ? chop_model_find(name) : NULL;
    if (o->model)
        return true;
    chop_string list;
    FILE *stream = chop_string_open(&list);
    for (const chop_model *const *model = chop_models; *model; model++)
        fprintf(stream, "%s%s", model == chop_models ? "" : ", ", (*model)->name);
    char *names = chop_string_close(&list);
    if (name)
        chop_log_error(log, "no model '%s'; the models are %s", name, names);
    else
        chop_log_error(log, "name a model (%s); see chopsim --help", names);
    free(names);
    return false;
}

static bool set_multirate(options *o, const char *text, chop_log *log) {
    const char *equals = strrchr(text, '=');
    int multiple;
    if (!equals || !read_count(equals + 1, MAX_MULTIPLE, &multiple))
        return chop_fail(log, "--multirate takes PART=N, with a whole N from 1 to %d, not '%s'", MAX_MULTIPLE,
                         text);
    char *pattern = chop_print("%.*s", (int)(equals - text), text);
    chop_string list;
    FILE *stream = chop_string_open(&list);
    bool found = false;
    for (size_t p = 0; p < o->model->part_count; p++) {
        fprintf(stream, "%s%s", p ? ", " : "", o->model->parts[p].name);
        if (fnmatch(pattern, o->model->parts[p].name, 0) == 0) {
            o->multiples[p] = (size_t)multiple;
            found = true;
        }
    }
    char *names = chop_string_close(&list);
    if (!found)
        chop_log_error(log, "no part '%s'; the parts are %s", pattern, names);
    free(names);
    free(pattern);
    return found;
}

static bool mark_signals(const chop_model *model, const char *pattern, bool *marked, chop_log *log) {
    bool found = false;
    for (size_t s = 0; s < chop_signal_count(model); s++) {
        char *name = chop_signal_name(model, s);
        if (fnmatch(pattern, name, 0) == 0)
            marked[s] = found = true;
        free(name);
    }
    return found || chop_fail(log, "%s has no signal '%s'; --signal '*' shows all", model->name, pattern);
}

static bool select_signals(options *o, const deferred *later, chop_log *log) {
    bool asked = later->signal_count > 0;
    const char *const *patterns = asked ? later->signals : o->model->scored;
    size_t total = chop_signal_count(o->model);
    o->signals = chop_alloc(total, sizeof *o->signals);
    o->shown = chop_alloc(total, sizeof *o->shown);
    for (size_t i = 0; i < (asked ? later->signal_count : o->model->scored_count); i++)
        if (!mark_signals(o->model, patterns[i], o->shown, log))
            return false;
    for (size_t s = 0; s < total; s++)
        if (o->shown[s] || (!asked && (o->json || o->out))) {
            o->shown[o->signal_count] = o->shown[s];
            o->signals[o->signal_count++] = s;
        }
    return true;
}

static bool check_conflicts(const options *o, const deferred *later, chop_log *log) {
    if (o->reference && (o->method_count || o->sequential || later->multirate_count))
        return chop_fail(log,
                         "--reference runs the unsplit model, so it takes no --method, --sequential or "
                         "--multirate");
    if (!o->reference && o->H.count == 0)
        return chop_fail(log, "give the communication step, as in --H 1ms, or --reference");
    if (o->out && o->H.count > 1)
        return chop_fail(log, "--out writes one trace, so give one H");
    return !later->plot_format || o->plot || chop_fail(log, "--plot-format needs --plot");
}

static void fill_defaults(options *o, const deferred *later, chop_log *log) {
    static const char *const methods[] = {"zoh", "foh", "choptrey", "adaptive+balance"};
    if (!o->reference && o->method_count == 0)
        for (size_t i = 0; i < CHOP_COUNT(methods); i++)
            add_method(o, methods[i], log);
    if (o->H.count == 0) {
        o->H = (chop_sweep){.values = chop_alloc(1, sizeof(double)), .count = 1};
        o->H.values[0] = o->model->row_spacing;
    }
    if (o->duration == 0)
        o->duration = o->model->duration;
    chop_integrator usual = o->reference ? o->model->reference : o->model->integrator;
    if (o->integrator.rtol == 0)
        o->integrator.rtol = usual.rtol;
    if (!later->solver)
        o->integrator.scheme = usual.scheme;
    if (o->threads == 0)
        o->threads = o->model->worth_threads ? chop_core_count() : 1;
    o->multiples = chop_alloc(o->model->part_count, sizeof *o->multiples);
    for (size_t p = 0; p < o->model->part_count; p++)
        o->multiples[p] = 1;
}

static bool check_steps(const options *o, chop_log *log) {
    char step[CHOP_DURATION_SIZE], duration[CHOP_DURATION_SIZE];
    chop_duration_format(duration, o->duration);
    double longest = o->H.values[o->H.count - 1], shortest = o->H.values[0];
    for (size_t p = 0; p < o->model->part_count; p++)
        if (chop_whole_steps(o->duration, longest) < 2 * (double)o->multiples[p])
            return chop_fail(log, "a step of %s is too long: the run of %s needs at least two",
                             chop_duration_format(step, longest * (double)o->multiples[p]), duration);
    if (chop_whole_steps(o->duration, shortest) > MAX_STEPS)
        return chop_fail(log,
                         "steps of %s for %s are too many, over a million; check the unit, or shorten the "
                         "run with --duration",
                         chop_duration_format(step, shortest), duration);
    /* The reference is kept for every H, and the runs for one H at a time. */
    double rows = chop_whole_steps(o->duration, shortest) * (double)(o->method_count + 1);
    for (size_t i = 0; i < o->H.count; i++)
        rows += chop_whole_steps(o->duration, o->H.values[i]);
    if (rows * (double)o->signal_count > MAX_VALUES)
        return chop_fail(log,
                         "steps of %s for %s make too many values to keep; check the unit, or narrow the "
                         "run with --signal or --duration",
                         chop_duration_format(step, shortest), duration);
    return true;
}

static bool complete(options *o, const deferred *later, chop_log *log) {
    if (!find_model(o, later->model, log) || !check_conflicts(o, later, log))
        return false;
    fill_defaults(o, later, log);
    for (size_t i = 0; i < later->multirate_count; i++)
        if (!set_multirate(o, later->multirates[i], log))
            return false;
    return select_signals(o, later, log) && check_steps(o, log);
}

bool options_parse(int argc, char **argv, options *o, chop_log *log) {
    *o = (options){.plot_format = CHOP_FIGURE_SVG};
    deferred later = {.signals = chop_alloc((size_t)argc, sizeof(char *)),
                      .multirates = chop_alloc((size_t)argc, sizeof(char *))};
    bool valid =
        read_flags(argc, argv, o, &later, log) && (o->help || o->version || complete(o, &later, log));
    free(later.signals);
    free(later.multirates);
    return valid;
}

void options_destroy(options *o) {
    free(o->H.values);
    free(o->methods);
    free(o->multiples);
    free(o->signals);
    free(o->shown);
}
