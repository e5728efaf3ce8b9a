/* Timing for the benchmarks. */
#ifndef CHOP_BENCH_CLOCK_H
#define CHOP_BENCH_CLOCK_H

#include <stdlib.h>
#include <time.h>

static inline double nanoseconds(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)(time.tv_sec % 100000) * 1e9 + (double)time.tv_nsec;
}

static inline int rising(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

/* Sorts the values. */
static inline double quantile(double *values, size_t count, double share) {
    qsort(values, count, sizeof *values, rising);
    return values[(size_t)(share * (double)(count - 1))];
}

#endif
