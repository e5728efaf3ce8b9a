#include "options.h"
#include "base/duration.h"
#include "base/method_text.h"
#include "base/names.h"
#include "help.txt.h"
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

/* Above any character, so that getopt's report of a short option cannot be taken for one of these. */
enum { OUTPUT = 256, METHOD, LAG, HOLD, PREDICT, BOUNDS, INNER_STEP, HELP, VERSION };

static const struct option known[] = {{"output", required_argument, NULL, OUTPUT},
                                      {"method", required_argument, NULL, METHOD},
                                      {"lag", required_argument, NULL, LAG},
                                      {"hold", required_argument, NULL, HOLD},
                                      {"predict", required_argument, NULL, PREDICT},
                                      {"bounds", required_argument, NULL, BOUNDS},
                                      {"inner-step", required_argument, NULL, INNER_STEP},
                                      {"help", no_argument, NULL, HELP},
                                      {"version", no_argument, NULL, VERSION},
                                      {0}};

static bool add_rule(chop_wrap_request *request, chop_wrap_rule rule) {
    request->rules[request->rule_count++] = rule;
    return true;
}

static bool take_lag(chop_wrap_request *request, const char *text, chop_log *log) {
    const char *equals = strrchr(text, '='), *number = equals ? equals + 1 : text;
    char *end = NULL;
    long lag = strtol(number, &end, 10);
    if (end == number || *end || lag < -1 || lag > 1 || equals == text)
        return chop_fail(log, "--lag '%s' must be 0, -1 or 1, or PATTERN= and one of those", text);
    if (!equals) {
        request->lag = (int)lag;
        return true;
    }
    return add_rule(request, (chop_wrap_rule){CHOP_RULE_LAG, chop_print("%.*s", (int)(equals - text), text),
                                              .lag = (int)lag});
}

static bool take_bounds(chop_wrap_request *request, const char *text, chop_log *log) {
    chop_bounds bounds = {0};
    bool ok = chop_bounds_parse(text, &bounds, log);
    add_rule(request,
             (chop_wrap_rule){CHOP_RULE_BOUNDS, bounds.name, .low = bounds.low, .high = bounds.high});
    return ok;
}

static bool take_once(const char **slot, const char *value, const char *what, chop_log *log) {
    if (*slot)
        return chop_fail(log, "give one %s, not both '%s' and '%s'", what, *slot, value);
    *slot = value;
    return true;
}

static bool take(wrap_options *options, int option, const char *value, chop_log *log) {
    chop_wrap_request *request = &options->request;
    switch (option) {
    case 1:
        return take_once(&options->input, value, "FMU or SSP file", log);
    case 'o':
    case OUTPUT:
        if (!*value || *value == '-')
            return chop_fail(log, "-o needs a path, not '%s'", value);
        return take_once(&options->output, value, "output", log);
    case METHOD:
        return take_once(&options->method, value, "method", log);
    case LAG:
        return take_lag(request, value, log);
    case HOLD:
    case PREDICT:
        return add_rule(request, (chop_wrap_rule){.kind = option == HOLD ? CHOP_RULE_HOLD : CHOP_RULE_PREDICT,
                                                  .pattern = chop_copy(value)});
    case BOUNDS:
        return take_bounds(request, value, log);
    case INNER_STEP:
        return chop_duration_parse(value, &request->inner_step, log);
    default:
        fputs(option == VERSION ? "chopwrap " CHOP_VERSION "\n" : help_txt, stdout);
        return options->is_done = true;
    }
}

static bool read_arguments(wrap_options *options, int argc, char **argv, chop_log *log) {
    while (!options->is_done) {
        int at = optind, option = getopt_long(argc, argv, "-:ho:", known, NULL);
        if (option == -1)
            break;
        if (option == ':')
            return chop_fail(log, "%s needs a value", argv[at]);
        /* An abbreviation that works today could clash with a later option. */
        if (option == '?' ||
            (option >= OUTPUT && strcspn(argv[at] + 2, "=") != strlen(known[option - OUTPUT].name)))
            return chop_fail(log, "no option '%s'; see chopwrap --help", argv[at]);
        if (!take(options, option, optarg, log))
            return false;
    }
    while (!options->is_done && optind < argc)
        if (!take(options, 1, argv[optind++], log))
            return false;
    return true;
}

bool wrap_options_parse(wrap_options *options, int argc, char **argv, chop_log *log) {
    *options = (wrap_options){.request.rules = chop_alloc(argc, sizeof(chop_wrap_rule))};
    if (!read_arguments(options, argc, argv, log))
        return false;
    if (options->is_done)
        return true;
    if (!options->input || !options->output)
        return chop_fail(log,
                         "name %s, as in: chopwrap plant.fmu -o plant-predicting.fmu; see chopwrap --help",
                         options->input ? "the result" : "an FMU or SSP file");
    if (!options->method)
        options->method = "adaptive+balance";
    return chop_method_parse(options->method, &options->request.method, log);
}

void wrap_options_free(wrap_options *options) {
    for (size_t r = 0; r < options->request.rule_count; r++)
        free(options->request.rules[r].pattern);
    free(options->request.rules);
}
