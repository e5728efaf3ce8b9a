#include "allocate.h"
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static void *or_log(void *memory, chop_log *log) {
    if (!memory)
        chop_log_no_memory(log);
    return memory;
}

void *chop_try_alloc(size_t count, size_t size, chop_log *log) {
    return or_log(calloc(count ? count : 1, size ? size : 1), log);
}

void *chop_try_alloc_aligned(size_t count, size_t size, chop_log *log) {
    enum { LINE = 64 };
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX - LINE)
        return or_log(NULL, log);
    bytes = (bytes / LINE + 1) * LINE;
    void *memory = or_log(aligned_alloc(LINE, bytes), log);
    return memory ? memset(memory, 0, bytes) : NULL;
}

void *chop_try_resize(void *memory, size_t count, size_t size, chop_log *log) {
    return or_log(reallocarray(memory, count ? count : 1, size ? size : 1), log);
}

bool chop_try_grow(void *address, size_t count, size_t size, chop_log *log) {
    void *memory = NULL;
    memcpy(&memory, address, sizeof memory);
    memory = chop_try_resize(memory, count, size, log);
    if (memory)
        memcpy(address, &memory, sizeof memory);
    return memory != NULL;
}

char *chop_try_copy(const char *text, chop_log *log) {
    return or_log(strdup(text), log);
}

char *chop_try_vprint(chop_log *log, const char *format, va_list arguments) {
    char *text = NULL;
    return or_log(vasprintf(&text, format, arguments) < 0 ? NULL : text, log);
}

char *chop_try_print(chop_log *log, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = chop_try_vprint(log, format, arguments);
    va_end(arguments);
    return text;
}

/* open_memstream would drop what finds no memory without marking its stream as failed. */
static ssize_t append(void *cookie, const char *bytes, size_t length) {
    chop_string *string = cookie;
    if (string->length + length >= string->room) {
        size_t room = 2 * (string->length + length) + 1;
        if (!chop_try_grow(&string->text, room, 1, NULL))
            return 0;
        string->room = room;
    }
    memcpy(string->text + string->length, bytes, length);
    string->length += length;
    string->text[string->length] = '\0';
    return (ssize_t)length;
}

FILE *chop_try_string_open(chop_string *string, chop_log *log) {
    *string = (chop_string){.text = chop_try_copy("", log), .room = 1};
    if (string->text)
        string->stream = or_log(fopencookie(string, "w", (cookie_io_functions_t){.write = append}), log);
    if (!string->stream) {
        free(string->text);
        string->text = NULL;
    }
    return string->stream;
}

char *chop_try_string_close(chop_string *string, chop_log *log) {
    bool failed = ferror(string->stream);
    if (fclose(string->stream) != 0 || failed) {
        free(string->text);
        string->text = NULL;
    }
    return or_log(string->text, log);
}
