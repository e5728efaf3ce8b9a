#include "arguments.h"

#include "base/decimal.h"
#include "base/method_text.h"
#include "base/output.h"
#include <getopt.h>
#include <gsl/gsl_errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_ARGUMENT = 256 }; /* above getopt's characters */

static struct option *list_options(const argument *arguments) {
    int count = 0;
    while (arguments[count].name)
        count++;
    struct option *known = chop_alloc((size_t)count + 3, sizeof *known);
    for (int i = 0; i < count; i++)
        known[i] = (struct option){arguments[i].name, arguments[i].is_flag ? no_argument : required_argument,
                                   NULL, FIRST_ARGUMENT + i};
    known[count] = (struct option){"help", no_argument, NULL, 'h'};
    known[count + 1] = (struct option){"version", no_argument, NULL, 'V'};
    return known;
}

static bool store(const argument *option, const char *value, chop_log *log) {
    if (option->is_flag) {
        *option->value = "";
        return true;
    }
    if (*option->value)
        return chop_fail(log, "--%s is given twice", option->name);
    *option->value = value;
    return *value || chop_fail(log, "--%s needs a value", option->name);
}

static int dispatch(const command *self, int argc, char **argv, const struct option *known, chop_log *log) {
    opterr = 0;
    for (int at = optind, option; (option = getopt_long(argc, argv, "+:h", known, NULL)) != -1; at = optind) {
        if (option == 'h' || option == 'V') {
            if (option == 'h')
                fputs(self->help, stdout);
            else
                printf("%s " CHOP_VERSION "\n", self->name);
            return EXIT_SUCCESS;
        }
        if (option == ':')
            chop_log_error(log, "%s needs a value", argv[at]);
        else if (option == '?')
            chop_log_error(log, "unknown option '%s'; see %s --help", argv[at], self->name);
        else if (store(&self->arguments[option - FIRST_ARGUMENT], optarg, log))
            continue;
        return EXIT_USAGE;
    }
    if (optind == argc)
        return self->run(self->options, log);
    chop_log_error(log, "unexpected '%s'; see %s --help", argv[optind], self->name);
    return EXIT_USAGE;
}

int command_main(const command *self, int argc, char **argv) {
    chop_output_setup();
    gsl_set_error_handler_off();
    chop_log log = {0};
    struct option *known = list_options(self->arguments);
    int status = dispatch(self, argc, argv, known, &log);
    if (status == EXIT_SUCCESS && !chop_stdout_finish(&log))
        status = EXIT_FAILURE;
    chop_log_print(&log, self->name, NULL);
    chop_log_clear(&log);
    free(known);
    return status;
}

static bool parse_whole(const char *name, const char *text, int *value, chop_log *log) {
    const char *end = text + strlen(text);
    double number = 0;
    if (chop_decimal_read(text, end, &number) != end || number != floor(number))
        return chop_fail(log, "--%s must be a whole number, not '%s'", name, text);
    *value = (int)fmax(-1, fmin(number, CHOP_MAX_FRAME + 1));
    return true;
}

bool omega_parse(const char *text, double *omega, chop_log *log) {
    return chop_ratio_parse(text, text + strlen(text), omega) ||
           chop_fail(log,
                     "--omega must be a finite decimal, or a fraction with a denominator above 0, not '%s'",
                     text);
}

bool predictor_parse(const predictor_text *text, predictor *parsed, chop_log *log) {
    if (!text->degree || !text->frame)
        return chop_fail(log, "give both --degree and --frame, as in --degree 2 --frame 5; see --help");
    *parsed = (predictor){.symbolic = strcmp(text->frame, "L") == 0};
    if (text->omega && !omega_parse(text->omega, &parsed->omega, log))
        return false;
    return parse_whole("degree", text->degree, &parsed->degree, log) &&
           (parsed->symbolic || parse_whole("frame", text->frame, &parsed->frame, log));
}

int exit_status(chop_design_status status, chop_log *log) {
    if (status == CHOP_DESIGN_OK)
        return EXIT_SUCCESS;
    if (status == CHOP_DESIGN_ERROR_WRITE)
        chop_log_error(log, "cannot write to standard output: %m");
    else
        chop_log_error(log, "%s", chop_design_message(status));
    bool is_usage = status == CHOP_DESIGN_ERROR_DEGREE || status == CHOP_DESIGN_ERROR_FRAME ||
                    status == CHOP_DESIGN_ERROR_OMEGA || status == CHOP_DESIGN_ERROR_CLOSED_FORM;
    return is_usage ? EXIT_USAGE : EXIT_FAILURE;
}
