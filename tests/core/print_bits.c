/* Prints a hash of every method's predictions, to compare two builds of the core. */
#ifdef DROP_IN
#include "choptrey-core.h"
#else
#include <choptrey/core.h>
#endif
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIGNALS = 5, STEPS = 300 };

static uint64_t hash = 0xcbf29ce484222325U;

static void take(const double *values) {
    for (int s = 0; s < SIGNALS; s++) {
        uint64_t bits;
        memcpy(&bits, &values[s], sizeof bits);
        hash = (hash ^ bits ^ (bits >> 32)) * 0x100000001b3U;
    }
}

/* Whole numbers over a power of two, so that the samples are the same under any compiler option. */
static void set_samples(int k, double *samples) {
    int phase = k % 40, triangle = phase < 20 ? phase : 40 - phase;
    int wholes[SIGNALS] = {k * k, triangle * triangle * (30 - triangle), k * 7919 % 101, k / 16,
                           5 * k + k % 3};
    for (int s = 0; s < SIGNALS; s++)
        samples[s] = wholes[s] / 64.0;
}

/* A lag of 2 stands for even steps with no times. */
static void run(chop_block *block, int lag) {
    double samples[SIGNALS], values[SIGNALS], time = 0;
    chop_block_reset(block);
    for (int k = 0; k < STEPS; k++) {
        double step = k % 17 == 16 ? 1.0 / 32 : (3 + k * k % 3) / 4.0;
        set_samples(k, samples);
        if ((lag == 2 ? chop_block_push(block, samples)
                      : chop_block_push_at(block, samples, time, step, lag)))
            exit(1);
        time += step;
        chop_block_predict(block, 0.7, values);
        take(values);
        chop_block_mean(block, 0.1, 0.9, values);
        take(values);
        chop_block_derivative(block, 1, 0.3, values);
        take(values);
    }
}

int main(void) {
    for (int m = 0; m < 2 * (CHOP_ADAPTIVE + 1); m++) {
        chop_settings settings = chop_defaults((chop_kind)(m / 2));
        settings.balance = m % 2;
        settings.shape = (chop_shape){3, 7};
        settings.omega = 0.5;
        size_t size = chop_method_size(&settings);
        chop_method *method = malloc(size);
        if (chop_method_init(method, size, &settings) != CHOP_OK)
            exit(1);
        size = chop_block_size(method, SIGNALS);
        chop_block *block = malloc(size);
        if (chop_block_init(block, size, method, SIGNALS) || chop_block_bound(block, 1, 0, 50))
            exit(1);
        for (int lag = -1; lag <= 2; lag++)
            run(block, lag);
        printf("%d %016llx\n", m, (unsigned long long)hash);
        free(block);
        free(method);
    }
    return 0;
}
