/* Methods as users type them: zoh, poly:2,5,1/2, choptrey:cliff=off, adaptive+balance. */
#ifndef CHOP_BASE_METHOD_TEXT_H
#define CHOP_BASE_METHOD_TEXT_H

#include "base/log.h"
#include <choptrey/core.h>

/* A finite number written as a decimal or a fraction: 0.125 or 1/8. False for anything else, as 1/0. */
bool chop_ratio_parse(const char *begin, const char *end, double *value);

#define CHOP_METHOD_TEXT_SIZE 256

/* Copies the first method of a list such as "zoh,poly:2,5,foh", unchecked, and moves past it. After the last
 * one, *list is NULL. */
bool chop_method_list_next(const char **list, char text[CHOP_METHOD_TEXT_SIZE], chop_log *log);

/* For commands: the method of valid settings, which the caller frees. */
static inline chop_method *chop_method_create(const chop_settings *settings) {
    size_t size = chop_method_size(settings);
    chop_method *method = chop_alloc(1, size);
    chop_method_init(method, size, settings);
    return method;
}

#endif
