/* The fast kernel for AVX2. Each number's digits are lined up in a vector as its cell is passed, and then
 * four numbers at a time become doubles. */
#include "fast_powers.h"

#ifdef __x86_64__
#include "number.h"
#include <immintrin.h>

#define KERNEL static inline __attribute__((always_inline, target("avx2,fma,bmi,bmi2")))

enum { SLOTS = 64 };

typedef struct vector_slots {
    __m256i digits[SLOTS]; /* from 0 to 9, aligned at the right */
    const double *power[SLOTS];
    const char *begin[SLOTS], *end[SLOTS];
} slots;

KERNEL __m256i load(const void *at) {
    return _mm256_loadu_si256(at);
}

/* A load from `count` bytes into one of these has the second half's byte in its last `count` places. */
#define ZEROS 0x3030303030303030
static const _Alignas(64) int64_t ones_at_right[] = {0, 0, 0, 0, -1, -1, -1, -1};
static const _Alignas(64) int64_t zeros_at_right[] = {-1, -1, -1, -1, ZEROS, ZEROS, ZEROS, ZEROS};

/* A bit for each of the 64 bytes from `start` on that is not a digit. */
typedef struct digit_lookahead {
    uintptr_t start;
    uint64_t others;
} lookahead;

KERNEL uint32_t find_digits(const char *at) {
    __m256i shifted = _mm256_add_epi8(load(at), _mm256_set1_epi8(127 - '9'));
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpgt_epi8(shifted, _mm256_set1_epi8(127 - 10)));
}

/* The same for 32 bytes. They come from the load made for the cell before: to wait for a load at the start of
 * each cell, which depends on the end of the last, takes longer than all the rest. */
KERNEL uint32_t find_others(lookahead *ahead, const char *at) {
    uint64_t passed = (uintptr_t)at - ahead->start, earlier = ahead->others;
    *ahead = (lookahead){(uintptr_t)at, ~((uint64_t)find_digits(at + 32) << 32 | find_digits(at))};
    if (CHOP_UNLIKELY(passed > 32)) {
        __asm__ volatile(""); /* keeps this a branch: a conditional move would wait for the load */
        return (uint32_t)ahead->others;
    }
    return (uint32_t)(earlier >> passed);
}

/* Has no branch on the number's length, nor on a minus. */
KERNEL const char *take(slots *held, lookahead *ahead, size_t slot, const char *at, char mark) {
    if (CHOP_UNLIKELY(*at == '+') && *++at == '-')
        return NULL;
    uint64_t negative = *at == '-';
    uint32_t others = find_others(ahead, at) ^ (uint32_t)negative;
    uint64_t point = _tzcnt_u32(others), length, count;
    int64_t power = 0;
    __m256i digits;
    if (__builtin_expect(at[point] == mark, 1)) {
        length = _tzcnt_u32(_blsr_u32(others));
        power = (int64_t)(point + 1 - length);
        if (CHOP_UNLIKELY(power >= 0 || length > CHOP_MOST_DIGITS))
            return NULL;
        /* The digits before the mark move up one place. */
        __m256i after_mark = load((const char *)ones_at_right - power);
        digits = _mm256_or_si256(_mm256_andnot_si256(after_mark, load(at + length - 33)),
                                 _mm256_and_si256(after_mark, load(at + length - 32)));
        count = length - negative - 1;
    } else {
        length = point;
        count = length - negative;
        if (CHOP_UNLIKELY(count == 0 || length > CHOP_MOST_DIGITS))
            return NULL;
        digits = load(at + length - 32);
    }
    /* Takes '0' off each digit, and all off whatever stands before the number. */
    held->digits[slot] = _mm256_subs_epu8(digits, load((const char *)zeros_at_right + count));
    const char *end = chop_fast_exponent(at + length, &power);
    if (CHOP_UNLIKELY(!end))
        return NULL;
    held->power[slot] = chop_powers_of_ten.pairs[power - CHOP_LEAST_POWER][negative];
    held->begin[slot] = at;
    held->end[slot] = end;
    return end;
}

/* Adds the digits of two numbers in twos, fours and eights. The lower half has the first 16 of each. */
KERNEL __m256i eights_of(const __m256i *digits) {
    __m256i tens = _mm256_set1_epi16(1 << 8 | 10), hundreds = _mm256_set1_epi32(1 << 16 | 100);
    __m256i fours = _mm256_packus_epi32(_mm256_madd_epi16(_mm256_maddubs_epi16(digits[0], tens), hundreds),
                                        _mm256_madd_epi16(_mm256_maddubs_epi16(digits[1], tens), hundreds));
    return _mm256_madd_epi16(fours, _mm256_set1_epi32(1 << 16 | 10000));
}

