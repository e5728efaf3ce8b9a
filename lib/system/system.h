/* A user's system of FMUs, as a network for the runner.
 *
 * Loading reads and unpacks, and runs none of the FMUs' code: that starts with the network's `launch`, which
 * belongs in a child process. The unpacked files go when the system is closed, and also when the process that
 * loaded it exits or gets a fatal signal, whose earlier handler then runs. One system is open at a time. */
#ifndef CHOP_SYSTEM_SYSTEM_H
#define CHOP_SYSTEM_SYSTEM_H

#include "base/log.h"
#include "cosim/network.h"

typedef struct chop_arguments {
    const char **items;
    size_t count;
} chop_arguments;

/* The command line, as typed. It must outlive the system. */
typedef struct chop_system_request {
    chop_arguments files;         /* one SSP or SSD file; or FMUs, each as FILE.fmu or NAME=FILE.fmu */
    chop_arguments connect;       /* a.y=b.u */
    chop_arguments set;           /* b.k=3, which wins over the file's bindings */
    chop_arguments hold, predict; /* names or patterns of connected inputs */
    /* Every output is a signal. One of these names or patterns that fits no output adds the other variables
     * that it fits, as outlets that are not `main`. One that fits nothing is an error. */
    chop_arguments signals;
} chop_system_request;

typedef struct chop_system chop_system;

/* NULL on failure. Each message starts with the file or the option that it is about. */
chop_system *chop_system_load(const chop_system_request *request, chop_log *log);
void chop_system_close(chop_system *system);

const chop_network *chop_system_network(const chop_system *system);

#endif
