/* The portable fast kernel, and the table that both kernels use. */
#include "fast_powers.h"
#include <math.h>
#include <pthread.h>
#include <string.h>

#define KERNEL static inline __attribute__((always_inline))

chop_powers chop_powers_of_ten;

/* The floor of log2(10^power): 217706 / 2^16 is log2(10). */
KERNEL int binary_exponent(int64_t power) {
    return (int)(217706 * power >> 16);
}

/* From the power's leading 128 bits. */
static void enter(int power, uint64_t high, uint64_t low) {
    chop_powers_of_ten.leading_bits[power - CHOP_LEAST_POWER] = high;
    double(*pair)[2] = chop_powers_of_ten.pairs[power - CHOP_LEAST_POWER];
    pair[0][0] = ldexp((double)(high >> 11), binary_exponent(power) - 52);
    pair[0][1] = ldexp((double)(high << 53 | low >> 11), binary_exponent(power) - 52 - 64);
    pair[1][0] = -pair[0][0];
    pair[1][1] = -pair[0][1];
}

/* Steps by fives through 160-bit numbers, always rounding down. That loses far less than the last bit kept.
 */
static void tabulate_from_one(int direction, int last) {
    enum { LIMBS = 6 };
    uint32_t limbs[LIMBS] = {0, 1U << 31}; /* the most significant first, below a limb for the carry */
    for (int power = 0; power != last + direction; power += direction) {
        enter(power, (uint64_t)limbs[1] << 32 | limbs[2], (uint64_t)limbs[3] << 32 | limbs[4]);
        /* Times 5/8 or 4/5, and then doubled if the top bit was lost. */
        uint64_t factor = direction > 0 ? 5 : 4, divisor = direction > 0 ? 8 : 5, carry = 0;
        uint64_t product[LIMBS];
        for (int i = LIMBS - 1; i >= 0; i--, carry >>= 32)
            product[i] = (uint32_t)(carry += limbs[i] * factor);
        for (int i = 0; i < LIMBS; i++, carry %= divisor)
            limbs[i] = (uint32_t)((carry = carry << 32 | product[i]) / divisor);
        if (!(limbs[1] >> 31))
            for (int i = 1; i < LIMBS; i++)
                limbs[i] = limbs[i] << 1 | (i + 1 < LIMBS ? limbs[i + 1] >> 31 : 0);
    }
}

static void tabulate(void) {
    tabulate_from_one(1, CHOP_LEAST_POWER + CHOP_POWERS - 1);
    tabulate_from_one(-1, CHOP_LEAST_POWER);
}

KERNEL uint64_t high_product(uint64_t a, uint64_t b) {
#ifdef __SIZEOF_INT128__
    return (uint64_t)(__extension__(unsigned __int128) a * b >> 64);
#else
    uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
    uint64_t middle = a1 * b0 + (a0 * b0 >> 32);
    return a1 * b1 + (middle >> 32) + ((a0 * b1 + (uint32_t)middle) >> 32);
#endif
}

/* The method of Eisel and Lemire, with one multiplication. The product's top 64 bits fall short of the truth
 * by little over 2, or 4 once they are shifted. 11 of them are rounded away, so the result is certain unless
 * those lie just under a half, or on it. */
KERNEL bool to_double(bool negative, uint64_t digits, int64_t power, double *value) {
    uint64_t bits = (uint64_t)negative << 63;
    if (digits != 0) {
        int zeros = __builtin_clzll(digits);
        uint64_t product =
            high_product(digits << zeros, chop_powers_of_ten.leading_bits[power - CHOP_LEAST_POWER]);
        int top = (int)(product >> 63);
        product <<= top ^ 1;
        if (CHOP_UNLIKELY(((0x400 - product) & 0x7ff) <= 4))
            return false;
        /* The significand's leading 1 adds the last of the bias, 1023. */
        bits += ((uint64_t)(binary_exponent(power) + 63 + 1022 - zeros + top) << 52) +
                (((product >> 10) + 1) >> 1);
    }
    memcpy(value, &bits, sizeof bits);
    return true;
}

enum { SLOTS = 64 };

typedef struct portable_slots {
    double values[SLOTS];
} slots;

typedef struct no_lookahead {
    char unused;
} lookahead;

KERNEL const char *take(slots *held, const lookahead *ahead, size_t slot, const char *at, char mark) {
    (void)ahead;
    bool negative = *at == '-';
    const char *first = at += negative || *at == '+', *fraction = NULL;
    uint64_t digits = 0;
    for (;; at++) {
        if (chop_is_digit(*at)) {
            if (CHOP_UNLIKELY(digits >= UINT64_MAX / 10))
                return NULL;
            digits = digits * 10 + (uint64_t)(*at - '0');
        } else if (*at == mark && !fraction) {
            fraction = at + 1;
        } else {
            break;
        }
    }
    if (at == first || at == fraction || at - first > CHOP_MOST_DIGITS)
        return NULL;
    int64_t power = fraction ? fraction - at : 0;
    at = chop_fast_exponent(at, &power);
    return at && to_double(negative, digits, power, &held->values[slot]) ? at : NULL;
}

KERNEL void flush(const slots *held, size_t count, double *values) {
    memcpy(values, held->values, count * sizeof *values);
}

#include "fast_walk.h"

const chop_fast_kernel *chop_fast_portable(void) {
    static const chop_fast_kernel kernel = {read_cells, read_rows};
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, tabulate);
    return &kernel;
}

const chop_fast_kernel *chop_fast_best(void) {
    const chop_fast_kernel *portable = chop_fast_portable(), *vector = chop_fast_avx2();
    return vector ? vector : portable;
}
