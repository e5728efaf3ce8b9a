#include "comparison.h"
#include <stdlib.h>

/* The comparison, and the memory that it points to. */
typedef struct owned_comparison {
    chop_comparison comparison;
    findings all;
    const char **methods;
    chop_compared_signal *signals;
    size_t *columns; /* of each signal */
    chop_compared_step *steps;
    double *errors, *largest_H;
} owned_comparison;

/* With --reference, that run stands in for the only method. */
static const result *shown_run(const study *s, size_t method) {
    size_t count;
    return s->plan->asked->reference ? study_results(s, &count) : run_of(s, method);
}

/* NULL if the method was not run at that step. */
static const study *study_at(const owned_comparison *made, size_t step, size_t method) {
    double H = isnan(made->steps[step].H) ? 0 : made->steps[step].H;
    for (const study *s = made->all.studies; s < made->all.studies + made->all.count; s++)
        if (s->H == H && shown_run(s, method))
            return s;
    return NULL;
}

static void add_values(chop_series *series, const chop_record *record, size_t column) {
    for (size_t row = 0; row <= record->steps; row++)
        chop_series_add(series, chop_record_time(record, row) - record->start,
                        chop_record_row(record, row)[column]);
}

static void add_errors(chop_method_curves *curves, const chop_record *record, const chop_record *truth,
                       size_t column) {
    double integral = 0, last = 0;
    for (size_t row = 0; row <= record->steps; row++) {
        double time = chop_record_time(record, row) - record->start;
        double error = fabs(chop_record_row(record, row)[column] - chop_record_row(truth, row)[column]);
        if (!isfinite(error))
            continue;
        integral += error * (time - last);
        last = time;
        chop_series_add(&curves->error, time, error);
        chop_series_add(&curves->cumulative, time, integral);
    }
}

static void add_steps(chop_series *series, const chop_record *record) {
    for (size_t row = 0; row < record->steps; row++) {
        double time = chop_record_time(record, row);
        chop_series_add(series, time - record->start, chop_record_time(record, row + 1) - time);
    }
}

static bool fill_curves(const void *source, size_t step, size_t signal, chop_curves *curves) {
    const owned_comparison *made = source;
    size_t column = made->columns[signal];
    bool any = false;
    for (size_t m = 0; m < made->comparison.method_count; m++) {
        const study *s = study_at(made, step, m);
        const result *run = s ? shown_run(s, m) : NULL;
        if (!run || !run->record.cells)
            continue;
        any = true;
        add_values(&curves->methods[m].value, &run->record, column);
        if (s->scored && curves->truth.count == 0)
            add_values(&curves->truth, &s->reference.record, column);
        if (study_has_errors(s))
            add_errors(&curves->methods[m], &run->record, &s->reference.record, column);
        if (s->H == 0)
            add_steps(&curves->methods[m].step, &run->record);
        if (run->outcome.diverged)
            curves->methods[m].diverged_at = run->outcome.diverged_at - run->record.start;
    }
    return any;
}

static int by_rising_H(const void *a, const void *b) {
    double first = ((const chop_compared_step *)a)->H, second = ((const chop_compared_step *)b)->H;
    return (first > second) - (first < second);
}

static size_t list_steps(owned_comparison *made) {
    made->steps = chop_alloc(made->all.count, sizeof *made->steps);
    for (size_t i = 0; i < made->all.count; i++)
        made->steps[i].H = made->all.studies[i].H;
    qsort(made->steps, made->all.count, sizeof *made->steps, by_rising_H);
    size_t count = 0;
    for (size_t i = 0; i < made->all.count; i++)
        if (count == 0 || made->steps[i].H != made->steps[count - 1].H)
            made->steps[count++] = made->steps[i];
    if (made->steps[0].H == 0)
        made->steps[0].H = NAN;
    return count;
}

