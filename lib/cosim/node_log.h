/* What is known of a node when its run ends badly. It holds no pointers, since it lies in memory that
 * outlives a process that crashes. */
#ifndef CHOP_COSIM_NODE_LOG_H
#define CHOP_COSIM_NODE_LOG_H

#include "base/memory.h"
#include <stdbool.h>

typedef struct chop_node_log {
    _Alignas(64) double time; /* s; the runner sets it to the start of each step, and a node may refine it */
    bool running;             /* its code has been entered and has not returned */
    char failure[183];        /* why it cannot go on, or "" */
    char message[448];        /* the last that the model itself logged, or "" */
    char warning[384];        /* the first thing that the user should hear of even if all ends well, or "" */
} chop_node_log;

/* Says whose code this thread is about to run, so that a crash is laid at the right door; NULL for nobody's.
 * The runner does so around the functions of a node's kind, and a network within its own. */
void chop_node_enter(chop_node_log *log);
/* The log that this thread last entered, or NULL. Safe in a signal handler. */
chop_node_log *chop_node_entered(void);

/* Keeps the model's own message, cut to fit and on one line. */
void chop_node_say(chop_node_log *log, const char *message);
/* Keeps the first cause, as in "fmi2DoStep returned an error". The reader adds the node, the time and the
 * model's message. */
CHOP_PRINTF(2, 3) void chop_node_fail(chop_node_log *log, const char *format, ...);
/* Keeps the first warning. The reader adds the node. */
CHOP_PRINTF(2, 3) void chop_node_warn(chop_node_log *log, const char *format, ...);

#endif
