/* Ways to tell where the search of search.h will end, without its set-up or its steps. */
#ifndef RV_SHORTCUTS_H
#define RV_SHORTCUTS_H

#include "kernels/parts/search.h"

/* Rough sums are within 4e-8 of the search's. */
#define RV_SUMS_MARGIN 0x1p-22

/* Whether a count from 0 up, with this mean, is 0 by Markov's inequality. For a larger mean the
 * branch would be mispredicted too often to pay. */
RV_INLINE bool rv_is_surely_zero(double mean, uint64_t word) {
    return mean < 0.25 && rv_rough_uniform(word) < (1 - RV_SUMS_MARGIN) - mean;
}

/* How many of 15 ascending entries are under `level`. A sixteenth may be read. */
#if defined(__AVX2__)
#include <immintrin.h>

RV_INLINE int64_t rv_count_under(const int16_t *entries, int64_t level) {
    const __m128i levels = _mm_set1_epi16((int16_t)level), *halves = (const __m128i *)entries;
    const __m128i under = _mm_packs_epi16(_mm_cmpgt_epi16(levels, _mm_loadu_si128(halves)),
                                          _mm_cmpgt_epi16(levels, _mm_loadu_si128(halves + 1)));
    return _mm_popcnt_u32((unsigned)_mm_movemask_epi8(under) & 0x7fff);
}
#else
RV_INLINE int64_t rv_count_under(const int16_t *entries, int64_t level) {
    int64_t count = 0;
    RV_UNROLL
    for (int64_t step = 8; step; step /= 2)
        count += step & -(int64_t)(entries[count + step - 1] < level);
    return count;
}
#endif

/* For a search from 0 up whose P(X < k) lies between the Poisson ones of the means `most` and
 * `mean - loss k`. These are under 10.28. Two rows of a table enclose them. */
RV_INLINE rv_guess rv_guess_by_table(double mean, double loss, double most, uint64_t word) {
    const int16_t *row = rv_rough.poisson[(int64_t)(32 * most) + 1];
    const int64_t level = (int64_t)(word >> 49);
    const int64_t k = rv_count_under(row + 1, level);
    /* In fixed point and rounded down, so that little waits for k. */
    const int64_t fall = (int64_t)(loss * 0x1p21) + 1;
    const int64_t scaled = (int64_t)(mean * 0x1p21) - (RV_KNOWN(loss) && loss == 0 ? 0 : fall * k);
    const int16_t *lower = rv_rough.poisson[scaled < 0 ? 0 : scaled >> 16];
    if (RV_LIKELY(level < row[k + 1] && level > lower[k]))
        return rv_sure_guess(k);
    return RV_NO_GUESS;
}

/* For a search from 0 up, where P(0) is about `term` and P(k) / P(k - 1) = over_k / k + constant.
 * It takes four terms at a time, and so few branches that can be mispredicted. */
RV_INLINE rv_guess rv_guess_by_sums(double term, double over_k, double constant, uint64_t word) {
    const double u = rv_rough_uniform(word), beyond = u + RV_SUMS_MARGIN;
    double total = 0;
    for (size_t k = 0; k < RV_LENGTH(rv_rough.reciprocals); k += 4) {
        const double *inverse = rv_rough.reciprocals + k;
        const double first = fma(over_k, inverse[0], constant);
        const double second = first * fma(over_k, inverse[1], constant);
        const double third = second * fma(over_k, inverse[2], constant);
        const double two = 1 + first, three = two + second, next = fma(term, three + third, total);
        if (next > beyond) {
            const double a = total + term, b = fma(term, two, total), c = fma(term, three, total);
            /* Volatile, or gcc would gather them in a vector only to store it. */
            volatile double before[4];
            before[0] = total, before[1] = a, before[2] = b, before[3] = c;
            const size_t j = (size_t)(a < beyond) + (b < beyond) + (c < beyond);
            return (rv_guess){(int64_t)(k + j), u - before[j], RV_SUMS_MARGIN};
        }
        total = next;
        term *= third * fma(over_k, inverse[3], constant);
    }
    return RV_NO_GUESS;
}

/* Whether rounding could decide the whole part of a mean under 2^20. */
RV_INLINE bool rv_is_nearly_whole(double mean) {
    return fabs(mean - ((mean + RV_ROUNDER) - RV_ROUNDER)) < 0x1p-28;
}

/* `fraction` is the mean less `start`. `third` and `fourth` are those cumulants over the variance.
 */
typedef struct {
    int64_t start;
    double fraction, variance, third, fourth;
} rv_bell;

/* A search from the mode ends with the smallest window whose mass reaches the uniform. A window of
 * an odd number of values is centred on `start` and ends at its lowest; one of an even number is
 * centred 1/2 higher and ends at its highest.
 *
 * Put both ends in the expansion of cornish_fisher.h, and let the uniform be P(|Z| < z). A window
 * centred on c then needs the half width
 *
 *     z sd + (z / sd) (e^2 / 2 + third^2 / 12 - fourth / 8 - 1 / 24 + cubic z^2),
 *
 * where e = c - mean + third (3 - z^2) / 6. The margin has the order of the next term, and allows
 * for the rough z. It is fitted: tools/step_check.py checks it, and nothing proves it. */
RV_INLINE rv_guess rv_guess_by_window(rv_bell b, uint64_t word) {
    const double above = rv_rough_uniform(~word);
    if (!RV_LIKELY(above >= RV_ROUGH_LEAST_TAIL))
        return RV_NO_GUESS;
    const double z = rv_rough_half_normal(above), square = z * z;
    const double sd = sqrt(b.variance), inverse = 1 / b.variance, skew = b.third * b.third;
    /* Further out, a window could meet an end of the support. */
    if (!RV_LIKELY(square * inverse < 0.64))
        return RV_NO_GUESS;
    const double linear = fma(skew, 1 / 12.0, fma(b.fourth, -1 / 8.0, 1 / 32.0 - 1 / 24.0));
    const double cubic = fma(skew, -1 / 18.0, b.fourth * (1 / 24.0));
    /* Midway between the two centres. */
    const double e = fma(b.third * (-1 / 6.0), square, fma(b.third, 0.5, 0.25) - b.fraction);
    const double weight = z * (sd * inverse), shift = weight * e, shifted = e * e;
    const double middle = fma(weight, fma(0.5, shifted, fma(cubic, square, linear)), z * sd);
    const double odd = fma(-0.25, shift, middle), even = fma(0.25, shift, 0.5) + middle;
    const double down = odd + RV_ROUNDER, up = even + RV_ROUNDER;
    const double off = rv_at_least(fabs(odd - (down - RV_ROUNDER)), fabs(even - (up - RV_ROUNDER)));
    const int64_t lowest = (int64_t)(rv_to_bits(down) & RV_LOW_HALF);
    const int64_t highest = (int64_t)(rv_to_bits(up) & RV_LOW_HALF);
    const int64_t ends_low = -(int64_t)(lowest < highest);
    const double root = fma(0.66, shifted, fma(skew, 0.053, 0.106) * (square + 1.25));
    return (rv_guess){b.start + highest - ((highest + lowest) & ends_low), 0.5 - off,
                      fma(weight * inverse, root * root, 1e-3)};
}

#endif
