#include "scratch.h"
#include "allocate.h"
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int chop_scratch_file(chop_log *log) {
    const char *folder = getenv("TMPDIR");
    folder = folder && *folder ? folder : "/tmp";
    char *name = chop_try_print(log, "%s/chop-XXXXXX", folder);
    if (!name)
        return -1;
    int fd = mkostemp(name, O_CLOEXEC);
    if (fd < 0)
        chop_log_error(log, "cannot make a temporary file in %s: %s", folder, strerror(errno));
    else
        unlink(name);
    free(name);
    return fd;
}
