#include "campaign.h"
#include "base/pool.h"
#include "job.h"
#include <stdlib.h>
#include <unistd.h>

/* Traces started ahead of the one being waited for, so that a long one does not idle the other threads. */
enum { AHEAD_PER_THREAD = 8 };

typedef struct slot {
    job job;
    chop_task task;
    chop_string results;
} slot;

static void run_slot(void *argument) {
    slot *s = argument;
    s->job.out = chop_string_open(&s->results);
    job_run(&s->job);
    chop_string_close(&s->results);
}

static void start(slot *s, const options *o, size_t number, chop_pool *pool) {
    bool threads_to_spare = o->trace_count < (size_t)chop_pool_threads(pool);
    s->job = (job){.options = o, .number = number, .pool = threads_to_spare ? pool : NULL};
    s->task = (chop_task){.run = run_slot, .argument = s};
    chop_pool_submit(pool, &s->task);
}

bool campaign_run(const options *o, chop_pool *pool, bool *replayed) {
    size_t window = pool ? AHEAD_PER_THREAD * chop_pool_threads(pool) : 1, started = 0;
    slot *slots = chop_alloc(window, sizeof *slots);
    chop_summary summary = {0};
    progress bar = progress_start();
    bool ok = true, on_terminal = isatty(STDOUT_FILENO);
    for (size_t done = 0;; done++) {
        for (; started < o->trace_count && started < done + window && !ferror(stdout); started++)
            start(&slots[started % window], o, started, pool);
        if (done == started)
            break;
        slot *s = &slots[done % window];
        progress_show(&bar, (double)done / (double)o->trace_count, done, "traces");
        chop_pool_wait(pool, &s->task);
        bool has_messages = s->job.log.error || s->job.log.warning_count > 0 || o->plot;
        if (has_messages || on_terminal)
            progress_hide(&bar);
        fwrite(s->results.text, 1, s->results.length, stdout);
        if (!o->json && s->results.length > 0)
            fputc('\n', stdout);
        fflush(stdout);
        free(s->results.text);
        chop_summary_add(&summary, &s->job.summary);
        ok = job_finish(&s->job) && ok;
    }
    progress_hide(&bar);
    /* With --json, standard output has the same lines as separate calls would give. */
    if (!ferror(stdout))
        chop_summary_print(o->json ? stderr : stdout, &summary);
    *replayed = summary.traces > 0;
    chop_summary_free(&summary);
    free(slots);
    return ok;
}
