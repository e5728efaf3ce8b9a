/* Our check of a sound file's length, which runs before libsndfile sees the file. */
#include "fuzz.h"
#include "reading.h"
#include "trace/sound_check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    chop_source source = {.descriptor = memory_file((bytes){data, size}),
                          .size = (int64_t)size,
                          .head_length = size < sizeof source.head ? size : sizeof source.head};
    memcpy(source.head, data, source.head_length);
    chop_log log = {0};
    bool passed = chop_sound_check(&source, &log);
    REQUIRE(passed ? !log.error : log.error && strstr(log.error, "truncated"));
    chop_log_clear(&log);
    chop_source_close(&source);
    return 0;
}
