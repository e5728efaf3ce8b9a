/* Reads a whole trace from memory, through a file or a pipe. The tests and the fuzz targets share it. */
#ifndef CHOP_TESTS_TRACE_READING_H
#define CHOP_TESTS_TRACE_READING_H

#include "trace/trace.h"

typedef struct bytes {
    const void *data;
    size_t size;
} bytes;

typedef struct route {
    chop_trace_options options;
    bool piped;
    const size_t *selected; /* NULL for all */
    size_t selected_count;
} route;

typedef struct reading {
    chop_log log;
    char *names; /* of the selected signals: "p <kPa>|w", with a minus before one that was left out */
    size_t rows, width;
    double origin, *time, *values;
} reading;

/* Aborts if the rows break a promise of trace.h. */
reading read_path(const char *path, route how);
reading read_bytes(bytes file, route how);
void free_reading(reading *result);

/* Whether both failed with one message, or both gave the same bits and the same warnings. */
bool same_reading(const reading *a, const reading *b);

/* A file in memory that holds these bytes. */
int memory_file(bytes file);

#endif
