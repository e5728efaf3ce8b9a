/* Dymola and OpenModelica results. Aclass gives the version and the layout. Version 1.1 lists variables in
 * `name`, `description` and `dataInfo`. It keeps parameters in `data_1`, signals in `data_2`, and the
 * variables of each clock in `data_3` and on. Version 1.0 has `names` and `data`. */
#include "axes.h"
#include "base/allocate.h"
#include "level4.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_VARIABLES = 5000000, MOST_FIELDS = 1 << 21 };

/* What dataInfo calls the matrices. Those after these belong to clocks. */
enum { ABSCISSA = 0, PARAMETERS = 1, TRAJECTORIES = 2, LAST_MATRIX = CHOP_MOST_AXES + 1 };

typedef struct modelica_reader {
    chop_matrix class, names, descriptions, info;
    chop_matrix *data[LAST_MATRIX + 1]; /* by number; NULL where the file has none */
    size_t axis_of[LAST_MATRIX + 1];    /* 0 until a variable of that clock is met */
    double *places;                     /* for each variable, a matrix and a column: dataInfo's first two */
    size_t time_variable;
    chop_axes axes;
} modelica_reader;

static bool probe_modelica(const chop_source *source) {
    return chop_level4_probe(source) && chop_source_has(source, 20, "Aclass");
}

static bool read_class(chop_matrix *class, bool *transposed, chop_log *log) {
    if (class->records == 0 || class->fields == 0)
        return chop_fail(log, "the MAT file is damaged: its Aclass is empty");
    char *kind = chop_matrix_text(class, 0, log);
    char *layout = kind && class->records > 3 ? chop_matrix_text(class, 3, log) : NULL;
    bool known = kind && (layout || class->records <= 3);
    *transposed = layout && strcmp(layout, "binTrans") == 0;
    if (known && strcmp(kind, "Atrajectory") != 0)
        known = chop_fail(log,
                          "this MAT file is of class %s, not a simulation result; simulate the model, and "
                          "use the result file",
                          chop_quote_name(kind).text);
    else if (layout && *layout && !*transposed && strcmp(layout, "binNormal") != 0)
        known = chop_fail(log, "the MAT file has the unknown layout %s", chop_quote_name(layout).text);
    free(kind);
    free(layout);
    return known;
}

/* The number in a name such as data_2, or 0. */
static size_t data_number(const char *name) {
    if (strcmp(name, "data") == 0)
        return TRAJECTORIES;
    char *end = NULL;
    unsigned long number = strncmp(name, "data_", 5) == 0 ? strtoul(name + 5, &end, 10) : 0;
    return end && !*end && number >= TRAJECTORIES && number <= LAST_MATRIX ? number : 0;
}

static bool keep_matrix(modelica_reader *mat, const chop_level4_entry *entry, bool transposed,
                        chop_log *log) {
    const char *name = entry->name;
    size_t number = data_number(name);
    if (number && !mat->data[number] && !(mat->data[number] = chop_try_alloc(1, sizeof(chop_matrix), log)))
        return false;
    chop_matrix *matrix = number                                                    ? mat->data[number]
                          : strcmp(name, "name") == 0 || strcmp(name, "names") == 0 ? &mat->names
                          : strcmp(name, "description") == 0                        ? &mat->descriptions
                          : strcmp(name, "dataInfo") == 0                           ? &mat->info
                                                                                    : NULL;
    if (!matrix)
        return true;
    if (!entry->is_plain)
        return chop_fail(log, "the matrix \"%s\" is complex or sparse, which no simulation result is", name);
    if (matrix->source)
        return chop_fail(
            log, "the MAT file has two matrices \"%s\", as when results are joined; keep one to a file",
            name);
    *matrix = transposed ? chop_matrix_transposed(entry->matrix) : entry->matrix;
    return matrix->fields <= MOST_FIELDS ||
           chop_fail(log, "the matrix \"%s\" is too wide: the limit is %d", name, MOST_FIELDS);
}

