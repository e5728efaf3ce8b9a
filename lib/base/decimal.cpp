/* The project's only C++: <charconv> is several times as fast as strtod and printf, and has no locale. */
#include "decimal.h"
#include <charconv>
#include <cmath>

/* Whether a number that is out of range is too large, rather than too small. */
static bool is_large(const char *at, const char *end) {
    long long digits_before_point = 0, exponent = 0;
    bool started = false, fraction = false;
    for (; at < end && *at != 'e' && *at != 'E'; at++) {
        fraction = fraction || *at == '.';
        started = started || (*at >= '1' && *at <= '9');
        if (*at >= '0' && *at <= '9' && started != fraction)
            digits_before_point += started ? 1 : -1;
    }
    bool negative = false;
    for (; at < end; at++) {
        negative = negative || *at == '-';
        if (*at >= '0' && *at <= '9' && exponent < (1LL << 50))
            exponent = exponent * 10 + (*at - '0');
    }
    return digits_before_point + (negative ? -exponent : exponent) > 0;
}

const char *chop_decimal_read(const char *begin, const char *end, double *value) {
    if (end - begin > 1 && begin[0] == '+' && begin[1] != '-')
        begin++;
    std::from_chars_result read = std::from_chars(begin, end, *value);
    if (read.ec == std::errc::invalid_argument)
        return nullptr;
    if (read.ec == std::errc::result_out_of_range)
        *value = std::copysign(is_large(begin, read.ptr) ? HUGE_VAL : 0.0, *begin == '-' ? -1.0 : 1.0);
    return read.ptr;
}

size_t chop_decimal_write(char text[CHOP_DECIMAL_SIZE], double value) {
    char *end = std::to_chars(text, text + CHOP_DECIMAL_SIZE - 1, value).ptr;
    /* Readers of JSON take a run of digits for an integer, and some refuse one beyond 64 bits. */
    if (std::fabs(value) >= 1e15)
        end = std::to_chars(text, text + CHOP_DECIMAL_SIZE - 1, value, std::chars_format::scientific).ptr;
    *end = '\0';
    return static_cast<size_t>(end - text);
}

size_t chop_integer_write(char text[CHOP_DECIMAL_SIZE], int64_t value) {
    char *end = std::to_chars(text, text + CHOP_DECIMAL_SIZE - 1, value).ptr;
    *end = '\0';
    return static_cast<size_t>(end - text);
}
