#include "base/output.h"
#include "measure.h"
#include <stdlib.h>

static const char help[] =
    "Usage: chopbench [--degree D --frame N] [--omega W] [--json] [--plot DIR]\n"
    "\n"
    "Compares the two ways to evaluate a predictor: Type I (moments, then the inverse Hankel matrix) and\n"
    "Type II (the matrix Π). Shows the paper's operation counts, the operations really executed, and the\n"
    "time of one prediction.\n"
    "\n"
    "  --degree D       0 to 12; without it, the paper's three shapes and some larger ones\n"
    "  --frame N        D + 1 to 1024\n"
    "  --omega W        0 to 16, as 0.125 or 1/8; the default is 0, and the built-in cases have both 0 and "
    "1\n"
    "  --json           one JSON object in place of the table\n"
    "  --plot DIR       draw cost against the frame, for D or else for degrees 0 to 3\n"
    "  --plot-format F  svg (the default), png or pdf\n"
    "  --help, --version\n"
    "\n"
    "Examples:\n"
    "  chopbench\n"
    "  chopbench --degree 2 --frame 5 --omega 1 --json\n"
    "  chopbench --plot figures --plot-format png\n";

static const predictor default_cases[] = {
    {.degree = 0, .frame = 2, .omega = 1},    {.degree = 1, .frame = 3, .omega = 1},
    {.degree = 2, .frame = 5, .omega = 1},    {.degree = 3, .frame = 8, .omega = 1},
    {.degree = 2, .frame = 32, .omega = 1},   {.degree = 2, .frame = 64, .omega = 0},
    {.degree = 4, .frame = 16, .omega = 1},   {.degree = 8, .frame = 128, .omega = 1},
    {.degree = 12, .frame = 1024, .omega = 0}};
static const predictor default_plot = {.degree = 3};

typedef struct bench_options {
    predictor_text predictor;
    const char *json, *plot, *plot_format;
} bench_options;

typedef struct request {
    predictor cases[CHOP_COUNT(default_cases)];
    size_t count;
    int first_plotted;
    predictor last_plotted;
    chop_figure_format format;
} request;

static bool parse_cases(const predictor_text *text, request *r, chop_log *log) {
    if (text->degree || text->frame) {
        if (!predictor_parse(text, &r->cases[0], log))
            return false;
        r->count = 1;
        r->first_plotted = r->cases[0].degree;
        r->last_plotted = r->cases[0];
        return !r->cases[0].symbolic || chop_fail(log, "--frame must be a whole number, not 'L'");
    }
    r->last_plotted = default_plot;
    if (text->omega && !omega_parse(text->omega, &r->last_plotted.omega, log))
        return false;
    for (; r->count < CHOP_COUNT(default_cases); r->count++) {
        r->cases[r->count] = default_cases[r->count];
        if (text->omega)
            r->cases[r->count].omega = r->last_plotted.omega;
    }
    return true;
}

static bool parse(const bench_options *asked, request *r, chop_log *log) {
    if (asked->plot_format && !asked->plot)
        return chop_fail(log, "--plot-format needs --plot");
    return (!asked->plot_format || chop_figure_format_parse(asked->plot_format, &r->format, log)) &&
           parse_cases(&asked->predictor, r, log);
}

static int run(const void *given, chop_log *log) {
    const bench_options *asked = given;
    request r = {.format = CHOP_FIGURE_SVG};
    if (!parse(asked, &r, log))
        return EXIT_USAGE;
    measurement results[CHOP_COUNT(r.cases)];
    for (size_t i = 0; i < r.count; i++) {
        int status = exit_status(measure(r.cases[i], &results[i]), log);
        if (status)
            return status;
    }
    (asked->json ? print_json : print_text)(results, r.count);
    if (!chop_stdout_finish(log) || (asked->plot && !chop_output_folder(asked->plot, log)))
        return EXIT_FAILURE;
    return asked->plot ? plot_costs(r.first_plotted, r.last_plotted, asked->plot, r.format, log)
                       : EXIT_SUCCESS;
}

int main(int argc, char **argv) {
    bench_options asked = {0};
    const argument arguments[] = {{"degree", false, &asked.predictor.degree},
                                  {"frame", false, &asked.predictor.frame},
                                  {"omega", false, &asked.predictor.omega},
                                  {"json", true, &asked.json},
                                  {"plot", false, &asked.plot},
                                  {"plot-format", false, &asked.plot_format},
                                  {0}};
    return command_main(&(command){"chopbench", help, arguments, run, &asked}, argc, argv);
}
