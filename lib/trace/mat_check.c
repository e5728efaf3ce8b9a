#include "mat_check.h"
#include "signals.h"
#include <inttypes.h>
#include <string.h>

/* A result has six matrices, or a few more. */
enum { HEADER_BYTES = 20, LONGEST_MATRIX_NAME = 255, MOST_MATRICES = 64 };

/* Five 32-bit fields: type, rows, columns, whether it is complex, and the length of the name that follows. */
typedef struct header {
    uint64_t rows, columns, element_bytes, name_bytes;
    bool is_plain; /* neither complex nor sparse */
} header;

static bool unpack_header(const unsigned char *bytes, header *matrix) {
    /* The type's decimal digits are the byte order, a zero, the element and the kind. */
    bool big_endian = chop_unpack(bytes, 4, false) >= 1000;
    uint64_t fields[5];
    for (size_t f = 0; f < 5; f++)
        fields[f] = chop_unpack(bytes + 4 * f, 4, big_endian);
    static const uint64_t element_bytes[] = {8, 4, 4, 2, 2, 1};
    uint64_t type = fields[0], element = type / 10 % 10, kind = type % 10;
    if (type / 100 != (big_endian ? 10 : 0) || element >= CHOP_COUNT(element_bytes) || kind > 2)
        return false;
    *matrix = (header){fields[1], fields[2], element_bytes[element], fields[4], fields[3] == 0 && kind != 2};
    return matrix->rows <= INT32_MAX && matrix->columns <= INT32_MAX && fields[3] <= 1 &&
           matrix->name_bytes >= 2 && matrix->name_bytes <= LONGEST_MATRIX_NAME;
}

bool chop_mat_probe(const chop_source *source) {
    header first;
    return source->head_length >= HEADER_BYTES && unpack_header(source->head, &first);
}

/* Checks the matrix at `offset` and moves past it. `name` holds that of the one before. */
static bool check_matrix(const chop_source *source, int64_t *offset, char *name, chop_log *log) {
    unsigned char bytes[HEADER_BYTES];
    header matrix;
    if (!chop_source_get(source, bytes, sizeof bytes, *offset))
        return chop_fail(log, "the MAT file is truncated: it ends within the header of a matrix");
    if (!unpack_header(bytes, &matrix))
        return chop_fail(log,
                         "the MAT file is truncated or damaged: no matrix follows %s, as when a simulation "
                         "is stopped before it can close its result",
                         chop_quote_bytes(name, strlen(name)).text);
    if (!chop_source_get(source, name, matrix.name_bytes, *offset + HEADER_BYTES))
        return chop_fail(log, "the MAT file is truncated: it ends within the header of a matrix");
    if (name[matrix.name_bytes - 1] != '\0')
        return chop_fail(log, "the MAT file is damaged: the name of a matrix has no end");
    if (*offset == 0 && strcmp(name, "Aclass") != 0)
        return chop_fail(log,
                         "this is a version 4 MAT file that starts with the matrix %s, not a Dymola or "
                         "OpenModelica result; load it in MATLAB or Octave, and export it with csvwrite, one "
                         "row for each time",
                         chop_quote_bytes(name, strlen(name)).text);
    if (!matrix.is_plain)
        return chop_fail(log, "the matrix %s is complex or sparse, which no simulation result is",
                         chop_quote_bytes(name, strlen(name)).text);
    *offset += HEADER_BYTES + (int64_t)matrix.name_bytes;
    uint64_t due = matrix.rows * matrix.columns;
    uint64_t present = *offset < source->size ? (uint64_t)(source->size - *offset) / matrix.element_bytes : 0;
    if (present < due)
        return chop_fail(log, "the MAT file is truncated: %s has %" PRIu64 " of its %" PRIu64 " values",
                         chop_quote_bytes(name, strlen(name)).text, present, due);
    *offset += (int64_t)(due * matrix.element_bytes);
    return true;
}

bool chop_mat_check(const chop_source *source, chop_log *log) {
    char name[LONGEST_MATRIX_NAME + 1] = "";
    int64_t offset = 0;
    for (int count = 0; offset < source->size; count++) {
        if (count == MOST_MATRICES)
            return chop_fail(log, "the MAT file has too many matrices: the limit is %d", MOST_MATRICES);
        if (!check_matrix(source, &offset, name, log))
            return false;
    }
    return true;
}
