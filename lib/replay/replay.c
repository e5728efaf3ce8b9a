/* Drives a replay. The rows flow once from the trace into the signals' profiles and into a pass, whose sums
 * become the results. A sweep that is too large for memory spools them, and makes a pass for each slice. */
#include "base/allocate.h"
#include "base/pool.h"
#include "batches.h"
#include "pass.h"
#include "runs.h"
#include "spool.h"
#include "trace/trace.h"
#include <unistd.h>

#define READING_SHARE 0.1 /* of the work, when the rows are spooled */

typedef struct replay_job {
    chop_trace *trace;
    chop_log *log;
    chop_replay *replay;
    chop_replay_plan plan;
    chop_profiles profiles;
    chop_pass pass;
    chop_spool spool;
    chop_rows rows; /* being fed */
    double last_time;
} replay_job;

static bool goes_on(replay_job *job, bool wanted) {
    return wanted || chop_fail(job->log, "the replay was stopped");
}

static bool show_start(replay_job *job) {
    const chop_replay_plan *plan = &job->plan;
    size_t runs = job->replay->info.run_count;
    for (size_t run = 0; run < runs; run++)
        plan->sweep.values[run] = job->replay->runs[run].info.H;
    chop_start_view start = {.signals = plan->signals,
                             .signal_count = plan->signal_count,
                             .H = plan->sweep.values,
                             .run_count = runs,
                             .methods = (const char *const *)plan->methods->texts,
                             .asked = plan->methods->asked,
                             .method_count = plan->methods->measured};
    return goes_on(job, !plan->settings.on_start || plan->settings.on_start(plan->settings.listener, &start));
}

static bool show_progress(replay_job *job, double share) {
    const chop_replay_settings *settings = &job->plan.settings;
    return goes_on(job, !settings->on_progress ||
                            settings->on_progress(settings->listener, share, job->replay->info.rows));
}

/* Spooling bounds the working memory, but the results of every signal at every H must still fit. */
static bool results_fit(replay_job *job) {
    size_t signals = job->plan.signal_count, runs = job->replay->info.run_count;
    double bytes = (double)signals * (double)runs * (double)(chop_record_size(job->replay) * sizeof(double));
    double memory = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return memory <= 0 || bytes <= memory / 2 ||
           chop_fail(job->log,
                     "the results of %zu signals at %zu values of H would take %.1f GB, over half of this "
                     "machine's memory: choose fewer signals with --signal, or a shorter list with --H",
                     signals, runs, bytes / 1e9);
}

static bool start(replay_job *job) {
    chop_replay_plan *plan = &job->plan;
    chop_replay *replay = job->replay;
    if (job->rows.count == 0)
        return chop_fail(job->log, "the trace has no rows");
    plan->time = (chop_time_axis){.origin = chop_trace_origin(job->trace),
                                  .first = job->rows.time[0],
                                  .rounding = chop_trace_time_rounding(job->trace)};
    replay->info.start = plan->time.origin + plan->time.first;
    if (!chop_runs_create(replay, plan, &job->rows, job->log) ||
        !chop_runs_admit(replay, plan, &job->rows, job->log) ||
        !chop_profiles_init(&job->profiles, plan, job->log))
        return false;

    size_t runs = replay->info.run_count, fitting = plan->settings.memory / (runs * chop_group_bytes(plan));
    if (runs > 1 && plan->signal_count > fitting && plan->signal_count > CHOP_CHAIN_SIGNALS) {
        size_t chains = fitting / 4 / CHOP_CHAIN_SIGNALS; /* the rest is left to the results */
        return chop_spool_open(&job->spool, plan->signal_count, (chains ? chains : 1) * CHOP_CHAIN_SIGNALS,
                               job->log);
    }
    plan->in_order = plan->settings.on_step && runs == 1;
    return show_start(job) && chop_pass_init(&job->pass, plan, replay, 0, plan->signal_count, job->log);
}

