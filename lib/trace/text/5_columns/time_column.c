#include "time_column.h"
#include "base/allocate.h"
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define NO_COLUMN SIZE_MAX

/* A double has 16 digits. Time that is this many row spacings from zero would keep fewer than 9. */
#define FAR_FROM_ZERO 1e7
/* In seconds, this is the year 5138; in milliseconds, 1973. */
#define BEYOND_UNIX_SECONDS 1e11

static bool is_candidate(const chop_row_plan *plan, size_t column) {
    return plan->columns[column].role == CHOP_VALUES;
}

static chop_quote quote_column(const chop_columns *columns, size_t column) {
    char numbered[32];
    snprintf(numbered, sizeof numbered, "column%zu", column + 1);
    return chop_quote_name(*columns->labels[column] ? columns->labels[column] : numbered);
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
    size_t best = NO_COLUMN;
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
    return column < plan->cells ? column : NO_COLUMN;
}

static chop_stamp first_stamp(const chop_statistics *column) {
    chop_stamp stamp;
    return column->kind == CHOP_STAMP && chop_stamp_read(column->first, &stamp) ? stamp : (chop_stamp){0};
}

/* Whether this column holds dates, and the next their times of day. */
static bool is_date_before_clock(const chop_columns *columns, size_t column) {
    if (column + 1 >= columns->table->cells)
        return false;
    chop_stamp date = first_stamp(&columns->statistics[column]),
               clock = first_stamp(&columns->statistics[column + 1]);
    return date.has_date && !date.has_clock && clock.has_clock && !clock.has_date;
}

/* What pandas calls an index that it has read back as a column: "Unnamed: 0", "Unnamed: 0.1" and so on. */
static bool is_old_index(const char *label) {
    return strcmp(label, "Unnamed: 0") == 0 || strncmp(label, "Unnamed: 0.", 11) == 0;
}

/* pandas and R write their index first, without a name. It may be time itself. */
static bool starts_with_index(const chop_row_plan *plan, const chop_columns *columns, size_t named,
                              bool has_dt) {
    const char *label = columns->labels[0];
    if (columns->header->count == 0 || named == 0 || !is_candidate(plan, 0) ||
        (*label && !is_old_index(label)))
        return false;
    const chop_statistics *first = &columns->statistics[0];
    return named != NO_COLUMN || (has_dt ? first->rises : first->counts && columns->table->filled > 2);
}

/* ngspice's wrdata puts time before each signal, with or without a header. */
static void mark_copies(chop_row_plan *plan, const chop_columns *columns, size_t time, chop_role role) {
    size_t cells = columns->table->filled;
    bool alternates =
        time == 0 && columns->header->count == 0 && cells % 2 == 0 && plan->dialect.separator == ' ';
    for (size_t c = 2; c < cells; c += 2)
        alternates = alternates && columns->statistics[c].repeats_first;
    for (size_t c = time + 1; c < plan->cells; c++)
        if (alternates ? c % 2 == 0 && c < cells
                       : *columns->labels[time] && strcmp(columns->labels[c], columns->labels[time]) == 0)
            plan->columns[c].role = role;
}

/* The seconds in one unit of a column of numbers, or 0 after an error. */
static double unit_seconds(const chop_columns *columns, size_t time, const chop_input *input) {
    const chop_header *header = columns->header;
    if (input->options.time_unit > 0 || header->increment > 0)
        return input->options.time_unit > 0 ? input->options.time_unit : header->increment;
    char *name = chop_try_copy(columns->labels[time], input->log);
    char *below = chop_try_copy(header->units && time < header->count ? header->units[time] : "", input->log);
    if (!name || !below) {
        free(name);
        free(below);
        return 0;
    }
    const char *own = chop_label_split(name);
    const char *stated = chop_unit_unwrap(below);
    double seconds = chop_label_seconds(name, own), row_seconds = chop_label_seconds("", stated);
    row_seconds = row_seconds == 0 && time == 0 ? header->first_seconds : row_seconds;
    bool conflict = seconds > 0 && row_seconds > 0 && seconds != row_seconds;
    seconds = seconds > 0 || row_seconds == 0 ? seconds : row_seconds;
    if (conflict)
        chop_log_error(input->log, "the time column %s has another unit in the units row; give --time-unit",
                       quote_column(columns, time).text);
    else if (seconds < 0)
        chop_log_error(input->log,
                       "the column %s%s%s is taken as time, but is not in a known unit of time; give "
                       "--time, --time-unit or --dt",
                       quote_column(columns, time).text, row_seconds < 0 ? " in " : "",
                       row_seconds < 0 ? chop_quote_name(stated).text : "");
    else if (seconds == 0 && isfinite(columns->statistics[time].start) &&
             fabs(columns->statistics[time].start) >= BEYOND_UNIX_SECONDS)
        chop_log_error(input->log,
                       "time starts at %.6g, which is too much for seconds; give --time-unit ms, us "
                       "or ns",
                       columns->statistics[time].start);
    free(name);
    free(below);
    return input->log->error ? 0 : seconds > 0 ? seconds : 1;
}

