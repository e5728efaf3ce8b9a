#include "cosim/node_log.h"
#include <string.h>

static _Thread_local chop_node_log *entered;

void chop_node_enter(chop_node_log *log) {
    if (entered)
        entered->running = false;
    entered = log;
    if (log)
        log->running = true;
}

chop_node_log *chop_node_entered(void) {
    return entered;
}

void chop_node_say(chop_node_log *log, const char *message) {
    size_t length = strnlen(message, sizeof log->message - 1);
    while (length > 0 && strchr(" \t\r\n", message[length - 1]))
        length--;
    for (size_t i = 0; i < length; i++)
        log->message[i] = (char)(strchr("\t\r\n", message[i]) ? ' ' : message[i]);
    log->message[length] = '\0';
}

void chop_node_fail(chop_node_log *log, const char *format, ...) {
    if (*log->failure)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(log->failure, sizeof log->failure, format, arguments);
    va_end(arguments);
}

void chop_node_warn(chop_node_log *log, const char *format, ...) {
    if (*log->warning)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(log->warning, sizeof log->warning, format, arguments);
    va_end(arguments);
}
