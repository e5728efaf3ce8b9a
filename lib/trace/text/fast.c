#include "fast.h"
#include <pthread.h>
#include <stdint.h>
#include <string.h>
#ifdef __x86_64__
#include <immintrin.h>
#endif

#define INLINE static inline __attribute__((always_inline))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* With up to 20 digits, these powers of ten keep a number normal and below CHOP_TRACE_LARGEST. */
enum { LEAST_POWER = -300, GREATEST_POWER = 130 };

/* A mark that no number shows: a digit is never taken for one. */
#define NO_MARK '0'

typedef struct decimal {
    uint64_t digits;
    int64_t power; /* of ten */
    uint64_t negative;
} decimal;

/* The leading 64 bits of each power of ten, rounded down. */
static uint64_t leading_bits[GREATEST_POWER - LEAST_POWER + 1];

/* Steps by fives through 160-bit numbers, always rounding down. That loses far less than the last bit kept.
 */
static void tabulate_from_one(int direction, int last) {
    enum { LIMBS = 6 };
    uint32_t limbs[LIMBS] = {0, 1U << 31}; /* the most significant first, below a limb for the carry */
    for (int power = 0; power != last + direction; power += direction) {
        leading_bits[power - LEAST_POWER] = (uint64_t)limbs[1] << 32 | limbs[2];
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
    tabulate_from_one(1, GREATEST_POWER);
    tabulate_from_one(-1, LEAST_POWER);
}

INLINE uint64_t high_product(uint64_t a, uint64_t b) {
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
INLINE bool to_double(decimal number, double *value) {
    uint64_t bits = number.negative << 63;
    if (number.digits != 0) {
        if (UNLIKELY((uint64_t)(number.power - LEAST_POWER) > GREATEST_POWER - LEAST_POWER))
            return false;
        int zeros = __builtin_clzll(number.digits);
        uint64_t product = high_product(number.digits << zeros, leading_bits[number.power - LEAST_POWER]);
        uint64_t top = product >> 63;
        product <<= top ^ 1;
        if (UNLIKELY(((0x400 - product) & 0x7ff) <= 4))
            return false;
        /* 217706 / 2^16 is log2(10). The significand's leading 1 adds the last of the bias, 1023. */
        int64_t exponent = (217706 * number.power >> 16) + 63 + 1022 - zeros + (int64_t)top;
        bits += ((uint64_t)exponent << 52) + (((product >> 10) + 1) >> 1);
    }
    memcpy(value, &bits, sizeof bits);
    return true;
}

/* A scanner reads a sign and digits with at most one mark, ending in a digit. It returns the end, or NULL. */
typedef const char *scanner(const char *at, char mark, decimal *number);

INLINE const char *scan_portable(const char *at, char mark, decimal *number) {
    *number = (decimal){.negative = *at == '-'};
    const char *first = at += *at == '-' || *at == '+', *fraction = NULL;
    for (;; at++) {
        if (chop_is_digit(*at) && number->digits < UINT64_MAX / 10)
            number->digits = number->digits * 10 + (uint64_t)(*at - '0');
        else if (*at == mark && mark != NO_MARK && !fraction)
            fraction = at + 1;
        else
            break;
    }
    number->power = fraction ? fraction - at : 0;
    return at > first && at != fraction && !chop_is_digit(*at) && at - first < 32 ? at : NULL;
}

/* At most three digits; a fourth then fails as the end of the cell. */
INLINE const char *scan_exponent(const char *at, decimal *number) {
    int64_t sign = *at == '-' ? -1 : 1;
    at += *at == '-' || *at == '+';
    if (UNLIKELY(!chop_is_digit(*at)))
        return NULL;
    int64_t exponent = *at++ - '0';
    for (int more = 0; more < 2 && chop_is_digit(*at); more++)
        exponent = exponent * 10 + (*at++ - '0');
    number->power += sign * exponent;
    return at;
}

INLINE const char *read_number(scanner *scan, const char *at, char mark, double *value) {
    decimal number;
    at = scan(at, mark, &number);
    if (at && (*at | 0x21) == 'e') /* d, D, e or E */
        at = scan_exponent(at + 1, &number);
    return at && to_double(number, value) ? at : NULL;
}

/* Eight at a time, since the count varies from cell to cell and a loop would mispredict its end. */
INLINE const char *pass_spaces(const char *at) {
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    for (uint64_t others;; at += sizeof others) {
        memcpy(&others, at, sizeof others);
        others ^= 0x2020202020202020;
        if (others)
            return at + __builtin_ctzll(others) / 8;
    }
#else
    return at + strspn(at, " ");
#endif
}

/* Cells with spaces or quotes around them. */
INLINE size_t read_padded(scanner *scan, chop_cursor *cursor, const chop_dialect *dialect, double *values,
                          size_t step, size_t count) {
    const char separator = dialect->separator, quoted_mark = (char)(dialect->mark ? dialect->mark : NO_MARK);
    const char bare_mark = (char)(quoted_mark == separator ? NO_MARK : quoted_mark);
    const char *next = pass_spaces(cursor->at);
    size_t done = 0;
    for (; done < count && !cursor->ended; done++, values += step) {
        const char *end, *at;
        if (*next == '"') {
            end = read_number(scan, next + 1, quoted_mark, values);
            end = end && *end == '"' ? end + 1 : NULL;
        } else {
            end = read_number(scan, next, bare_mark, values);
        }
        if (!end)
            break;
        if (*end == separator && separator != ' ')
            at = end;
        else if (chop_is_line_end(*(at = pass_spaces(end))))
            cursor->ended = true;
        else if (separator == ' ' ? at == end || *at == '#' || *at == '\t' : *at != separator)
            break;
        cursor->at = next = at + (!cursor->ended && separator != ' ');
        if (*next == ' ')
            next = pass_spaces(next);
    }
    return done;
}

INLINE size_t read_cells(scanner *scan, chop_cursor *cursor, const chop_dialect *dialect, double *values,
                         size_t step, size_t count) {
    const char separator = dialect->separator, *at = cursor->at;
    const char mark = (char)(dialect->mark && dialect->mark != separator ? dialect->mark : NO_MARK);
    size_t left = count;
    for (; left > 0 && separator != ' '; left--, values += step) {
        const char *end = read_number(scan, at, mark, values);
        if (UNLIKELY(!end || *end != separator)) {
            if (!end || !chop_is_line_end(*end))
                break;
            cursor->at = end;
            cursor->ended = true;
            return count - left + 1;
        }
        at = end + 1;
    }
    cursor->at = at;
    return left == 0 ? count : count - left + read_padded(scan, cursor, dialect, values, step, left);
}

static size_t portable_kernel(chop_cursor *cursor, const chop_dialect *dialect, double *values, size_t step,
                              size_t count) {
    return read_cells(scan_portable, cursor, dialect, values, step, count);
}

chop_fast_kernel *chop_fast_portable(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, tabulate);
    return portable_kernel;
}

#ifdef __x86_64__
#define AVX2 __attribute__((target("avx2,bmi,bmi2,lzcnt")))

AVX2 INLINE __m256i load(const void *at) {
    return _mm256_loadu_si256(at);
}

/* All ones in the last `count` of 32 bytes. */
AVX2 INLINE __m256i last_bytes(uint64_t count) {
    static const _Alignas(64) int64_t window[8] = {0, 0, 0, 0, -1, -1, -1, -1};
    return load((const char *)window + count);
}

/* Has no branch that depends on the number's length or sign. */
AVX2 INLINE const char *scan_avx2(const char *at, char mark, decimal *number) {
    __m256i text = load(at), zero_digits = _mm256_set1_epi8('0');
    __m256i is_digit =
        _mm256_cmpgt_epi8(_mm256_set1_epi8(-128 + 10), _mm256_add_epi8(text, _mm256_set1_epi8(128 - '0')));
    __m256i is_inside = _mm256_or_si256(is_digit, _mm256_cmpeq_epi8(text, _mm256_set1_epi8(mark)));
    uint32_t digits = (uint32_t)_mm256_movemask_epi8(is_digit);
    uint32_t sign = ((*at - '+') & ~2) == 0; /* + or - */
    uint64_t length = _tzcnt_u32(~((uint32_t)_mm256_movemask_epi8(is_inside) | sign));
    uint32_t marks = _bzhi_u32(~(digits | sign), (uint32_t)length);
    if (UNLIKELY(_blsr_u32(marks) || !((uint64_t)(digits << 1) >> length & 1)))
        return NULL;
    /* The digits after the mark, or with no mark at least all of them. */
    uint64_t after_mark = length + _lzcnt_u32(marks) - 32, has_mark = marks != 0;

    /* Align the digits at the right, closing up the mark, and add them in twos, fours and eights. */
    const char *end = at + length;
    __m256i aligned = _mm256_blendv_epi8(load(end - 33), load(end - 32), last_bytes(after_mark));
    aligned = _mm256_and_si256(_mm256_sub_epi8(aligned, zero_digits), last_bytes(length - sign - has_mark));
    __m256i twos = _mm256_maddubs_epi16(aligned, _mm256_set1_epi16(1 << 8 | 10));
    __m256i fours = _mm256_madd_epi16(twos, _mm256_set1_epi32(1 << 16 | 100));
    __m128i packed = _mm_packus_epi32(_mm256_castsi256_si128(fours), _mm256_extracti128_si256(fours, 1));
    __m128i eights = _mm_madd_epi16(packed, _mm_set1_epi32(1 << 16 | 10000));
    uint64_t upper = (uint64_t)_mm_cvtsi128_si64(eights), lower = (uint64_t)_mm_extract_epi64(eights, 1);
    upper = upper << 32 | upper >> 32;
    if (UNLIKELY(upper >= UINT64_MAX / 10000000000000000))
        return NULL;
    number->digits = upper * 10000000000000000 + (uint32_t)lower * (uint64_t)100000000 + (lower >> 32);
    number->power = -(int64_t)(after_mark & -has_mark);
    number->negative = *at == '-';
    return end;
}

AVX2 static size_t avx2_kernel(chop_cursor *cursor, const chop_dialect *dialect, double *values, size_t step,
                               size_t count) {
    return read_cells(scan_avx2, cursor, dialect, values, step, count);
}
#endif

chop_fast_kernel *chop_fast_best(void) {
    chop_fast_kernel *kernel = chop_fast_portable();
#ifdef __x86_64__
    /* Every processor with these has lzcnt too. */
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2"))
        kernel = avx2_kernel;
#endif
    return kernel;
}
