/* A matrix of numbers, in a file or in memory, as a list of records whichever way it lies.
 * A record is one time of a trajectory, or one variable in a list of names. */
#ifndef CHOP_TRACE_MAT_MATRIX_H
#define CHOP_TRACE_MAT_MATRIX_H

#include "trace/source.h"

/* The first six are numbered as in a MAT file of version 4. */
typedef enum chop_element {
    CHOP_FLOAT64,
    CHOP_FLOAT32,
    CHOP_INT32,
    CHOP_INT16,
    CHOP_UINT16,
    CHOP_UINT8,
    CHOP_INT8,
    CHOP_UINT32,
    CHOP_INT64,
    CHOP_UINT64
} chop_element;

size_t chop_element_bytes(chop_element element);

/* {0} has no records. */
typedef struct chop_matrix {
    const chop_source *source; /* NULL if the matrix is in memory */
    int64_t offset;
    const void *memory;
    chop_element element;
    bool swapped;   /* its byte order is not the processor's */
    bool by_record; /* each record lies in one piece; otherwise each field does */
    size_t records, fields;

    unsigned char *block; /* of a file: `count` records from `first` on, or else a part of one field */
    size_t capacity, first, count;
} chop_matrix;

/* The same values, with records and fields exchanged. The matrix must have no block. */
static inline chop_matrix chop_matrix_transposed(chop_matrix matrix) {
    size_t records = matrix.records;
    matrix.records = matrix.fields;
    matrix.fields = records;
    matrix.by_record = !matrix.by_record;
    return matrix;
}

/* Frees the block. The matrix can still be read. */
void chop_matrix_release(chop_matrix *matrix);

/* Puts one field of `count` records, from `first` on, into out[0], out[stride] and so on. Asking for the
 * other fields of the same records next costs no second read of the file. */
bool chop_matrix_read(chop_matrix *matrix, size_t field, size_t first, size_t count, double *out,
                      size_t stride, chop_log *log);

/* A record as UTF-8 without its padding, which the caller frees. NULL on failure. Records are read ahead, so
 * ask for them in order. */
char *chop_matrix_text(chop_matrix *matrix, size_t record, chop_log *log);

/* The share of its own magnitude by which storing a number in the matrix may have moved it. */
double chop_matrix_rounding(const chop_matrix *matrix);

#endif
