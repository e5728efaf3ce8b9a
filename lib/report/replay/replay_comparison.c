#include "replay_comparison.h"
#include "base/memory.h"
#include "report/text/tables.h"
#include <stdlib.h>

static void add_chart(chop_method_curves *method, const char *title, chop_histogram histogram,
                      bool is_contexts) {
    double total = 0;
    for (size_t i = 0; i < histogram.count; i++)
        total += (double)histogram.steps[i];
    if (total == 0)
        return;
    chop_bar_chart *chart = &method->choices[method->choice_count++];
    *chart = (chop_bar_chart){.title = title, .is_contexts = is_contexts, .count = histogram.count};
    for (size_t i = 0; i < histogram.count; i++) {
        snprintf(chart->labels[i], sizeof chart->labels[i], "%s", histogram.labels[i]);
        chart->shares[i] = (double)histogram.steps[i] / total;
    }
}

static bool fill_curves(const void *source, size_t run, size_t signal, chop_curves *curves) {
    static const struct {
        chop_choice choice;
        const char *title;
    } charts[] = {
        {CHOP_CONTEXTS, "contexts"}, {CHOP_OMEGAS, "weight \u03c9"}, {CHOP_PREDICTORS, "leading predictor"}};
    const chop_replay_comparison *compared = source;
    size_t s = compared->originals[signal];
    for (size_t m = 0; m < curves->method_count; m++)
        for (size_t c = 0; c < CHOP_COUNT(charts); c++)
            add_chart(&curves->methods[m], charts[c].title,
                      chop_replay_histogram(compared->replay, run, s, m, charts[c].choice),
                      charts[c].choice == CHOP_CONTEXTS);
    return chop_recording_fill(compared->recording, compared->steps[run].H,
                               chop_replay_about_signal(compared->replay, s)->position, curves);
}

static void extend(char **note, const char *joint, const char *text) {
    char *longer = chop_print("%s%s%s", *note ? *note : "", joint, text);
    free(*note);
    *note = longer;
}

static char *nature_note(chop_nature nature) {
    static const char *const notes[] = {[CHOP_CLOCKED] = "clocked",
                                        [CHOP_FEW_VALUES] = "takes few values",
                                        [CHOP_CONSTANT] = "constant",
                                        [CHOP_NOISE] = "only noise"};
    return notes[nature] ? chop_copy(notes[nature]) : NULL;
}

/* An original comes before its aliases. */
static void add_signals(chop_replay_comparison *compared, size_t count) {
    size_t *places = chop_alloc(count, sizeof *places), added = 0;
    bool *has_alias = chop_alloc(count, sizeof *has_alias);
    for (size_t s = 0; s < count; s++) {
        const chop_signal_info *signal = chop_replay_about_signal(compared->replay, s);
        if (signal->original == s) {
            places[s] = added++;
            compared->originals[places[s]] = s;
            compared->notes[places[s]] = nature_note(signal->nature);
            if (compared->notes[places[s]] &&
                chop_replay_holds(compared->replay, compared->comparison.focus, s))
                extend(&compared->notes[places[s]], ", ", "so best held");
            compared->signals[places[s]] =
                (chop_compared_signal){.name = signal->name,
                                       .unit = signal->unit,
                                       .range = signal->counts ? signal->high - signal->low : 0};
            continue;
        }
        char **note = &compared->notes[places[signal->original]];
        extend(note,
               has_alias[signal->original] ? ", "
               : *note                     ? "; also "
                                           : "also ",
               signal->negated ? "\u2212" : "");
        extend(note, "", signal->name);
        has_alias[signal->original] = true;
    }
    for (size_t i = 0; i < added; i++)
        compared->signals[i].note = compared->notes[i];
    compared->comparison.signal_count = added;
    free(has_alias);
    free(places);
}

static void add_runs(chop_replay_comparison *compared) {
    const chop_comparison *comparison = &compared->comparison;
    double *error = compared->errors, *share = compared->of_baseline;
    for (size_t run = 0; run < comparison->step_count; run++) {
        const chop_run_info *about = chop_replay_about_run(compared->replay, run);
        compared->steps[run] = (chop_compared_step){about->H, about->too_coarse};
        for (size_t s = 0; s < comparison->signal_count; s++)
            for (size_t m = 0; m < comparison->method_count; m++)
                *error++ = chop_replay_score(compared->replay, run, compared->originals[s], m).mean;
        for (size_t m = 0; m < comparison->method_count; m++)
            *share++ = chop_standing_share(chop_replay_standing(compared->replay, run, m));
    }
}

static void add_answers(chop_replay_comparison *compared) {
    chop_comparison *comparison = &compared->comparison;
    size_t methods = comparison->method_count;
    comparison->largest_H = compared->largest_H = chop_alloc(methods, sizeof(double));
    comparison->signal_largest_H = compared->signal_largest_H =
        chop_alloc(comparison->signal_count * methods, sizeof(double));
    for (size_t m = 0; m < methods; m++) {
        compared->largest_H[m] = chop_replay_largest_H(compared->replay, CHOP_ALL_SIGNALS, m);
        for (size_t s = 0; s < comparison->signal_count; s++)
            compared->signal_largest_H[s * methods + m] =
                chop_replay_largest_H(compared->replay, compared->originals[s], m);
    }
}

chop_replay_comparison *chop_replay_compare(const chop_replay *replay, const chop_recording *recording) {
    const chop_replay_info *about = chop_replay_about(replay);
    size_t signals = about->signal_count, cells = about->run_count * about->method_count;
    size_t advised = chop_replay_advice(replay, about->focus).method;
    chop_replay_comparison *compared = chop_alloc(1, sizeof *compared);
    *compared = (chop_replay_comparison){.replay = replay,
                                         .recording = recording,
                                         .originals = chop_alloc(signals, sizeof(size_t)),
                                         .signals = chop_alloc(signals, sizeof(chop_compared_signal)),
                                         .steps = chop_alloc(about->run_count, sizeof(chop_compared_step)),
                                         .notes = chop_alloc(signals, sizeof(char *)),
                                         .errors = chop_alloc(signals * cells, sizeof(double)),
                                         .of_baseline = chop_alloc(cells, sizeof(double))};
    compared->comparison = (chop_comparison){.truth = "trace",
                                             .start = about->start,
                                             .duration = about->duration,
                                             .methods = about->methods,
                                             .method_count = about->method_count,
                                             .baseline = about->baseline,
                                             .advised = advised < about->method_count ? advised : CHOP_NONE,
                                             .signals = compared->signals,
                                             .steps = compared->steps,
                                             .step_count = about->run_count,
                                             .focus = about->focus,
                                             .errors = compared->errors,
                                             .of_baseline = compared->of_baseline,
                                             .tolerance = about->tolerance,
                                             .fill_curves = fill_curves,
                                             .source = compared};
    add_signals(compared, signals);
    add_runs(compared);
    if (about->tolerance > 0)
        add_answers(compared);
    return compared;
}

void chop_replay_comparison_destroy(chop_replay_comparison *compared) {
    for (size_t s = 0; s < compared->comparison.signal_count; s++)
        free(compared->notes[s]);
    free(compared->notes);
    free(compared->originals);
    free(compared->signals);
    free(compared->steps);
    free(compared->errors);
    free(compared->of_baseline);
    free(compared->largest_H);
    free(compared->signal_largest_H);
    free(compared);
}
