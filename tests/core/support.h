/* Shared by the core's tests. Criterion gives each test its own process. */
#ifndef CHOP_TESTS_CORE_SUPPORT_H
#define CHOP_TESTS_CORE_SUPPORT_H

#include "base/method_text.h"
#include "samples.h"
#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct rig {
    chop_method *method;
    chop_predictor *predictor;
    size_t size;
} rig;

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

#endif
