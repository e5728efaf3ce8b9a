#include "base/output.h"
#include "study.h"
#include <stdlib.h>

/* Prints and draws the runs at one H, and adds their mean errors to `means`. */
static bool report(const study *s, chop_output *trace, double *means, chop_log *log) {
    const options *asked = s->asked;
    if (asked->json)
        print_json(s);
    else
        print_table(s);
    for (size_t m = 0; m < asked->method_count; m++)
        for (size_t column = 0; column < asked->signal_count; column++)
            *means++ = s->split[m].scores[column].mean;
    if (!chop_stdout_finish(log))
        return false;
    if (trace)
        write_trace(s, chop_output_stream(trace));
    return true;
}

static bool run_studies(const options *asked, chop_record *references, chop_output **trace, chop_log *log) {
    char time[CHOP_DURATION_SIZE];
    chop_outcome outcome =
        chop_run_unsplit(asked->model, asked->model->reference, references, asked->H.count);
    if (outcome.diverged)
        return chop_fail(log, "the reference diverged at %s",
                         chop_duration_format(time, outcome.diverged_at));
    size_t per_study = asked->method_count * asked->signal_count;
    double *means = chop_alloc(asked->H.count * per_study, sizeof *means);
    bool done = true;
    for (size_t h = 0; done && h < asked->H.count; h++) {
        if (h > 0 && !asked->json)
            putchar('\n');
        study s = study_run(asked, &references[h], outcome);
        done = report(&s, *trace, means + h * per_study, log);
        /* The trace is in place before the figures are drawn, so that a missing gnuplot cannot cost it. */
        if (done && *trace) {
            done = chop_output_commit(*trace, log);
            *trace = NULL;
        }
        done = done && (!asked->plot || plot_signals(&s, log));
        study_destroy(&s);
    }
    if (done && asked->plot && asked->H.count > 1 && !asked->reference)
        done = plot_sweep(asked, means, log);
    free(means);
    return done;
}

static bool simulate(const options *asked, chop_log *log) {
    /* A path that cannot be written is found before the runs, not after. */
    if (asked->plot && !chop_output_folder(asked->plot, log))
        return false;
    chop_output *trace = asked->out ? chop_output_open(asked->out, log) : NULL;
    if (asked->out && !trace)
        return false;
    chop_record *references = chop_alloc(asked->H.count, sizeof *references);
    for (size_t h = 0; h < asked->H.count; h++) {
        double H = asked->H.values[h];
        references[h] = chop_record_create(H, (size_t)chop_whole_steps(asked->duration, H), asked->signals,
                                           asked->signal_count);
    }
    bool done = run_studies(asked, references, &trace, log);
    chop_output_discard(trace);
    for (size_t h = 0; h < asked->H.count; h++)
        chop_record_destroy(&references[h]);
    free(references);
    return done;
}

int main(int argc, char **argv) {
    chop_output_setup();
    chop_log log = {0};
    options asked;
    int status = 0;
    if (!options_parse(argc, argv, &asked, &log))
        status = 2;
    else if (asked.help)
        options_print_help();
    else if (asked.version)
        puts("chopsim " CHOP_VERSION);
    else if (!simulate(&asked, &log))
        status = 1;
    if (status == 0 && !chop_stdout_finish(&log))
        status = 1;
    chop_log_print(&log, "chopsim", NULL);
    chop_log_clear(&log);
    options_destroy(&asked);
    return status;
}
