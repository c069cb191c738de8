/* Bit casts, comparisons and conversions in forms that vectorise on every instruction set. */
#ifndef RV_BITS_H
#define RV_BITS_H

#include "portable.h"

#define RV_SIGN_BIT UINT64_C(0x8000000000000000)
#define RV_ONE_BITS UINT64_C(0x3ff0000000000000)
#define RV_MANTISSA UINT64_C(0x000fffffffffffff)
#define RV_LOW_HALF UINT64_C(0xffffffff)
/* Adding it rounds a double under 2^51 in size to an integer, held in the sum's low bits. */
#define RV_ROUNDER 0x1.8p52

RV_INLINE uint64_t rv_to_bits(double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

RV_INLINE double rv_from_bits(uint64_t bits) {
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* A NaN in x passes through these three. */
RV_INLINE double rv_at_most(double x, double high) { return high < x ? high : x; }
RV_INLINE double rv_at_least(double x, double low) { return low > x ? low : x; }
RV_INLINE double rv_clamp(double x, double low, double high) {
    return rv_at_most(rv_at_least(x, low), high);
}

RV_INLINE size_t rv_fewer(size_t a, size_t b) { return a < b ? a : b; }

/* x, negated if the top bit of `sign` is set. */
RV_INLINE double rv_flip_sign(double x, uint64_t sign) {
    return rv_from_bits(rv_to_bits(x) ^ (sign & RV_SIGN_BIT));
}

/* A whole number under 2^51 in size, as an integer. Defined, if meaningless, for any double. */
RV_INLINE int64_t rv_small_integer(double whole) {
    return (int64_t)(rv_to_bits(whole + RV_ROUNDER) - rv_to_bits(RV_ROUNDER));
}

/* The inverse of rv_small_integer. */
RV_INLINE double rv_small_real(int64_t k) {
    return rv_from_bits((uint64_t)k + rv_to_bits(RV_ROUNDER)) - RV_ROUNDER;
}

/* A whole number under 2^63 in size, as an integer. Defined, if meaningless, for any double. */
RV_INLINE int64_t rv_integer(double whole) {
    double high = floor(whole * 0x1p-32);
    uint64_t low = (uint64_t)rv_small_integer(whole - high * 0x1p32);
    return (int64_t)(((uint64_t)rv_small_integer(high) << 32) + low);
}

/* (double)k, which has no vector instruction before AVX-512. */
RV_INLINE double rv_real(int64_t k) {
    uint64_t biased = (uint64_t)k ^ RV_SIGN_BIT;
    double high = rv_small_real((int64_t)(biased >> 32) - 0x80000000LL);
    return high * 0x1p32 + rv_small_real((int64_t)(biased & RV_LOW_HALF));
}

/* The 128-bit product of two words: returns its high half. */
RV_INLINE uint64_t rv_multiply_wide(uint64_t a, uint64_t b, uint64_t *low) {
    uint64_t a0 = a & RV_LOW_HALF, a1 = a >> 32, b0 = b & RV_LOW_HALF, b1 = b >> 32;
    uint64_t inner = a1 * b0 + (a0 * b0 >> 32), middle = a0 * b1 + (inner & RV_LOW_HALF);
    *low = a * b;
    return a1 * b1 + (inner >> 32) + (middle >> 32);
}

#endif
