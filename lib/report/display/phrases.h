/* Numbers as tables, figures and the page write them. The caller frees each string. */
#ifndef CHOP_REPORT_PHRASES_H
#define CHOP_REPORT_PHRASES_H

#include <stdint.h>

/* 0.1234 is "12.3 %", and NaN a dash. */
char *chop_percent(double share);
/* "250 µs". */
char *chop_duration_text(double seconds);
/* "1 signal", "2 signals". */
char *chop_counted(uint64_t count, const char *noun);

#endif
