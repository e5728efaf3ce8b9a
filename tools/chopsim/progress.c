#include "progress.h"
#include "base/clock.h"
#include "base/duration.h"
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double QUIET_SECONDS = 0.5, SECONDS_BETWEEN = 0.2;

static struct {
    bool wanted, visible;
    char label[48];
    double start, duration; /* of the model */
    double due;             /* on the clock; 0 before the first work */
    chop_log printed;
} state;

void progress_begin(double start, double duration, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(state.label, sizeof state.label, format, arguments);
    va_end(arguments);
    state.start = start;
    state.duration = duration;
    if (state.due == 0) {
        state.wanted = isatty(STDERR_FILENO);
        state.due = chop_clock() + QUIET_SECONDS;
    }
}

void progress_show(double time) {
    if (!state.wanted || chop_clock() < state.due)
        return;
    state.due = chop_clock() + SECONDS_BETWEEN;
    state.visible = true;
    char text[CHOP_DURATION_SIZE];
    fprintf(stderr, "\r%s: %.0f %%, t = %s\033[K", state.label, 100 * (time - state.start) / state.duration,
            chop_duration_format(text, time));
}

void progress_clear(void) {
    if (state.visible)
        fputs("\r\033[K", stderr);
    state.visible = false;
}

static bool was_printed(const char *warning) {
    for (size_t i = 0; i < state.printed.warning_count; i++)
        if (strcmp(state.printed.warnings[i], warning) == 0)
            return true;
    return false;
}

void print_warnings(chop_log *log) {
    for (size_t i = 0; i < log->warning_count; i++) {
        if (was_printed(log->warnings[i]))
            continue;
        progress_clear();
        chop_log_print(&(chop_log){.warnings = &log->warnings[i], .warning_count = 1}, "chopsim", NULL);
        chop_warn(&state.printed, "%s", log->warnings[i]);
    }
    chop_log_clear(log);
}

const chop_log *printed_warnings(void) {
    return &state.printed;
}

void print_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = chop_vprint(format, arguments);
    va_end(arguments);
    progress_clear();
    chop_log_print(&(chop_log){.error = text}, "chopsim", NULL);
    free(text);
}

void progress_finish(void) {
    progress_clear();
    chop_log_clear(&state.printed);
}
