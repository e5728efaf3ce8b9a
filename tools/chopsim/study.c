#include "study.h"
#include "cosim/refine.h"
#include "progress.h"
#include "trace.h"
#include <stdlib.h>

static result blank_result(const plan *p, const char *method) {
    result run = {method, p->coupling.integrator,
                  .scores = chop_alloc(p->columns, sizeof(chop_signal_errors))};
    for (size_t column = 0; column < p->columns; column++)
        run.scores[column] = (chop_signal_errors){NAN, NAN, NAN, NAN, NAN};
    return run;
}

study study_create(const plan *p, double H, size_t first_method, size_t run_count) {
    study s = {.plan = p,
               .H = H,
               .runs = chop_alloc(run_count, sizeof(result)),
               .first_method = first_method,
               .run_count = run_count,
               .reference = blank_result(p, p->subject->model ? "unsplit" : "reference"),
               .doubts = chop_alloc(p->columns, sizeof(double))};
    for (size_t i = 0; i < run_count; i++)
        s.runs[i] = blank_result(p, p->asked->methods[first_method + i].text);
    for (size_t column = 0; column < p->columns; column++)
        s.doubts[column] = NAN;
    return s;
}

/* "foh, H = 1 ms", which the caller frees. */
static char *label_of(const study *s, const char *method) {
    char H[CHOP_DURATION_SIZE];
    return chop_print("%s, H = %s", method, s->H > 0 ? chop_duration_format(H, s->H) : "auto");
}

static void announce(const study *s, const char *method) {
    char *label = label_of(s, method);
    progress_begin(s->plan->network->start, s->plan->duration, "%s", label);
    free(label);
}

static void tell_ending(study *s, const result *run, chop_log *warnings) {
    char *label = label_of(s, run->method);
    if (run->outcome.finished)
        chop_warn(warnings, "the run ended early: %s", run->outcome.cause);
    if (run->outcome.diverged && !s->plan->subject->model)
        chop_warn(warnings, "%s: diverged: %s", label, run->outcome.cause);
    print_warnings(warnings);
    if (run->outcome.failed)
        print_error("%s: %s", label, run->outcome.cause);
    s->failed |= run->outcome.failed;
    free(label);
}

/* Where one run's rows go. Either may be NULL. */
typedef struct row_takers {
    chop_record *record;
    trace_writer *writer;
} row_takers;

static bool take_row(void *context, size_t row, double time, const double *values) {
    const row_takers *to = context;
    if (to->record)
        chop_record_put(to->record, row, time, values);
    return !to->writer || trace_put_row(to->writer, time, values);
}

static void run_method(study *s, size_t index, trace_writer *writer) {
    const plan *p = s->plan;
    result *run = &s->runs[index];
    chop_coupling coupling = p->coupling;
    coupling.method = p->asked->methods[s->first_method + index].settings;
    chop_row_times course = {.pacing = &p->pacing, .duration = p->duration};
    if (s->H > 0)
        course = (chop_row_times){.H = s->H, .steps = (size_t)chop_whole_steps(p->duration, s->H)};
    row_takers to = {plan_keeps_rows(p) ? &run->record : NULL, writer};
    if (plan_keeps_rows(p))
        run->record = plan_rows(p, s->H);
    chop_sink sink = {p->signals, p->columns, &to, take_row, progress_show, NULL};
    chop_log warnings = {0};
    announce(s, run->method);
    run->outcome = chop_run(p->network, &coupling, &course, &sink, &warnings);
    if (writer && ferror(writer->out)) {
        chop_log_clear(&warnings);
        return;
    }
    tell_ending(s, run, &warnings);
    if (p->asked->critical_path && chop_outcome_sound(&run->outcome)) {
        to.writer = NULL;
        coupling.timed = true;
        run->outcome.critical_path = chop_run(p->network, &coupling, &course, &sink, &warnings).critical_path;
        chop_log_clear(&warnings);
    }
}

static bool run_unsplit_references(study *studies, size_t count, chop_log *log) {
    const plan *p = studies->plan;
    const chop_model *model = p->subject->model;
    chop_record *records = chop_alloc(count, sizeof *records);
    for (size_t i = 0; i < count; i++)
        records[i] =
            studies[i].H > 0 ? plan_rows(p, studies[i].H) : chop_record_blank(&studies[i].runs->record);
    progress_begin(0, p->duration, "reference");
    chop_run_outcome outcome = chop_run_unsplit(model, model->reference, records, count);
    for (size_t i = 0; i < count; i++) {
        studies[i].reference.record = records[i];
        studies[i].reference.outcome = outcome;
        studies[i].reference.integrator = model->reference;
        studies[i].scored = true;
    }
    free(records);
    char time[CHOP_DURATION_SIZE];
    return !outcome.diverged ||
           chop_fail(log, "the reference diverged at %s", chop_duration_format(time, outcome.diverged_at));
}

