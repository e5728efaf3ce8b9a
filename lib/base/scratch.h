#ifndef CHOP_BASE_SCRATCH_H
#define CHOP_BASE_SCRATCH_H

#include "base/log.h"

/* A descriptor of an empty file in TMPDIR that has no name, so that nothing is ever left behind; or -1.
 * /proc/self/fd/N opens it again. */
int chop_scratch_file(chop_log *log);

#endif
