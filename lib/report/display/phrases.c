#include "phrases.h"
#include "base/duration.h"
#include "base/memory.h"
#include <inttypes.h>
#include <math.h>

char *chop_percent(double share) {
    if (isnan(share))
        return chop_copy("-");
    double percent = 100 * share;
    if (percent >= 99.95 && percent < 1e6)
        return chop_print("%.0f %%", percent);
    if (percent >= 0.001 && percent < 99.95)
        return chop_print("%#.3g %%", percent);
    return chop_print("%.2g %%", percent);
}

char *chop_duration_text(double seconds) {
    char text[CHOP_DURATION_SIZE];
    return chop_copy(chop_duration_format(text, seconds));
}

char *chop_counted(uint64_t count, const char *noun) {
    return chop_print("%" PRIu64 " %s%s", count, noun, count == 1 ? "" : "s");
}
