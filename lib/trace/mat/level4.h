/* The matrices of a MAT file of version 4: each is a short header, a name, and its values column by column.
 * matio is not used here, because it seeks once for each value and reads a truncated file with success. */
#ifndef CHOP_TRACE_MAT_LEVEL4_H
#define CHOP_TRACE_MAT_LEVEL4_H

#include "matrix.h"

typedef struct chop_level4_entry {
    char name[256];
    chop_matrix matrix; /* its records are the rows */
    bool is_text;
    bool is_plain; /* neither complex nor sparse */
    int64_t end;   /* where the next one starts */
} chop_level4_entry;

/* Whether the file starts with the header of a matrix. */
bool chop_level4_probe(const chop_source *source);

/* Moves on to the next matrix, which is due while `end` is below the file's size, and checks that all of it
 * is there. Start from {0}. The source must not be a stream. */
bool chop_level4_next(const chop_source *source, chop_level4_entry *entry, chop_log *log);

#endif
