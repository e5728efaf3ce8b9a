#include "memory.h"
#include "allocate.h"
#include <stdlib.h>

void chop_exit_no_memory(void) {
    fputs("out of memory\n", stderr);
    exit(1);
}

static void *or_exit(void *memory) {
    if (!memory)
        chop_exit_no_memory();
    return memory;
}

void *chop_alloc(size_t count, size_t size) {
    return or_exit(chop_try_alloc(count, size, NULL));
}

void *chop_alloc_aligned(size_t count, size_t size) {
    return or_exit(chop_try_alloc_aligned(count, size, NULL));
}

void *chop_resize(void *memory, size_t count, size_t size) {
    return or_exit(chop_try_resize(memory, count, size, NULL));
}

char *chop_copy(const char *text) {
    return or_exit(chop_try_copy(text, NULL));
}

char *chop_vprint(const char *format, va_list arguments) {
    return or_exit(chop_try_vprint(NULL, format, arguments));
}

char *chop_print(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = chop_vprint(format, arguments);
    va_end(arguments);
    return text;
}

FILE *chop_string_open(chop_string *string) {
    return or_exit(chop_try_string_open(string, NULL));
}

char *chop_string_close(chop_string *string) {
    return or_exit(chop_try_string_close(string, NULL));
}