/* For whole numbers below 2^52. */
KERNEL __m256d to_doubles(__m256i whole) {
    __m256d offset = _mm256_set1_pd(0x1p52);
    return _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(whole), offset), offset);
}

/* Converts four slots, and returns a bit for each result that is certain. The digits are exactly the sum of
 * two doubles, and their product with the power is right to about 2^-102. It is rounded from a little above
 * and from a little below: if both agree, that is the nearest double. */
KERNEL int convert(const slots *held, size_t slot, __m256d *values) {
    __m256i first = eights_of(held->digits + slot), second = eights_of(held->digits + slot + 2);
    __m256i upper = _mm256_permute2x128_si256(first, second, 0x20);
    __m256i lower = _mm256_permute2x128_si256(first, second, 0x31), none = _mm256_setzero_si256();
    /* The first eight digits must be zero and the next below 2^25, for `leading` to stay below 2^52. */
    __m256i fits =
        _mm256_cmpeq_epi64(_mm256_andnot_si256(_mm256_set1_epi64x(0x1ffffffLL << 32), upper), none);
    __m256d leading = to_doubles(
        _mm256_add_epi64(_mm256_mul_epu32(_mm256_srli_epi64(upper, 32), _mm256_set1_epi64x(100000000)),
                         _mm256_blend_epi32(lower, none, 0xaa)));
    __m256d trailing = to_doubles(_mm256_srli_epi64(lower, 32)), shift = _mm256_set1_pd(1e8);
    __m256d whole = _mm256_fmadd_pd(leading, shift, trailing);
    __m256d whole_rest = _mm256_add_pd(_mm256_fmsub_pd(leading, shift, whole), trailing);

    const double *const *pairs = held->power + slot;
    __m256d even = _mm256_loadu2_m128d(pairs[2], pairs[0]), odd = _mm256_loadu2_m128d(pairs[3], pairs[1]);
    __m256d power = _mm256_unpacklo_pd(even, odd), power_rest = _mm256_unpackhi_pd(even, odd);
    __m256d product = _mm256_mul_pd(whole, power), rest = _mm256_fmsub_pd(whole, power, product);
    rest = _mm256_fmadd_pd(whole_rest, power, _mm256_fmadd_pd(whole, power_rest, rest));

    __m256d doubt = _mm256_set1_pd(0x1p-98);
    __m256d above = _mm256_add_pd(product, _mm256_fmadd_pd(product, doubt, rest));
    __m256d below = _mm256_add_pd(product, _mm256_fnmadd_pd(product, doubt, rest));
    /* A sum of zeros loses its sign. */
    *values = _mm256_or_pd(above, _mm256_and_pd(product, _mm256_set1_pd(-0.0)));
    return _mm256_movemask_pd(
        _mm256_and_pd(_mm256_cmp_pd(above, below, _CMP_EQ_OQ), _mm256_castsi256_pd(fits)));
}

__attribute__((cold, noinline)) static void convert_plainly(const slots *held, size_t slot, size_t count,
                                                            double *values) {
    for (size_t s = slot; s < slot + 4 && s < count; s++) {
        chop_number number;
        chop_number_read((chop_cell){held->begin[s], held->end[s], false}, ',', &number);
        values[s] = number.value;
    }
}

KERNEL void flush(slots *held, size_t count, double *values) {
    for (size_t slot = count; slot % 4 != 0; slot++) {
        held->digits[slot] = _mm256_setzero_si256();
        held->power[slot] = chop_powers_of_ten.pairs[-CHOP_LEAST_POWER][0];
    }
    for (size_t slot = 0; slot < count; slot += 4) {
        __m256d four;
        if (CHOP_UNLIKELY(convert(held, slot, &four) != 0xf))
            convert_plainly(held, slot, count, values);
        else if (slot + 4 <= count)
            _mm256_storeu_pd(values + slot, four);
        else
            _mm256_maskstore_pd(values + slot,
                                _mm256_cmpgt_epi64(_mm256_set1_epi64x((int64_t)(count - slot)),
                                                   _mm256_setr_epi64x(0, 1, 2, 3)),
                                four);
    }
}

#include "fast_walk.h"

const chop_fast_kernel *chop_fast_avx2(void) {
    static const chop_fast_kernel kernel = {read_cells, read_rows};
    bool has_all = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                   __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
    return has_all ? &kernel : NULL;
}
#else
const chop_fast_kernel *chop_fast_avx2(void) {
    return NULL;
}
#endif
