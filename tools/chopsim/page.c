#include "report/display/page.h"
#include "base/escape.h"
#include "comparison.h"
#include "figures.h"
#include "progress.h"
#include "report/display/phrases.h"
#include "table.h"
#include <stdlib.h>
#include <string.h>

static char *quote_command(const char *program, const char *const *arguments, size_t count) {
    chop_string command;
    FILE *out = chop_string_open(&command);
    fputs(program, out);
    for (size_t i = 0; i < count; i++) {
        fputc(' ', out);
        chop_put_shell(out, arguments[i]);
    }
    return chop_string_close(&command);
}

/* The command that gives an SSP file this method under any other master; or NULL. */
static char *wrap_command(const options *asked, const char *method) {
    const char *file = asked->subjects.items[0], *suffix = strrchr(file, '.');
    if (!suffix || strcasecmp(suffix, ".ssp") != 0 || strcmp(method, "zoh") == 0 || asked->automatic)
        return NULL;
    char *wrapped = chop_print("%.*s-wrapped.ssp", (int)(suffix - file), file);
    const char **arguments =
        chop_alloc(5 + 2 * (asked->hold.count + asked->predict.count), sizeof *arguments);
    memcpy(arguments, (const char *[]){file, "-o", wrapped, "--method", method}, 5 * sizeof *arguments);
    size_t count = 5;
    for (size_t i = 0; i < asked->hold.count + asked->predict.count; i++) {
        bool holds = i < asked->hold.count;
        arguments[count++] = holds ? "--hold" : "--predict";
        arguments[count++] = holds ? asked->hold.items[i] : asked->predict.items[i - asked->hold.count];
    }
    char *command = quote_command("chopwrap", arguments, count);
    free(arguments);
    free(wrapped);
    return command;
}

static chop_answer make_answer(const findings *all, size_t best) {
    const plan *p = all->plan;
    const options *asked = p->asked;
    if (best == CHOP_NONE)
        return (chop_answer){
            .headline = asked->tolerance > 0 && !asked->no_score
                            ? chop_print("No run kept the tolerance of %g %%", 100 * asked->tolerance)
                            : chop_print("%s, with no run to score", p->network->name)};
    const study *s = asked->automatic       ? &all->studies[best]
                     : asked->tolerance > 0 ? limit_of(all, best).kept
                                            : all->studies;
    const result *run = run_of(s, best);
    verdict v = verdict_on(s, run);
    char *H = chop_duration_text(s->H), *share = chop_percent(v.share);
    chop_answer answer = {
        .headline = asked->automatic
                        ? chop_print("%s kept the tolerance in %zu steps", run->method, run->outcome.steps)
                    : asked->tolerance > 0 ? chop_print("Use %s at H = %s", run->method, H)
                                           : chop_print("At H = %s, %s has the least error", H, run->method),
        .command = wrap_command(asked, run->method)};
    chop_answer_add(&answer, chop_print("Its largest mean error is %s of the range, in %s.", share,
                                        plan_outlet(p, v.column)->name));
    if (asked->tolerance > 0 && !asked->automatic && fewer_steps(all, best) > 1)
        chop_answer_add(&answer,
                        chop_print("It keeps the tolerance of %g %% in %.3g times fewer steps than zoh.",
                                   100 * asked->tolerance, fewer_steps(all, best)));
    free(share);
    free(H);
    return answer;
}

void write_page(const findings *all, FILE *out) {
    const plan *p = all->plan;
    const options *asked = p->asked;
    chop_comparison *comparison = comparison_create(all);
    chop_answer answer = make_answer(all, comparison->advised);
    chop_grid table = asked->automatic       ? effort_grid(all->studies, all->count)
                      : asked->tolerance > 0 ? limits_grid(all)
                                             : effort_grid(all->studies, 1);
    char *signals = chop_counted(comparison->signal_count, "signal"),
         *duration = chop_duration_text(p->duration);
    char *extent = chop_print("%s over %s", signals, duration);
    const chop_log *said = printed_warnings();
    char *section = chop_section_pack(&(chop_section){.title = p->network->name,
                                                      .extent = extent,
                                                      .comparison = comparison,
                                                      .table = &table,
                                                      .warnings = (const char *const *)said->warnings,
                                                      .warning_count = said->warning_count},
                                      CHOP_PAGE_BYTES);
    char *title = chop_print("Co-simulation of %s", p->network->name);
    char *command = quote_command("chopsim", (const char *const *)asked->argv + 1, (size_t)asked->argc - 1);
    chop_log warnings = {0};
    chop_page_write(out,
                    &(chop_page){.title = title,
                                 .program = "chopsim",
                                 .command = command,
                                 .answer = &answer,
                                 .sections = &section,
                                 .section_count = 1},
                    &warnings);
    print_warnings(&warnings);
    char *texts[] = {signals, duration, extent, section, title, command};
    for (size_t i = 0; i < CHOP_COUNT(texts); i++)
        free(texts[i]);
    chop_grid_free(&table);
    chop_answer_free(&answer);
    comparison_destroy(comparison);
}