static bool plan_numbers(chop_row_plan *plan, const chop_columns *columns, size_t time, chop_input *input) {
    const chop_statistics *column = &columns->statistics[time];
    double seconds = unit_seconds(columns, time, input);
    if (seconds == 0)
        return false;
    plan->scale = chop_scale_of(seconds);
    plan->time_form = CHOP_PLAIN_TIME;
    double span = fabs(column->latest - column->start);
    double spacing = span > 0 ? span / (double)(column->numbers - 1) : 0.1;
    if (fabs(column->start) >= FAR_FROM_ZERO * spacing && fabs(column->start) >= 1 &&
        fabs(column->start) < 4e18) {
        plan->time_form = CHOP_OFFSET_TIME;
        plan->zero.instant.whole = (int64_t)column->start;
        input->origin = chop_scaled(plan->scale, (double)plan->zero.instant.whole);
    }
    if (input->time_is_guessed && column->counts && column->numbers > 4 && seconds == 1 &&
        input->options.time_unit == 0 && columns->header->count > 0)
        chop_warn(input->log,
                  "the first column, %s, is taken as time in seconds; if it only counts rows, give "
                  "--time or --dt",
                  quote_column(columns, time).text);
    return true;
}

static void plan_stamps(chop_row_plan *plan, const chop_columns *columns, size_t time) {
    plan->time_form = CHOP_STAMPED_TIME;
    plan->zero = first_stamp(&columns->statistics[time]);
    if (time > 0 && is_date_before_clock(columns, time - 1)) {
        chop_stamp date = first_stamp(&columns->statistics[time - 1]);
        plan->columns[time - 1].role = CHOP_DATE;
        plan->zero.instant.whole += date.instant.whole;
        plan->zero.has_date = true;
        plan->zero.doubtful_day = date.doubtful_day;
    }
    /* A duration is no timestamp, and keeps its own zero. */
    if (!plan->zero.has_date && !plan->zero.has_clock)
        plan->zero.instant.fraction = 0;
}

static bool plan_form(chop_row_plan *plan, const chop_columns *columns, size_t time, chop_input *input) {
    const chop_statistics *column = &columns->statistics[time];
    if (column->kind == CHOP_STAMP) {
        plan_stamps(plan, columns, time);
        return true;
    }
    if (column->kind == CHOP_MISSING)
        return chop_fail(input->log, "the time column %s is empty; give --time or --dt",
                         quote_column(columns, time).text);
    if (column->kind != CHOP_NUMBER)
        return chop_fail(input->log,
                         "line %" PRIu64
                         ": %s in the column %s is neither a number nor a timestamp "
                         "such as 2024-03-01T09:15:07.25; give --time or --dt",
                         column->first_line,
                         chop_quote_bytes(column->first.begin, chop_cell_length(column->first)).text,
                         quote_column(columns, time).text);
    return plan_numbers(plan, columns, time, input);
}

bool chop_time_column_plan(chop_row_plan *plan, const chop_columns *columns, chop_input *input) {
    const chop_trace_options *options = &input->options;
    size_t time = find_named(plan, columns, options->time_name);
    if (options->time_name && time == NO_COLUMN)
        return chop_fail(input->log, "--time: no column is named %s",
                         chop_quote_name(options->time_name).text);
    bool has_index = starts_with_index(plan, columns, time, options->dt > 0);
    for (size_t c = 0; has_index && c < plan->cells && (c == 0 || is_old_index(columns->labels[c])); c++)
        plan->columns[c].role = CHOP_IGNORED;
    plan->scale = chop_scale_of(options->dt > 0 ? options->dt : 1);
    if (options->dt > 0) {
        if (time != NO_COLUMN) {
            plan->columns[time].role = CHOP_IGNORED;
            mark_copies(plan, columns, time, CHOP_IGNORED);
        }
        return true;
    }
    input->time_is_guessed = time == NO_COLUMN;
    time = time == NO_COLUMN ? next_candidate(plan, 0) : time;
    if (time == NO_COLUMN || (columns->table->cells == 1 && input->time_is_guessed))
        return chop_fail(input->log,
                         "the file has one column, and so no time; give the rows' spacing with --dt");
    time += is_date_before_clock(columns, time);
    if (has_index && input->time_is_guessed)
        chop_warn(input->log,
                  "the first column is skipped as an index, and %s is taken as time; else give --time "
                  "or --dt",
                  quote_column(columns, time).text);
    plan->columns[time].role = CHOP_TIME;
    mark_copies(plan, columns, time, CHOP_TIME_COPY);
    return plan_form(plan, columns, time, input);
}
