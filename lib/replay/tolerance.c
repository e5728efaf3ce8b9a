/* The largest H that a tolerance allows. */
#include "results.h"

size_t chop_replay_worst(const chop_replay *replay, size_t run, size_t method) {
    size_t worst = 0;
    double largest = -1;
    if (run >= replay->info.run_count || method >= replay->info.method_count)
        return 0;
    for (size_t s = 0; s < replay->info.signal_count; s++) {
        double error = replay->signals[s].info.counts ? chop_error_of_range(replay, run, s, method) : -1;
        if (error > largest) {
            largest = error;
            worst = s;
        }
    }
    return worst;
}

double chop_replay_largest_H(const chop_replay *replay, size_t signal, size_t method) {
    const chop_replay_info *info = &replay->info;
    double largest = 0;
    if (info->tolerance == 0 || method >= info->method_count ||
        (signal >= info->signal_count && signal != CHOP_ALL_SIGNALS))
        return 0;
    for (size_t run = 0; run < info->run_count; run++) {
        size_t judged = signal == CHOP_ALL_SIGNALS ? chop_replay_worst(replay, run, method) : signal;
        if (chop_error_of_range(replay, run, judged, method) > info->tolerance)
            break;
        if (!replay->runs[run].info.too_coarse)
            largest = replay->runs[run].info.H;
    }
    return largest;
}

size_t chop_focus_find(const chop_replay *replay) {
    double largest = 0;
    for (size_t m = 0; m < replay->info.asked; m++)
        largest = fmax(largest, chop_replay_largest_H(replay, CHOP_ALL_SIGNALS, m));
    for (size_t run = 0; run < replay->info.run_count; run++)
        if (replay->runs[run].info.H == largest)
            return run;
    return replay->info.run_count / 2;
}
