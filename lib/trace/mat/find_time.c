#include "find_time.h"
#include "objects.h"
#include "trace/labels.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Fewer values than this may rise by chance. */
enum { SURE_RISE = 8, PIECE = 512 };

typedef struct time_search {
    const char *wanted;
    chop_log *log;
    size_t marked;
    chop_mention rising; /* as --time would name them */
    size_t rising_vectors;
    bool is_ambiguous;
} time_search;

static void mark(time_search *search, chop_mat_variable *variable, bool along_rows, size_t field) {
    chop_matrix_release(&variable->matrix);
    if (!along_rows)
        variable->matrix = chop_matrix_transposed(variable->matrix);
    variable->rank = 2;
    variable->time_field = field + 1;
    search->marked++;
}

static void mark_vector(time_search *search, chop_mat_variable *variable) {
    mark(search, variable, variable->matrix.fields == 1, 0);
}

static bool is_table(const chop_mat_variable *variable) {
    return variable->kind == CHOP_VARIABLE_NUMBERS && variable->rank == 2 && variable->matrix.records > 1 &&
           variable->matrix.fields > 1;
}

/* The number in text that is just `before`, a number and `after`; else 0. */
static size_t index_between(const char *text, const char *before, const char *after) {
    if (strncmp(text, before, strlen(before)) != 0)
        return 0;
    char *end = NULL;
    unsigned long index = strtoul(text + strlen(before), &end, 10);
    return strcmp(end, after) == 0 ? index : 0;
}

/* NAME is a vector, NAME(:,2) a column and NAME(1,:) a row. */
static void mark_if_wanted(time_search *search, chop_mat_variable *variable, const char *name) {
    size_t length = strlen(name);
    if (variable->time_field || strncmp(search->wanted, name, length) != 0)
        return;
    const char *slice = search->wanted + length;
    size_t column = index_between(slice, "(:,", ")"), row = index_between(slice, "(", ",:)");
    if (!*slice && chop_vector_length(variable) > 1)
        mark_vector(search, variable);
    else if (is_table(variable) && column >= 1 && column <= variable->matrix.fields)
        mark(search, variable, true, column - 1);
    else if (is_table(variable) && row >= 1 && row <= variable->matrix.records)
        mark(search, variable, false, row - 1);
}

static void mark_named(time_search *search, chop_mat_variable *parent) {
    for (size_t m = 0; m < parent->count; m++) {
        chop_mat_variable *member = &parent->members[m];
        if (search->wanted) {
            mark_if_wanted(search, member, member->name);
            mark_if_wanted(search, member, member->field);
        } else if (chop_vector_length(member) > 1 && chop_time_rank(member->field) > 0) {
            mark_vector(search, member);
        }
        mark_named(search, member);
    }
}

bool chop_same_times(chop_matrix *a, size_t field_of_a, chop_matrix *b, size_t field_of_b, chop_log *log) {
    double of_a[PIECE], of_b[PIECE];
    bool same = a->records == b->records;
    for (size_t first = 0; same && first < a->records; first += PIECE) {
        size_t count = a->records - first < PIECE ? a->records - first : PIECE;
        same = chop_matrix_read(a, field_of_a, first, count, of_a, 1, log) &&
               chop_matrix_read(b, field_of_b, first, count, of_b, 1, log);
        for (size_t r = 0; same && r < count; r++)
            same = of_a[r] == of_b[r];
    }
    return same;
}

typedef enum trend { WANDERS, COUNTS, RISES } trend;

/* Time may stand still at an event, but a switch or a gear stands still most of the way. */
static trend trend_of(chop_matrix matrix, bool along_rows, size_t field, chop_log *log) {
    matrix = along_rows ? matrix : chop_matrix_transposed(matrix);
    double values[PIECE], last = -INFINITY;
    size_t rises = 0, ones = 0;
    bool holds = true;
    for (size_t first = 0; holds && first < matrix.records; first += PIECE) {
        size_t count = matrix.records - first < PIECE ? matrix.records - first : PIECE;
        holds = chop_matrix_read(&matrix, field, first, count, values, 1, log);
        for (size_t r = 0; holds && r < count; last = values[r++]) {
            holds = isfinite(values[r]) && values[r] >= last;
            rises += values[r] > last;
            ones += values[r] == last + 1 && last == floor(last);
        }
    }
    chop_matrix_release(&matrix);
    return !holds || rises < 2 || 3 * rises < matrix.records ? WANDERS
           : ones + 1 == matrix.records                      ? COUNTS
                                                             : RISES;
}

