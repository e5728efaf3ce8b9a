#include "stamp.h"
#include "base/decimal.h"
#include "trace/labels.h"
#include <math.h>
#include <string.h>

enum { LONGEST_STAMP = 64 };

/* These take what they read off the front of `rest`. */
static bool take(chop_cell *rest, const char *text) {
    size_t length = strlen(text);
    bool found = chop_cell_length(*rest) >= length && memcmp(rest->begin, text, length) == 0;
    rest->begin += found ? length : 0;
    return found;
}

/* Returns the count of digits. */
static int take_digits(chop_cell *rest, int most, int *value) {
    int count = 0;
    for (*value = 0; count < most && rest->begin < rest->end && chop_is_digit(*rest->begin); count++)
        *value = *value * 10 + (*rest->begin++ - '0');
    return count;
}

static bool take_month_name(chop_cell *rest, int *month) {
    static const char *const names[] = {"jan ", "feb ", "mar ", "apr ", "may ", "jun ",
                                        "jul ", "aug ", "sep ", "oct ", "nov ", "dec "};
    for (*month = 1; *month <= 12 && chop_cell_length(*rest) >= 3; ++*month)
        if (chop_cell_is_among((chop_cell){rest->begin, rest->begin + 3, false}, names[*month - 1])) {
            rest->begin += 3;
            return true;
        }
    return false;
}

