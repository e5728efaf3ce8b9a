#include "time_parts.h"
#include "trace/text/1_cells/words.h"
#include <math.h>

/* Parts are looked for in so many columns. */
enum { REACH = 256 };

static const struct {
    const char *name, *words;
    chop_time_part coarsest, finest;
    double seconds, per_second;
    double limit; /* of its value after a coarser part */
} kinds[] = {
    [CHOP_YEARS] = {"year", "year yr yy yyyy y jahr ann\u00e9e annee ", CHOP_YEARS, CHOP_YEARS, 0, 0, 9999},
    [CHOP_MONTHS] = {"month", "month mon mo mth monat mois ", CHOP_MONTHS, CHOP_MONTHS, 0, 0, 12},
    [CHOP_DAYS] = {"day", "day days dd dy d doy jday yday tag jour ", CHOP_DAYS, CHOP_DAYS, CHOP_DAY, 0, 366},
    [CHOP_HOURS] = {"hours", "hour hours hr hrs hh h stunde stunden std heure ", CHOP_HOURS, CHOP_HOURS, 3600,
                    0, 24},
    [CHOP_MINUTES] = {"minutes", "minute minutes min mins mi mn mm m minuten ", CHOP_MINUTES, CHOP_MINUTES,
                      60, 0, 60},
    [CHOP_SECONDS] = {"seconds", "second seconds sec secs ss s sekunde sekunden sek seconde ", CHOP_SECONDS,
                      CHOP_SECONDS, 1, 0, 61},
    [CHOP_MILLISECONDS] =
        {"milliseconds",
         "ms msec msecs milli millis millisec millisecond milliseconds millisekunde millisekunden millitm ",
         CHOP_MILLISECONDS, CHOP_MILLISECONDS, 0, 1e3, 1e3 - 1e-6},
    [CHOP_MICROSECONDS] = {"microseconds",
                           "us \u00b5s \u03bcs usec usecs micro micros microsec microsecond microseconds ",
                           CHOP_MICROSECONDS, CHOP_MICROSECONDS, 0, 1e6, 1e6 - 1e-3},
    [CHOP_NANOSECONDS] = {"nanoseconds", "ns nsec nsecs nano nanos nanosec nanosecs nanosecond nanoseconds ",
                          CHOP_NANOSECONDS, CHOP_NANOSECONDS, 0, 1e9, 1e9 - 1},
    [CHOP_DATE_PART] = {"date", "", CHOP_YEARS, CHOP_DAYS, 0, 0, 0},
    [CHOP_CLOCK_PART] = {"time of day", "", CHOP_HOURS, CHOP_SECONDS, 0, 0, 0},
    [CHOP_STAMP_PART] = {"timestamp", "", CHOP_YEARS, CHOP_SECONDS, 0, 0, 0},
};

/* A column that may be a part. In "header.stamp.sec", the stem is "header.stamp". */
typedef struct part_column {
    chop_time_part part;
    chop_cell stem;
    bool is_timely; /* the stem is empty, or speaks of time */
} part_column;

static chop_time_part part_named(chop_cell word) {
    for (chop_time_part part = CHOP_YEARS; part <= CHOP_NANOSECONDS; part++)
        if (chop_cell_is_among(word, kinds[part].words))
            return part;
    return CHOP_NO_PART;
}

static chop_time_part part_in(double seconds) {
    for (chop_time_part part = CHOP_DAYS; part <= CHOP_NANOSECONDS; part++)
        if (seconds == (kinds[part].seconds > 0 ? kinds[part].seconds : 1 / kinds[part].per_second))
            return part;
    return CHOP_NO_PART;
}

static part_column part_column_of(const chop_columns *columns, size_t column) {
    const char *label = columns->labels[column];
    part_column found = {.stem = {label, label, false}, .is_timely = true};
    chop_stamp stamp;
    if (columns->statistics[column].kind == CHOP_STAMP &&
        chop_stamp_read(columns->statistics[column].first, &stamp))
        found.part = stamp.has_date    ? stamp.has_clock ? CHOP_STAMP_PART : CHOP_DATE_PART
                     : stamp.has_clock ? CHOP_CLOCK_PART
                                       : CHOP_NO_PART;
    chop_words words = chop_words_of(label);
    if (columns->statistics[column].kind != CHOP_NUMBER || words.count == 0)
        return found;
    size_t stem = words.count - 1;
    found.part = chop_label_has_word(label, "of ") && chop_label_has_word(label, "day ") &&
                         chop_label_ends_with(label, "year ")
                     ? CHOP_DAYS
                     : part_named(words.list[stem]);
    /* NanoSec is one word. */
    if (found.part == CHOP_SECONDS && stem > 0 && part_named(words.list[stem - 1]) > CHOP_SECONDS)
        found.part = part_named(words.list[--stem]);
    if (!found.part && chop_names_time(label)) {
        double seconds = chop_stated_seconds(columns, column);
        found.part = part_in(seconds == 0 ? 1 : seconds);
        stem = words.count;
    }
    found.stem.end = stem > 0 ? words.list[stem - 1].end : label;
    found.is_timely = stem == 0 || chop_names_time(label) || chop_label_has_word(label, "of date ");
    return found;
}

