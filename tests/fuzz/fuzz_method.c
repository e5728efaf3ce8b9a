/* Any text is a method that the core accepts, or an error. */
#include "base/method_text.h"
#include "fuzz.h"
#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    double ratio;
    if (chop_ratio_parse((const char *)data, (const char *)data + size, &ratio))
        REQUIRE(isfinite(ratio));
    char *text = fuzz_argument(data, size);
    chop_log log = {0};
    chop_settings settings;
    bool parsed = chop_method_parse(text, &settings, &log);
    REQUIRE(parsed == !log.error);
    if (parsed)
        free(chop_method_create(&settings));
    chop_log_clear(&log);
    free(text);
    return 0;
}