bool chop_days_since_1970(int year, int month, int day, int64_t *days) {
    static const int before[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    int leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    if (year < 1 || month < 1 || month > 12 || day < 1 ||
        day > before[month] - before[month - 1] + (month == 2 ? leap : 0))
        return false;
    int past = year - 1, days_to_1970 = 719162;
    *days = past * 365 + past / 4 - past / 100 + past / 400 + before[month - 1] + (month > 2 ? leap : 0) +
            day - 1 - days_to_1970;
    return true;
}

/* 2024-03-01, 2024/03/01, 01.03.2024, 01-Mar-2024, or 03/01/2024 in either order. */
static bool take_date(chop_cell *rest, chop_stamp *stamp) {
    int first, second, third, first_digits = take_digits(rest, 4, &first);
    const char *joint = take(rest, "-") ? "-" : take(rest, "/") ? "/" : take(rest, ".") ? "." : NULL;
    bool named = take_month_name(rest, &second);
    if (!joint || first_digits == 0 || !(named || take_digits(rest, 2, &second)) || !take(rest, joint))
        return false;
    int third_digits = take_digits(rest, first_digits == 4 ? 2 : 4, &third);
    int64_t days;
    if (first_digits == 4) {
        if (!chop_days_since_1970(first, second, third, &days))
            return false;
    } else {
        /* With a short year, not even the year's place is certain. */
        bool short_year = third_digits == 2 && (*joint == '/' || named || rest->begin < rest->end);
        bool day_first = named || *joint == '.' || first > 12;
        if ((third_digits != 4 && !short_year) ||
            !chop_days_since_1970(third + (short_year ? 2000 : 0), day_first ? second : first,
                                  day_first ? first : second, &days))
            return false;
        if ((!day_first && second <= 12 && first != second) || (short_year && !named && *joint != '.'))
            stamp->doubtful_day = days;
    }
    stamp->instant.whole = days * CHOP_DAY;
    return stamp->has_date = true;
}

/* EnergyPlus writes the month, the day and no year: "01/21  20:15:00". */
static bool take_yearless_date(chop_cell *rest, chop_stamp *stamp) {
    int month, day;
    int64_t days;
    if (!take_digits(rest, 2, &month) || !take(rest, "/") || !take_digits(rest, 2, &day) ||
        rest->begin == rest->end || !chop_days_since_1970(CHOP_ANY_YEAR, month, day, &days))
        return false;
    stamp->instant.whole = days * CHOP_DAY;
    return stamp->has_date = stamp->lacks_year = true;
}

static bool take_fraction(chop_cell *rest, double *fraction) {
    if (!take(rest, ".") && !take(rest, ","))
        return false;
    char text[LONGEST_STAMP + 1] = ".";
    size_t length = 1;
    while (rest->begin < rest->end && chop_is_digit(*rest->begin))
        text[length++] = *rest->begin++;
    return chop_decimal_read(text, text + length, fraction) != NULL;
}

/* 9:15:07.25, with AM or PM. Two fields are hours and minutes after a date, and minutes and seconds before a
 * fraction; elsewhere they could be either. */
static bool take_clock(chop_cell *rest, chop_stamp *stamp) {
    int hours, minutes, seconds = 0;
    if (!take_digits(rest, stamp->has_date ? 2 : 6, &hours) || !take(rest, ":") ||
        !take_digits(rest, 2, &minutes))
        return false;
    bool has_three = take(rest, ":");
    if ((has_three && !take_digits(rest, 2, &seconds)) || minutes > 59 || seconds > 60)
        return false;
    bool has_fraction = take_fraction(rest, &stamp->instant.fraction);
    if (!has_three && has_fraction == stamp->has_date)
        return false;
    bool afternoon = take(rest, " PM") || take(rest, " pm") || take(rest, "PM");
    if (afternoon || take(rest, " AM") || take(rest, " am") || take(rest, "AM"))
        hours = hours % 12 + (afternoon ? 12 : 0);
    int64_t leading = (int64_t)hours * 60 + minutes;
    stamp->instant.whole += has_three || stamp->has_date ? leading * 60 + seconds : leading;
    return stamp->has_clock = true;
}

/* Z, UTC, +01, +0100 or +01:00, or nothing. */
static bool take_zone(chop_cell *rest, chop_stamp *stamp) {
    take(rest, " ");
    if (take(rest, "Z") || take(rest, "z") || take(rest, "UTC") || take(rest, "GMT") ||
        rest->begin == rest->end)
        return true;
    int east = take(rest, "+") ? 1 : take(rest, "-") ? -1 : 0, hours, minutes;
    if (east == 0 || take_digits(rest, 2, &hours) != 2)
        return false;
    take(rest, ":");
    bool complete = take_digits(rest, 2, &minutes) != 1;
    stamp->instant.whole -= east * (hours * 3600 + minutes * 60);
    return complete;
}

static bool read_dated(chop_cell rest, chop_stamp *stamp) {
    chop_cell whole = rest;
    if (!take_date(&rest, stamp)) {
        rest = whole;
        if (!take_yearless_date(&rest, stamp))
            return false;
    }
    if (rest.begin == rest.end)
        return true;
    if (!take(&rest, "T") && !take(&rest, "t") && !take(&rest, "_") && !take(&rest, " "))
        return false;
    take(&rest, " ");
    return take_clock(&rest, stamp) && take_zone(&rest, stamp) && rest.begin == rest.end;
}

/* pandas writes "0 days 00:00:00.000250", and Python "1 day, 0:00:00". */
static bool read_clock(chop_cell rest, chop_stamp *stamp) {
    chop_cell after_days = rest;
    int days;
    if (take_digits(&after_days, 6, &days) && take(&after_days, " day")) {
        take(&after_days, "s");
        take(&after_days, ",");
        take(&after_days, " ");
        stamp->instant.whole = (int64_t)days * CHOP_DAY;
        rest = after_days;
    }
    return take_clock(&rest, stamp) && take_zone(&rest, stamp) && rest.begin == rest.end;
}

/* MATLAB's writetimetable writes "0.001 sec". */
static bool read_duration(chop_cell cell, chop_stamp *stamp) {
    const char *unit = cell.end;
    while (unit > cell.begin && !chop_is_digit(unit[-1]) && unit[-1] != ' ')
        unit--;
    char word[LONGEST_STAMP + 1] = "";
    memcpy(word, unit, (size_t)(cell.end - unit));
    cell.end = unit - (unit > cell.begin && unit[-1] == ' ');
    chop_number number;
    if (cell.begin == cell.end || !chop_is_digit(cell.end[-1]) || !chop_number_read(cell, ',', &number) ||
        !isfinite(number.value))
        return false;
    double seconds = chop_unit_seconds(word);
    if (seconds > 0)
        stamp->instant.fraction = chop_scaled(chop_scale_of(seconds), number.value);
    return seconds > 0;
}

bool chop_stamp_read(chop_cell cell, chop_stamp *stamp) {
    static bool (*const forms[])(chop_cell, chop_stamp *) = {read_dated, read_clock, read_duration};
    if (cell.begin == cell.end || chop_cell_length(cell) > LONGEST_STAMP ||
        !(chop_is_digit(*cell.begin) || *cell.begin == '-'))
        return false;
    for (size_t f = 0; f < sizeof forms / sizeof *forms; f++) {
        *stamp = (chop_stamp){0};
        if (forms[f](cell, stamp))
            return true;
    }
    return false;
}
