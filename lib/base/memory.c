#include "memory.h"
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static void *or_exit(void *memory) {
    if (!memory) {
        fputs("out of memory\n", stderr);
        exit(1);
    }
    return memory;
}

void *chop_alloc(size_t count, size_t size) {
    return or_exit(calloc(count ? count : 1, size ? size : 1));
}

void *chop_alloc_aligned(size_t count, size_t size) {
    enum { LINE = 64 };
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX - LINE)
        or_exit(NULL);
    bytes = (bytes / LINE + 1) * LINE;
    return memset(or_exit(aligned_alloc(LINE, bytes)), 0, bytes);
}

void *chop_resize(void *memory, size_t count, size_t size) {
    return or_exit(reallocarray(memory, count ? count : 1, size ? size : 1));
}

char *chop_copy(const char *text) {
    return or_exit(strdup(text));
}

char *chop_vprint(const char *format, va_list arguments) {
    char *text = NULL;
    return or_exit(vasprintf(&text, format, arguments) < 0 ? NULL : text);
}

char *chop_print(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = chop_vprint(format, arguments);
    va_end(arguments);
    return text;
}

FILE *chop_string_open(chop_string *string) {
    *string = (chop_string){0};
    return string->stream = or_exit(open_memstream(&string->text, &string->length));
}

char *chop_string_close(chop_string *string) {
    bool failed = ferror(string->stream);
    failed |= fclose(string->stream) != 0;
    return or_exit(failed ? NULL : string->text);
}
