#include "number.h"
#include "base/decimal.h"
#include <math.h>
#include <string.h>

/* Enough for any double written out in full. */
enum { LONGEST_NUMBER = 1100 };

/* A number respelt as C has it. */
typedef struct spelling {
    char text[LONGEST_NUMBER + 8];
    size_t length;
} spelling;

static bool starts_with(const char *at, const char *end, const char *text) {
    size_t length = strlen(text);
    return (size_t)(end - at) >= length && memcmp(at, text, length) == 0;
}

/* Nordic locales write U+2212 for minus. */
static const char *pass_sign(const char *at, const char *end, bool *negative) {
    bool typographic = at < end && *at == '\xe2' && starts_with(at, end, "\u2212");
    *negative = typographic || (at < end && *at == '-');
    return at + (typographic ? 3 : at < end && (*at == '-' || *at == '+'));
}

static const char *copy_digits(const char *at, const char *end, spelling *out) {
    const char *begin = at;
    while (at < end && chop_is_digit(*at))
        at++;
    memcpy(out->text + out->length, begin, (size_t)(at - begin));
    out->length += (size_t)(at - begin);
    return at;
}

/* The bytes of a sign that may set off thousands, if just three digits follow it. Else 0. */
static size_t group_sign(const char *at, const char *end, char separator) {
    static const char *const signs[] = {",", ".", "'", "\u00a0", "\u202f", "\u2019", "\xa0", " "};
    /* Between commas, a space divides an array. */
    size_t count = sizeof signs / sizeof *signs - (separator == ',');
    for (size_t s = 0; s < count && end - at > 3; s++) {
        if (*at != *signs[s] || !starts_with(at, end, signs[s]))
            continue;
        const char *digits = at + strlen(signs[s]), *after = digits;
        while (after < end && after - digits < 4 && chop_is_digit(*after))
            after++;
        return after - digits == 3 ? (size_t)(digits - at) : 0;
    }
    return 0;
}

/* Copies the groups after the first digits, where it is certain that they are thousands. */
static const char *copy_groups(const char *at, const char *end, char separator, spelling *out,
                               chop_number *number) {
    size_t sign = group_sign(at, end, separator), groups = 0;
    const char *after = at;
    while (sign > 0 && group_sign(after, end, separator) == sign && memcmp(after, at, sign) == 0) {
        after += sign + 3;
        groups++;
    }
    if (groups > 0 && (*at == '.' || *at == ',')) {
        char other = *at == '.' ? ',' : '.';
        number->doubtful = groups == 1 && after == end;
        if (groups == 1 && (after == end || *after != other))
            return at;
        number->mark = other;
    }
    while (at < after)
        at = copy_digits(at + sign, end, out);
    return at;
}

/* Fortran writes D or Q for the letter, and leaves it out before three digits. */
static const char *copy_exponent(const char *at, const char *end, bool has_fraction, spelling *out) {
    bool lettered = *at && strchr("eEdDqQ", *at), negative;
    if (!lettered && !(has_fraction && end - at == 4 && (*at == '+' || *at == '-')))
        return NULL;
    at = pass_sign(at + lettered, end, &negative);
    out->text[out->length++] = 'e';
    out->text[out->length++] = negative ? '-' : '+';
    return at < end && chop_is_digit(*at) ? copy_digits(at, end, out) : NULL;
}

static bool respell(chop_cell cell, char separator, spelling *out, chop_number *number) {
    *number = (chop_number){0};
    if (chop_cell_length(cell) > LONGEST_NUMBER)
        return false;
    bool negative;
    const char *end = cell.end, *first = pass_sign(cell.begin, end, &negative);
    out->text[0] = negative ? '-' : '+';
    out->length = 1;
    const char *at = copy_digits(first, end, out);
    if (at > first && at - first <= 3 && *first != '0')
        at = copy_groups(at, end, separator, out, number);
    bool has_digits = at > first, has_fraction = at < end && (*at == '.' || *at == ',');
    if (has_fraction) {
        if (number->mark && number->mark != *at)
            return false;
        number->mark = *at++;
        out->text[out->length++] = '.';
        const char *fraction = at;
        at = copy_digits(at, end, out);
        /* "5." is a number, but "5," is the start of a list. */
        if (at == fraction && number->mark == ',')
            return false;
        has_digits |= at > fraction;
    }
    return has_digits && (at == end || copy_exponent(at, end, has_fraction, out) == end);
}

