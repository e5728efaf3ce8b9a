#include "cosim/run.h"
#include "base/duration.h"

chop_row_times chop_row_times_of(const chop_record *record) {
    return (chop_row_times){.H = record->H, .steps = record->steps, .follow = record->H > 0 ? NULL : record};
}

static bool put_row(void *record, size_t row, double time, const double *values) {
    chop_record_put(record, row, time, values);
    return true;
}

chop_sink chop_sink_of(chop_record *record) {
    return (chop_sink){record->signals, record->columns, record, put_row, record->progress, NULL};
}

void chop_outcome_blame(chop_run_outcome *outcome, const char *node, const chop_node_log *log,
                        const char *what) {
    char time[CHOP_DURATION_SIZE];
    outcome->diverged_at = log->time;
    /* The lengths are given since the log may have been overwritten by the code that crashed. */
    snprintf(outcome->cause, sizeof outcome->cause, "%.200s at t = %s: %.*s%s%.*s", node,
             chop_duration_format(time, log->time), (int)sizeof log->failure, what,
             *log->message ? "; its last message: " : "", (int)sizeof log->message, log->message);
}
