/* Runs gnuplot, without a shell. */
#ifndef CHOP_BASE_GNUPLOT_H
#define CHOP_BASE_GNUPLOT_H

#include "base/log.h"

/* The picture that the script sends to standard output, which the caller frees; NULL on failure.
 * A NUL follows its `size` bytes. */
char *chop_gnuplot(const char *script, size_t *size, chop_log *log);

#endif
