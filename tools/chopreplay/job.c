#include "job.h"
#include "base/escape.h"
#include "base/output.h"
#include "report/replay/gallery.h"
#include "report/text/step_csv.h"
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct job_listener {
    job *job;
    const chop_trace *trace;
    chop_step_csv *csv;
} job_listener;

static bool on_start(void *argument, const chop_start_view *start) {
    job_listener *l = argument;
    if (l->job->options->steps)
        l->csv = chop_step_csv_open(l->job->options->steps, l->trace, start, &l->job->log);
    return !l->job->log.error;
}

static void on_step(void *argument, const chop_step_view *view) {
    chop_step_csv_write(((job_listener *)argument)->csv, view);
}

static bool on_progress(void *argument, double share, uint64_t rows) {
    job_listener *l = argument;
    if (l->job->progress)
        progress_show(l->job->progress, share, rows, "rows");
    return !l->csv || chop_step_csv_check(l->csv, &l->job->log);
}

static chop_replay *replay_trace(job *j, chop_trace *trace) {
    job_listener l = {.job = j, .trace = trace};
    chop_replay_settings settings = j->options->settings;
    settings.on_start = on_start;
    settings.on_step = j->options->steps ? on_step : NULL;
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

static void draw(job *j, const chop_report *report, const char *path, const chop_trace_options *reading,
                 chop_output *page) {
    const options *o = j->options;
    chop_log *log = &j->figures_log;
    chop_gallery gallery;
    chop_gallery_make(&gallery, report, path, reading, log);
    if (page) {
        chop_report_html(chop_output_stream(page), report, &gallery, o->command, log);
        chop_output_commit(page, log);
    }
    if (o->plot) {
        char *folder = figure_folder(j);
        for (size_t i = 0; i < gallery.count && !log->error; i++)
            chop_figure_save(gallery.plates[i].figure, folder, gallery.plates[i].stem, o->plot_format, log);
        if (gallery.signals < report->about->signal_count)
            chop_warn(log,
                      "figures are drawn for the %zu of %zu signals with the largest ZOH error; choose "
                      "others with --signal",
                      gallery.signals, report->about->signal_count);
        free(folder);
    }
    chop_gallery_free(&gallery);
}

static void run_from(job *j, const char *path) {
    const options *o = j->options;
    chop_trace_options reading = o->reading;
    reading.pool = j->pool;
    /* Opened first, so that a bad path does not wait for a long replay. */
    chop_output *page = o->report ? chop_output_open(o->report, &j->log) : NULL;
    chop_trace *trace = j->log.error ? NULL : chop_trace_open(path, &reading, &j->log);
    chop_replay *replay = trace ? replay_trace(j, trace) : NULL;
    if (replay) {
        chop_report report = {.trace = o->traces[j->number],
                              .replay = replay,
                              .about = chop_replay_about(replay),
                              .bounds = o->bounds,
                              .by_name = o->signals[0] != NULL,
                              .is_one_of_many = o->trace_count > 1,
                              .log = &j->log};
        if (!o->json)
            chop_report_text(j->out, &report);
        else if (!chop_replay_json(j->out, replay, report.trace) && !ferror(j->out))
            chop_log_no_memory(&j->log);
        fflush(j->out);
        if (page || o->plot)
            draw(j, &report, path, &reading, page);
        if (o->trace_count > 1)
            j->summary = chop_summary_of(&report);
        char *coarse = chop_report_coarse(&report);
        if (coarse)
            chop_warn(&j->log, "%s", coarse);
        free(coarse);
    } else {
        chop_output_discard(page);
    }
    chop_replay_destroy(replay);
    chop_trace_close(trace);
}

/* Figures read the trace again, which a pipe does not allow. Returns a descriptor of a copy, or -1. */
static int copy_stream(const char *path, chop_log *log) {
    int in = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (in < 0) {
        chop_log_error(log, "cannot open: %s", strerror(errno));
        return -1;
    }
    int copy = chop_scratch_file(log);
    char buffer[1 << 16];
    for (ssize_t got = 1; got > 0 && !log->error;) {
        got = read(in, buffer, sizeof buffer);
        if (got < 0)
            chop_log_error(log, "cannot read: %s", strerror(errno));
        for (ssize_t done = 0, put = 0; done < got && !log->error; done += put)
            if ((put = write(copy, buffer + done, got - done)) < 0)
                chop_log_error(log, "cannot keep a temporary copy for the figures: %s", strerror(errno));
    }
    close(in);
    return copy;
}

void job_run(job *j) {
    const char *path = j->options->traces[j->number];
    struct stat status;
    bool is_stream = strcmp(path, "-") == 0 ||
                     (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
    if (is_stream && (j->options->plot || j->options->report)) {
        int copy = copy_stream(path, &j->log);
        char *again = chop_print("/proc/self/fd/%d", copy);
        if (!j->log.error)
            run_from(j, again);
        free(again);
        if (copy >= 0)
            close(copy);
    } else {
        run_from(j, path);
    }
    j->summary.failures = j->log.error != NULL;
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