static void note_edge(time_search *search, const chop_mat_variable *table, bool along_rows, size_t field) {
    char name[256];
    snprintf(name, sizeof name, along_rows ? "%.200s(:,%zu)" : "%.200s(%zu,:)", table->name, field + 1);
    chop_mention_add(&search->rising, name, "%s", "");
}

/* Whether the first column or row may be time. A count before something else that rises is not taken for it.
 */
static bool edge_rises(time_search *search, const chop_mat_variable *table, bool along_rows) {
    size_t length = along_rows ? table->matrix.records : table->matrix.fields;
    size_t width = along_rows ? table->matrix.fields : table->matrix.records;
    trend first = length >= width || length >= SURE_RISE ? trend_of(table->matrix, along_rows, 0, search->log)
                                                         : WANDERS;
    if (first != WANDERS)
        note_edge(search, table, along_rows, 0);
    if (first == COUNTS && width > 2 && trend_of(table->matrix, along_rows, 1, search->log) != WANDERS) {
        note_edge(search, table, along_rows, 1);
        search->is_ambiguous = true;
    }
    return first != WANDERS;
}

/* A To File block writes time as the first row, and From Workspace takes it as the first column. */
static void guess_in_table(time_search *search, chop_mat_variable *table) {
    bool in_column = edge_rises(search, table, true), in_row = edge_rises(search, table, false);
    search->is_ambiguous |= in_column && in_row;
    if (in_column || in_row)
        mark(search, table, in_column, 0);
}

/* Smaller arrays are taken for parameters, such as the points of a lookup table. */
static void guess(time_search *search, chop_mat_variable *parent, size_t longest) {
    for (size_t m = 0; m < parent->count; m++) {
        chop_mat_variable *member = &parent->members[m];
        const chop_matrix *matrix = &member->matrix;
        if (is_table(member) && (matrix->records == longest || matrix->fields == longest)) {
            guess_in_table(search, member);
        } else if (longest > 1 && chop_vector_length(member) == longest &&
                   trend_of(*matrix, matrix->fields == 1, 0, search->log) == RISES) {
            chop_mention_add(&search->rising, member->name, "%s", "");
            search->rising_vectors++;
            mark_vector(search, member);
        }
        guess(search, member, longest);
    }
}

static bool guess_time(time_search *search, chop_mat_variable *workspace, const chop_trace_options *options) {
    guess(search, workspace, chop_longest_side(workspace));
    if (search->marked == 0)
        return chop_fail(search->log,
                         "no variable is time: none has a name such as tout, t or time, and none rises "
                         "like it; give --time NAME, or the spacing with --dt");
    if (search->is_ambiguous || (search->rising_vectors > 0 && search->marked > 1))
        return chop_fail(
            search->log,
            "no variable is named as time, and several could be it: %s; choose with --time, or give --dt",
            search->rising.text);
    chop_warn(search->log, "took %s for time, in %s; if that is wrong, give --time, --time-unit or --dt",
              search->rising.text, options->time_unit > 0 ? "the unit given" : "seconds");
    return true;
}

bool chop_workspace_find_time(chop_mat_variable *workspace, chop_input *input) {
    time_search search = {.wanted = input->options.time_name, .log = input->log};
    mark_named(&search, workspace);
    if (search.marked > 0)
        return true;
    if (search.wanted)
        return chop_fail(input->log,
                         "--time: no vector is named %s; a matrix's row or column is NAME(1,:) or NAME(:,1)",
                         chop_quote_name(search.wanted).text);
    if (input->options.dt > 0)
        return true;
    const chop_mat_variable *object = chop_object_find(workspace, chop_longest_side(workspace) < SURE_RISE);
    if (object)
        chop_object_report(object, true, input->log);
    return !object && guess_time(&search, workspace, &input->options);
}
