/* The matrices of a Modelica result, through matio, as lists of records whichever way they lie.
 * A record is one variable in `name` and `dataInfo`, and one time in `data_2`. */
#ifndef CHOP_TRACE_MAT_MATRIX_H
#define CHOP_TRACE_MAT_MATRIX_H

#include "source.h"
#include <matio.h>

/* Start from {0}, which has no records. */
typedef struct chop_matrix {
    mat_t *file;
    matvar_t *variable;
    bool transposed; /* each record is a column, and so lies in one piece in the file */
    size_t records, fields;

    double *block; /* the records from `first` on */
    size_t first, count;
} chop_matrix;

/* The file must have passed chop_mat_check. NULL on failure. */
mat_t *chop_matrix_file(const chop_source *source, chop_log *log);

/* False if the file has no such matrix. */
bool chop_matrix_find(chop_matrix *matrix, mat_t *file, const char *name, bool transposed);
void chop_matrix_free(chop_matrix *matrix);

/* Makes the block hold this record, and as many of the next as it has room for. */
bool chop_matrix_load(chop_matrix *matrix, size_t record, chop_log *log);

/* From a record in the block. */
static inline double chop_matrix_at(const chop_matrix *matrix, size_t record, size_t field) {
    record -= matrix->first;
    return matrix
        ->block[matrix->transposed ? record * matrix->fields + field : field * matrix->count + record];
}

/* A record as UTF-8 without its padding, which the caller frees. NULL on failure. */
char *chop_matrix_text(chop_matrix *matrix, size_t record, chop_log *log);

#endif
