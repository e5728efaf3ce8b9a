/* The file of --out: the signals at the communication points, as CSV. */
#ifndef CHOPSIM_TRACE_H
#define CHOPSIM_TRACE_H

#include "study.h"

typedef struct trace_writer {
    FILE *out;
    bool even;
    size_t columns;
    char *line;
} trace_writer;

/* Writes the header. With several runs, each has its own columns. H is 0 if the rows are uneven. */
trace_writer trace_begin(FILE *out, const plan *p, double H, const result *runs, size_t count);
/* Leaves out a row with no value. False once a write has failed. */
bool trace_put_row(trace_writer *writer, double time, const double *values);
/* Also of a writer that is {0}. */
void trace_end(trace_writer *writer);

/* All of it, from runs that have the same rows. */
void trace_write(FILE *out, const plan *p, const result *runs, size_t count);

#endif
