#include "duration.h"
#include "allocate.h"
#include "decimal.h"
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_IN_SWEEP = 200, USUAL_DIGITS = 6 };

typedef struct unit {
    const char *name;
    int exponent;
    double factor;
} unit;

/* The micro sign and the Greek mu look alike, and keyboards give either. */
static const unit units[] = {{"ns", -9, 1},  {"\u00b5s", -6, 1}, {"\u03bcs", -6, 1},
                             {"us", -6, 1},  {"ms", -3, 1},      {"s", 0, 1},
                             {"min", 0, 60}, {"h", 0, 3600},     {"d", 0, 86400}};

static const unit *find_unit(const char *text, size_t length) {
    for (size_t i = 0; i < CHOP_COUNT(units); i++)
        if (strlen(units[i].name) == length && memcmp(units[i].name, text, length) == 0)
            return &units[i];
    return NULL;
}

/* value * 10^exponent in decimal, so that 0.3 ms is the same double as 3e-4. */
static double shift_point(double value, int exponent) {
    if (!isfinite(value))
        return value;
    char text[2 * CHOP_DECIMAL_SIZE];
    size_t length = chop_decimal_write(text, value);
    char *e = strchr(text, 'e');
    long own = e ? strtol(e + 1, NULL, 10) : 0;
    e = e ? e : text + length;
    chop_decimal_read(text, e + snprintf(e, CHOP_DECIMAL_SIZE, "e%ld", own + exponent), &value);
    return value;
}

double chop_time_unit(const char *text) {
    const unit *found = find_unit(text, strlen(text));
    return found ? shift_point(found->factor, found->exponent) : 0;
}

static bool parse_span(const char *begin, const char *end, double *seconds, chop_log *log) {
    while (begin < end && *begin == ' ')
        begin++;
    while (begin < end && end[-1] == ' ')
        end--;
    double number = 0;
    const char *rest = chop_decimal_read(begin, end, &number);
    while (rest && rest < end && *rest == ' ')
        rest++;
    const unit *found = !rest ? NULL : rest == end ? find_unit("s", 1) : find_unit(rest, end - rest);
    int length = (int)(end - begin);
    if (!found)
        return chop_fail(
            log, "'%.*s' is not a duration: write a number and ns, us, ms, s, min, h or d, as in 250us",
            length, begin);
    *seconds = shift_point(number, found->exponent) * found->factor;
    if (!(*seconds > 0) || !isnormal(*seconds))
        return chop_fail(log, "the duration '%.*s' must be finite and above zero", length, begin);
    return true;
}

bool chop_duration_parse(const char *text, double *seconds, chop_log *log) {
    return parse_span(text, text + strlen(text), seconds, log);
}

static const char *format_with_digits(char text[CHOP_DURATION_SIZE], double seconds, int digits) {
    static const char *const names[] = {"s", "ms", "\u00b5s", "ns"};
    int scale = 0;
    while (scale < 3 && seconds != 0 && fabs(shift_point(seconds, 3 * scale)) < 0.9999995)
        scale++;
    snprintf(text, CHOP_DURATION_SIZE, "%.*g %s", digits, shift_point(seconds, 3 * scale), names[scale]);
    return text;
}

const char *chop_duration_format(char text[CHOP_DURATION_SIZE], double seconds) {
    return format_with_digits(text, seconds, USUAL_DIGITS);
}

void chop_duration_format_ends(char low_text[CHOP_DURATION_SIZE], char high_text[CHOP_DURATION_SIZE],
                               double low, double high) {
    for (int digits = USUAL_DIGITS; digits <= DBL_DECIMAL_DIG; digits++) {
        format_with_digits(low_text, low, digits);
        format_with_digits(high_text, high, digits);
        if (low == high || strcmp(low_text, high_text) != 0)
            return;
    }
}

static bool append(chop_sweep *sweep, double value, chop_log *log) {
    if (!chop_try_grow(&sweep->values, sweep->count + 1, sizeof value, log))
        return false;
    sweep->values[sweep->count++] = value;
    return true;
}

bool chop_sweep_add_round(chop_sweep *sweep, double low, double high, chop_log *log) {
    static const double steps[] = {1, 1.5, 2, 3, 5, 7};
    sweep->is_range = true;
    for (int decade = (int)floor(log10(low)) - 1; decade <= 308 && shift_point(1, decade) <= high; decade++)
        for (size_t i = 0; i < CHOP_COUNT(steps); i++) {
            double value = shift_point(steps[i], decade);
            if (value >= low && value <= high && !append(sweep, value, log))
                return false;
        }
    return true;
}

static bool parse_range(const char *text, const char *colon, chop_sweep *sweep, chop_log *log) {
    double low = 0, high = 0;
    if (!parse_span(text, colon, &low, log) || !chop_duration_parse(colon + 1, &high, log))
        return false;
    if (low >= high)
        return chop_fail(log, "the range '%s' must run from a shorter to a longer duration", text);
    return chop_sweep_add_round(sweep, low, high, log) && append(sweep, low, log) && append(sweep, high, log);
}

static bool parse_list(const char *text, chop_sweep *sweep, chop_log *log) {
    /* "2,5ms" may be a decimal comma, and must not pass as 2 s and 5 ms. */
    bool has_units = strpbrk(text, "shn") != NULL;
    for (const char *begin = text, *end = NULL; !end || *end; begin = end + 1) {
        end = strchrnul(begin, ',');
        double value = 0;
        if (*end && has_units && end > begin && end[-1] >= '0' && end[-1] <= '9' &&
            !memchr(begin, 'e', end - begin) && !memchr(begin, '.', end - begin))
            return chop_fail(
                log, "'%s' is ambiguous: give each duration its unit, and write decimals with a point", text);
        if (!parse_span(begin, end, &value, log) || !append(sweep, value, log))
            return false;
    }
    return true;
}

static int rising(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

bool chop_sweep_parse(const char *text, chop_sweep *sweep, chop_log *log) {
    *sweep = (chop_sweep){0};
    const char *colon = strchr(text, ':');
    bool ok = colon ? parse_range(text, colon, sweep, log) : parse_list(text, sweep, log);
    if (ok && sweep->values) {
        qsort(sweep->values, sweep->count, sizeof *sweep->values, rising);
        size_t kept = 1;
        for (size_t i = 1; i < sweep->count; i++)
            if (sweep->values[i] != sweep->values[kept - 1])
                sweep->values[kept++] = sweep->values[i];
        sweep->count = kept;
        if (kept > MOST_IN_SWEEP)
            ok = chop_fail(log, "'%s' has %zu values, and a sweep takes at most %d", text, kept,
                           MOST_IN_SWEEP);
    }
    if (!ok) {
        free(sweep->values);
        *sweep = (chop_sweep){0};
    }
    return ok;
}

bool chop_tolerance_parse(const char *text, double *share, chop_log *log) {
    const char *rest = chop_decimal_read(text, text + strlen(text), share);
    bool is_percent = rest && strcmp(rest + strspn(rest, " "), "%") == 0;
    if (is_percent) /* in decimal, so that 0.07% is 0.0007 */
        *share = shift_point(*share, -2);
    if (!rest || (*rest && !is_percent) || !(*share > 0 && (is_percent ? *share <= 1 : *share < 1)))
        return chop_fail(
            log, "--tolerance '%s' must be a share above 0 and up to 100%%, as in 0.1%% or 0.001", text);
    return true;
}
