/* Any text is a duration or an error, and likewise a sweep. */
#include "base/duration.h"
#include "fuzz.h"
#include <math.h>

static void check_duration(const char *text) {
    chop_log log = {0};
    double seconds;
    bool parsed = chop_duration_parse(text, &seconds, &log);
    REQUIRE(parsed == !log.error);
    if (parsed) {
        REQUIRE(isfinite(seconds) && seconds > 0);
        char shown[CHOP_DURATION_SIZE];
        REQUIRE(strlen(chop_duration_format(shown, seconds)) > 0);
    }
    chop_log_clear(&log);
}

static void check_sweep(const char *text) {
    chop_log log = {0};
    chop_sweep sweep = {0};
    bool parsed = chop_sweep_parse(text, &sweep, &log);
    REQUIRE(parsed == !log.error);
    if (parsed) {
        REQUIRE(sweep.count > 0);
        for (size_t i = 0; i < sweep.count; i++)
            REQUIRE(isfinite(sweep.values[i]) && sweep.values[i] > (i ? sweep.values[i - 1] : 0));
        free(sweep.values);
    }
    chop_log_clear(&log);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = fuzz_argument(data, size);
    check_duration(text);
    check_sweep(text);
    free(text);
    return 0;
}
