/* What libFuzzer calls, and what its targets share. */
#ifndef CHOP_TESTS_FUZZ_FUZZ_H
#define CHOP_TESTS_FUZZ_FUZZ_H

#include "base/memory.h"
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : (fprintf(stderr, "not so: %s\n", #condition), abort()))

/* The input as a command-line argument. The caller frees it. */
static inline char *fuzz_argument(const uint8_t *data, size_t size) {
    return memcpy(chop_alloc(size + 1, 1), data, size);
}

#endif
