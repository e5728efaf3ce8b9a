/* Checks a MAT file of version 5 to 7 before matio sees it. matio trusts the sizes in a file, and verifies no
 * checksum, so that a cut or damaged file would give wrong numbers. */
#ifndef CHOP_TRACE_MAT_LEVEL5_H
#define CHOP_TRACE_MAT_LEVEL5_H

#include "trace/source.h"

enum { CHOP_LEVEL5_HEADER = 128, CHOP_LEVEL5_NAME = 64 };

/* A variable of the file. matio does not tell the name and class of an object. */
typedef struct chop_level5_entry {
    char name[CHOP_LEVEL5_NAME], class[CHOP_LEVEL5_NAME];
    bool is_object;
    bool is_plain; /* an array of numbers or characters, or a structure */
    int64_t start, end;
} chop_level5_entry;

/* Moves on to the next variable, which is due while `end` is below the file's size, and checks all of it.
 * Start with `end` at CHOP_LEVEL5_HEADER. The source must not be a stream. */
bool chop_level5_next(const chop_source *source, chop_level5_entry *entry, chop_log *log);

#endif