static size_t list_signals(owned_comparison *made) {
    const plan *p = made->all.plan;
    made->signals = chop_alloc(p->columns, sizeof *made->signals);
    made->columns = chop_alloc(p->columns, sizeof *made->columns);
    size_t count = 0;
    for (size_t column = 0; column < p->columns; column++) {
        if (!p->shown[column])
            continue;
        chop_compared_signal signal = {plan_outlet(p, column)->name, plan_outlet(p, column)->unit, NULL, 0};
        bool scored = false, counts = false;
        for (const study *s = made->all.studies; s < made->all.studies + made->all.count; s++) {
            scored |= s->scored;
            counts |= signal_counts(s, column);
            if (signal_counts(s, column))
                signal.range = fmax(signal.range, s->reference.scores[column].scale);
        }
        signal.note = scored && !counts ? "did not settle" : NULL;
        made->columns[count] = column;
        made->signals[count++] = signal;
    }
    return count;
}

static void list_errors(owned_comparison *made) {
    const chop_comparison *c = &made->comparison;
    double *error = made->errors =
        chop_alloc(c->step_count * c->signal_count * c->method_count, sizeof *error);
    for (size_t step = 0; step < c->step_count; step++)
        for (size_t signal = 0; signal < c->signal_count; signal++)
            for (size_t m = 0; m < c->method_count; m++) {
                const study *s = study_at(made, step, m);
                const result *run = s ? shown_run(s, m) : NULL;
                *error++ = !run                    ? NAN
                           : run->outcome.diverged ? INFINITY
                                                   : run->scores[made->columns[signal]].mean;
            }
}

size_t best_method(const findings *all) {
    const options *asked = all->plan->asked;
    size_t best = CHOP_NONE;
    double best_steps = INFINITY, best_share = INFINITY;
    for (size_t m = 0; m < asked->method_count; m++) {
        const study *s = asked->automatic       ? &all->studies[m]
                         : asked->tolerance > 0 ? limit_of(all, m).kept
                                                : all->studies;
        verdict v = s ? verdict_on(s, run_of(s, m)) : (verdict){.share = NAN};
        if (!isfinite(v.share) || (asked->tolerance > 0 && !v.kept))
            continue;
        double steps = (double)run_of(s, m)->outcome.steps;
        if (steps < best_steps || (steps == best_steps && v.share < best_share)) {
            best = m;
            best_steps = steps;
            best_share = v.share;
        }
    }
    return best;
}

static void add_limits(owned_comparison *made) {
    chop_comparison *c = &made->comparison;
    c->largest_H = made->largest_H = chop_alloc(c->method_count, sizeof *made->largest_H);
    for (size_t m = 0; m < c->method_count; m++) {
        const study *kept = limit_of(&made->all, m).kept;
        made->largest_H[m] = kept ? kept->H : 0;
    }
    while (c->advised != CHOP_NONE && c->steps[c->focus].H < made->largest_H[c->advised])
        c->focus++;
}

chop_comparison *comparison_create(const findings *all) {
    const plan *p = all->plan;
    const options *asked = p->asked;
    owned_comparison *made = chop_alloc(1, sizeof *made);
    made->all = *all;
    size_t method_count = asked->reference ? 1 : asked->method_count;
    made->methods = chop_alloc(method_count, sizeof *made->methods);
    for (size_t m = 0; m < method_count; m++)
        made->methods[m] = asked->reference ? shown_run(all->studies, 0)->method : asked->methods[m].text;
    size_t step_count = list_steps(made), signal_count = list_signals(made);
    made->comparison =
        (chop_comparison){.truth = "reference",
                          .start = p->network->start,
                          .duration = step_count == 1 && all->studies->H > 0
                                          ? chop_whole_steps(p->duration, all->studies->H) * all->studies->H
                                          : p->duration,
                          .methods = made->methods,
                          .method_count = method_count,
                          .baseline = baseline_of(p) < asked->method_count ? baseline_of(p) : CHOP_NONE,
                          .advised = best_method(all),
                          .signals = made->signals,
                          .signal_count = signal_count,
                          .steps = made->steps,
                          .step_count = step_count,
                          .tolerance = asked->tolerance,
                          .fill_curves = fill_curves,
                          .source = made};
    list_errors(made);
    made->comparison.errors = made->errors;
    if (asked->tolerance > 0 && !asked->automatic)
        add_limits(made);
    return &made->comparison;
}

void comparison_destroy(chop_comparison *comparison) {
    owned_comparison *made = (owned_comparison *)comparison;
    free(made->methods);
    free(made->signals);
    free(made->columns);
    free(made->steps);
    free(made->errors);
    free(made->largest_H);
    free(made);
}
