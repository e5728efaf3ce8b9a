#include "glue.h"
#include "base/allocate.h"
#include "trace/labels.h"
#include "trace/trace.h"
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* The steps of one run and signal, which one thread at a time adds to. */
typedef struct step_records {
    chop_python_step *records;
    size_t count, capacity;
} step_records;

struct chop_python_job {
    bool keeps_steps;
    atomic_bool stops, lacks_memory;
    size_t run_count, signal_count, method_count; /* as at the start */
    double *H;
    step_records *lists;
    chop_replay *replay;
    char *json;
};

const char *chop_python_version(void) {
    return CHOP_VERSION;
}

const char *chop_python_split_label(char *label) {
    return chop_label_split(label);
}

int chop_python_time_rank(const char *label) {
    return chop_time_rank(label);
}

double chop_python_label_seconds(const char *name, const char *unit) {
    return chop_label_seconds(name, unit);
}

chop_python_job *chop_python_job_create(bool keeps_steps) {
    chop_python_job *job = chop_try_alloc(1, sizeof *job, NULL);
    if (job)
        job->keeps_steps = keeps_steps;
    return job;
}

void chop_python_job_destroy(chop_python_job *job) {
    for (size_t l = 0; job->lists && l < job->run_count * job->signal_count; l++)
        free(job->lists[l].records);
    free(job->lists);
    free(job->H);
    free(job->json);
    chop_replay_destroy(job->replay);
    free(job);
}

void chop_python_job_stop(chop_python_job *job) {
    job->stops = true;
}

static bool goes_on(void *listener, double share, uint64_t rows) {
    (void)share, (void)rows;
    chop_python_job *job = listener;
    return !job->stops && !job->lacks_memory;
}

static bool make_lists(void *listener, const chop_start_view *start) {
    chop_python_job *job = listener;
    job->run_count = start->run_count;
    job->signal_count = start->signal_count;
    job->method_count = start->asked;
    job->H = chop_try_alloc(start->run_count, sizeof *job->H, NULL);
    job->lists = chop_try_alloc(start->run_count * start->signal_count, sizeof *job->lists, NULL);
    if (job->H)
        memcpy(job->H, start->H, start->run_count * sizeof *job->H);
    job->lacks_memory = !job->H || !job->lists;
    return !job->lacks_memory;
}

static void keep_step(void *listener, const chop_step_view *view) {
    chop_python_job *job = listener;
    step_records *list = &job->lists[view->run * job->signal_count + view->signal];
    if (list->count == list->capacity) {
        size_t capacity = 2 * list->capacity + 4 * job->method_count;
        if (job->lacks_memory || !chop_try_grow(&list->records, capacity, sizeof *list->records, NULL)) {
            job->lacks_memory = true;
            return;
        }
        list->capacity = capacity;
    }
    for (const chop_outcome *outcome = view->outcomes; outcome < view->outcomes + job->method_count;
         outcome++)
        list->records[list->count++] = (chop_python_step){.step = (int64_t)view->step,
                                                          .time = view->time,
                                                          .sample = view->sample,
                                                          .omega = outcome->decision.omega,
                                                          .predicted = outcome->predicted,
                                                          .actual = view->actual,
                                                          .l1 = outcome->l1,
                                                          .context = (int32_t)outcome->decision.context,
                                                          .functional = (int32_t)outcome->decision.functional,
                                                          .degree = outcome->decision.shape.degree,
                                                          .frame = outcome->decision.shape.frame};
}

static bool write_json(chop_python_job *job, const char *name) {
    chop_string text;
    if (!chop_try_string_open(&text, NULL))
        return false;
    bool written = chop_replay_json(text.stream, job->replay, name);
    job->json = chop_try_string_close(&text, NULL);
    return written && job->json;
}

const char *chop_python_job_run(chop_python_job *job, chop_trace *trace, const chop_replay_settings *settings,
                                const char *name) {
    chop_replay_settings listened = *settings;
    listened.listener = job;
    listened.on_progress = goes_on;
    listened.on_start = job->keeps_steps ? make_lists : NULL;
    listened.on_step = job->keeps_steps ? keep_step : NULL;
    job->replay = chop_replay_run(trace, &listened);
    if (job->lacks_memory || (job->replay && !write_json(job, name))) {
        chop_log_clear(chop_trace_log(trace));
        chop_log_no_memory(chop_trace_log(trace));
        return NULL;
    }
    return job->json;
}

const chop_python_step *chop_python_job_steps(const chop_python_job *job, size_t run, size_t signal,
                                              size_t *records) {
    /* Some runs and signals do not last to the results. */
    size_t started = 0;
    while (job->H[started] != chop_replay_about_run(job->replay, run)->H)
        started++;
    const step_records *list =
        &job->lists[started * job->signal_count + chop_replay_about_signal(job->replay, signal)->position];
    *records = list->count;
    return list->records;
}
