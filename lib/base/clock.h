#ifndef CHOP_BASE_CLOCK_H
#define CHOP_BASE_CLOCK_H

#include <time.h>

/* Seconds of wall time from an arbitrary start. */
static inline double chop_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
