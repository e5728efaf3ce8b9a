#include "find_signals.h"
#include "base/allocate.h"
#include "find_time.h"
#include "objects.h"
#include <stdlib.h>
#include <string.h>

enum { MOST_TIMES_IN_SCOPE = 32 };
#define NO_AXIS SIZE_MAX

typedef struct scope_time {
    chop_mat_variable *variable; /* NULL where --dt stands alone */
    size_t rows, axis;           /* it gets an axis with its first signal */
} scope_time;

/* The times that hold in a structure, each of another length. */
typedef struct time_scope {
    scope_time times[MOST_TIMES_IN_SCOPE];
    size_t count;
} time_scope;

typedef struct signal_search {
    chop_axes *axes;
    chop_input *input;
    chop_mention times, unmatched, complex;
} signal_search;

static scope_time *time_of_length(time_scope *scope, size_t rows) {
    for (size_t t = 0; t < scope->count; t++)
        if (scope->times[t].rows == rows)
            return &scope->times[t];
    return NULL;
}

static bool add_time(time_scope *scope, chop_mat_variable *variable, chop_log *log) {
    const scope_time *twin = time_of_length(scope, variable->matrix.records);
    if (twin && variable->matrix.fields > 1)
        return true;
    if (twin)
        return chop_same_times(&twin->variable->matrix, twin->variable->time_field - 1, &variable->matrix,
                               variable->time_field - 1, log) ||
               chop_fail(log, "both %s and %s could be time, and they differ; choose with --time",
                         chop_quote_name(twin->variable->name).text, chop_quote_name(variable->name).text);
    if (scope->count == MOST_TIMES_IN_SCOPE)
        return chop_fail(log, "more than %d variables side by side could be time; choose with --time",
                         MOST_TIMES_IN_SCOPE);
    scope->times[scope->count++] = (scope_time){variable, variable->matrix.records, NO_AXIS};
    return true;
}

/* MATLAB's own serial dates count days, and Unix times come in several units. */
static bool find_unit(chop_mat_variable *time, chop_input *input, double *seconds) {
    bool is_named = time->matrix.fields == 1 && (input->options.time_name || chop_time_rank(time->field) > 0);
    double stated = is_named ? chop_label_seconds(time->field, "") : 0, start[2];
    *seconds = input->options.time_unit > 0 ? input->options.time_unit : stated > 0 ? stated : 1;
    if (input->options.time_unit > 0 || stated > 0)
        return true;
    if (!chop_matrix_read(&time->matrix, time->time_field - 1, 0, 2, start, 1, input->log))
        return false;
    if (start[0] > 1e11)
        return chop_fail(
            input->log, "%s starts at %.6g, like a Unix time in ms, us or ns; give its unit with --time-unit",
            chop_quote_name(time->name).text, start[0]);
    if (start[0] > 719529 && start[0] < 767011) /* the years 1970 to 2100 */
        return chop_fail(
            input->log,
            "%s starts at %.10g, like a datenum; give --time-unit 24h if it is one, or else --time-unit s",
            chop_quote_name(time->name).text, start[0]);
    return true;
}

static bool is_same_axis(const chop_mat_axis *a, const chop_mat_axis *b, chop_log *log) {
    if (a->rows != b->rows || a->scale.factor != b->scale.factor || a->scale.divisor != b->scale.divisor)
        return false;
    return !a->time.matrix ||
           chop_same_times(a->time.matrix, a->time.field, b->time.matrix, b->time.field, log);
}

/* Each To Workspace block has its own copy of the same time. */
static bool find_axis(signal_search *search, scope_time *time) {
    chop_input *input = search->input;
    double seconds = input->options.dt;
    chop_mat_axis axis = {.rows = time->rows};
    if (seconds == 0) {
        if (!find_unit(time->variable, input, &seconds))
            return false;
        axis.time =
            (chop_mat_series){.matrix = &time->variable->matrix, .field = time->variable->time_field - 1};
    }
    axis.scale = chop_scale_of(seconds);
    for (time->axis = 0; time->axis < search->axes->count; time->axis++)
        if (is_same_axis(&search->axes->list[time->axis], &axis, input->log))
            return true;
    if (time->variable)
        chop_mention_add(&search->times, time->variable->name, "%s", "");
    return chop_axes_add(search->axes, axis, input);
}

