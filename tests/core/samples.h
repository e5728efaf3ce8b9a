/* Methods and seeded signals for property tests. */
#ifndef CHOP_TESTS_CORE_SAMPLES_H
#define CHOP_TESTS_CORE_SAMPLES_H

#include <math.h>
#include <stdint.h>

/* One of every kind, with and without the correction. */
static const char *const every_method[] = {"zoh",
                                           "foh",
                                           "soh",
                                           "poly:2,5,1/2",
                                           "poly:4,9,3",
                                           "choptrey",
                                           "choptrey:window=8,cliff=0.7",
                                           "choptrey:omega=0,cliff=off",
                                           "adaptive",
                                           "zoh+balance",
                                           "poly:3,6+balance",
                                           "choptrey+balance",
                                           "adaptive+balance"};

/* In [0, 1), by SplitMix64. */
static inline double uniform(uint64_t *seed) {
    uint64_t z = *seed += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return (double)((z ^ (z >> 31)) >> 11) * 0x1p-53;
}

/* Stretches of flat, ramp, sine, noise and steps, which between them reach every context. */
static inline void mixed_signal(uint64_t seed, double *samples, int count) {
    double value = 0, rate = 0;
    int mode = 0;
    for (int k = 0; k < count; k++) {
        if (uniform(&seed) < 0.08) {
            mode = (int)(5 * uniform(&seed));
            rate = uniform(&seed) - 0.5;
        }
        double noise = uniform(&seed) - 0.5;
        double changes[] = {0, rate, sin(rate * k), noise, noise > 0.4 ? 20 * rate : 0};
        samples[k] = value += changes[mode];
    }
}

#endif
