#include "objects.h"
#include "trace/signals.h"
#include <string.h>

/* Each makes a structure with time, s, from the object x. */
#define FROM_TIMESERIES "s = struct('time', x.Time, 'data', x.Data);"
#define FROM_DATASET                                                                                         \
    "s = struct([]); for k = 1:numElements(x), v = x{k}.Values; s(k).time = v.Time; "                        \
    "s(k).signals = struct('values', v.Data, 'label', x{k}.Name); end;"
#define FROM_TABLE "s = table2struct(x, 'ToScalar', true);"
#define FROM_TIMETABLE FROM_TABLE " t = x.Properties.RowTimes; s.time = seconds(t - t(1));"
#define FROM_GROUP                                                                                           \
    "s = struct(); for f = fieldnames(x)', v = x.(f{1}); if isa(v, 'timeseries'), "                          \
    "s.(f{1}) = struct('time', v.Time, 'data', v.Data); end; end;"
#define INTO_OUTPUT "x = x.logsout; "
#define SAVE " save('signals.mat', 's')"

/* Those without a remark hold only times. */
static const struct {
    const char *class, *line, *remark;
} conversions[] = {
    {"timeseries", FROM_TIMESERIES, ""},
    {"Simulink.Timeseries", FROM_TIMESERIES, ""},
    {"Simulink.SimulationData.Signal", "x = x.Values; " FROM_TIMESERIES, ""},
    {"Simulink.SimulationData.Dataset", FROM_DATASET, ""},
    {"Simulink.SimulationOutput", INTO_OUTPUT FROM_DATASET, " (for the outports, put yout for logsout)"},
    {"timetable", FROM_TIMETABLE, ""},
    {"table", FROM_TABLE, ""},
    {"duration", "", NULL},
    {"datetime", "", NULL},
};

static size_t conversion_of(const chop_mat_variable *object) {
    size_t c = 0;
    while (c < CHOP_COUNT(conversions) && strcmp(conversions[c].class, object->text) != 0)
        c++;
    return c;
}

/* Simulink saves a bus as a structure of timeseries, whose class matio does not tell. */
static bool groups_timeseries(const chop_mat_variable *structure) {
    size_t count = 0;
    for (size_t m = 0; structure->kind == CHOP_VARIABLE_STRUCTURE && m < structure->count; m++) {
        const chop_mat_variable *member = &structure->members[m];
        if (member->kind == CHOP_VARIABLE_OBJECT)
            count += member->text ? strcmp(member->text, "timeseries") == 0 : structure->name != NULL;
    }
    return count > 1;
}

static const chop_mat_variable *find_first(const chop_mat_variable *variable, bool any_class) {
    if (variable->kind == CHOP_VARIABLE_OBJECT)
        return any_class || !variable->text || conversion_of(variable) < CHOP_COUNT(conversions) ? variable
                                                                                                 : NULL;
    const chop_mat_variable *object = groups_timeseries(variable) ? variable : NULL;
    for (size_t m = 0; !object && m < variable->count; m++)
        object = find_first(&variable->members[m], any_class);
    return object;
}

const chop_mat_variable *chop_object_find(const chop_mat_variable *workspace, bool any_class) {
    const chop_mat_variable *likely = find_first(workspace, false);
    return likely || !any_class ? likely : find_first(workspace, true);
}

/* A name from the file goes into a line to be run only if it is nothing but a name. */
static const char *typed_name(const char *name) {
    static const char plain[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_.()";
    return name[strspn(name, plain)] == '\0' && strlen(name) < 200 ? name : "NAME";
}

void chop_object_report(const chop_mat_variable *object, bool is_error, chop_log *log) {
    void (*say)(chop_log *, const char *, ...) = is_error ? chop_log_error : chop_warn;
    const char *lead = is_error ? "" : "left out: ";
    if (!object->name) {
        say(log,
            "%sthe file has several timeseries, which only MATLAB can read; convert them there with: x = "
            "load('FILE.mat'); " FROM_GROUP SAVE,
            lead);
        return;
    }
    const char *name = typed_name(object->name);
    chop_quote quoted = chop_quote_name(object->name);
    size_t c = object->text ? conversion_of(object) : 0;
    if (object->kind == CHOP_VARIABLE_STRUCTURE)
        say(log,
            "%s%s holds objects that only MATLAB can read; if they are timeseries, convert them there with: "
            "x = %s; " FROM_GROUP SAVE,
            lead, quoted.text, name);
    else if (!object->text)
        say(log,
            "%s%s is an object that only MATLAB can read; if it is a timeseries, a Dataset or a "
            "SimulationOutput, convert it there with: x = %s; if isa(x, "
            "'Simulink.SimulationOutput'), " INTO_OUTPUT "end; if isa(x, 'timeseries'), " FROM_TIMESERIES
            " else, " FROM_DATASET " end;" SAVE,
            lead, quoted.text, name);
    else if (c == CHOP_COUNT(conversions))
        say(log,
            "%s%s is an object of class %s, which only MATLAB can read; take its numbers out there, and save "
            "them with: save('signals.mat', 'time', 'data')",
            lead, quoted.text, chop_quote_name(object->text).text);
    else if (conversions[c].remark)
        say(log, "%s%s is a %s, which only MATLAB can read; convert it there%s with: x = %s; %s" SAVE, lead,
            quoted.text, conversions[c].class, conversions[c].remark, name, conversions[c].line);
    else
        say(log,
            "%s%s is a %s, which only MATLAB can read; before saving, convert it with: %s = seconds(%s - "
            "min(%s))",
            lead, quoted.text, conversions[c].class, name, name, name);
}
