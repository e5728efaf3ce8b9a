#include "touching.h"
#include "cell.h"

static const char *pass_one(const char *at, const char *end, const char *characters) {
    return at + (at < end && chop_is_one_of(*at, characters));
}

static const char *pass_digits(const char *at, const char *end) {
    while (at < end && chop_is_digit(*at))
        at++;
    return at;
}

static bool is_point(const char *at, const char *end) {
    return end - at > 1 && *at == '.' && chop_is_digit(at[1]);
}

const char *chop_touching_end(const char *at, const char *end) {
    const char *first = pass_one(at, end, "+-");
    at = pass_digits(pass_one(pass_digits(first, end), end, "."), end);
    if (at == first)
        return NULL;
    if (pass_one(at, end, "eEdD") > at) {
        const char *exponent = pass_one(at + 1, end, "+-");
        at = pass_digits(exponent, end);
        /* An exponent has two digits or three, and the next number has at most one before its point. */
        if (is_point(at, end))
            return at - exponent == 2 ? at : at - exponent == 3 || at - exponent == 4 ? at - 1 : NULL;
    }
    /* The point tells the next number from the exponent in 2.5-100, and from the month in a date. */
    return pass_one(at, end, "+-") > at && is_point(pass_digits(at + 1, end), end) ? at : NULL;
}
