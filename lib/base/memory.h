/* Allocation for the commands. None returns NULL: out of memory, the process says so and exits 1.
 * The installed libraries use allocate.h instead, and do not link these. */
#ifndef CHOP_BASE_MEMORY_H
#define CHOP_BASE_MEMORY_H

#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

#define CHOP_COUNT(array) (sizeof(array) / sizeof(array)[0])
#define CHOP_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#define CHOP_NOT_NULL __attribute__((returns_nonnull))

_Noreturn void chop_exit_no_memory(void);

/* Zeroed. Release all of these with free. */
CHOP_NOT_NULL void *chop_alloc(size_t count, size_t size);
/* Zeroed, and aligned to a cache line. */
CHOP_NOT_NULL void *chop_alloc_aligned(size_t count, size_t size);
CHOP_NOT_NULL void *chop_resize(void *memory, size_t count, size_t size);
CHOP_NOT_NULL char *chop_copy(const char *text);
CHOP_NOT_NULL CHOP_PRINTF(1, 2) char *chop_print(const char *format, ...);
CHOP_NOT_NULL CHOP_PRINTF(1, 0) char *chop_vprint(const char *format, va_list arguments);

/* A string that grows as it is written to. It must not move between open and close. */
typedef struct chop_string {
    FILE *stream;
    char *text;
    size_t length, room;
} chop_string;

CHOP_NOT_NULL FILE *chop_string_open(chop_string *string);
/* Returns the text, which the caller frees. */
CHOP_NOT_NULL char *chop_string_close(chop_string *string);

#endif
