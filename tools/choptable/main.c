#include "arguments.h"
#include "design/write.h"
#include "regenerate.h"
#include <stdlib.h>
#include <string.h>

static const char help[] =
    "Usage: choptable --degree D --frame N|L [--omega W] [--form F] [--format F]\n"
    "       choptable --paper [--form F] [--format F]\n"
    "       choptable --regenerate DIR\n"
    "\n"
    "Derives the predictor that fits a polynomial of degree D to the last N samples by least squares,\n"
    "the sample of age l having weight (N - l)^W.\n"
    "\n"
    "  --degree D        0 to 12\n"
    "  --frame N         D + 1 to 1024\n"
    "  --frame L         a closed form for every frame at once; D up to 6, and an integer W up to 8\n"
    "  --omega W         0 (the default) to 16, as 0.125 or 1/8; an integer gives exact fractions\n"
    "  --form F          matrix (Π, the default), hankel (Z and its inverse), formula or horner\n"
    "  --format F        text (the default), json, csv, c or latex\n"
    "  --paper           the 18 predictors of the CHOPtrey paper\n"
    "  --regenerate DIR  write the real-time core's built-in tables, as in data/tables\n"
    "  --help, --version\n"
    "\n"
    "Examples:\n"
    "  choptable --degree 2 --frame 5 --omega 1\n"
    "  choptable --degree 2 --frame 5 --omega 1/8 --form horner --format c > predict.c\n"
    "  choptable --degree 1 --frame L --omega 2\n"
    "  choptable --paper --format latex > tables.tex\n";

/* Type I is worth a warning once it has lost about half the digits of a double. */
static const double tolerated_disagreement = 1e-8;

typedef struct table_options {
    predictor_text predictor;
    const char *form, *format, *paper, *regenerate;
} table_options;

typedef struct style {
    chop_form form;
    chop_syntax syntax;
} style;

/* The index of `text`, or 0 if it was not given, or -1. */
static int choice(const char *text, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!text || strcmp(text, names[i]) == 0)
            return (int)i;
    return -1;
}

static bool parse_style(const table_options *asked, style *parsed, chop_log *log) {
    static const char *const forms[] = {"matrix", "hankel", "formula", "horner"};
    static const char *const formats[] = {"text", "json", "csv", "c", "latex"};
    int form = choice(asked->form, forms, CHOP_COUNT(forms));
    int format = choice(asked->format, formats, CHOP_COUNT(formats));
    if (form < 0)
        return chop_fail(log, "--form must be matrix, hankel, formula or horner, not '%s'", asked->form);
    if (format < 0)
        return chop_fail(log, "--format must be text, json, csv, c or latex, not '%s'", asked->format);
    *parsed = (style){(chop_form)form, (chop_syntax)format};
    return true;
}

static bool check_conflicts(const table_options *asked, chop_log *log) {
    bool has_predictor = asked->predictor.degree || asked->predictor.frame || asked->predictor.omega;
    if (asked->regenerate && (has_predictor || asked->paper || asked->form || asked->format))
        return chop_fail(log, "--regenerate takes no other option");
    return !(asked->paper && has_predictor) ||
           chop_fail(log, "--paper takes no --degree, --frame or --omega");
}

static int print_table(predictor p, style as, chop_log *log) {
    chop_table *table;
    chop_design_status made = chop_table_create(&table, p.degree, p.frame, p.omega);
    int status = exit_status(made ? made : chop_table_write(table, as.form, as.syntax, stdout), log);
    double disagreement = table && as.form == CHOP_FORM_HANKEL ? chop_table_disagreement(table) : 0;
    if (disagreement > tolerated_disagreement)
        chop_warn(log,
                  "the entries are right, but predicting with this inverse in doubles gives a relative error "
                  "near %.0e; --form matrix avoids it",
                  disagreement);
    chop_table_destroy(table);
    return status;
}

static int print_closed_form(predictor p, style as, chop_log *log) {
    chop_closed_form *closed;
    chop_design_status made = chop_closed_form_create(&closed, p.degree, p.omega);
    int status = exit_status(made ? made : chop_closed_form_write(closed, as.form, as.syntax, stdout), log);
    chop_closed_form_destroy(closed);
    return status;
}

/* The core's defaults are the paper's. Its table leaves out the contexts that only hold the last sample. */
static int print_paper(style as, chop_log *log) {
    static const chop_context contexts[] = {CHOP_REST, CHOP_TAKE, CHOP_CALM};
    chop_settings paper = chop_defaults(CHOP_CHOPTREY);
    chop_table *tables[CHOP_MAX_OMEGA_COUNT * CHOP_COUNT(contexts)] = {0};
    size_t count = (size_t)paper.omega_count * CHOP_COUNT(contexts);
    chop_design_status made = CHOP_DESIGN_OK;
    for (size_t i = 0; i < count && !made; i++) {
        chop_shape shape = paper.contexts[contexts[i % CHOP_COUNT(contexts)]];
        made =
            chop_table_create(&tables[i], shape.degree, shape.frame, paper.omegas[i / CHOP_COUNT(contexts)]);
    }
    int status = exit_status(
        made ? made : chop_tables_write((const chop_table *const *)tables, count, as.form, as.syntax, stdout),
        log);
    for (size_t i = 0; i < count; i++)
        chop_table_destroy(tables[i]);
    return status;
}

static int run(const void *given, chop_log *log) {
    const table_options *asked = given;
    style as;
    predictor p;
    if (!check_conflicts(asked, log) || !parse_style(asked, &as, log))
        return EXIT_USAGE;
    if (asked->regenerate)
        return regenerate(asked->regenerate, log) ? EXIT_SUCCESS : EXIT_FAILURE;
    if (asked->paper)
        return print_paper(as, log);
    if (!predictor_parse(&asked->predictor, &p, log))
        return EXIT_USAGE;
    return p.symbolic ? print_closed_form(p, as, log) : print_table(p, as, log);
}

int main(int argc, char **argv) {
    table_options asked = {0};
    const argument arguments[] = {
        {"degree", false, &asked.predictor.degree}, {"frame", false, &asked.predictor.frame},
        {"omega", false, &asked.predictor.omega},   {"form", false, &asked.form},
        {"format", false, &asked.format},           {"paper", true, &asked.paper},
        {"regenerate", false, &asked.regenerate},   {0}};
    return command_main(&(command){"choptable", help, arguments, run, &asked}, argc, argv);
}