/* MM is the month, unless an hour stands before it. */
static void settle_months(chop_time_parts *parts, const chop_columns *columns) {
    for (size_t p = 0; p < parts->count; p++)
        if (parts->list[p] == CHOP_MINUTES &&
            chop_label_ends_with(columns->labels[parts->first + p], "mm m ") &&
            (p == 0 || parts->list[p - 1] != CHOP_HOURS) &&
            (p + 1 == parts->count || parts->list[p + 1] != CHOP_SECONDS))
            parts->list[p] = CHOP_MONTHS;
}

/* Whether each part takes up where a coarser one ends. Below the second, one may skip a step. */
static bool form_a_chain(const chop_time_parts *parts, chop_time_part *coarsest, chop_time_part *finest) {
    unsigned covered = 0;
    *coarsest = CHOP_NANOSECONDS;
    *finest = CHOP_YEARS;
    for (size_t p = 0; p < parts->count; p++)
        for (chop_time_part level = kinds[parts->list[p]].coarsest; level <= kinds[parts->list[p]].finest;
             level++) {
            if (covered & 1U << level)
                return false;
            covered |= 1U << level;
            *coarsest = level < *coarsest ? level : *coarsest;
            *finest = level > *finest ? level : *finest;
        }
    /* A day without a month is the day of the year. */
    for (chop_time_part level = *coarsest; level <= *finest && level <= CHOP_SECONDS; level++)
        if (!(covered & 1U << level) && level != CHOP_MONTHS)
            return false;
    return *coarsest <= CHOP_SECONDS && *finest >= CHOP_DAYS;
}

static bool total_of_row(const chop_time_parts *parts, const chop_columns *columns, size_t row,
                         chop_stamp *stamp) {
    chop_part_sum sum = {0};
    for (size_t p = 0; p < parts->count; p++)
        if (!chop_parts_add(&sum, parts->list[p], chop_columns_cell(columns, row, parts->first + p),
                            columns->table->dialect.separator))
            return false;
    return chop_parts_total(&sum, stamp);
}

/* Only the finest part may have a fraction, and only the coarsest may grow without end. So the same time in
 * two units is no pair of parts. */
static bool fit_their_rows(const chop_time_parts *parts, const chop_columns *columns) {
    chop_time_part coarsest, finest;
    if (!form_a_chain(parts, &coarsest, &finest))
        return false;
    for (size_t p = 0; p < parts->count && parts->has_numbers; p++) {
        chop_time_part part = parts->list[p];
        chop_course course = chop_columns_course(columns, parts->first + p);
        if ((course.has_fraction && kinds[part].finest != finest) ||
            (part <= CHOP_NANOSECONDS && part != coarsest &&
             (course.least < 0 || course.most > kinds[part].limit)))
            return false;
    }
    chop_stamp stamp;
    return columns->rows > 0 && total_of_row(parts, columns, 0, &stamp);
}

/* The longest run of parts that starts at this column. */
static chop_time_parts parts_from(const chop_columns *columns, size_t first) {
    chop_time_parts run = {.first = first};
    part_column leader = part_column_of(columns, first);
    for (; leader.part && run.count < CHOP_MOST_PARTS && first + run.count < columns->count; run.count++) {
        part_column next = part_column_of(columns, first + run.count);
        if (!next.part || !((next.is_timely && leader.is_timely) || chop_cells_equal(next.stem, leader.stem)))
            break;
        run.list[run.count] = next.part;
    }
    for (; run.count > 1; run.count--) {
        chop_time_parts parts = run;
        settle_months(&parts, columns);
        for (size_t p = 0; p < parts.count; p++)
            parts.has_numbers |= parts.list[p] <= CHOP_NANOSECONDS;
        if (fit_their_rows(&parts, columns))
            return parts;
    }
    return (chop_time_parts){0};
}

/* Signals named h, m and s are not taken for a clock, since their sum does not advance. */
static bool advance(const chop_time_parts *parts, const chop_columns *columns) {
    chop_course course = {0};
    chop_stamp stamp;
    for (size_t r = 0; r < columns->rows; r++)
        if (total_of_row(parts, columns, r, &stamp))
            chop_course_add(&course, (double)stamp.instant.whole + stamp.instant.fraction);
    return course.falls * 4 <= course.count;
}

