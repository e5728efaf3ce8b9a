#include "mat_matrix.h"
#include "signals.h"
#include <stdlib.h>

/* Where records are rows, each field costs a seek, and so a block holds more of them. */
enum { BLOCK_VALUES = 1 << 15, BLOCK_RECORDS = 1024, MOST_BLOCK_VALUES = 1 << 20, MOST_FIELDS = 1 << 21 };

/* Longer than any block. */
enum { LONG_COLUMN = 1 << 23 };

mat_t *chop_matrix_file(const chop_source *source, chop_log *log) {
    /* matio takes only a name. This one is the file that we checked, and serves a spooled pipe too. */
    char path[40];
    snprintf(path, sizeof path, "/proc/self/fd/%d", source->descriptor);
    mat_t *file = Mat_Open(path, MAT_ACC_RDONLY);
    if (!file)
        chop_log_error(log, "the MAT file is truncated or damaged: matio cannot open it");
    return file;
}

bool chop_matrix_find(chop_matrix *matrix, mat_t *file, const char *name, bool transposed) {
    matvar_t *variable = Mat_VarReadInfo(file, name);
    if (!variable)
        return false;
    /* matio converts to this class as it reads, and cannot read a part of a matrix of characters. */
    variable->class_type = MAT_C_DOUBLE;
    *matrix = (chop_matrix){.file = file,
                            .variable = variable,
                            .transposed = transposed,
                            .records = variable->dims[transposed],
                            .fields = variable->dims[!transposed]};
    return true;
}

void chop_matrix_free(chop_matrix *matrix) {
    Mat_VarFree(matrix->variable);
    free(matrix->block);
    *matrix = (chop_matrix){0};
}

static size_t block_records(const chop_matrix *matrix) {
    size_t fields = matrix->fields ? matrix->fields : 1, wanted = matrix->transposed ? 16 : BLOCK_RECORDS;
    if (wanted * fields < BLOCK_VALUES)
        return BLOCK_VALUES / fields;
    return wanted * fields <= MOST_BLOCK_VALUES ? wanted : (MOST_BLOCK_VALUES + fields - 1) / fields;
}

/* Reads values that lie side by side in the file. matio 1.5.23 ignores where a slab of whole columns starts,
 * and its linear read counts in int. So it is shown a matrix with long columns, and asked for a part of one.
 */
static bool read_span(const chop_matrix *matrix, uint64_t offset, size_t count, double *values) {
    matrix->variable->dims[0] = LONG_COLUMN;
    matrix->variable->dims[1] = (size_t)((offset + count) / LONG_COLUMN + 1);
    while (count > 0) {
        size_t row = offset % LONG_COLUMN, part = count < LONG_COLUMN - row ? count : LONG_COLUMN - row;
        int start[] = {(int)row, (int)(offset / LONG_COLUMN)}, stride[] = {1, 1}, edge[] = {(int)part, 1};
        if (Mat_VarReadData(matrix->file, matrix->variable, values, start, stride, edge) != 0)
            return false;
        offset += part, values += part, count -= part;
    }
    return true;
}

bool chop_matrix_load(chop_matrix *matrix, size_t record, chop_log *log) {
    if (record >= matrix->first && record < matrix->first + matrix->count)
        return true;
    if (matrix->fields > MOST_FIELDS)
        return chop_fail(log, "the matrix %s is too wide: the limit is %d", matrix->variable->name,
                         MOST_FIELDS);
    size_t room = block_records(matrix), left = matrix->records - record;
    if (!matrix->block)
        matrix->block = chop_resize(NULL, room < matrix->records ? room : matrix->records,
                                    matrix->fields * sizeof(double));
    matrix->first = record;
    matrix->count = left < room ? left : room;
    bool whole = matrix->transposed || matrix->count == matrix->records, read = true;
    if (whole)
        read = read_span(matrix, (uint64_t)record * matrix->fields, matrix->count * matrix->fields,
                         matrix->block);
    for (size_t f = 0; !whole && read && f < matrix->fields; f++)
        read = read_span(matrix, (uint64_t)f * matrix->records + record, matrix->count,
                         matrix->block + f * matrix->count);
    return read || chop_fail(log, "the MAT file is damaged: matio cannot read %s", matrix->variable->name);
}

char *chop_matrix_text(chop_matrix *matrix, size_t record, chop_log *log) {
    if (!chop_matrix_load(matrix, record, log))
        return NULL;
    char *bytes = chop_resize(NULL, matrix->fields, 1);
    size_t length = 0;
    for (size_t f = 0; f < matrix->fields; f++) {
        double code = chop_matrix_at(matrix, record, f);
        if (code == 0)
            break;
        bytes[f] = (char)(code >= -128 && code <= 255 ? (int)code : '?');
        length = code == ' ' ? length : f + 1;
    }
    char *text = chop_name_decode(bytes, length);
    free(bytes);
    return text;
}
