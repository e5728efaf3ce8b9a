/* Dymola and OpenModelica results. Aclass gives the version and the layout. Version 1.1 lists variables in
 * `name`, `description` and `dataInfo` and keeps signals in `data_2`; version 1.0 has `names` and `data`. */
#include "format.h"
#include "labels.h"
#include "mat_check.h"
#include "mat_matrix.h"
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_VARIABLES = 5000000, BATCH_VALUES = 1 << 15, BATCH_ROWS = 16, MOST_BATCH_VALUES = 1 << 20 };

/* What dataInfo calls the matrices. */
enum { ABSCISSA = 0, PARAMETERS = 1, TRAJECTORIES = 2 };

/* A variable that has a column of the data. Aliases share one. */
typedef struct trajectory {
    size_t variable, column;
    bool negated;
} trajectory;

typedef struct mat_reader {
    mat_t *file;
    chop_matrix names, descriptions, info, data;
    trajectory time, *signals;
    size_t signal_count;
    chop_scale scale;
    size_t next_row, batch_rows;
    double *times, *values;
} mat_reader;

static bool read_class(mat_reader *mat, bool *transposed, chop_log *log) {
    chop_matrix class = {0};
    char *kind = NULL, *layout = NULL;
    if (chop_matrix_find(&class, mat->file, "Aclass", false) && class.records > 0) {
        kind = chop_matrix_text(&class, 0, log);
        layout = class.records > 3 ? chop_matrix_text(&class, 3, log) : chop_copy("");
    }
    bool known = false;
    if (!kind || !layout)
        chop_log_error(log, "the MAT file is damaged: its Aclass is empty");
    else if (strcmp(kind, "Atrajectory") != 0)
        chop_log_error(log,
                       "this MAT file is of class %s, not a simulation result; simulate the model, and "
                       "use the result file",
                       chop_quote_name(kind).text);
    else if (!(known = (*transposed = strcmp(layout, "binTrans") == 0) || strcmp(layout, "binNormal") == 0 ||
                       !*layout))
        chop_log_error(log, "the MAT file has the unknown layout %s", chop_quote_name(layout).text);
    free(kind);
    free(layout);
    chop_matrix_free(&class);
    return known;
}

static bool require(mat_reader *mat, chop_matrix *matrix, const char *name, bool transposed, chop_log *log) {
    return chop_matrix_find(matrix, mat->file, name, transposed) ||
           chop_fail(log, "the MAT file is truncated: it has no matrix \"%s\"", name);
}

static bool find_matrices(mat_reader *mat, bool transposed, chop_log *log) {
    if (chop_matrix_find(&mat->names, mat->file, "names", transposed)) {
        if (!require(mat, &mat->data, "data", transposed, log))
            return false;
    } else {
        if (!require(mat, &mat->names, "name", transposed, log) ||
            !require(mat, &mat->info, "dataInfo", transposed, log) ||
            !require(mat, &mat->data, "data_2", transposed, log))
            return false;
        if (mat->info.records != mat->names.records || mat->info.fields < 2)
            return chop_fail(log, "the MAT file is damaged: dataInfo does not match the names");
        chop_matrix_find(&mat->descriptions, mat->file, "description", transposed);
    }
    if (mat->data.records == 0 || mat->data.fields == 0)
        return chop_fail(log, "the result has no rows");
    if (mat->names.records > MOST_VARIABLES)
        return chop_fail(log, "the result has too many variables: the limit is %d", MOST_VARIABLES);
    return true;
}

/* Where a variable's values lie: the number of a matrix, and a column that counts from 1 and has a sign. */
static bool locate(mat_reader *mat, size_t variable, double *matrix, double *column, chop_log *log) {
    *matrix = TRAJECTORIES;
    *column = (double)variable + 1;
    if (mat->info.variable) {
        if (!chop_matrix_load(&mat->info, variable, log))
            return false;
        *matrix = chop_matrix_at(&mat->info, variable, 0);
        *column = chop_matrix_at(&mat->info, variable, 1);
    }
    if (*matrix == ABSCISSA || *matrix == PARAMETERS)
        return true;
    if (*matrix != TRAJECTORIES)
        return chop_fail(log, "variable %zu lies in data_%g, on a time axis of its own; export it as CSV",
                         variable + 1, *matrix);
    return (fabs(*column) >= 1 && fabs(*column) <= (double)mat->data.fields && *column == floor(*column)) ||
           chop_fail(log, "the MAT file is damaged: variable %zu has no column in the data", variable + 1);
}

/* Time is the first variable in the first column. Any other there is an alias of it, and so a signal. */
static bool list_trajectories(mat_reader *mat, chop_log *log) {
    size_t most = mat->names.records < CHOP_MOST_SIGNALS ? mat->names.records : CHOP_MOST_SIGNALS;
    mat->signals = chop_resize(NULL, most + 1, sizeof *mat->signals);
    bool has_time = false;
    for (size_t v = 0; v < mat->names.records; v++) {
        double matrix, column;
        if (!locate(mat, v, &matrix, &column, log))
            return false;
        if (!has_time && (matrix == ABSCISSA || (matrix == TRAJECTORIES && column == 1))) {
            mat->time.variable = v;
            has_time = true;
        } else if (matrix != PARAMETERS) {
            if (!chop_signals_allow(mat->signal_count + 1, log))
                return false;
            size_t index = matrix == ABSCISSA ? 0 : (size_t)fabs(column) - 1;
            mat->signals[mat->signal_count++] = (trajectory){v, index, column < 0};
        }
    }
    return has_time || chop_fail(log, "the MAT file is damaged: no variable is time");
}

