#include "escape.h"
#include "log.h"
#include <stdlib.h>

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