chop_time_parts chop_parts_find(const chop_columns *columns, size_t time) {
    bool is_given = time != CHOP_NO_COLUMN;
    size_t first = is_given && time >= CHOP_MOST_PARTS ? time - CHOP_MOST_PARTS + 1 : 0;
    for (; first < columns->count && first <= (is_given ? time : REACH); first++) {
        chop_time_parts parts = parts_from(columns, first);
        if (parts.count == 0 || (is_given && time >= first + parts.count))
            continue;
        /* A column of numbers that is named as time, and never stands still, needs no help. */
        bool is_complete = is_given && parts.count == 2 && parts.list[time - first] <= CHOP_NANOSECONDS &&
                           chop_time_rank(columns->labels[time]) > 0 &&
                           !chop_names_time(columns->labels[2 * first + 1 - time]) &&
                           chop_course_rises(chop_columns_course(columns, time)) &&
                           chop_label_ends_with(columns->labels[2 * first + 1 - time], "us min mm m h d y ");
        if (!parts.has_numbers || (!is_complete && advance(&parts, columns)))
            return parts;
    }
    return (chop_time_parts){0};
}

chop_timebase chop_parts_timebase(const chop_time_parts *parts, const chop_columns *columns) {
    chop_timebase base = {.form = CHOP_TIME_IN_PARTS, .scale = chop_scale_of(1), .is_stated = true};
    chop_time_part coarsest, finest;
    form_a_chain(parts, &coarsest, &finest);
    total_of_row(parts, columns, 0, &base.zero);
    /* Seconds keep their own zero, as a single column of them would. */
    if (coarsest == CHOP_SECONDS) {
        base.zero.instant.fraction = 0;
        base.origin = (double)base.zero.instant.whole;
    }
    return base;
}

chop_quote chop_parts_describe(const chop_time_parts *parts) {
    chop_quote words = {"as"};
    for (size_t p = 0, length = 2; p < parts->count; p++)
        length += (size_t)snprintf(words.text + length, sizeof words.text - length, "%s %s", p ? " +" : "",
                                   kinds[parts->list[p]].name);
    return words;
}

static bool add_stamp(chop_part_sum *sum, chop_time_part part, chop_cell cell) {
    chop_stamp stamp;
    if (!chop_stamp_read(cell, &stamp) || stamp.has_date != (part != CHOP_CLOCK_PART) ||
        stamp.has_clock != (part != CHOP_DATE_PART))
        return false;
    sum->stamp.instant.whole += stamp.instant.whole;
    sum->stamp.instant.fraction += stamp.instant.fraction;
    sum->stamp.doubtful_day += stamp.doubtful_day;
    sum->stamp.has_date |= stamp.has_date;
    sum->stamp.lacks_year |= stamp.lacks_year;
    return true;
}

bool chop_parts_add(chop_part_sum *sum, chop_time_part part, chop_cell cell, char separator) {
    if (part > CHOP_NANOSECONDS)
        return add_stamp(sum, part, cell);
    chop_number number;
    if (!chop_number_read(cell, separator, &number) || !(fabs(number.value) < 1e13))
        return false;
    double value = number.value, whole = floor(value);
    bool is_within = value >= 0 && value <= kinds[part].limit;
    if (part == CHOP_YEARS)
        sum->year = !is_within ? 0 : (int)value + (value < 100 ? 2000 : 0);
    else if (part == CHOP_MONTHS)
        sum->month = is_within ? (int)value : 0;
    else if (part > CHOP_SECONDS)
        sum->stamp.instant.fraction += value / kinds[part].per_second;
    if (part <= CHOP_MONTHS || part > CHOP_SECONDS)
        return is_within && (part != CHOP_MONTHS || sum->month > 0);
    sum->day = part == CHOP_DAYS && is_within ? (int)value : sum->day;
    sum->stamp.instant.whole += (int64_t)whole * (int64_t)kinds[part].seconds;
    sum->stamp.instant.fraction += (value - whole) * kinds[part].seconds;
    return true;
}

bool chop_parts_total(const chop_part_sum *sum, chop_stamp *stamp) {
    *stamp = sum->stamp;
    if (sum->year == 0 && sum->month == 0)
        return true;
    int day = sum->month ? sum->day : 1;
    int64_t days;
    if (!chop_days_since_1970(sum->year ? sum->year : CHOP_ANY_YEAR, sum->month ? sum->month : 1, day, &days))
        return false;
    /* The sum has the day already. */
    stamp->instant.whole += (days - day) * CHOP_DAY;
    stamp->lacks_year = sum->year == 0;
    return stamp->has_date = true;
}