static void profile_some(void *argument, size_t index) {
    const replay_job *job = argument;
    chop_profiles_add(&job->profiles, &job->plan, index * CHOP_PROFILED_TOGETHER, &job->rows,
                      job->replay->info.rows);
}

static bool take_rows(replay_job *job) {
    if (!chop_runs_admit(job->replay, &job->plan, &job->rows, job->log))
        return false;
    chop_pool_each(job->plan.pool, (job->plan.signal_count - 1) / CHOP_PROFILED_TOGETHER + 1, profile_some,
                   job);
    job->replay->info.rows += job->rows.count;
    job->last_time = job->rows.time[job->rows.count - 1];
    double read = chop_trace_progress(job->trace);
    if (job->spool.file)
        return chop_spool_write(&job->spool, &job->rows, job->log) &&
               show_progress(job, READING_SHARE * read);
    chop_pass_keep_runs(&job->pass, job->replay->info.run_count);
    return chop_pass_feed(&job->pass, &job->rows, job->log) && show_progress(job, read);
}

static bool read_trace(replay_job *job) {
    chop_batches batches = chop_batches_of(job->trace, job->plan.signal_count, job->log);
    bool ok = batches.memory && chop_batches_read(&batches, &job->rows) && start(job);
    while (ok && job->rows.count > 0)
        ok = take_rows(job) && chop_batches_read(&batches, &job->rows);
    chop_batches_free(&batches);
    return ok && chop_runs_drop_long(job->replay, &job->plan, job->last_time, job->log);
}

static bool replay_slice(replay_job *job, size_t first) {
    chop_spool *spool = &job->spool;
    size_t count = chop_spool_slice(spool, first);
    bool ok = chop_pass_init(&job->pass, &job->plan, job->replay, first, count, job->log);
    for (size_t batch = 0; ok && batch < spool->batch_count; batch++) {
        double done = (double)first + (double)count * (double)(batch + 1) / (double)spool->batch_count;
        ok = chop_spool_read(spool, batch, first, &job->rows, job->log) &&
             chop_pass_feed(&job->pass, &job->rows, job->log) &&
             show_progress(job, READING_SHARE + (1 - READING_SHARE) * done / (double)spool->signals);
    }
    ok = ok && chop_pass_finish(&job->pass, job->replay, job->trace, job->log);
    chop_pass_free(&job->pass);
    return ok;
}

static bool finish_passes(replay_job *job) {
    if (!job->spool.file)
        return chop_pass_finish(&job->pass, job->replay, job->trace, job->log);
    bool ok = results_fit(job) && show_start(job);
    for (size_t first = 0; ok && first < job->spool.signals; first += job->spool.slice)
        ok = replay_slice(job, first);
    return ok;
}

static bool run_job(replay_job *job, const chop_replay_settings *settings) {
    chop_replay *replay = job->replay;
    if (!chop_method_set_init(&replay->methods, settings, job->log) ||
        !chop_replay_plan_init(&job->plan, job->trace, settings, &replay->methods, job->log) ||
        !read_trace(job) || !finish_passes(job))
        return false;
    chop_runs_drop_coarse(replay, &job->plan);
    return chop_results_complete(replay, &job->plan, &job->profiles, job->trace, job->log);
}

chop_replay *chop_replay_run(chop_trace *trace, const chop_replay_settings *settings) {
    if (!trace)
        return NULL;
    replay_job job = {.trace = trace, .log = chop_trace_log(trace)};
    job.replay = chop_try_alloc(1, sizeof *job.replay, job.log);
    bool ok = job.replay && run_job(&job, settings ? settings : &(chop_replay_settings){0});
    chop_pass_free(&job.pass);
    chop_spool_close(&job.spool);
    chop_profiles_free(&job.profiles);
    chop_replay_plan_free(&job.plan);
    if (ok)
        return job.replay;
    chop_replay_destroy(job.replay);
    return NULL;
}