/* A description ends in [unit], [unit|shown unit] or [unit:#(type=Integer)]. Cuts it up in place. */
static const char *unit_in(char *description) {
    size_t length = strlen(description);
    char *opening = strrchr(description, '[');
    if (!opening || description[length - 1] != ']' || (opening > description && opening[-1] != ' '))
        return "";
    char *unit = opening + 1;
    unit[strcspn(unit, "|:#]")] = '\0';
    return strpbrk(unit, " ,") || strstr(unit, "..") ? "" : unit;
}

static char *description_of(mat_reader *mat, size_t variable, chop_log *log) {
    return variable < mat->descriptions.records ? chop_matrix_text(&mat->descriptions, variable, log)
                                                : chop_copy("");
}

/* Makes the variable of this name time, in place of the abscissa. */
static bool choose_time(mat_reader *mat, const char *wanted, chop_log *log) {
    for (size_t s = 0; s <= mat->signal_count; s++) {
        char *name =
            chop_matrix_text(&mat->names, s ? mat->signals[s - 1].variable : mat->time.variable, log);
        if (!name)
            return false;
        bool found = s ? strcmp(name, wanted) == 0 : strcasecmp(name, wanted) == 0;
        free(name);
        if (found && s > 0) {
            mat->time = mat->signals[s - 1];
            memmove(&mat->signals[s - 1], &mat->signals[s], (mat->signal_count-- - s) * sizeof *mat->signals);
        }
        if (found)
            return true;
    }
    return chop_fail(log, "--time: no variable is named %s", chop_quote_name(wanted).text);
}

static bool set_time(mat_reader *mat, chop_input *input) {
    const chop_trace_options *options = &input->options;
    if (options->time_name && !choose_time(mat, options->time_name, input->log))
        return false;
    char *description = description_of(mat, mat->time.variable, input->log);
    if (!description)
        return false;
    double stated = chop_unit_seconds(unit_in(description));
    free(description);
    mat->scale = chop_scale_of(options->dt > 0          ? options->dt
                               : options->time_unit > 0 ? options->time_unit
                               : stated > 0             ? stated
                                                        : 1);
    if (options->dt <= 0 && mat->data.variable->data_type == MAT_T_SINGLE)
        input->time_rounding = FLT_EPSILON / 2;
    if (options->dt > 0)
        chop_warn(input->log, "--dt replaces the result's own time, although its events may add rows");
    return true;
}

static bool name_signals(mat_reader *mat, chop_input *input) {
    bool named = true;
    for (size_t s = 0; named && s < mat->signal_count; s++) {
        char *name = chop_matrix_text(&mat->names, mat->signals[s].variable, input->log);
        char *description = description_of(mat, mat->signals[s].variable, input->log);
        named =
            name && description && chop_signals_add(&input->signals, name, unit_in(description), input->log);
        free(name);
        free(description);
    }
    return named;
}

static void free_lists(mat_reader *mat) {
    chop_matrix_free(&mat->names);
    chop_matrix_free(&mat->descriptions);
    chop_matrix_free(&mat->info);
}

static bool open_mat(void *state, chop_input *input) {
    mat_reader *mat = state;
    chop_log *log = input->log;
    if (!chop_source_spool(&input->source, log) || !chop_mat_check(&input->source, log))
        return false;
    mat->file = chop_matrix_file(&input->source, log);
    bool transposed = false;
    bool opened = mat->file && read_class(mat, &transposed, log) && find_matrices(mat, transposed, log) &&
                  list_trajectories(mat, log) && set_time(mat, input) && name_signals(mat, input);
    free_lists(mat);
    return opened;
}

static double value_of(const mat_reader *mat, const trajectory *signal, size_t row) {
    double value = chop_matrix_at(&mat->data, row, signal->column);
    /* Subtraction keeps a zero from turning into -0. */
    return signal->negated ? 0 - value : value;
}

static void allocate_batch(mat_reader *mat, size_t width) {
    size_t rows = BATCH_VALUES / (width + 1), most = MOST_BATCH_VALUES / (width + 1);
    mat->batch_rows = rows >= BATCH_ROWS ? rows : most < BATCH_ROWS ? most : BATCH_ROWS;
    mat->times = chop_resize(NULL, mat->batch_rows, sizeof(double));
    mat->values = chop_resize(NULL, mat->batch_rows, width * sizeof(double));
}

static bool read_mat(void *state, chop_input *input, chop_batch *batch) {
    mat_reader *mat = state;
    if (!mat->times)
        allocate_batch(mat, input->width);
    *batch = (chop_batch){.time = mat->times, .values = mat->values, .first_place = mat->next_row + 1};
    double *value = mat->values;
    for (; batch->count < mat->batch_rows && mat->next_row < mat->data.records; mat->next_row++) {
        size_t row = mat->next_row;
        if (!chop_matrix_load(&mat->data, row, input->log))
            return false;
        mat->times[batch->count++] =
            chop_scaled(mat->scale, input->options.dt > 0 ? (double)row : value_of(mat, &mat->time, row));
        for (size_t s = 0; s < input->width; s++)
            *value++ = value_of(mat, &mat->signals[input->selected[s]], row);
    }
    input->progress = (double)mat->next_row / (double)mat->data.records;
    return true;
}

static void close_mat(void *state) {
    mat_reader *mat = state;
    chop_matrix_free(&mat->data);
    if (mat->file)
        Mat_Close(mat->file);
    free(mat->signals);
    free(mat->times);
    free(mat->values);
}

const chop_format chop_mat_format = {"row",    sizeof(mat_reader), chop_mat_probe,
                                     open_mat, read_mat,           close_mat};
