/* The standard normal distribution function, branch-free and with the same bits everywhere.
 *
 * A tail is exp(-z^2 / 2) times a rational function of |z|: the form of Cody, "Rational Chebyshev
 * approximations for the error function", Math. Comp. 23 (1969), here in one piece. */
#ifndef RV_NORMAL_CDF_H
#define RV_NORMAL_CDF_H

#include "frame/inversion.h"
#include "math/exp.h"

/* A little further out the tail underflows to zero, which no level may be. */
#define RV_NORMAL_REACH 38.4

/* The probabilities below and above z. The smaller has a relative error under
 * 1e-15 max(1, z^2) until it is subnormal. */
RV_INLINE rv_level rv_normal_level(double z) {
    double x = rv_at_most(fabs(z), RV_NORMAL_REACH);
    double ratio = RV_POLYNOMIAL(rv_normal_tail_above, x) / RV_POLYNOMIAL(rv_normal_tail_below, x);
    double tail = rv_exp(-0.5 * x * x) * ratio, rest = 1 - tail;
    rv_level level = {z < 0 ? tail : rest, z < 0 ? rest : tail, false};
    return level;
}

#endif
