#include "verdict.h"
#include "progress.h"
#include "report/display/phrases.h"
#include <stdlib.h>
#include <string.h>

/* A signal whose reference is more doubtful than this share of its range, or than the tolerance, has none. */
static const double MOST_DOUBT = 0.02;

double doubt_share(const study *s, size_t column) {
    return s->doubts[column] == 0 ? 0 : s->doubts[column] / s->reference.scores[column].scale;
}

static bool is_unsettled(const study *s, size_t column) {
    double tolerance = s->plan->asked->tolerance;
    return doubt_share(s, column) > (tolerance > 0 ? fmin(tolerance, MOST_DOUBT) : MOST_DOUBT);
}

bool signal_counts(const study *s, size_t column) {
    return s->scored && s->plan->shown[column] && !is_unsettled(s, column);
}

verdict verdict_on(const study *s, const result *run) {
    if (!chop_outcome_sound(&run->outcome))
        return (verdict){.share = INFINITY};
    verdict v = {.share = NAN};
    for (size_t column = 0; column < s->plan->columns; column++) {
        double share = chop_score_share(run->scores[column]);
        if (signal_counts(s, column) && (share > v.share || isnan(v.share)))
            v = (verdict){.share = share, .column = column};
    }
    v.kept = s->plan->asked->no_score ? !run->outcome.strained : v.share <= s->plan->asked->tolerance;
    return v;
}

const result *run_of(const study *s, size_t method) {
    return method >= s->first_method && method < s->first_method + s->run_count
               ? &s->runs[method - s->first_method]
               : NULL;
}

limit limit_of(const findings *all, size_t method) {
    limit found = {0};
    const study *end = all->studies + all->count;
    for (const study *s = all->studies; s < end; s++)
        if (run_of(s, method) && !verdict_on(s, run_of(s, method)).kept &&
            (!found.missed || s->H < found.missed->H))
            found.missed = s;
    for (const study *s = all->studies; s < end; s++)
        if (run_of(s, method) && (!found.missed || s->H < found.missed->H) &&
            (!found.kept || s->H > found.kept->H))
            found.kept = s;
    return found;
}

size_t baseline_of(const plan *p) {
    size_t m = 0;
    while (m < p->asked->method_count && strcmp(p->asked->methods[m].text, "zoh") != 0)
        m++;
    return m;
}

double fewer_steps(const findings *all, size_t method) {
    const study *own = limit_of(all, method).kept, *zoh = limit_of(all, baseline_of(all->plan)).kept;
    return own && zoh ? own->H / zoh->H : NAN;
}

static void warn_of_reference(const study *s, chop_log *log) {
    const plan *p = s->plan;
    size_t count = 0, first = 0;
    for (size_t column = p->columns; s->scored && column-- > 0;)
        if (p->shown[column] && is_unsettled(s, column)) {
            count++;
            first = column;
        }
    char others[48] = "";
    if (count > 1)
        snprintf(others, sizeof others, " and %zu more", count - 1);
    if (count > 0)
        chop_warn(log, "%s%s did not settle as the step was refined, so the errors there mean little%s",
                  plan_outlet(p, first)->name, others,
                  p->asked->tolerance > 0 ? " and the tolerance leaves them out" : "");
    if (s->scored && s->pieces == 1)
        chop_warn(log, "the step could not be refined, so the reference is no better than the runs");
}

static void warn_of_miss(const study *s, const result *run, chop_log *log) {
    const plan *p = s->plan;
    verdict v = verdict_on(s, run);
    if (run->outcome.noisy && run->outcome.noisy_signal < p->network->signal_count &&
        (p->asked->no_score || !v.kept))
        chop_warn(
            log,
            "%s is noisy: shorter steps did not predict it better, so the tolerance may not have been kept",
            p->network->outlets[run->outcome.noisy_signal].name);
    if (v.kept || !chop_outcome_sound(&run->outcome))
        return;
    char *tolerance = chop_percent(p->asked->tolerance), *share = chop_percent(v.share);
    char *least = chop_duration_text(fmax(p->pacing.least, p->network->grain));
    if (!isnan(v.share))
        chop_warn(log, "%s did not keep the tolerance of %s: the mean error of %s is %s of its range",
                  run->method, tolerance, plan_outlet(p, v.column)->name, share);
    if (run->outcome.strained)
        chop_warn(log, "%s needed steps below the least, %s, so the tolerance of %s was probably not kept",
                  run->method, least, tolerance);
    free(least);
    free(share);
    free(tolerance);
}

void warn_of_verdicts(const study *s) {
    chop_log log = {0};
    warn_of_reference(s, &log);
    for (size_t i = 0; s->H == 0 && i < s->run_count; i++)
        warn_of_miss(s, &s->runs[i], &log);
    print_warnings(&log);
}
