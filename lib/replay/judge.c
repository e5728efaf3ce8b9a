#include "judge.h"
#include <float.h>
#include <math.h>
#include <stdlib.h>

bool chop_varies(const chop_run *run, size_t signal) {
    chop_extent extent = chop_replay_extent(run, signal);
    return extent.high - extent.low > 16 * DBL_EPSILON * fmax(fabs(extent.low), fabs(extent.high));
}

double chop_relative_error(const chop_replay *replay, const chop_run *run, size_t signal, size_t method) {
    if (!chop_varies(run, signal))
        return 0;
    chop_extent extent = chop_replay_extent(run, signal);
    return chop_replay_l1(replay, run, signal, method) / extent.duration / (extent.high - extent.low);
}

chop_standing chop_standing_of(const chop_replay *replay, const chop_run *run, size_t method,
                               size_t baseline) {
    chop_standing standing = {0};
    for (size_t s = 0; s < replay->signal_count; s++) {
        double base = chop_replay_l1(replay, run, s, baseline);
        if (base == 0 || !chop_varies(run, s))
            continue;
        double share = chop_replay_l1(replay, run, s, method) / base;
        standing.signals++;
        standing.harmed += share > CHOP_HARM;
        standing.log_sum += log(fmax(share, 1e-3));
    }
    return standing;
}

double chop_standing_share(chop_standing standing) {
    return standing.signals ? exp(standing.log_sum / (double)standing.signals) : NAN;
}

size_t chop_worst_signal(const chop_replay *replay, const chop_run *run, size_t method) {
    size_t worst = 0;
    double largest = -1;
    for (size_t s = 0; s < replay->signal_count; s++) {
        double error = chop_relative_error(replay, run, s, method);
        if (error > largest) {
            largest = error;
            worst = s;
        }
    }
    return worst;
}

static int by_falling_error(const void *a, const void *b, void *errors) {
    size_t i = *(const size_t *)a, j = *(const size_t *)b;
    double x = ((const double *)errors)[i], y = ((const double *)errors)[j];
    return x != y ? (x < y) - (x > y) : (i > j) - (i < j);
}

size_t *chop_rank_signals(const chop_replay *replay, const chop_run *run, size_t baseline) {
    size_t *order = chop_alloc(replay->signal_count, sizeof *order);
    double *errors = chop_alloc(replay->signal_count, sizeof *errors);
    for (size_t s = 0; s < replay->signal_count; s++) {
        order[s] = s;
        errors[s] = chop_relative_error(replay, run, s, baseline);
    }
    qsort_r(order, replay->signal_count, sizeof *order, by_falling_error, errors);
    free(errors);
    return order;
}

chop_verdict chop_verdict_of(const chop_replay *replay, size_t method, double tolerance) {
    chop_verdict verdict = {0};
    for (size_t i = 0; i < replay->run_count; i++) {
        const chop_run *run = &replay->runs[i];
        verdict.signal = chop_worst_signal(replay, run, method);
        if (chop_relative_error(replay, run, verdict.signal, method) > tolerance) {
            verdict.failing = run;
            break;
        }
        if (!run->too_coarse)
            verdict.largest = run;
    }
    return verdict;
}
