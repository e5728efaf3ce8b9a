#include "study.h"
#include <stdlib.h>
#include <string.h>

static result prepare(const char *method, const chop_record *reference) {
    return (result){
        .method = method,
        .record = chop_record_create(reference->H, reference->steps, reference->signals, reference->columns),
        .scores = chop_alloc(reference->columns, sizeof(chop_score))};
}

static void score(result *run, const chop_record *reference) {
    chop_record_scores(&run->record, reference, run->scores);
    for (size_t column = 0; run->outcome.diverged && column < reference->columns; column++)
        run->scores[column] = (chop_score){NAN, NAN, NAN, NAN};
}

bool study_has_errors(const options *asked) {
    chop_integrator reference = asked->model->reference;
    return !asked->reference || asked->integrator.rtol != reference.rtol ||
           asked->integrator.scheme != reference.scheme;
}

study study_run(const options *asked, const chop_record *reference, chop_outcome reference_outcome) {
    study s = {asked, reference, prepare("unsplit", reference),
               chop_alloc(asked->method_count, sizeof(result))};
    if (study_has_errors(asked)) {
        s.unsplit.outcome = chop_run_unsplit(asked->model, asked->integrator, &s.unsplit.record, 1);
    } else {
        s.unsplit.outcome = reference_outcome;
        memcpy(chop_record_row(&s.unsplit.record, 0), chop_record_row(reference, 0),
               (reference->steps + 1) * reference->columns * sizeof(double));
    }
    score(&s.unsplit, reference);
    for (size_t m = 0; m < asked->method_count; m++) {
        chop_coupling coupling = {.method = asked->methods[m].settings,
                                  .integrator = asked->integrator,
                                  .threads = asked->threads,
                                  .sequential = asked->sequential,
                                  .multiples = asked->multiples};
        s.split[m] = prepare(asked->methods[m].text, reference);
        s.split[m].outcome = chop_run_split(asked->model, &coupling, &s.split[m].record);
        score(&s.split[m], reference);
    }
    return s;
}

static void result_destroy(result *run) {
    chop_record_destroy(&run->record);
    free(run->scores);
}

void study_destroy(study *s) {
    result_destroy(&s->unsplit);
    for (size_t m = 0; m < s->asked->method_count; m++)
        result_destroy(&s->split[m]);
    free(s->split);
}

const result *study_results(const study *s, size_t *count) {
    *count = s->asked->reference ? 1 : s->asked->method_count;
    return s->asked->reference ? &s->unsplit : s->split;
}
