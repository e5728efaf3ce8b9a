#include "workspace.h"
#include "base/allocate.h"
#include "trace/signals.h"
#include <stdlib.h>
#include <string.h>

static char *name_member(const chop_mat_variable *parent, const char *field, chop_log *log) {
    if (!field)
        return chop_try_print(log, "%s(%zu)", parent->name, parent->count + 1);
    char *decoded = chop_name_decode(field, strnlen(field, CHOP_LONGEST_NAME));
    if (!decoded)
        chop_log_no_memory(log);
    if (!decoded || !parent->name)
        return decoded;
    char *name = chop_try_print(log, "%s.%s", parent->name, decoded);
    free(decoded);
    return name;
}

chop_mat_variable *chop_variable_add(chop_mat_variable *parent, const char *field, chop_log *log) {
    if (parent->count == parent->capacity) {
        if (!chop_try_grow(&parent->members, 2 * parent->capacity + 4, sizeof *parent->members, log))
            return NULL;
        parent->capacity = 2 * parent->capacity + 4;
    }
    char *name = name_member(parent, field, log);
    if (!name)
        return NULL;
    size_t lead = parent->name ? strlen(parent->name) + (field != NULL) : 0;
    parent->members[parent->count] = (chop_mat_variable){.name = name, .field = name + lead};
    return &parent->members[parent->count++];
}

chop_mat_variable *chop_variable_find(const chop_mat_variable *parent, const char *field,
                                      chop_variable_kind kind) {
    for (size_t m = 0; m < parent->count; m++)
        if (parent->members[m].kind == kind && strcmp(parent->members[m].field, field) == 0)
            return &parent->members[m];
    return NULL;
}

void chop_variable_free(chop_mat_variable *variable) {
    for (size_t m = 0; m < variable->count; m++)
        chop_variable_free(&variable->members[m]);
    chop_matrix_release(&variable->matrix);
    free(variable->members);
    free(variable->name);
    free(variable->text);
    free(variable->owned);
}

bool chop_variable_turn(chop_mat_variable *variable, size_t count) {
    chop_matrix *matrix = &variable->matrix;
    chop_matrix_release(matrix);
    if (matrix->fields == count && (matrix->records != count || variable->rank > 2)) {
        *matrix = chop_matrix_transposed(*matrix);
    } else if (variable->rank > 2 && variable->first_size == count) {
        matrix->fields *= matrix->records / count;
        matrix->records = count;
    } else if (variable->rank > 2 || matrix->records != count) {
        return false;
    }
    variable->rank = 2;
    return true;
}

size_t chop_vector_length(const chop_mat_variable *variable) {
    const chop_matrix *matrix = &variable->matrix;
    bool is_vector = variable->kind == CHOP_VARIABLE_NUMBERS && (matrix->records == 1 || matrix->fields == 1);
    return is_vector ? matrix->records * matrix->fields : 0;
}

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

size_t chop_longest_side(const chop_mat_variable *variable) {
    size_t longest = 0;
    if (variable->kind == CHOP_VARIABLE_NUMBERS)
        longest = larger(variable->rank > 2 ? variable->first_size : variable->matrix.records,
                         variable->matrix.fields);
    for (size_t m = 0; m < variable->count; m++)
        longest = larger(longest, chop_longest_side(&variable->members[m]));
    return longest;
}
