#include "signal_uses.h"
#include "base/memory.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static int by_name(const void *a, const void *b) {
    return strcmp(((const chop_signal_use *)a)->name, ((const chop_signal_use *)b)->name);
}

chop_signal_uses chop_signal_uses_of(const chop_replay *replay) {
    const chop_replay_info *about = chop_replay_about(replay);
    chop_signal_uses uses = {chop_alloc(about->signal_count, sizeof *uses.each), about->signal_count};
    for (size_t s = 0; s < about->signal_count; s++) {
        const chop_signal_info *signal = chop_replay_about_signal(replay, s);
        size_t run = 0;
        while (chop_replay_holds(replay, run, s))
            run++;
        bool is_predicted =
            run < about->run_count && chop_replay_about_signal(replay, signal->original)->counts;
        uses.each[s] = (chop_signal_use){chop_copy(signal->name), 1, run > 0,
                                         is_predicted ? chop_replay_about_run(replay, run)->H : INFINITY};
    }
    qsort(uses.each, uses.count, sizeof *uses.each, by_name);
    return uses;
}

void chop_signal_uses_merge(chop_signal_uses *uses, chop_signal_uses *more) {
    chop_signal_uses both = {chop_alloc(uses->count + more->count + 1, sizeof *both.each), 0};
    for (size_t i = 0, j = 0; i < uses->count || j < more->count; both.count++) {
        int order = i == uses->count ? 1 : j == more->count ? -1 : by_name(&uses->each[i], &more->each[j]);
        chop_signal_use *use = &both.each[both.count];
        *use = order <= 0 ? uses->each[i++] : more->each[j++];
        if (order == 0) {
            chop_signal_use *same = &more->each[j++];
            use->traces += same->traces;
            use->is_held |= same->is_held;
            use->predicted_from = fmin(use->predicted_from, same->predicted_from);
            free(same->name);
        }
    }
    free(uses->each);
    free(more->each);
    *uses = both;
    *more = (chop_signal_uses){0};
}

void chop_signal_uses_free(chop_signal_uses *uses) {
    for (size_t i = 0; i < uses->count; i++)
        free(uses->each[i].name);
    free(uses->each);
    *uses = (chop_signal_uses){0};
}

const char **chop_signal_uses_held(const chop_signal_uses *uses, double H) {
    const char **names = chop_alloc(uses->count + 1, sizeof *names);
    for (size_t i = 0, count = 0; i < uses->count; i++)
        if (uses->each[i].is_held && uses->each[i].predicted_from > H)
            names[count++] = uses->each[i].name;
    return names;
}

bool chop_signal_uses_shared(const chop_signal_uses *uses, size_t traces) {
    for (size_t i = 0; i < uses->count; i++)
        if (uses->each[i].traces >= traces)
            return true;
    return false;
}
