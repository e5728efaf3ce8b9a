#include "base/output.h"
#include "campaign.h"
#include "job.h"
#include "list.h"
#include "report/text/wording.h"

static bool replay_one(const options *o, chop_pool *pool, FILE *page, bool *replayed) {
    progress bar = progress_start();
    job j = {.options = o, .out = stdout, .page = page, .pool = pool, .progress = &bar};
    job_run(&j);
    *replayed = !j.log.error;
    if (*replayed && o->json && o->settings.tolerance > 0)
        fputs(CHOP_OPEN_LOOP "\n", stderr);
    return job_finish(&j);
}

static bool replay_all(const options *o, chop_log *log) {
    for (size_t t = 0; t < o->trace_count; t++)
        chop_output_protect(o->traces[t]);
    /* Opened first, so that a bad path does not wait for a long replay. */
    chop_output *page = o->report ? chop_output_open(o->report, log) : NULL;
    if (log->error)
        return false;
    chop_pool *pool = chop_pool_create(o->threads);
    FILE *out = page ? chop_output_stream(page) : NULL;
    bool replayed = false, ok = (o->trace_count == 1 ? replay_one : campaign_run)(o, pool, out, &replayed);
    chop_pool_destroy(pool);
    if (page && replayed)
        return chop_output_commit(page, log) && ok;
    chop_output_discard(page);
    return ok;
}

int main(int argc, char **argv) {
    chop_output_setup();
    chop_log log = {0};
    options o;
    int status = 2;
    if (options_parse(&o, argc, argv, &log)) {
        bool ok = o.is_done || (o.list ? list_all(&o) : replay_all(&o, &log));
        status = chop_stdout_finish(&log) && ok ? 0 : 1;
    }
    chop_log_print(&log, "chopreplay", NULL);
    chop_log_clear(&log);
    options_free(&o);
    return status;
}