static bool find_matrices(modelica_reader *mat, const chop_source *source, chop_log *log) {
    chop_level4_entry entry = {0};
    bool transposed = false, is_old = false;
    if (!chop_level4_next(source, &entry, log))
        return false;
    mat->class = entry.matrix;
    if (mat->class.fields > MOST_FIELDS)
        return chop_fail(log, "the MAT file is damaged: its Aclass is too wide");
    if (!read_class(&mat->class, &transposed, log))
        return false;
    while (entry.end < source->size) {
        if (!chop_level4_next(source, &entry, log) || !keep_matrix(mat, &entry, transposed, log))
            return false;
        is_old = is_old || strcmp(entry.name, "names") == 0;
    }
    const chop_matrix *data = mat->data[TRAJECTORIES];
    const char *missing = !mat->names.source             ? "name"
                          : !is_old && !mat->info.source ? "dataInfo"
                          : !data                        ? (is_old ? "data" : "data_2")
                                                         : NULL;
    if (missing)
        return chop_fail(log, "the MAT file is truncated: it has no matrix \"%s\"", missing);
    if (mat->info.source && (mat->info.records != mat->names.records || mat->info.fields < 2))
        return chop_fail(log, "the MAT file is damaged: dataInfo does not match the names");
    if (data->records == 0 || data->fields == 0)
        return chop_fail(log, "the result has no rows");
    return mat->names.records <= MOST_VARIABLES ||
           chop_fail(log, "the result has too many variables: the limit is %d", MOST_VARIABLES);
}

/* A column counts from 1, and is negative for a negated alias. */
static bool check_place(const modelica_reader *mat, size_t variable, chop_log *log) {
    double number = mat->places[2 * variable], column = fabs(mat->places[2 * variable + 1]);
    if (number == ABSCISSA || number == PARAMETERS)
        return true;
    if (number > LAST_MATRIX)
        return chop_fail(log, "the result has too many clocks: the limit is %d", LAST_MATRIX - TRAJECTORIES);
    if (!(number >= TRAJECTORIES && number == floor(number)) || !mat->data[(size_t)number])
        return chop_fail(log, "the MAT file is truncated or damaged: it has no matrix \"data_%g\"", number);
    const chop_matrix *data = mat->data[(size_t)number];
    /* A clock that never ticked may have no columns either. */
    return (column >= 1 && column <= (double)(data->records ? data->fields : MOST_FIELDS) &&
            column == floor(column)) ||
           chop_fail(log, "the MAT file is damaged: variable %zu has no column in the data", variable + 1);
}

/* Time is the first variable in the first column. Any other there is an alias of it, and so a signal. */
static bool locate_variables(modelica_reader *mat, chop_log *log) {
    size_t count = mat->time_variable = mat->names.records;
    mat->places = chop_try_resize(NULL, count, 2 * sizeof(double), log);
    if (!mat->places)
        return false;
    for (size_t f = 0; mat->info.source && f < 2; f++)
        if (!chop_matrix_read(&mat->info, f, 0, count, mat->places + f, 2, log))
            return false;
    for (size_t v = 0; v < count; v++) {
        double *place = mat->places + 2 * v;
        if (!mat->info.source) {
            place[0] = TRAJECTORIES;
            place[1] = (double)v + 1;
        }
        if (!check_place(mat, v, log))
            return false;
        if (mat->time_variable == count &&
            (place[0] == ABSCISSA || (place[0] == TRAJECTORIES && place[1] == 1)))
            mat->time_variable = v;
    }
    return mat->time_variable < count || chop_fail(log, "the MAT file is damaged: no variable is time");
}

static size_t matrix_number(const modelica_reader *mat, size_t variable) {
    return (size_t)mat->places[2 * variable];
}

