/* What the wrapper needs of the operating system. Paths are UTF-8. Texts that are returned come from malloc,
 * and are NULL on failure. */
#ifndef CHOP_WRAPPER_HOST_H
#define CHOP_WRAPPER_HOST_H

#include <stdio.h>

#ifdef _WIN32
#define CHOP_HOST_PLATFORM "win64"
#define CHOP_HOST_SEPARATOR '\\'
#else
#define CHOP_HOST_PLATFORM "linux64"
#define CHOP_HOST_SEPARATOR '/'
#endif

typedef void chop_host_function(void);

FILE *chop_host_open(const char *path);
/* The absolute path of the wrapper's own binary. */
char *chop_host_own_path(void);

/* On failure it gives NULL, and writes the cause. */
void *chop_host_load(const char *path, char *cause, size_t size);
chop_host_function *chop_host_find(void *library, const char *name);
void chop_host_unload(void *library);

#endif
