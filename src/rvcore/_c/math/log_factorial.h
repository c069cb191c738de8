/* The pieces of a log-pmf that does not cancel at huge counts:
 *
 *     log(mean^k exp(-mean) / k!) = -stirling_error(k) - deviance(k, mean) - log(2 pi k) / 2
 *
 * Loader, "Fast and accurate computation of binomial probabilities" (2000). */
#ifndef RV_LOG_FACTORIAL_H
#define RV_LOG_FACTORIAL_H

#include "math/log.h"

/* log(k!) less Stirling's formula, for a real k from 16 up. The series is cut at 1e-16. */
RV_INLINE double rv_stirling_series(double k) {
    const double terms[] = {1 / 12.0, -1 / 360.0, 1 / 1260.0, -1 / 1680.0, 1 / 1188.0};
    double inverse = 1 / k;
    return inverse * RV_POLYNOMIAL(terms, inverse * inverse);
}

/* The same for any whole k; zero at k = 0, where rv_stirling_square takes up the difference. */
RV_INLINE double rv_stirling_error(double k) {
    const uint64_t count = RV_LENGTH(rv_stirling_errors);
    double tabled = rv_stirling_errors[(uint64_t)rv_small_integer(k) & (count - 1)];
    /* Both terms are always evaluated, which lets the table be read by a plain gather. */
    bool small = k < (double)count;
    return fma(tabled, small ? 1.0 : 0.0, small ? 0.0 : rv_stirling_series(k));
}

/* 2 pi k, the square of the factor in Stirling's formula; 1 at k = 0. */
RV_INLINE double rv_stirling_square(double k) { return rv_at_least(2 * RV_PI * k, 1); }

/* k log(k / mean) - gap, where the caller gives gap = k - mean without cancellation. */
RV_INLINE double rv_deviance(double k, double mean, double gap) {
    double s = gap / (k + mean);
    double near = s * fma(k, rv_atanh_excess(s), gap);
    double far = fma(k, rv_log_finite(rv_clamp(k / mean, DBL_MIN, DBL_MAX)), -gap);
    return fabs(s) < RV_ATANH_REACH ? near : far;
}

#endif
