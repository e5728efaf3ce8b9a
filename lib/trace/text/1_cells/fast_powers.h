/* Powers of ten, and the exponents that choose them, for the fast kernels. */
#ifndef CHOP_TRACE_TEXT_FAST_POWERS_H
#define CHOP_TRACE_TEXT_FAST_POWERS_H

#include "fast.h"
#include <stdint.h>

#define CHOP_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* With up to 31 digits, these keep a number below CHOP_TRACE_LARGEST, and its rounding error normal. */
enum { CHOP_LEAST_POWER = -270, CHOP_POWERS = 270 + 118 + 1, CHOP_MOST_DIGITS = 31 };

typedef struct chop_powers {
    /* Each power and its negative, as the sum of two doubles: right to 105 bits. */
    _Alignas(16) double pairs[CHOP_POWERS][2][2];
    uint64_t leading_bits[CHOP_POWERS]; /* rounded down */
} chop_powers;

/* Filled by chop_fast_portable. */
__attribute__((visibility("hidden"))) extern chop_powers chop_powers_of_ten;

/* NULL if this processor lacks it. */
const chop_fast_kernel *chop_fast_avx2(void);

/* Adds the exponent at `at`, if there is one, to `power`. Returns the end of the number, or NULL if the power
 * is out of range. A fourth digit is left to fail as the end of the cell. */
static inline const char *chop_fast_exponent(const char *at, int64_t *power) {
    if ((*at | 0x21) != 'e') /* d, D, e or E */
        return at;
    int64_t sign = *++at == '-' ? -1 : 1;
    at += *at == '-' || *at == '+';
    if (CHOP_UNLIKELY(!chop_is_digit(*at)))
        return NULL;
    int64_t exponent = *at++ - '0';
    for (int more = 0; more < 2 && chop_is_digit(*at); more++)
        exponent = exponent * 10 + (*at++ - '0');
    /* The plain path knows the marks for overrange, such as 9.9E+37. */
    if (CHOP_UNLIKELY(sign * exponent >= 30))
        return NULL;
    *power += sign * exponent;
    return (uint64_t)(*power - CHOP_LEAST_POWER) < CHOP_POWERS ? at : NULL;
}

#endif
