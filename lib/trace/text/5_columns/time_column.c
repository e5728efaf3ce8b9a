#include "time_column.h"
#include "base/allocate.h"
#include "time_guess.h"
#include <math.h>
#include <stdlib.h>
#include <strings.h>

static bool is_candidate(const chop_row_plan *plan, size_t column) {
    return plan->columns[column].role == CHOP_VALUES;
}

/* 2 if it is this column's label, name or number, 1 if only the case differs, else 0. */
static int likeness(const chop_columns *columns, size_t column, const char *wanted) {
    const char *label = columns->labels[column];
    char *name = *label ? chop_try_copy(label, columns->table->log)
                        : chop_try_print(columns->table->log, "column%zu", column + 1);
    if (!name)
        return 0;
    chop_label_split(name);
    int found = strcmp(label, wanted) == 0 || strcmp(name, wanted) == 0 ? 2 : strcasecmp(name, wanted) == 0;
    free(name);
    return found;
}

static bool holds_time(const chop_statistics *column) {
    return column->kind == CHOP_NUMBER || column->kind == CHOP_STAMP;
}

/* The leftmost of the best named columns. One that cannot be read as time ranks below all that can. */
static size_t find_named(const chop_row_plan *plan, const chop_columns *columns, const char *wanted) {
    size_t best = CHOP_NO_COLUMN;
    int best_rank = 0;
    for (size_t c = 0; c < columns->table->cells && best_rank < 4; c++) {
        int rank = wanted ? likeness(columns, c, wanted) : chop_time_rank(columns->labels[c]);
        rank += rank > 0 && holds_time(&columns->statistics[c]) ? 2 : 0;
        if (rank > best_rank && is_candidate(plan, c)) {
            best = c;
            best_rank = rank;
        }
    }
    return best;
}

static size_t next_candidate(const chop_row_plan *plan, size_t column) {
    while (column < plan->cells && !is_candidate(plan, column))
        column++;
    return column < plan->cells ? column : CHOP_NO_COLUMN;
}

/* What pandas calls an index that it has read back as a column: "Unnamed: 0", "Unnamed: 0.1" and so on. */
static bool is_old_index(const char *label) {
    return strcmp(label, "Unnamed: 0") == 0 || strncmp(label, "Unnamed: 0.", 11) == 0;
}

/* pandas and R write their index first, without a name. It may be time itself. */
static bool starts_with_index(const chop_row_plan *plan, const chop_columns *columns, size_t named,
                              bool has_dt) {
    const char *label = columns->labels[0];
    if (columns->header.count == 0 || named == 0 || !is_candidate(plan, 0) ||
        (*label && !is_old_index(label)))
        return false;
    const chop_statistics *first = &columns->statistics[0];
    return named != CHOP_NO_COLUMN || (has_dt ? first->rises : first->counts && columns->table->filled > 2);
}

/* ngspice's wrdata puts time before each signal, with or without a header. */
static void mark_copies(chop_row_plan *plan, const chop_columns *columns, size_t time, chop_role role) {
    size_t cells = columns->table->filled;
    bool alternates =
        time == 0 && columns->header.count == 0 && cells % 2 == 0 && plan->dialect.separator == ' ';
    for (size_t c = 2; c < cells; c += 2)
        alternates = alternates && columns->statistics[c].repeats_first;
    for (size_t c = time + 1; c < plan->cells; c++)
        if (alternates ? c % 2 == 0 && c < cells
                       : *columns->labels[time] && strcmp(columns->labels[c], columns->labels[time]) == 0)
            plan->columns[c].role = role;
}

/* The spacing comes from the user, or else from the file's header. A column named as time is then ignored. */
static bool plan_spacing(chop_row_plan *plan, const chop_columns *columns, size_t named, chop_input *input) {
    const chop_sample *sample = columns->table->sample;
    plan->time.scale = chop_scale_of(input->options.dt > 0 ? input->options.dt : sample->spacing);
    if (input->options.dt <= 0) {
        input->origin = sample->start;
        chop_warn(input->log,
                  "time is taken from Delta_X in the header: the rows are %g seconds apart; else give --dt",
                  sample->spacing);
    } else if (named != CHOP_NO_COLUMN) {
        plan->columns[named].role = CHOP_IGNORED;
        mark_copies(plan, columns, named, CHOP_IGNORED);
    }
    return true;
}

static bool plan_parts(chop_row_plan *plan, const chop_columns *columns, const chop_time_parts *parts,
                       chop_input *input) {
    plan->time = chop_parts_timebase(parts, columns);
    plan->time_column = parts->first + parts->count - 1;
    input->origin = plan->time.origin;
    for (size_t p = 0; p < parts->count; p++)
        plan->columns[parts->first + p] = (chop_column_plan){
            .role = p + 1 < parts->count ? CHOP_TIME_PART : CHOP_TIME, .part = parts->list[p]};
    if (parts->has_numbers || input->time_is_guessed)
        chop_warn(input->log, "time is taken from the columns %s to %s, %s; else give --time or --dt",
                  chop_columns_quote(columns, parts->first).text,
                  chop_columns_quote(columns, plan->time_column).text, chop_parts_describe(parts).text);
    return true;
}

/* Whether a further column is named as time, and runs like it. */
static bool has_namesake(const chop_row_plan *plan, const chop_columns *columns, size_t time) {
    for (size_t c = 0; c < columns->count; c++)
        if (c != time && is_candidate(plan, c) &&
            columns->statistics[c].latest >= columns->statistics[c].start &&
            chop_time_rank(columns->labels[c]) > 0 &&
            chop_course_may_be_time(chop_columns_course(columns, c)))
            return true;
    return false;
}

