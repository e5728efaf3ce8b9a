/* Runs other people's code in a child process, so that whatever it does ends only its own run. */
#ifndef CHOP_COSIM_CHILD_H
#define CHOP_COSIM_CHILD_H

#include "base/log.h"
#include "cosim/run.h"

/* Runs a built-in network in this process, and any other in a child; no other thread may be running. Either
 * way the sink is called here, and gets every row that was completed. The nodes' warnings go to the log. */
chop_run_outcome chop_run(const chop_network *network, const chop_coupling *coupling,
                          const chop_row_times *course, const chop_sink *sink, chop_log *log);

#endif
