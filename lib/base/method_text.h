/* Methods as users type them: zoh, poly:2,5,1/2, choptrey:cliff=off, adaptive+balance. */
#ifndef CHOP_BASE_METHOD_TEXT_H
#define CHOP_BASE_METHOD_TEXT_H

#include "base/log.h"
#include <choptrey/core.h>

/* A finite number written as a decimal or a fraction: 0.125 or 1/8. False for anything else, as 1/0. */
bool chop_ratio_parse(const char *begin, const char *end, double *value);

/* On success the settings are valid. */
bool chop_method_parse(const char *text, chop_settings *settings, chop_log *log);

/* The method of valid settings, which the caller frees. */
CHOP_NOT_NULL chop_method *chop_method_create(const chop_settings *settings);

#endif
