/* Shared by the core's tests. Criterion gives each test its own process. */
#ifndef CHOP_TESTS_CORE_SUPPORT_H
#define CHOP_TESTS_CORE_SUPPORT_H

#include "base/method_text.h"
#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct rig {
    chop_method *method;
    chop_predictor *predictor;
    size_t size;
} rig;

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

static inline chop_settings settings_of(const char *text) {
    chop_settings settings;
    chop_log log = {0};
    cr_assert(chop_method_parse(text, &settings, &log), "%s", log.error);
    return settings;
}

static inline rig rig_from(chop_settings settings) {
    rig r = {.method = chop_method_create(&settings)};
    r.size = chop_predictor_size(r.method);
    r.predictor = chop_alloc(1, r.size);
    cr_assert_eq(chop_predictor_init(r.predictor, r.size, r.method), CHOP_OK);
    return r;
}

static inline rig rig_of(const char *text) {
    return rig_from(settings_of(text));
}

static inline void rig_free(rig r) {
    free(r.predictor);
    free(r.method);
}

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
