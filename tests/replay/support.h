/* For the plain test programs. Criterion crashes under ThreadSanitizer, and has its own allocator hooks. */
#ifndef TESTS_REPLAY_SUPPORT_H
#define TESTS_REPLAY_SUPPORT_H

#include <choptrey/replay.h>
#include <stdlib.h>

enum { SKIPPED = 77 };

static inline void require(bool holds, const char *otherwise) {
    if (!holds) {
        fprintf(stderr, "%s\n", otherwise ? otherwise : "failed without a message");
        abort();
    }
}

#endif
