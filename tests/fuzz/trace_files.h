/* What the targets that read trace files share. */
#ifndef CHOP_TESTS_FUZZ_TRACE_FILES_H
#define CHOP_TESTS_FUZZ_TRACE_FILES_H

#include "fuzz.h"
#include "reading.h"
#include "trace/source.h"

/* A source with just the head that a format's probe looks at. */
static inline chop_source head_of(const uint8_t *data, size_t size) {
    chop_source source = {.head_length = size < sizeof source.head ? size : sizeof source.head};
    memcpy(source.head, data, source.head_length);
    return source;
}

/* Reads the file. If that succeeds, it must be refused without its last byte. */
static inline void read_whole_and_cut(bytes file, route how) {
    reading whole = read_bytes(file, how);
    if (!whole.log.error) {
        reading cut = read_bytes((bytes){file.data, file.size - 1}, how);
        REQUIRE(cut.log.error && strstr(cut.log.error, "truncated"));
        free_reading(&cut);
    }
    free_reading(&whole);
}

#endif
