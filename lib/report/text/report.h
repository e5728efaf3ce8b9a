/* The results of one trace, for people. */
#ifndef CHOP_REPORT_REPORT_H
#define CHOP_REPORT_REPORT_H

#include "base/log.h"
#include <choptrey/replay.h>

typedef struct chop_report {
    const char *trace; /* its name, as given */
    const chop_replay *replay;
    const chop_replay_info *about; /* of the replay */
    const char *const *bounds;     /* as in its settings */
    bool by_name;                  /* the user chose the signals, so the tables show them all */
    bool is_one_of_many;           /* what holds for every trace is said once, after them */
    const chop_log *log;
} chop_report;

void chop_report_text(FILE *out, const chop_report *report);

/* The one warning that covers every H for which the trace is too coarse, which the caller frees; or NULL. */
char *chop_report_coarse(const chop_report *report);

static inline const chop_run_info *chop_report_run(const chop_report *report, size_t run) {
    return chop_replay_about_run(report->replay, run);
}

static inline const chop_signal_info *chop_report_signal(const chop_report *report, size_t signal) {
    return chop_replay_about_signal(report->replay, signal);
}

#endif
