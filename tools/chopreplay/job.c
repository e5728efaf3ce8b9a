#include "job.h"
#include "base/escape.h"
#include "report/replay/replay_figures.h"
#include "report/replay/replay_page.h"
#include "report/replay/summary_text.h"
#include "report/text/step_csv.h"
#include <stdlib.h>
#include <string.h>

/* For what figures and the page show. A campaign records a trace on each thread, so each gets less. */
enum { RECORDING_BYTES = 256 << 20, CAMPAIGN_RECORDING_BYTES = 64 << 20 };

typedef struct job_listener {
    job *job;
    const chop_trace *trace;
    chop_step_csv *csv;        /* or NULL */
    chop_recording *recording; /* or NULL */
} job_listener;

static bool on_start(void *argument, const chop_start_view *start) {
    job_listener *l = argument;
    if (l->job->options->steps)
        l->csv = chop_step_csv_open(l->job->options->steps, l->trace, start, &l->job->log);
    if (l->recording)
        chop_recording_start(l->recording, start);
    return !l->job->log.error;
}

static void on_step(void *argument, const chop_step_view *view) {
    const job_listener *l = argument;
    if (l->csv)
        chop_step_csv_write(l->csv, view);
    if (l->recording)
        chop_recording_add_step(l->recording, view);
}

static void on_rows(void *argument, const chop_rows *rows, size_t first, size_t count) {
    chop_recording_add_rows(((job_listener *)argument)->recording, rows, first, count);
}

static bool on_progress(void *argument, double share, uint64_t rows) {
    job_listener *l = argument;
    if (l->job->progress)
        progress_show(l->job->progress, share, rows, "rows");
    return !l->csv || chop_step_csv_check(l->csv, &l->job->log);
}

static chop_replay *replay_trace(job *j, chop_trace *trace, chop_recording *recording) {
    job_listener l = {.job = j, .trace = trace, .recording = recording};
    chop_replay_settings settings = j->options->settings;
    settings.on_start = on_start;
    settings.on_step = j->options->steps || recording ? on_step : NULL;
    settings.on_rows = recording ? on_rows : NULL;
    settings.on_progress = on_progress;
    settings.listener = &l;
    chop_replay *replay = chop_replay_run(trace, &settings);
    if (!chop_step_csv_close(l.csv, replay, &j->log)) {
        chop_replay_destroy(replay);
        replay = NULL;
    }
    if (j->progress)
        progress_hide(j->progress);
    return replay;
}

/* A campaign gives each trace a folder. Its number keeps traces of one name apart. */
static char *figure_folder(const job *j) {
    const options *o = j->options;
    if (o->trace_count == 1)
        return chop_copy(o->plot);
    char *stem = chop_file_stem(basename(o->traces[j->number]));
    char *folder = chop_print("%s/%zu-%s", o->plot, j->number + 1, stem);
    free(stem);
    return folder;
}

static void draw(job *j, const chop_report *report, const chop_recording *recording) {
    const options *o = j->options;
    chop_replay_comparison *compared = chop_replay_compare(report->replay, recording);
    if (j->page)
        chop_replay_page(j->page, report, &compared->comparison, o->command, &j->figures_log);
    else if (o->report)
        j->section =
            chop_replay_section(report, &compared->comparison, chop_summary_section_bytes(o->trace_count));
    if (o->plot) {
        char *folder = figure_folder(j);
        chop_replay_draw(compared, report->by_name, folder, o->plot_format, &j->figures_log);
        free(folder);
    }
    chop_replay_comparison_destroy(compared);
}

static void report_on(job *j, const chop_replay *replay, const chop_recording *recording) {
    const options *o = j->options;
    chop_report report = {.trace = o->traces[j->number],
                          .replay = replay,
                          .about = chop_replay_about(replay),
                          .bounds = o->bounds,
                          .by_name = o->signals[0] != NULL,
                          .is_one_of_many = o->trace_count > 1,
                          .log = &j->log};
    if (o->json && !chop_replay_json(j->out, replay, report.trace) && !ferror(j->out))
        chop_log_no_memory(&j->log);
    if (!o->json && (o->detail || !report.is_one_of_many))
        chop_report_text(j->out, &report);
    fflush(j->out);
    char *coarse = chop_report_coarse(&report);
    if (coarse)
        chop_warn(&j->log, "%s", coarse);
    free(coarse);
    if (recording)
        draw(j, &report, recording);
    if (report.is_one_of_many)
        j->summary = chop_summary_of(&report);
}

static void report_failure(job *j) {
    j->summary = chop_summary_of_failure(j->options->traces[j->number]);
    if (j->options->report)
        j->section = chop_section_pack_failure(j->log.error);
}

void job_run(job *j) {
    const options *o = j->options;
    chop_trace_options reading = o->reading;
    reading.pool = j->pool;
    size_t bytes = o->trace_count > 1 ? CAMPAIGN_RECORDING_BYTES : RECORDING_BYTES;
    chop_recording *recording = o->plot || o->report ? chop_recording_create(bytes) : NULL;
    chop_trace *trace = chop_trace_open(o->traces[j->number], &reading, &j->log);
    chop_replay *replay = trace ? replay_trace(j, trace, recording) : NULL;
    chop_trace_close(trace);
    if (replay)
        report_on(j, replay, recording);
    else if (o->trace_count > 1)
        report_failure(j);
    chop_replay_destroy(replay);
    chop_recording_destroy(recording);
}

bool job_finish(job *j) {
    const char *path = j->options->traces[j->number],
               *name = strcmp(path, "-") == 0 ? "standard input" : path;
    bool ok = !j->log.error && !j->figures_log.error;
    chop_log_print(&j->log, "chopreplay", name);
    chop_log_print(&j->figures_log, "chopreplay", name);
    chop_log_clear(&j->log);
    chop_log_clear(&j->figures_log);
    chop_summary_free(&j->summary);
    return ok;
}