/* The words of C, Microsoft's C, R, pandas, Julia, SQL and spreadsheets in several languages. */
static bool read_word(chop_cell cell, double *value) {
    bool negative;
    chop_cell bare = {pass_sign(cell.begin, cell.end, &negative), cell.end, false};
    /* printf pads 1.#INF with zeros, and may add an exponent. */
    if (starts_with(bare.begin, bare.end, "1.#") || starts_with(bare.begin, bare.end, "1,#")) {
        bare.begin += 3;
        while (bare.end > bare.begin && strchr("0e+", bare.end[-1]))
            bare.end--;
    }
    if (chop_cell_is_among(cell, "true wahr vrai verdadero vero "))
        *value = 1;
    else if (chop_cell_is_among(cell, "false falsch faux falso "))
        *value = 0;
    else if (chop_cell_is_among(bare, "inf infinity \u221e "))
        *value = negative ? -INFINITY : INFINITY;
    else if (chop_cell_is_among(bare, "nan nan(ind) nan(snan) qnan snan ") ||
             (bare.begin > cell.begin + 1 && chop_cell_is_among(bare, "ind ")) ||
             chop_cell_is_among(cell, "na n/a #n/a #nv <na> nat null none missing "))
        *value = NAN;
    else
        return false;
    return true;
}

/* SCPI's infinity and NaN, perhaps rounded to a float, and a display full of nines. */
static bool is_overrange_number(double value) {
    double size = fabs(value);
    return fabs(size - 9.9e37) < 1e32 || fabs(size - 9.91e37) < 1e32 || (size >= 9.99e37 && size < 1e38) ||
           (size >= 9.9e99 && size < 1e100);
}

static bool is_overrange_word(chop_cell cell) {
    bool negative;
    cell.begin = pass_sign(cell.begin, cell.end, &negative);
    return chop_cell_is_among(
               cell, "over ovld ovl ovf ol o.l overload overrange overflow under underrange burnout ") ||
           starts_with(cell.begin, cell.end, "+++");
}

bool chop_number_read(chop_cell cell, char separator, chop_number *number) {
    spelling spelt;
    if (respell(cell, separator, &spelt, number)) {
        if (!chop_decimal_read(spelt.text, spelt.text + spelt.length, &number->value))
            return false;
        if (is_overrange_number(number->value))
            *number = (chop_number){.value = NAN, .overrange = true};
        return true;
    }
    *number = (chop_number){.value = NAN, .overrange = is_overrange_word(cell)};
    return cell.begin == cell.end || number->overrange ||
           (chop_cell_length(cell) < 24 && read_word(cell, &number->value));
}

bool chop_number_split(chop_cell cell, char separator, chop_split_time *instant) {
    spelling spelt;
    chop_number number;
    if (!respell(cell, separator, &spelt, &number))
        return false;
    char *digits = spelt.text + 1, *end = spelt.text + spelt.length;
    char *letter = memchr(digits, 'e', (size_t)(end - digits));
    double exponent = 0;
    if (letter)
        chop_decimal_read(letter + 1, end, &exponent);
    char *last = letter ? letter : end, *point = memchr(digits, '.', (size_t)(last - digits));
    if (fabs(exponent) > LONGEST_NUMBER)
        return false;
    /* Each digit of the whole part is taken out and leaves a zero, so that the fraction remains. */
    int64_t whole = 0;
    char *at = digits;
    for (ptrdiff_t left = (point ? point : last) - digits + (ptrdiff_t)exponent; left > 0; left--) {
        at += at == point;
        if (whole > (INT64_MAX / 2 - 9) / 10)
            return false;
        whole = whole * 10 + (at < last ? *at - '0' : 0);
        if (at < last)
            *at++ = '0';
    }
    instant->whole = spelt.text[0] == '-' ? -whole : whole;
    return chop_decimal_read(spelt.text, end, &instant->fraction) != NULL;
}
