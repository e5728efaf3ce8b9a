/* Sums up the benchmarks' timings. */
#ifndef CHOP_BENCH_QUANTILE_H
#define CHOP_BENCH_QUANTILE_H

#include <stdlib.h>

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
