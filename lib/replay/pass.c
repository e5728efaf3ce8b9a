#include "pass.h"
#include "base/allocate.h"
#include "base/pool.h"
#include <stdatomic.h>
#include <stdlib.h>

bool chop_pass_init(chop_pass *pass, const chop_replay_plan *plan, const chop_replay *replay, size_t first,
                    size_t count, chop_log *log) {
    size_t together = plan->in_order ? count : CHOP_CHAIN_SIGNALS;
    *pass = (chop_pass){.plan = plan,
                        .first = first,
                        .count = count,
                        .runs = replay->info.run_count,
                        .each_run = (count + together - 1) / together};
    pass->chains = chop_try_alloc(pass->runs * pass->each_run, sizeof(chop_group *), log);
    for (size_t i = 0; pass->chains && i < pass->runs * pass->each_run; i++) {
        size_t run = i / pass->each_run, done = i % pass->each_run * together;
        pass->chains[i] = chop_group_create(plan, run, replay->runs[run].info.H, first + done,
                                            count - done < together ? count - done : together);
        if (!pass->chains[i])
            return chop_fail_no_memory(log);
    }
    return pass->chains != NULL;
}

static void destroy_chain(chop_pass *pass, size_t index) {
    chop_group_destroy(pass->chains[index]);
    pass->chains[index] = NULL;
}

void chop_pass_keep_runs(chop_pass *pass, size_t count) {
    for (; pass->chains && pass->runs - pass->first_run > count; pass->first_run++)
        for (size_t chain = 0; chain < pass->each_run; chain++)
            destroy_chain(pass, pass->first_run * pass->each_run + chain);
}

void chop_pass_free(chop_pass *pass) {
    chop_pass_keep_runs(pass, 0);
    free(pass->chains);
    *pass = (chop_pass){0};
}

typedef struct chain_feeding {
    const chop_pass *pass;
    const chop_rows *rows;
    atomic_bool failed;
} chain_feeding;

static void feed_chain(void *argument, size_t index) {
    chain_feeding *feeding = argument;
    const chop_pass *pass = feeding->pass;
    if (!chop_chain_feed(pass->chains[pass->first_run * pass->each_run + index], feeding->rows, pass->first))
        feeding->failed = true;
}

bool chop_pass_feed(chop_pass *pass, const chop_rows *rows, chop_log *log) {
    const chop_replay_settings *settings = &pass->plan->settings;
    chain_feeding feeding = {pass, rows, false};
    chop_pool_each(pass->plan->pool, (pass->runs - pass->first_run) * pass->each_run, feed_chain, &feeding);
    if (feeding.failed)
        return chop_fail_no_memory(log);
    if (settings->on_rows)
        settings->on_rows(settings->listener, rows, pass->first, pass->count);
    return true;
}

bool chop_pass_finish(chop_pass *pass, chop_replay *replay, const chop_trace *trace, chop_log *log) {
    for (size_t run = 0; run < replay->info.run_count; run++) {
        double **records = &replay->runs[run].records;
        if (!*records)
            *records =
                chop_try_alloc(pass->plan->signal_count, chop_record_size(replay) * sizeof(double), log);
        if (!*records)
            return false;
        for (size_t chain = 0; chain < pass->each_run; chain++) {
            size_t index = (pass->first_run + run) * pass->each_run + chain;
            for (chop_group *group = pass->chains[index]; group; group = group->next) {
                chop_group_finish(group);
                chop_results_take(replay, run, group, trace);
            }
            destroy_chain(pass, index);
        }
    }
    return true;
}
