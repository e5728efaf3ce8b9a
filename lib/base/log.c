#include "log.h"
#include "escape.h"
#include <stdlib.h>

void chop_log_error(chop_log *log, const char *format, ...) {
    if (log->error)
        return;
    va_list arguments;
    va_start(arguments, format);
    log->error = chop_vprint(format, arguments);
    va_end(arguments);
}

void chop_warn(chop_log *log, const char *format, ...) {
    log->warnings = chop_resize(log->warnings, log->warning_count + 1, sizeof *log->warnings);
    va_list arguments;
    va_start(arguments, format);
    log->warnings[log->warning_count++] = chop_vprint(format, arguments);
    va_end(arguments);
}

static void print_line(const char *command, const char *subject, const char *kind, const char *message) {
    chop_string line; /* one write, so that the lines of parallel jobs do not mix */
    FILE *out = chop_string_open(&line);
    fprintf(out, "%s: ", command);
    if (subject) {
        chop_put_terminal(out, subject);
        fputs(": ", out);
    }
    fputs(kind, out);
    chop_put_terminal(out, message);
    fputc('\n', out);
    fputs(chop_string_close(&line), stderr);
    free(line.text);
}

void chop_log_print(const chop_log *log, const char *command, const char *subject) {
    if (log->error)
        print_line(command, subject, "", log->error);
    for (size_t i = 0; i < log->warning_count && !log->error; i++)
        print_line(command, subject, "warning: ", log->warnings[i]);
}

void chop_log_clear(chop_log *log) {
    for (size_t i = 0; i < log->warning_count; i++)
        free(log->warnings[i]);
    free(log->warnings);
    free(log->error);
    *log = (chop_log){0};
}
