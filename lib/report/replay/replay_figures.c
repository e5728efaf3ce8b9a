#include "replay_figures.h"
#include "base/escape.h"
#include "report/display/figures.h"
#include <stdlib.h>

enum { DRAWN_SIGNALS = 6, DRAWN_BY_NAME = 24 };

static const chop_signal_info *about_signal(const chop_replay_comparison *compared, size_t signal) {
    return chop_replay_about_signal(compared->replay, compared->originals[signal]);
}

/* The files are N-NAME-KIND, where N is the signal's place in the trace. */
static bool draw_signal(const chop_replay_comparison *compared, size_t signal, chop_figure_target target) {
    static const struct {
        const char *name;
        bool (*draw)(const chop_figure_subject *subject, const chop_figure_target *target);
    } kinds[] = {
        {"trace", chop_draw_predictions}, {"error", chop_draw_errors}, {"histograms", chop_draw_choices}};
    const chop_comparison *comparison = &compared->comparison;
    chop_curves curves;
    chop_figure_subject subject = {comparison, comparison->focus, signal, &curves};
    bool has_curves = chop_curves_get(&curves, comparison, comparison->focus, signal, CHOP_FIGURE_POINTS),
         ok = true;
    char *name = chop_file_stem(comparison->signals[signal].name);
    for (size_t k = 0; has_curves && ok && k < CHOP_COUNT(kinds); k++) {
        char *stem = chop_print("%zu-%s-%s", about_signal(compared, signal)->index + 1, name, kinds[k].name);
        target.stem = stem;
        ok = kinds[k].draw(&subject, &target);
        free(stem);
    }
    free(name);
    chop_curves_free(&curves);
    return ok;
}

bool chop_replay_draw(const chop_replay_comparison *compared, bool by_name, const char *folder,
                      chop_figure_format format, chop_log *log) {
    const chop_comparison *comparison = &compared->comparison;
    chop_figure_target target = {folder, "sweep", format, log};
    bool ok = chop_draw_sweep(comparison, CHOP_NONE, &target);
    size_t *ranking = chop_compared_ranking(comparison), drawn = 0, recorded = 0;
    for (size_t i = 0; ok && i < comparison->signal_count; i++) {
        if (!chop_recording_has(compared->recording, about_signal(compared, ranking[i])->position))
            continue;
        recorded++;
        if (drawn < (by_name ? DRAWN_BY_NAME : DRAWN_SIGNALS)) {
            ok = draw_signal(compared, ranking[i], target);
            drawn++;
        }
    }
    free(ranking);
    if (ok && drawn < comparison->signal_count)
        chop_warn(
            log,
            "figures are drawn for the %zu of %s%zu signals with the largest ZOH error; choose others with "
            "--signal",
            drawn, recorded < comparison->signal_count ? "the first " : "", recorded);
    return ok;
}
