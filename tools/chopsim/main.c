#include "base/output.h"
#include "figures.h"
#include "json.h"
#include "progress.h"
#include "search.h"
#include "table.h"
#include <stdlib.h>

/* One command's work. */
typedef struct session {
    findings all;
    chop_output *trace, *page;
    chop_log *log;
} session;

static study *add_study(session *work, double H, size_t first_method, size_t run_count) {
    findings *all = &work->all;
    all->studies = chop_resize(all->studies, all->count + 1, sizeof *all->studies);
    all->studies[all->count] = study_create(all->plan, H, first_method, run_count);
    return &all->studies[all->count++];
}

/* The trace is in place before any figure is drawn, so that a missing gnuplot cannot cost it. */
static bool run_study(session *work, study *s) {
    bool done = study_run(s, work->trace ? chop_output_stream(work->trace) : NULL, work->log);
    if (done && work->trace) {
        done = chop_output_commit(work->trace, work->log);
        work->trace = NULL;
    }
    if (done)
        warn_of_verdicts(s);
    return done;
}

static bool print_studies(session *work, const study *studies, size_t count) {
    progress_clear();
    if (!work->all.plan->asked->json)
        print_table(studies, count);
    for (size_t i = 0; work->all.plan->asked->json && i < count; i++)
        print_json(&studies[i]);
    return chop_stdout_finish(work->log);
}

static bool run_sweep(session *work) {
    const plan *p = work->all.plan;
    for (size_t h = 0; h < p->H.count; h++)
        add_study(work, p->H.values[h], 0, p->asked->method_count);
    if (!study_prepare(work->all.studies, work->all.count, work->log))
        return false;
    for (study *s = work->all.studies; s < work->all.studies + work->all.count; s++) {
        if (!run_study(work, s))
            return false;
        study_add_unsplit(s);
        if (s > work->all.studies && !p->asked->json)
            putchar('\n');
        if (!print_studies(work, s, 1) || (p->asked->plot && !plot_runs(&(findings){p, s, 1}, work->log)))
            return false;
        if (!work->page)
            study_drop_rows(s);
    }
    return true;
}

static bool run_automatic(session *work) {
    const options *asked = work->all.plan->asked;
    for (size_t m = 0; m < asked->method_count; m++)
        if (!run_study(work, add_study(work, 0, m, 1)))
            return false;
    for (size_t i = 0; i < work->all.count; i++)
        study_add_unsplit(&work->all.studies[i]);
    return print_studies(work, work->all.studies, work->all.count) &&
           (!asked->plot || plot_runs(&work->all, work->log));
}

static bool run_search(session *work) {
    const options *asked = work->all.plan->asked;
    for (size_t m = 0; m < asked->method_count; m++)
        for (double H; (H = search_next(&work->all, m)) > 0;) {
            study *s = add_study(work, H, m, 1);
            if (!run_study(work, s) || (asked->json && !print_studies(work, s, 1)))
                return false;
            if (!work->page)
                study_drop_rows(s);
        }
    return true;
}

static bool conclude(session *work) {
    const options *asked = work->all.plan->asked;
    progress_clear();
    if (asked->tolerance > 0 && !asked->automatic) {
        if (!asked->json && !options_search(asked))
            putchar('\n');
        (asked->json ? print_json_limits : print_limits)(&work->all);
    }
    if (!chop_stdout_finish(work->log))
        return false;
    if (work->page) {
        write_page(&work->all, chop_output_stream(work->page));
        chop_output *page = work->page;
        work->page = NULL;
        if (!chop_output_commit(page, work->log))
            return false;
    }
    return !asked->plot || plot_sweeps(&work->all, work->log);
}

/* A path that cannot be written is found before the runs, not after. */
static bool open_outputs(session *work) {
    const options *asked = work->all.plan->asked;
    if (asked->plot && !chop_output_folder(asked->plot, work->log))
        return false;
    work->trace = asked->out ? chop_output_open(asked->out, work->log) : NULL;
    work->page = asked->report && !work->log->error ? chop_output_open(asked->report, work->log) : NULL;
    return !work->log->error;
}

static bool simulate(const plan *p, chop_log *log) {
    session work = {.all.plan = p, .log = log};
    bool (*run)(session *) = p->asked->automatic        ? run_automatic
                             : options_search(p->asked) ? run_search
                                                        : run_sweep;
    bool done = open_outputs(&work) && run(&work) && conclude(&work);
    chop_output_discard(work.trace);
    chop_output_discard(work.page);
    for (size_t i = 0; i < work.all.count; i++) {
        done &= !work.all.studies[i].failed;
        study_destroy(&work.all.studies[i]);
    }
    free(work.all.studies);
    return done;
}

/* Returns the exit status. */
static int obey(options *asked, chop_log *log) {
    subject s;
    plan p = {0};
    int status = !subject_choose(asked, &s, log) || !options_complete(asked, log) ? 2
                 : !subject_load(asked, &s, log)                                  ? 1
                 : !plan_make(asked, &s, &p, log)                                 ? 2
                                                                                  : 0;
    if (status == 0) {
        print_warnings(log);
        status = simulate(&p, log) ? 0 : 1;
    }
    plan_destroy(&p);
    subject_close(&s);
    return status;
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
    else
        status = obey(&asked, &log);
    if (status == 0 && !chop_stdout_finish(&log))
        status = 1;
    progress_finish();
    chop_log_print(&log, "chopsim", NULL);
    chop_log_clear(&log);
    options_destroy(&asked);
    return status;
}