/* Time without a unit is in seconds, but a logger's 0, 5, 10 may well be milliseconds. */
static bool may_be_ticks(const chop_row_plan *plan, const chop_columns *columns) {
    const chop_statistics *cells = &columns->statistics[plan->time_column];
    return !plan->time.is_stated && !cells->sure_mark && !cells->doubtful.begin && cells->numbers > 3 &&
           cells->latest - cells->start > (double)cells->numbers && cells->start == floor(cells->start) &&
           cells->latest == floor(cells->latest);
}

/* A spreadsheet counts days from 1900. These are the years 2000 to 2060. */
static bool may_be_days(const chop_row_plan *plan, const chop_columns *columns) {
    double start = columns->statistics[plan->time_column].start;
    return !plan->time.is_stated && start >= 36526 && start < 58441;
}

static void tell_guess(const chop_row_plan *plan, const chop_columns *columns, bool has_index,
                       const chop_input *input) {
    size_t time = plan->time_column;
    bool is_chosen =
        input->time_is_guessed || (!input->options.time_name && has_namesake(plan, columns, time));
    bool days = may_be_days(plan, columns);
    /* A Modelica table starts with time by definition, and so does what an oscilloscope counts. */
    if (columns->table->sample->is_modelica_table || columns->header.increment > 0 ||
        !(is_chosen || days || plan->time.is_unix || plan->time.zero.lacks_year ||
          may_be_ticks(plan, columns)))
        return;
    bool counts = input->time_is_guessed && !plan->time.is_stated && columns->rows > 4 &&
                  chop_is_counter(columns, time);
    chop_warn(input->log, "%stime is taken from the column %s, %s; %s give --time%s or --dt",
              has_index ? "the first column is skipped as an index, and " : "",
              chop_columns_quote(columns, time).text, chop_timebase_describe(&plan->time).text,
              days                            ? "if it holds a spreadsheet's dates, give --time-unit d; else"
              : counts && !plan->time.is_unix ? "if it only counts rows,"
                                              : "else",
              plan->time.is_stated || days ? "" : ", --time-unit");
}

/* A weak name, such as t, gives way if its column does not run like time and another does. */
static bool is_doubtful(const chop_row_plan *plan, const chop_columns *columns, size_t named) {
    if (chop_time_rank(columns->labels[named]) > 1 ||
        chop_course_may_be_time(chop_columns_course(columns, named)))
        return false;
    for (size_t c = 0; c < columns->count; c++)
        if (is_candidate(plan, c) && chop_time_hint_of(columns, c) > CHOP_FAINT_HINT &&
            chop_course_rises(chop_columns_course(columns, c)))
            return true;
    return false;
}

/* Whether the first column has a claim to be time, before parts that stand further right. */
static bool is_outranked(const chop_columns *columns, const chop_time_parts *parts, size_t first) {
    chop_course course = chop_columns_course(columns, first);
    return first < parts->first && chop_course_may_be_time(course) &&
           (chop_time_hint_of(columns, first) ||
            (chop_course_is_even(course) && !chop_is_counter(columns, first)));
}

bool chop_time_column_plan(chop_row_plan *plan, const chop_columns *columns, chop_input *input) {
    const chop_trace_options *options = &input->options;
    size_t time = find_named(plan, columns, options->time_name);
    if (options->time_name && time == CHOP_NO_COLUMN)
        return chop_fail(input->log, "--time: no column is named %s",
                         chop_quote_name(options->time_name).text);
    bool has_index = starts_with_index(plan, columns, time, options->dt > 0);
    for (size_t c = 0; has_index && c < plan->cells && (c == 0 || is_old_index(columns->labels[c])); c++)
        plan->columns[c].role = CHOP_IGNORED;
    if (options->dt > 0 || columns->table->sample->spacing > 0)
        return plan_spacing(plan, columns, time, input);

    chop_time_parts parts = chop_parts_find(columns, time);
    if (time != CHOP_NO_COLUMN && !options->time_name && parts.count == 0 && is_doubtful(plan, columns, time))
        time = CHOP_NO_COLUMN;
    input->time_is_guessed = time == CHOP_NO_COLUMN;
    size_t first = next_candidate(plan, 0);
    if (first == CHOP_NO_COLUMN || (columns->count == 1 && input->time_is_guessed))
        return chop_fail(input->log,
                         "the file has one column, and so no time; give the rows' spacing with --dt");
    if (input->time_is_guessed && (parts.count == 0 || is_outranked(columns, &parts, first))) {
        if ((time = chop_time_guess(plan, columns, first)) == CHOP_NO_COLUMN)
            return false;
        parts = chop_parts_find(columns, time);
    }
    /* A user who names a column of numbers, or its unit, means that column alone. */
    if (parts.count > 0 &&
        !(parts.has_numbers && time != CHOP_NO_COLUMN && columns->statistics[time].kind == CHOP_NUMBER &&
          (options->time_name || options->time_unit > 0)))
        return plan_parts(plan, columns, &parts, input);

    plan->columns[time].role = CHOP_TIME;
    plan->time_column = time;
    mark_copies(plan, columns, time, CHOP_TIME_COPY);
    if (!chop_timebase_find(&plan->time, columns, time, options->time_unit))
        return false;
    input->origin = plan->time.origin;
    tell_guess(plan, columns, has_index && input->time_is_guessed, input);
    return true;
}
