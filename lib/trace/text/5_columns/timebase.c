#include "timebase.h"
#include "base/allocate.h"
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* A double has 16 digits. Time that is this many row spacings from zero would keep fewer than 9. */
#define FAR_FROM_ZERO 1e7
/* In seconds, this is the year 5138; in milliseconds, 1973. */
#define BEYOND_UNIX_SECONDS 1e11
/* The years 2000 and 2060. Between them, a Unix time shows its unit. */
#define EARLIEST_UNIX 946684800.0
#define LATEST_UNIX 2840140800.0

/* A label is split in place, and so is copied first. */
static double seconds_in(const char *text, bool is_label, chop_log *log) {
    char *copy = *text ? chop_try_copy(text, log) : NULL;
    if (!copy)
        return 0;
    const char *unit = is_label ? chop_label_split(copy) : chop_unit_unwrap(copy);
    double seconds = chop_label_seconds(is_label ? copy : "", unit);
    free(copy);
    return seconds;
}

static double label_seconds(const chop_columns *columns, size_t column) {
    return seconds_in(columns->labels[column], true, columns->table->log);
}

static double row_seconds(const chop_columns *columns, size_t column) {
    double seconds = seconds_in(chop_columns_unit(columns, column), false, columns->table->log);
    return seconds == 0 && column == 0 ? columns->header.first_seconds : seconds;
}

double chop_stated_seconds(const chop_columns *columns, size_t column) {
    double own = label_seconds(columns, column), below = row_seconds(columns, column);
    return own > 0 || below == 0 ? own : below;
}

static double unix_seconds(double start) {
    static const double units[] = {1e-3, 1e-6, 1e-9};
    for (size_t u = 0; u < CHOP_COUNT(units); u++)
        if (start * units[u] >= EARLIEST_UNIX && start * units[u] < LATEST_UNIX)
            return units[u];
    return 0;
}

static bool find_unit(chop_timebase *base, const chop_columns *columns, size_t column, double *seconds) {
    chop_log *log = columns->table->log;
    double below = row_seconds(columns, column), start = columns->statistics[column].start;
    *seconds = chop_stated_seconds(columns, column);
    if (*seconds > 0 && below > 0 && *seconds != below)
        return chop_fail(log, "the time column %s has another unit in the units row; give --time-unit",
                         chop_columns_quote(columns, column).text);
    if (*seconds < 0)
        return chop_fail(log,
                         "the column %s%s%s is taken as time, but is not in a known unit of time; give "
                         "--time, --time-unit or --dt",
                         chop_columns_quote(columns, column).text, below < 0 ? " in " : "",
                         below < 0 ? chop_quote_name(chop_columns_unit(columns, column)).text : "");
    if ((base->is_stated = *seconds > 0))
        return true;
    base->is_unix = isfinite(start) && fabs(start) >= BEYOND_UNIX_SECONDS;
    *seconds = base->is_unix ? unix_seconds(start) : 1;
    return *seconds > 0 ||
           chop_fail(log, "time starts at %.6g, which is too much for seconds; give --time-unit ms, us or ns",
                     start);
}

static bool count_in_numbers(chop_timebase *base, const chop_columns *columns, size_t time,
                             double time_unit) {
    const chop_statistics *column = &columns->statistics[time];
    double seconds = time_unit > 0 ? time_unit : columns->header.increment;
    *base = (chop_timebase){.form = CHOP_PLAIN_TIME, .is_stated = true};
    if (seconds == 0 && !find_unit(base, columns, time, &seconds))
        return false;
    base->scale = chop_scale_of(seconds);
    double span = fabs(column->latest - column->start);
    double spacing = span > 0 ? span / (double)(column->numbers - 1) : 0.1;
    if (fabs(column->start) >= FAR_FROM_ZERO * spacing && fabs(column->start) >= 1 &&
        fabs(column->start) < 4e18) {
        base->form = CHOP_OFFSET_TIME;
        base->zero.instant.whole = (int64_t)column->start;
        base->origin = chop_scaled(base->scale, (double)base->zero.instant.whole);
    }
    return true;
}

bool chop_timebase_find(chop_timebase *base, const chop_columns *columns, size_t column, double time_unit) {
    const chop_statistics *cells = &columns->statistics[column];
    chop_log *log = columns->table->log;
    if (cells->kind == CHOP_NUMBER)
        return count_in_numbers(base, columns, column, time_unit);
    if (cells->kind == CHOP_MISSING)
        return chop_fail(log, "the time column %s is empty; give --time or --dt",
                         chop_columns_quote(columns, column).text);
    *base = (chop_timebase){.form = CHOP_STAMPED_TIME, .scale = chop_scale_of(1), .is_stated = true};
    if (!chop_stamp_read(cells->first, &base->zero))
        return chop_fail(log,
                         "line %" PRIu64
                         ": %s in the column %s is neither a number nor a timestamp such as "
                         "2024-03-01T09:15:07.25; give --time or --dt",
                         cells->first_line,
                         chop_quote_bytes(cells->first.begin, chop_cell_length(cells->first)).text,
                         chop_columns_quote(columns, column).text);
    /* A duration is no timestamp, and keeps its own zero. */
    if (!base->zero.has_date && !base->zero.has_clock)
        base->zero.instant.fraction = 0;
    return true;
}

chop_quote chop_timebase_describe(const chop_timebase *base) {
    static const char *const units[] = {"seconds", "milliseconds", "microseconds", "nanoseconds",
                                        "minutes", "hours",        "days"};
    if (base->form == CHOP_STAMPED_TIME)
        return base->zero.lacks_year ? (chop_quote){"as month/day and time of day"}
                                     : (chop_quote){"as timestamps"};
    chop_quote words;
    double seconds = chop_scaled(base->scale, 1);
    snprintf(words.text, sizeof words.text, "in units of %g s", seconds);
    for (size_t u = 0; u < CHOP_COUNT(units); u++)
        if (seconds == chop_unit_seconds(units[u]))
            snprintf(words.text, sizeof words.text, "in %s%s", units[u], base->is_unix ? " since 1970" : "");
    return words;
}