static bool add_fields(signal_search *search, scope_time *time, chop_mat_variable *array, const char *name) {
    size_t fields = array->matrix.fields;
    bool added = time->axis != NO_AXIS || find_axis(search, time);
    for (size_t f = 0; added && f < fields; f++) {
        if (f + 1 == array->time_field)
            continue;
        char *numbered = chop_try_print(search->input->log, fields == 1 ? "%s" : "%s[%zu]", name, f + 1);
        added = numbered &&
                chop_axes_add_signal(search->axes, (chop_mat_series){&array->matrix, f, time->axis, false},
                                     numbered, "", search->input);
        free(numbered);
    }
    return added;
}

static bool add_array(signal_search *search, time_scope *scope, chop_mat_variable *array, const char *name) {
    if (array->matrix.records * array->matrix.fields < 2 || (array->time_field && array->matrix.fields == 1))
        return true;
    if (array->time_field) /* a matrix with a time of its own */
        return add_fields(search, &(scope_time){array, array->matrix.records, NO_AXIS}, array, name);
    scope_time *time = NULL;
    for (size_t t = 0; !time && t < scope->count; t++)
        if (chop_variable_turn(array, scope->times[t].rows))
            time = &scope->times[t];
    if (time && array->kind == CHOP_VARIABLE_NUMBERS)
        return add_fields(search, time, array, name);
    chop_mention_add(time ? &search->complex : &search->unmatched, array->name, "%s", "");
    return true;
}

static const char *text_of(const chop_mat_variable *structure, const char *field) {
    const chop_mat_variable *member = chop_variable_find(structure, field, CHOP_VARIABLE_TEXT);
    return member && *member->text ? member->text : NULL;
}

/* The name of the values in one of Simulink's structures of a signal. */
static const char *signal_name(const chop_mat_variable *signal, const char *otherwise) {
    const char *label = text_of(signal, "label"), *block = text_of(signal, "blockName");
    return label ? label : block ? block : otherwise;
}

static bool add_structure(signal_search *search, time_scope *outer, chop_mat_variable *structure);

static bool add_member(signal_search *search, time_scope *scope, const chop_mat_variable *parent,
                       chop_mat_variable *member) {
    if (member->kind == CHOP_VARIABLE_NUMBERS || member->kind == CHOP_VARIABLE_COMPLEX)
        return add_array(search, scope, member, member->name);
    bool is_alone = strcmp(member->field, "signals") == 0;
    bool is_signal =
        is_alone || (parent->kind == CHOP_VARIABLE_ARRAY && strcmp(parent->field, "signals") == 0);
    chop_mat_variable *values =
        is_signal ? chop_variable_find(member, "values", CHOP_VARIABLE_NUMBERS) : NULL;
    if (values)
        return add_array(search, scope, values,
                         signal_name(member, is_alone && parent->name ? parent->name : member->name));
    return add_structure(search, scope, member);
}

static bool add_structure(signal_search *search, time_scope *outer, chop_mat_variable *structure) {
    time_scope own = {0};
    for (size_t m = 0; m < structure->count; m++)
        if (structure->members[m].time_field && !add_time(&own, &structure->members[m], search->input->log))
            return false;
    for (size_t m = 0; m < structure->count; m++)
        if (!add_member(search, own.count ? &own : outer, structure, &structure->members[m]))
            return false;
    return true;
}

static bool conclude(const signal_search *search, const chop_mat_variable *object, chop_log *log) {
    bool has_signals = search->input->signals.count > 0;
    if (object)
        chop_object_report(object, !has_signals, log);
    if (!has_signals && search->complex.count > 0)
        return chop_fail(log, "the signals are complex or sparse: %s; save their real parts",
                         search->complex.text);
    if (!has_signals && search->unmatched.count > 0)
        return chop_fail(log, "no array is as long as time: %s; give --time or --dt", search->unmatched.text);
    if (search->times.count > 1)
        chop_mention_warn(&search->times, "the signals have several times (--time chooses one)", log);
    chop_mention_warn(&search->complex, "left out for being complex or sparse", log);
    chop_mention_warn(&search->unmatched, "taken for parameters, since no time is as long", log);
    return has_signals ||
           chop_fail(log, "the MAT file has no signals: no array of numbers lies along a time");
}

bool chop_workspace_find_signals(chop_mat_variable *workspace, chop_axes *axes, chop_input *input) {
    signal_search search = {.axes = axes, .input = input};
    size_t longest = chop_longest_side(workspace);
    time_scope spacing = {.times = {{NULL, longest, NO_AXIS}}, .count = input->options.dt > 0 && longest > 1};
    return add_structure(&search, &spacing, workspace) &&
           conclude(&search, chop_object_find(workspace, input->signals.count == 0), input->log);
}
