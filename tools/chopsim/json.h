/* The results for programs, as JSON lines on standard output. */
#ifndef CHOPSIM_JSON_H
#define CHOPSIM_JSON_H

#include "verdict.h"

/* A line for each run. */
void print_json(const study *s);
/* The last line: each method's largest H. */
void print_json_limits(const findings *all);

#endif
