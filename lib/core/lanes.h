/* The number that the methods are written in: a double, or one double for each of 4 or 8 signals.
 *
 * Define CHOP_LANES as 1, 4 (AVX2) or 8 (AVX-512) first; it is 1 otherwise. + - * / work as on doubles, and
 * take a double on either side. Every operation rounds as its scalar form does, so all widths give the same
 * bits. The one-lane form is plain C11, and says what each function means. */
#ifndef CHOP_CORE_LANES_H
#define CHOP_CORE_LANES_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#ifndef CHOP_LANES
#define CHOP_LANES 1
#endif

#if defined(__GNUC__)
#define CHOP_INLINE static inline __attribute__((always_inline, unused))
#else
#define CHOP_INLINE static inline
#endif

// clang-format off
#if CHOP_LANES == 1

typedef double lanes;
typedef bool mask;
typedef int lane_index;

CHOP_INLINE lanes splat(double x) { return x; }
/* Reads the first `count` lanes, at least one; the rest are 0. */
CHOP_INLINE lanes load(const double *from, size_t count) { (void)count; return *from; }
CHOP_INLINE void store(double *to, size_t count, lanes x) { (void)count; *to = x; }
CHOP_INLINE lanes magnitude(lanes x) { return fabs(x); }
/* With a NaN on either side, these two give b. */
CHOP_INLINE lanes least(lanes a, lanes b) { return a < b ? a : b; }
CHOP_INLINE lanes greatest(lanes a, lanes b) { return a > b ? a : b; }
CHOP_INLINE mask below(lanes a, lanes b) { return a < b; }
CHOP_INLINE mask at_most(lanes a, lanes b) { return a <= b; }
CHOP_INLINE mask equal(lanes a, lanes b) { return a == b; }
CHOP_INLINE mask both(mask a, mask b) { return a && b; }
CHOP_INLINE mask either(mask a, mask b) { return a || b; }
CHOP_INLINE mask opposite(mask a) { return !a; }
CHOP_INLINE lanes choose(mask where, lanes yes, lanes no) { return where ? yes : no; }
/* Bit i is lane i. */
CHOP_INLINE unsigned mask_bits(mask a) { return a; }
/* From whole numbers 0 to 7, for look_up in a table of eight. */
CHOP_INLINE lane_index index_of(lanes x) { return (int)x; }
CHOP_INLINE lanes look_up(const double *eight, lane_index i) { return eight[i]; }

#elif CHOP_LANES == 4

#include <immintrin.h>
typedef double lanes __attribute__((vector_size(32), aligned(8)));
typedef __m256d mask;
typedef struct lane_index { __m256i halves; mask upper; } lane_index;