static chop_mat_series series_of(const modelica_reader *mat, size_t variable) {
    size_t number = matrix_number(mat, variable);
    double column = mat->places[2 * variable + 1];
    if (number == ABSCISSA)
        return (chop_mat_series){.matrix = mat->data[TRAJECTORIES]};
    return (chop_mat_series){mat->data[number], (size_t)fabs(column) - 1, mat->axis_of[number], column < 0};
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

/* The unit lies in `description`, which the caller frees. NULL on failure. */
static const char *unit_of(modelica_reader *mat, size_t variable, char **description, chop_log *log) {
    *description = NULL;
    if (variable >= mat->descriptions.records)
        return "";
    *description = chop_matrix_text(&mat->descriptions, variable, log);
    return *description ? unit_in(*description) : NULL;
}

/* Finds the variable that --time names. The abscissa's name may be in any case. */
static bool find_time(modelica_reader *mat, const char *wanted, size_t *found, chop_log *log) {
    for (*found = 0; *found < mat->names.records; ++*found) {
        size_t number = matrix_number(mat, *found);
        if (number != ABSCISSA && number != TRAJECTORIES)
            continue;
        char *name = chop_matrix_text(&mat->names, *found, log);
        if (!name)
            return false;
        bool same = (*found == mat->time_variable ? strcasecmp : strcmp)(name, wanted) == 0;
        free(name);
        if (same)
            return true;
    }
    return chop_fail(log, "--time: no variable is named %s", chop_quote_name(wanted).text);
}

static bool add_time(modelica_reader *mat, size_t variable, chop_input *input) {
    const chop_trace_options *options = &input->options;
    char *description;
    const char *unit = unit_of(mat, variable, &description, input->log);
    if (!unit)
        return false;
    double stated = chop_unit_seconds(unit);
    free(description);
    chop_mat_axis axis = {.time = series_of(mat, variable),
                          .scale = chop_scale_of(options->time_unit > 0 ? options->time_unit
                                                 : stated > 0           ? stated
                                                                        : 1),
                          .rows = mat->data[TRAJECTORIES]->records};
    if (options->dt > 0) {
        chop_warn(input->log, "--dt replaces the result's own time, although its events may add rows");
        axis.time.matrix = NULL;
        axis.scale = chop_scale_of(options->dt);
    }
    return chop_axes_add(&mat->axes, axis, input);
}

static bool add_signal(modelica_reader *mat, size_t variable, const char *name, chop_input *input) {
    size_t number = matrix_number(mat, variable);
    if (number > TRAJECTORIES && !mat->axis_of[number]) {
        chop_matrix *ticks = mat->data[number];
        mat->axis_of[number] = mat->axes.count;
        if (!chop_axes_add(&mat->axes,
                           (chop_mat_axis){{.matrix = ticks}, mat->axes.list[0].scale, ticks->records, true},
                           input))
            return false;
    }
    char *description;
    const char *unit = unit_of(mat, variable, &description, input->log);
    bool added = unit && chop_axes_add_signal(&mat->axes, series_of(mat, variable), name, unit, input);
    free(description);
    return added;
}

static bool add_signals(modelica_reader *mat, size_t time, chop_input *input) {
    /* The ticks are in the result's own time, which these options replace or rewrite. */
    bool keeps_clocks = time == mat->time_variable && input->options.dt <= 0 && !input->options.rewind;
    chop_mention clocked = {0};
    for (size_t v = 0; v < mat->names.records; v++) {
        if (v == time || v == mat->time_variable || matrix_number(mat, v) == PARAMETERS)
            continue;
        char *name = chop_matrix_text(&mat->names, v, input->log);
        bool is_clocked = matrix_number(mat, v) > TRAJECTORIES;
        bool passed = name && ((is_clocked && !keeps_clocks) || add_signal(mat, v, name, input));
        if (passed && is_clocked)
            chop_mention_add(&clocked, name, "%s", "");
        free(name);
        if (!passed)
            return false;
    }
    if (!keeps_clocks)
        chop_mention_warn(&clocked,
                          "left out for being clocked, since --time, --dt or --rewind changes the time",
                          input->log);
    return true;
}

static void free_lists(modelica_reader *mat) {
    chop_matrix_release(&mat->class);
    chop_matrix_release(&mat->names);
    chop_matrix_release(&mat->descriptions);
    chop_matrix_release(&mat->info);
    free(mat->places);
    mat->places = NULL;
}

static bool open_modelica(void *state, chop_input *input) {
    modelica_reader *mat = state;
    chop_log *log = input->log;
    const char *wanted = input->options.time_name;
    bool opened = chop_source_spool(&input->source, log) && find_matrices(mat, &input->source, log) &&
                  locate_variables(mat, log);
    size_t time = mat->time_variable;
    opened = opened && (!wanted || find_time(mat, wanted, &time, log)) && add_time(mat, time, input) &&
             add_signals(mat, time, input);
    free_lists(mat);
    return opened;
}

static bool read_modelica(void *state, chop_input *input, chop_batch *batch) {
    return chop_axes_read(&((modelica_reader *)state)->axes, input, batch);
}

static void close_modelica(void *state) {
    modelica_reader *mat = state;
    chop_axes_free(&mat->axes);
    for (size_t number = 0; number <= LAST_MATRIX; number++) {
        if (mat->data[number])
            chop_matrix_release(mat->data[number]);
        free(mat->data[number]);
    }
}

const chop_format chop_modelica_format = {"row",         sizeof(modelica_reader), probe_modelica,
                                          open_modelica, read_modelica,           close_modelica};
