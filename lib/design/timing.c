#include "design/table.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <time.h>

enum { BATCHES = 21, POSITIONS = 256, MAX_CALLS = 1 << 20 };

/* Long enough that reading the clock, a system call, is under 1 % of it. */
static const double batch_nanoseconds = 250e3;

/* Processor time leaves out the spells in which another process has the core. */
static double nanoseconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

/* Each call sees another frame and tau and stores to a volatile, so none can be hoisted or dropped. */
static double time_batch(const chop_table *table, chop_type type, const double *signal, int calls) {
    volatile double sink = 0;
    double start = nanoseconds();
    for (int call = 0; call < calls; call++) {
        unsigned position = (unsigned)call % POSITIONS;
        sink = chop_table_predict(table, type, signal + position, position * (1.0 / POSITIONS));
    }
    (void)sink;
    return nanoseconds() - start;
}

void chop_table_time(const chop_table *table, chop_quartiles timings[2]) {
    double signal[CHOP_MAX_FRAME + POSITIONS];
    for (int i = 0; i < CHOP_MAX_FRAME + POSITIONS; i++)
        signal[i] = sin(0.37 * i);

    /* Finding the batch size also warms the caches. */
    int calls = 1;
    while (calls < MAX_CALLS && time_batch(table, CHOP_TYPE_II, signal, calls) < batch_nanoseconds)
        calls *= 2;

    /* The types take turns, so that a change of clock speed touches both alike. */
    double times[2][BATCHES];
    for (int batch = 0; batch < BATCHES; batch++)
        for (chop_type type = CHOP_TYPE_I; type <= CHOP_TYPE_II; type++)
            times[type][batch] = time_batch(table, type, signal, calls) / calls;
    for (chop_type type = CHOP_TYPE_I; type <= CHOP_TYPE_II; type++) {
        gsl_sort(times[type], 1, BATCHES);
        timings[type] = (chop_quartiles){.median = times[type][BATCHES / 2],
                                         .low = times[type][BATCHES / 4],
                                         .high = times[type][BATCHES * 3 / 4]};
    }
}
