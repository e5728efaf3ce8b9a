#include "log.h"
#include <stdlib.h>

static char no_memory[] = "out of memory";

void chop_log_no_memory(chop_log *log) {
    if (log && !log->error)
        log->error = no_memory;
}

bool chop_log_lacks_memory(const chop_log *log) {
    return log->error == no_memory;
}

void chop_log_error(chop_log *log, const char *format, ...) {
    if (log->error)
        return;
    va_list arguments;
    va_start(arguments, format);
    if (vasprintf(&log->error, format, arguments) < 0)
        log->error = no_memory;
    va_end(arguments);
}

void chop_warn(chop_log *log, const char *format, ...) {
    char **warnings = reallocarray(log->warnings, log->warning_count + 1, sizeof *warnings);
    if (warnings)
        log->warnings = warnings;
    va_list arguments;
    va_start(arguments, format);
    if (warnings && vasprintf(&warnings[log->warning_count], format, arguments) >= 0)
        log->warning_count++;
    else
        chop_log_no_memory(log);
    va_end(arguments);
}

void chop_log_clear(chop_log *log) {
    for (size_t i = 0; i < log->warning_count; i++)
        free(log->warnings[i]);
    free(log->warnings);
    if (log->error != no_memory)
        free(log->error);
    *log = (chop_log){0};
}
