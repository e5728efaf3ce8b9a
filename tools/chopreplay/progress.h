/* A progress bar on standard error, shown only on a terminal and only once a run has lasted a while. */
#ifndef CHOPREPLAY_PROGRESS_H
#define CHOPREPLAY_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct progress {
    bool enabled, shown;
    double next; /* when to draw again, in seconds */
} progress;

progress progress_start(void);
/* `share` is negative when the total is unknown. */
void progress_show(progress *p, double share, uint64_t count, const char *noun);
void progress_hide(progress *p);

#endif
