#include "progress.h"
#include "base/clock.h"
#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

#define QUIET_SECONDS 0.5
#define REDRAW_SECONDS 0.1

enum { BAR_LENGTH = 30 };

progress progress_start(void) {
    return (progress){.enabled = isatty(STDERR_FILENO), .next = chop_clock() + QUIET_SECONDS};
}

void progress_show(progress *p, double share, uint64_t count, const char *noun) {
    if (!p->enabled || chop_clock() < p->next)
        return;
    p->next = chop_clock() + REDRAW_SECONDS;
    p->shown = true;
    char bar[BAR_LENGTH + 1] = "";
    for (int i = 0; i < BAR_LENGTH; i++)
        bar[i] = i + 0.5 < share * BAR_LENGTH ? '#' : '-';
    if (share >= 0)
        fprintf(stderr, "\r[%s] %3.0f %%  %" PRIu64 " %s", bar, 100 * share, count, noun);
    else
        fprintf(stderr, "\r%" PRIu64 " %s", count, noun);
}

void progress_hide(progress *p) {
    if (p->shown)
        fprintf(stderr, "\r%*s\r", 2 * BAR_LENGTH + 10, "");
    p->shown = false;
}
