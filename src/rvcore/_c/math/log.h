/* Branch-free logarithms, within 2 ulp, with the same bits everywhere.
 *
 * x = 2^k (1 + f) with 1 + f in [sqrt(1/2), sqrt(2)), and log(1 + f) = 2 atanh(f / (2 + f)):
 * Cody and Waite, Software Manual for the Elementary Functions (1980), chapter 5. */
#ifndef RV_LOG_H
#define RV_LOG_H

#include "math/polynomial.h"

#define RV_ATANH_REACH 0.1716

/* 2 atanh(s) / s - 2, for |s| up to RV_ATANH_REACH. */
RV_INLINE double rv_atanh_excess(double s) {
    double square = s * s;
    return square * RV_POLYNOMIAL(rv_atanh_terms, square);
}

/* log(x 2^shift) + correction, for a positive normal x and a correction near rounding size. */
RV_INLINE double rv_log_reduced(double x, double shift, double correction) {
    uint64_t exponent = (rv_to_bits(x) + (RV_ONE_BITS - rv_to_bits(RV_SQRT_HALF))) >> 52;
    double f = rv_from_bits(rv_to_bits(x) + RV_ONE_BITS - (exponent << 52)) - 1;
    double k = rv_from_bits(exponent | rv_to_bits(0x1p52)) - (0x1p52 + 1023 - shift);
    double s = f / (2 + f);
    /* 2s = f - s f, which leaves the exact f as the leading term. */
    double rest = fma(s, rv_atanh_excess(s) - f, fma(k, RV_LN2_LOW, correction));
    return fma(k, RV_LN2_HIGH, f) + rest;
}

/* For x from DBL_MIN to DBL_MAX only, which spares the special cases. */
RV_INLINE double rv_log_finite(double x) { return rv_log_reduced(x, 0, 0); }

RV_INLINE double rv_log_special(double x, double ordinary) {
    double y = x <= DBL_MAX ? ordinary : x;
    y = x == 0 ? -(double)INFINITY : y;
    return x < 0 ? (double)NAN : y;
}

/* log(x) + correction for any x. */
RV_INLINE double rv_log_plus(double x, double correction) {
    bool subnormal = x < DBL_MIN;
    double scaled = x * (subnormal ? 0x1p54 : 1);
    return rv_log_special(x, rv_log_reduced(scaled, subnormal ? -54.0 : 0.0, correction));
}

RV_INLINE double rv_log(double x) { return rv_log_plus(x, 0); }

RV_INLINE double rv_log1p(double x) {
    double sum = 1 + x;
    double y = rv_log_special(sum, rv_log_reduced(sum, 0, (x - (sum - 1)) / sum));
    return x == 0 ? x : y;
}

#endif
