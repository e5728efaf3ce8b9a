/* The temporary folder into which FMUs are unpacked. A process has one at a time. */
#ifndef CHOP_SYSTEM_READ_FOLDER_H
#define CHOP_SYSTEM_READ_FOLDER_H

#include "base/log.h"

/* Its absolute path, making it in TMPDIR if need be; or NULL. An exit or a fatal signal of this process
 * removes it, and those of its children do not. */
const char *chop_folder_path(chop_log *log);
/* With all that is in it, following no link. Safe in a signal handler. */
void chop_folder_remove(void);

#endif
