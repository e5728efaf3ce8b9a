/* Allocation for the installed libraries. Out of memory, each call puts that in the log and returns NULL or
 * false. The log may be NULL, as in a task on another thread. Release everything with free. */
#ifndef CHOP_BASE_ALLOCATE_H
#define CHOP_BASE_ALLOCATE_H

#include "base/log.h"

#define CHOP_MUST_CHECK __attribute__((warn_unused_result))

/* Zeroed. */
CHOP_MUST_CHECK void *chop_try_alloc(size_t count, size_t size, chop_log *log);
/* Zeroed, and aligned to a cache line. */
CHOP_MUST_CHECK void *chop_try_alloc_aligned(size_t count, size_t size, chop_log *log);
/* As realloc: after a failure the old memory is still there, and still the caller's. */
CHOP_MUST_CHECK void *chop_try_resize(void *memory, size_t count, size_t size, chop_log *log);
/* Resizes the array whose pointer is at `address`, as in chop_try_grow(&list, n, sizeof *list, log). After a
 * failure the pointer is unchanged. */
CHOP_MUST_CHECK bool chop_try_grow(void *address, size_t count, size_t size, chop_log *log);
CHOP_MUST_CHECK char *chop_try_copy(const char *text, chop_log *log);
CHOP_MUST_CHECK CHOP_PRINTF(2, 3) char *chop_try_print(chop_log *log, const char *format, ...);
CHOP_MUST_CHECK CHOP_PRINTF(2, 0) char *chop_try_vprint(chop_log *log, const char *format, va_list arguments);

/* A string that opened must be closed. Closing returns the text, or NULL if any write failed. */
CHOP_MUST_CHECK FILE *chop_try_string_open(chop_string *string, chop_log *log);
CHOP_MUST_CHECK char *chop_try_string_close(chop_string *string, chop_log *log);

#endif