bool study_prepare(study *studies, size_t count, chop_log *log) {
    const plan *p = studies->plan;
    return !p->subject->model || p->asked->no_score || run_unsplit_references(studies, count, log);
}

static void refine_reference(study *s) {
    const plan *p = s->plan;
    const chop_record **sound = chop_alloc(s->run_count, sizeof(chop_record *));
    size_t count = 0;
    for (const result *run = s->runs; run < s->runs + s->run_count; run++)
        if (chop_outcome_sound(&run->outcome))
            sound[count++] = &run->record;
    if (count > 0 || p->asked->reference) {
        chop_log warnings = {0};
        s->reference.record = count > 0 ? chop_record_blank(sound[0]) : plan_rows(p, s->H);
        announce(s, "reference");
        chop_refinement made =
            chop_refine(p->network, &p->coupling, sound, count, &s->reference.record, s->doubts, &warnings);
        /* What the runs did not warn of is of no use to someone who asked only for them. */
        if (count > 0)
            chop_log_clear(&warnings);
        s->reference.outcome = made.outcome;
        s->reference.integrator = made.integrator;
        s->pieces = made.pieces;
        s->scored = chop_outcome_sound(&made.outcome);
        print_warnings(&warnings);
        if (!s->scored)
            print_error("no reference could be made, since at shorter steps too %s", made.outcome.cause);
        s->failed |= !s->scored;
    }
    free(sound);
}

static void score(const study *s, result *run) {
    if (chop_outcome_sound(&run->outcome))
        chop_record_scores(&run->record, &s->reference.record, run->scores);
}

static bool is_reference_alone(const plan *p) {
    const chop_model *model = p->subject->model;
    chop_integrator asked = p->coupling.integrator;
    return p->asked->reference &&
           (!model || (asked.rtol == model->reference.rtol && asked.scheme == model->reference.scheme));
}

bool study_run(study *s, FILE *trace, chop_log *log) {
    const plan *p = s->plan;
    bool streams = trace && s->run_count == 1;
    trace_writer writer = streams ? trace_begin(trace, p, s->H, s->runs, 1) : (trace_writer){0};
    for (size_t i = 0; i < s->run_count; i++)
        run_method(s, i, streams ? &writer : NULL);
    trace_end(&writer);
    if (streams && ferror(trace))
        return true;

    if (!p->asked->no_score && !p->subject->model)
        refine_reference(s);
    else if (!p->asked->no_score && !s->scored && !run_unsplit_references(s, 1, log))
        return false;
    for (size_t i = 0; s->scored && i < s->run_count; i++)
        score(s, &s->runs[i]);
    if (s->scored)
        score(s, &s->reference);
    if (p->asked->reference && !is_reference_alone(p))
        study_add_unsplit(s);

    size_t count;
    const result *runs = study_results(s, &count);
    if (trace && !streams)
        trace_write(trace, p, runs, count);
    return true;
}

void study_add_unsplit(study *s) {
    const plan *p = s->plan;
    if (!p->subject->model || !s->scored || s->unsplit.method || is_reference_alone(p))
        return;
    s->unsplit = blank_result(p, "unsplit");
    s->unsplit.record = chop_record_blank(&s->reference.record);
    announce(s, "unsplit");
    s->unsplit.outcome = chop_run_unsplit(p->subject->model, p->coupling.integrator, &s->unsplit.record, 1);
    score(s, &s->unsplit);
}

void study_drop_rows(study *s) {
    for (size_t i = 0; i < s->run_count; i++)
        chop_record_destroy(&s->runs[i].record);
    chop_record_destroy(&s->reference.record);
    chop_record_destroy(&s->unsplit.record);
}

void study_destroy(study *s) {
    study_drop_rows(s);
    for (size_t i = 0; i < s->run_count; i++)
        free(s->runs[i].scores);
    free(s->runs);
    free(s->reference.scores);
    free(s->unsplit.scores);
    free(s->doubts);
}

const result *study_results(const study *s, size_t *count) {
    bool alone = s->plan->asked->reference;
    *count = alone ? 1 : s->run_count;
    return !alone ? s->runs : s->unsplit.method ? &s->unsplit : &s->reference;
}

bool study_has_errors(const study *s) {
    return s->scored && !is_reference_alone(s->plan);
}