CHOP_INLINE __m256i first_lanes(size_t count) {
    return _mm256_cmpgt_epi64(_mm256_set1_epi64x((long long)count), _mm256_setr_epi64x(0, 1, 2, 3));
}
CHOP_INLINE lanes splat(double x) { return _mm256_set1_pd(x); }
CHOP_INLINE lanes load(const double *from, size_t count) {
    return count >= 4 ? _mm256_loadu_pd(from) : _mm256_maskload_pd(from, first_lanes(count));
}
CHOP_INLINE void store(double *to, size_t count, lanes x) {
    if (count >= 4) _mm256_storeu_pd(to, x); else _mm256_maskstore_pd(to, first_lanes(count), x);
}
CHOP_INLINE lanes magnitude(lanes x) { return _mm256_andnot_pd(_mm256_set1_pd(-0.0), x); }
CHOP_INLINE lanes least(lanes a, lanes b) { return _mm256_min_pd(a, b); }
CHOP_INLINE lanes greatest(lanes a, lanes b) { return _mm256_max_pd(a, b); }
CHOP_INLINE mask below(lanes a, lanes b) { return _mm256_cmp_pd(a, b, _CMP_LT_OQ); }
CHOP_INLINE mask at_most(lanes a, lanes b) { return _mm256_cmp_pd(a, b, _CMP_LE_OQ); }
CHOP_INLINE mask equal(lanes a, lanes b) { return _mm256_cmp_pd(a, b, _CMP_EQ_OQ); }
CHOP_INLINE mask both(mask a, mask b) { return _mm256_and_pd(a, b); }
CHOP_INLINE mask either(mask a, mask b) { return _mm256_or_pd(a, b); }
CHOP_INLINE mask opposite(mask a) { return _mm256_xor_pd(a, _mm256_castsi256_pd(_mm256_set1_epi64x(-1))); }
CHOP_INLINE lanes choose(mask where, lanes yes, lanes no) { return _mm256_blendv_pd(no, yes, where); }
CHOP_INLINE unsigned mask_bits(mask a) { return (unsigned)_mm256_movemask_pd(a); }
/* AVX2 permutes only 32-bit words across a register: double i is words 2i and 2i + 1. */
CHOP_INLINE lane_index index_of(lanes x) {
    __m256i twice = _mm256_cvtepi32_epi64(_mm256_cvttpd_epi32(x + x));
    __m256i next = _mm256_slli_epi64(_mm256_add_epi64(twice, _mm256_set1_epi64x(1)), 32);
    return (lane_index){_mm256_or_si256(twice, next), below(splat(3), x)};
}
CHOP_INLINE lanes look_up_four(const double *four, __m256i halves) {
    return _mm256_castps_pd(_mm256_permutevar8x32_ps(_mm256_castpd_ps(_mm256_loadu_pd(four)), halves));
}
CHOP_INLINE lanes look_up(const double *eight, lane_index i) {
    return choose(i.upper, look_up_four(eight + 4, i.halves), look_up_four(eight, i.halves));
}

#elif CHOP_LANES == 8

#include <immintrin.h>
typedef double lanes __attribute__((vector_size(64), aligned(8)));
typedef __mmask8 mask;
typedef __m512i lane_index;

CHOP_INLINE mask first_lanes(size_t count) { return (mask)(count < 8 ? (1U << count) - 1 : 0xff); }
CHOP_INLINE lanes splat(double x) { return _mm512_set1_pd(x); }
CHOP_INLINE lanes load(const double *from, size_t count) { return _mm512_maskz_loadu_pd(first_lanes(count), from); }
CHOP_INLINE void store(double *to, size_t count, lanes x) { _mm512_mask_storeu_pd(to, first_lanes(count), x); }
CHOP_INLINE lanes magnitude(lanes x) { return _mm512_abs_pd(x); }
CHOP_INLINE lanes least(lanes a, lanes b) { return _mm512_min_pd(a, b); }
CHOP_INLINE lanes greatest(lanes a, lanes b) { return _mm512_max_pd(a, b); }
CHOP_INLINE mask below(lanes a, lanes b) { return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ); }
CHOP_INLINE mask at_most(lanes a, lanes b) { return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ); }
CHOP_INLINE mask equal(lanes a, lanes b) { return _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ); }
CHOP_INLINE mask both(mask a, mask b) { return a & b; }
CHOP_INLINE mask either(mask a, mask b) { return a | b; }
CHOP_INLINE mask opposite(mask a) { return (mask)~a; }
CHOP_INLINE lanes choose(mask where, lanes yes, lanes no) { return _mm512_mask_blend_pd(where, no, yes); }
CHOP_INLINE unsigned mask_bits(mask a) { return a; }
CHOP_INLINE lane_index index_of(lanes x) { return _mm512_cvttpd_epi64(x); }
CHOP_INLINE lanes look_up(const double *eight, lane_index i) { return _mm512_permutexvar_pd(i, _mm512_loadu_pd(eight)); }

#else
#error "CHOP_LANES must be 1, 4 or 8"
#endif

CHOP_INLINE bool any(mask a) { return mask_bits(a) != 0; }
CHOP_INLINE double lane(const lanes *x, int i) { return ((const double *)x)[i]; }
// clang-format on

/* The lowest lane that is set. One must be. */
CHOP_INLINE int first_lane(mask a) {
#if CHOP_LANES == 1
    (void)a;
    return 0;
#else
    return __builtin_ctz(mask_bits(a));
#endif
}

#endif
