#include "campaign.h"
#include "base/pool.h"
#include "job.h"
#include "report/replay/summary_text.h"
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

/* Gathers the summary and each trace's section of the page. False if any trace failed. */
static bool run_all(const options *o, chop_pool *pool, chop_summary *summary, char **sections) {
    size_t window = pool ? AHEAD_PER_THREAD * chop_pool_threads(pool) : 1, started = 0;
    slot *slots = chop_alloc(window, sizeof *slots);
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
        if (has_messages || (on_terminal && s->results.length > 0))
            progress_hide(&bar);
        fwrite(s->results.text, 1, s->results.length, stdout);
        if (!o->json && s->results.length > 0)
            fputc('\n', stdout);
        fflush(stdout);
        free(s->results.text);
        chop_summary_merge(summary, &s->job.summary);
        sections[done] = s->job.section;
        ok = job_finish(&s->job) && ok;
    }
    progress_hide(&bar);
    free(slots);
    return ok;
}

bool campaign_run(const options *o, chop_pool *pool, FILE *page, bool *replayed) {
    chop_summary summary = {0};
    char **sections = chop_alloc(o->trace_count, sizeof *sections);
    bool ok = run_all(o, pool, &summary, sections), is_whole = !ferror(stdout);
    if (is_whole && !o->json && !o->detail)
        chop_summary_print_traces(stdout, &summary);
    /* With --json, standard output has the same lines as separate calls would give. */
    if (is_whole)
        chop_summary_print(o->json ? stderr : stdout, &summary, o->bounds);
    *replayed = is_whole && summary.failures < summary.row_count;
    if (page && *replayed) {
        chop_log log = {0};
        chop_summary_page(page, &summary, o->bounds, sections, o->command, &log);
        chop_log_print(&log, "chopreplay", NULL);
        chop_log_clear(&log);
    }
    for (size_t t = 0; t < o->trace_count; t++)
        free(sections[t]);
    free(sections);
    chop_summary_free(&summary);
    return ok;
}
