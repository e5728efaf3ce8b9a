#include "figures.h"
#include "base/escape.h"
#include "comparison.h"
#include "report/display/figures.h"
#include <stdlib.h>
#include <string.h>

/* Of a system's signals, unless they were asked for: those with the largest errors. */
enum { MOST_DRAWN = 8 };

static size_t count_drawn(const plan *p, const chop_comparison *c) {
    return p->asked->signals.count == 0 && c->signal_count > MOST_DRAWN ? MOST_DRAWN : c->signal_count;
}

/* MODEL-SIGNAL-SUFFIX, which the caller frees. A name that had to be changed gets its number too. */
static char *name_figure(const plan *p, const chop_comparison *c, size_t signal, const char *suffix) {
    char model[CHOP_STEM_SIZE], name[CHOP_STEM_SIZE];
    chop_file_stem_into(model, p->network->name);
    if (signal == CHOP_NONE)
        return chop_print("%s-%s", model, suffix);
    if (strcmp(chop_file_stem_into(name, c->signals[signal].name), c->signals[signal].name) == 0)
        return chop_print("%s-%s-%s", model, name, suffix);
    return chop_print("%s-%s~%zu-%s", model, name, signal + 1, suffix);
}

static bool draw(bool (*figure)(const chop_figure_subject *, const chop_figure_target *), const plan *p,
                 const chop_comparison *c, size_t signal, char *stem, chop_log *log) {
    chop_curves curves;
    bool saved = !chop_curves_get(&curves, c, 0, signal, CHOP_FIGURE_POINTS) ||
                 figure(&(chop_figure_subject){c, 0, signal, &curves},
                        &(chop_figure_target){p->asked->plot, stem, p->asked->plot_format, log});
    chop_curves_free(&curves);
    free(stem);
    return saved;
}

bool plot_runs(const findings *some, chop_log *log) {
    const plan *p = some->plan;
    chop_comparison *c = comparison_create(some);
    size_t *ranking = chop_compared_ranking(c);
    char suffix[CHOP_DURATION_SIZE] = "auto";
    if (!p->asked->automatic)
        snprintf(suffix, sizeof suffix, "%.10gus", some->studies->H * 1e6);
    bool saved = true;
    for (size_t i = 0; saved && i < count_drawn(p, c); i++)
        saved = draw(chop_draw_runs, p, c, ranking[i], name_figure(p, c, ranking[i], suffix), log);
    if (saved && p->asked->automatic && c->signal_count > 0)
        saved = draw(chop_draw_step_sizes, p, c, 0, name_figure(p, c, CHOP_NONE, "steps"), log);
    free(ranking);
    comparison_destroy(c);
    return saved;
}

static bool draw_sweep(const plan *p, const chop_comparison *c, size_t signal, chop_log *log) {
    char *stem = name_figure(p, c, signal, "sweep");
    bool saved =
        chop_draw_sweep(c, signal, &(chop_figure_target){p->asked->plot, stem, p->asked->plot_format, log});
    free(stem);
    return saved;
}

bool plot_sweeps(const findings *all, chop_log *log) {
    const plan *p = all->plan;
    chop_comparison *c = comparison_create(all);
    size_t *ranking = chop_compared_ranking(c);
    bool wanted = c->step_count > 1 && !p->asked->reference && !p->asked->no_score, saved = true;
    for (size_t i = 0; wanted && saved && i < count_drawn(p, c); i++)
        saved = draw_sweep(p, c, ranking[i], log);
    if (wanted && saved && c->signal_count > 1 && p->asked->tolerance > 0)
        saved = draw_sweep(p, c, CHOP_NONE, log);
    free(ranking);
    comparison_destroy(c);
    return saved;
}
