/* Our check of a sound file's length, which runs before libsndfile sees the file. */
#include "trace/sound_check.h"
#include "trace_files.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    chop_source source = head_of(data, size);
    source.descriptor = memory_file((bytes){data, size});
    source.size = (int64_t)size;
    chop_log log = {0};
    bool passed = chop_sound_check(&source, &log);
    REQUIRE(passed ? !log.error : log.error && strstr(log.error, "truncated"));
    chop_log_clear(&log);
    chop_source_close(&source);
    return 0;
}
