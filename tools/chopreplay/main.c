#include "base/output.h"
#include "campaign.h"
#include "job.h"
#include "list.h"
#include "report/text/wording.h"

static bool replay_one(const options *o, chop_pool *pool, bool *replayed) {
    progress bar = progress_start();
    job j = {.options = o, .out = stdout, .pool = pool, .progress = &bar};
    job_run(&j);
    *replayed = !j.log.error;
    return job_finish(&j);
}

static bool replay_all(const options *o) {
    for (size_t t = 0; t < o->trace_count; t++)
        chop_output_protect(o->traces[t]);
    chop_pool *pool = chop_pool_create(o->threads);
    bool replayed = false, ok = (o->trace_count == 1 ? replay_one : campaign_run)(o, pool, &replayed);
    chop_pool_destroy(pool);
    if (replayed && o->settings.tolerance > 0 && (o->json || o->trace_count > 1))
        fputs(CHOP_OPEN_LOOP "\n", o->json ? stderr : stdout);
    return ok;
}

int main(int argc, char **argv) {
    chop_output_setup();
    chop_log log = {0};
    options o;
    int status = 2;
    if (options_parse(&o, argc, argv, &log)) {
        bool ok = o.is_done || (o.list ? list_all : replay_all)(&o);
        status = chop_stdout_finish(&log) && ok ? 0 : 1;
    }
    chop_log_print(&log, "chopreplay", NULL);
    chop_log_clear(&log);
    options_free(&o);
    return status;
}
