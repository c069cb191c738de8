/* Sets of a block's elements as bit masks, and moving the selected ones together. */
#ifndef RV_SELECTION_H
#define RV_SELECTION_H

#include "frame/prepared.h"
#include "math/bits.h"

#if defined(__AVX2__)
#include <immintrin.h>
#elif defined(_MSC_VER)
#include <intrin.h>
#endif

#define RV_MASK_BITS 64

RV_INLINE size_t rv_lowest_bit(uint64_t mask) {
#if defined(_MSC_VER) && !defined(__clang__)
    unsigned long index;
    _BitScanForward64(&index, mask);
    return index;
#else
    return (size_t)__builtin_ctzll(mask);
#endif
}

/* Bit i tells whether flags[i] has `flag`, for i < n <= RV_MASK_BITS. */
RV_INLINE uint64_t rv_mask_of(const uint64_t *flags, size_t n, uint64_t flag) {
    uint64_t mask = 0;
    size_t i = 0;
#if defined(__AVX512F__)
    const __m512i wanted = _mm512_set1_epi64((long long)flag);
    for (; i + 8 <= n; i += 8)
        mask |= (uint64_t)_mm512_test_epi64_mask(_mm512_loadu_si512(flags + i), wanted) << i;
#elif defined(__AVX2__)
    const int to_sign = 63 - (int)rv_lowest_bit(flag);
    for (; i + 4 <= n; i += 4) {
        __m256i signs = _mm256_slli_epi64(_mm256_loadu_si256((const void *)(flags + i)), to_sign);
        mask |= (uint64_t)_mm256_movemask_pd(_mm256_castsi256_pd(signs)) << i;
    }
#endif
    for (; i < n; i++)
        mask |= (uint64_t)((flags[i] & flag) != 0) << i;
    return mask;
}

/* The usual length is spelled out, so that its loop unrolls. */
RV_INLINE uint64_t rv_mask(const uint64_t *flags, size_t n, uint64_t flag) {
    return n == RV_MASK_BITS ? rv_mask_of(flags, RV_MASK_BITS, flag) : rv_mask_of(flags, n, flag);
}

/* Copies the from[i] whose bit is set in `keep`, and counts them. It may write to all of
 * to[0..n), which may overlap `from` if it starts no later. */
RV_INLINE size_t rv_compress(rv_value *to, const rv_value *from, size_t n, uint64_t keep) {
    size_t kept = 0, i = 0;
#if defined(__AVX512F__)
    for (; i + 8 <= n; i += 8, keep >>= 8) {
        __m512i values = _mm512_loadu_si512(from + i);
        _mm512_storeu_si512(to + kept, _mm512_mask_compress_epi64(values, (__mmask8)keep, values));
        kept += (size_t)_mm_popcnt_u32((unsigned)keep & 0xff);
    }
#elif defined(__AVX2__)
    /* For each 4-bit mask, the 32-bit halves to gather, one to a hexadecimal digit. */
    static const int32_t orders[16] = {0,      0x10,     0x32,     0x3210,    0x54,   0x5410,
                                       0x5432, 0x543210, 0x76,     0x7610,    0x7632, 0x763210,
                                       0x7654, 0x765410, 0x765432, 0x76543210};
    const __m256i digits = _mm256_setr_epi32(0, 4, 8, 12, 16, 20, 24, 28);
    for (; i + 4 <= n; i += 4, keep >>= 4) {
        __m256i order = _mm256_srlv_epi32(_mm256_set1_epi32(orders[keep & 15]), digits);
        __m256i values = _mm256_loadu_si256((const void *)(from + i));
        _mm256_storeu_si256((void *)(to + kept), _mm256_permutevar8x32_epi32(values, order));
        kept += (size_t)_mm_popcnt_u32((unsigned)keep & 15);
    }
#endif
    for (; i < n; i++, keep >>= 1) {
        to[kept] = from[i];
        kept += keep & 1;
    }
    return kept;
}

/* Lists the i < n whose flags[i] has `flag`, and counts them. */
RV_INLINE size_t rv_select(const uint64_t *flags, size_t n, uint64_t flag, uint32_t *chosen) {
    size_t count = 0;
    for (size_t start = 0; start < n; start += RV_MASK_BITS) {
        uint64_t mask = rv_mask(flags + start, rv_fewer(RV_MASK_BITS, n - start), flag);
        for (; mask; mask &= mask - 1)
            chosen[count++] = (uint32_t)(start + rv_lowest_bit(mask));
    }
    return count;
}

#endif
