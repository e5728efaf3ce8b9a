#include "matrix.h"
#include "base/allocate.h"
#include "trace/signals.h"
#include <errno.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT_BLOCK_VALUES = 1 << 20 };

size_t chop_element_bytes(chop_element element) {
    static const size_t bytes[] = {8, 4, 4, 2, 2, 1, 1, 4, 8, 8};
    return bytes[element];
}

void chop_matrix_release(chop_matrix *matrix) {
    free(matrix->block);
    matrix->block = NULL;
    matrix->capacity = matrix->count = 0;
}

/* `step` is in bytes. */
static void convert(chop_element element, const unsigned char *from, size_t step, size_t count, double *out,
                    size_t stride) {
#define CASE(name, type)                                                                                     \
    case name:                                                                                               \
        for (size_t i = 0; i < count; i++) {                                                                 \
            type value;                                                                                      \
            memcpy(&value, from + i * step, sizeof value);                                                   \
            out[i * stride] = (double)value;                                                                 \
        }                                                                                                    \
        break;
    switch (element) {
        CASE(CHOP_FLOAT64, double)
        CASE(CHOP_FLOAT32, float)
        CASE(CHOP_INT32, int32_t)
        CASE(CHOP_INT16, int16_t)
        CASE(CHOP_UINT16, uint16_t)
        CASE(CHOP_UINT8, uint8_t)
        CASE(CHOP_INT8, int8_t)
        CASE(CHOP_UINT32, uint32_t)
        CASE(CHOP_INT64, int64_t)
        CASE(CHOP_UINT64, uint64_t)
    }
#undef CASE
}

static void swap_bytes(unsigned char *bytes, size_t count, size_t size) {
    for (unsigned char *value = bytes; value < bytes + count * size; value += size)
        for (size_t low = 0, high = size - 1; low < high; low++, high--) {
            unsigned char kept = value[low];
            value[low] = value[high];
            value[high] = kept;
        }
}

static bool reserve(chop_matrix *matrix, size_t values, chop_log *log) {
    if (matrix->block && values <= matrix->capacity)
        return true;
    chop_matrix_release(matrix);
    matrix->block = chop_try_resize(NULL, values, chop_element_bytes(matrix->element), log);
    if (!matrix->block)
        return false;
    matrix->capacity = values;
    return true;
}

/* Reads values that lie side by side in the file into the block, from its value `to` on. */
static bool read_span(chop_matrix *matrix, uint64_t from, size_t count, size_t to, chop_log *log) {
    size_t size = chop_element_bytes(matrix->element);
    unsigned char *bytes = matrix->block + to * size;
    int64_t got =
        chop_source_read_at(matrix->source, bytes, count * size, matrix->offset + (int64_t)(from * size));
    if (got < 0)
        return chop_source_fail(log, errno);
    if ((size_t)got < count * size)
        return chop_fail(log, "the MAT file was truncated while it was being read");
    if (matrix->swapped)
        swap_bytes(bytes, count, size);
    return true;
}

static bool holds(const chop_matrix *matrix, size_t first, size_t count) {
    return matrix->block && first >= matrix->first && first + count <= matrix->first + matrix->count;
}

/* The block is laid out as the matrix is. */
static bool load_records(chop_matrix *matrix, size_t first, size_t count, chop_log *log) {
    matrix->count = 0;
    if (!reserve(matrix, count * matrix->fields, log))
        return false;
    if (matrix->by_record || count == matrix->records) {
        if (!read_span(matrix, (uint64_t)first * matrix->fields, count * matrix->fields, 0, log))
            return false;
    } else {
        for (size_t f = 0; f < matrix->fields; f++)
            if (!read_span(matrix, (uint64_t)f * matrix->records + first, count, f * count, log))
                return false;
    }
    matrix->first = first;
    matrix->count = count;
    return true;
}

bool chop_matrix_read(chop_matrix *matrix, size_t field, size_t first, size_t count, double *out,
                      size_t stride, chop_log *log) {
    size_t size = chop_element_bytes(matrix->element);
    if (matrix->source && !holds(matrix, first, count)) {
        if (!matrix->by_record) { /* so that only the selected fields are read */
            matrix->count = 0;
            if (!reserve(matrix, count, log) ||
                !read_span(matrix, (uint64_t)field * matrix->records + first, count, 0, log))
                return false;
            convert(matrix->element, matrix->block, size, count, out, stride);
            return true;
        }
        if (!load_records(matrix, first, count, log))
            return false;
    }
    const unsigned char *values = matrix->source ? matrix->block : matrix->memory;
    size_t record = matrix->source ? first - matrix->first : first;
    size_t records = matrix->source ? matrix->count : matrix->records;
    size_t index = matrix->by_record ? record * matrix->fields + field : field * records + record;
    convert(matrix->element, values + index * size, matrix->by_record ? matrix->fields * size : size, count,
            out, stride);
    return true;
}

char *chop_matrix_text(chop_matrix *matrix, size_t record, chop_log *log) {
    size_t ahead = TEXT_BLOCK_VALUES / (matrix->fields + 1) + 1, left = matrix->records - record;
    if (matrix->source && !holds(matrix, record, 1) &&
        !load_records(matrix, record, ahead < left ? ahead : left, log))
        return NULL;
    char *bytes = chop_try_resize(NULL, matrix->fields, 1, log), *text = NULL;
    size_t length = 0;
    double code = 0;
    for (size_t f = 0; bytes && f < matrix->fields; f++) {
        if (!chop_matrix_read(matrix, f, record, 1, &code, 1, log) || code == 0)
            break;
        bytes[f] = (char)(code >= -128 && code <= 255 ? (int)code : '?');
        length = code == ' ' ? length : f + 1;
    }
    if (!bytes || !(text = chop_name_decode(bytes, length)))
        chop_log_no_memory(log);
    free(bytes);
    return text;
}

double chop_matrix_rounding(const chop_matrix *matrix) {
    return matrix->element == CHOP_FLOAT32 ? FLT_EPSILON / 2 : 0;
}
