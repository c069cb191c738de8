/* Standard gamma variates as parts of an attempt.
 * Marsaglia and Tsang, "A simple method for generating gamma variables", ACM TOMS 26 (2000). */
#ifndef RV_GAMMA_H
#define RV_GAMMA_H

#include "kernels/parts/ziggurat.h"
#include "math/exp.h"
#include "math/log.h"
#include "math/rough.h"

typedef struct {
    double d, c;
} rv_gamma_shape;

/* For a shape of at least 1. */
RV_INLINE rv_gamma_shape rv_gamma_setup(double shape) {
    rv_gamma_shape g;
    g.d = shape - 1 / 3.0;
    g.c = (1 / 3.0) / sqrt(g.d);
    return g;
}

/* The logarithm of the chance that the proposal d (1 + y)^3 is accepted. NaN for y under -1. */
RV_INLINE double rv_gamma_log_chance(rv_gamma_shape g, double y) {
    return 3 * g.d * (rv_log1p(y) - y * fma(y, fma(y, 1 / 3.0, -0.5), 1));
}

/* The variate divided by d, from two words. A NaN shape is accepted and gives NaN.
 *
 * With y = c z, the paper's test is log U < -3 d h(y), where h(y) is the integral of s^3 / (1 + s)
 * from 0 to y. Bounding h by y^4 / (4 min(1, 1 + y)) gives a squeeze that, unlike the paper's,
 * tightens as the shape grows. */
RV_INLINE double rv_gamma_ratio(rv_gamma_shape g, const uint64_t *words, rv_trial *t) {
    double z = rv_normal(words[0], t), y = g.c * z, root = 1 + y;
    double one_less_u = rv_odd_uniform(words[1]), zy = z * y;
    bool doubt = 12 * one_less_u * rv_at_most(root, 1) <= zy * zy;
    if (rv_doubtful(t, doubt))
        rv_reject_if(t, doubt & !(rv_log_finite(1 - one_less_u) < rv_gamma_log_chance(g, y)));
    return root * root * root;
}

/* Whether rv_gamma_ratio's squeeze surely passes, without waiting for c. Its two sides are times
 * 9 d here, and d c is at most (d + 1) / 6. */
RV_INLINE bool rv_gamma_is_squeezed(double d, double z, uint64_t word) {
    const double square = z * z, room = fma(fma(9, d, 9), z - fabs(z), 107.9 * d);
    return rv_rough_uniform(word) * room > square * square;
}

/* From two words, for a shape of at least 1. */
RV_INLINE double rv_gamma(rv_gamma_shape g, const uint64_t *words, rv_trial *t) {
    return g.d * rv_gamma_ratio(g, words, t);
}

/* Below shape 1 the paper's note applies: Gamma(shape) = Gamma(shape + 1) exp(-E / shape), for a
 * standard exponential E. This is the set-up of the first factor, or of the whole from 1 up. */
RV_INLINE rv_gamma_shape rv_gamma_raised_setup(double shape) {
    return rv_gamma_setup(shape < 1 ? shape + 1 : shape);
}

typedef struct {
    /* A variate divided by d, and a positive standard exponential that is independent of it. */
    double ratio, spare;
} rv_gamma_and_spare;

/* Both from two words. The test is put as E > 3 d h(y), and what E has left over is a new
 * exponential. h(y) is y^4 / 4 times the mean of 1 / (1 + y s) under the density 4 s^3 on (0, 1),
 * so Jensen's inequality bounds it below and the chord bounds it above. */
RV_INLINE rv_gamma_and_spare rv_gamma_with_spare(rv_gamma_shape g, const uint64_t *words,
                                                 rv_trial *t) {
    double z = rv_normal(words[0], t), y = g.c * z, root = 1 + y;
    double e = rv_exponential(words[1], t), zy = z * y, quartic = zy * zy;
    double upper = quartic * fma(y, 1 / 60.0, 1 / 12.0) / root, spare = e - upper;
    bool fails = (root <= 0) | (e * fma(y, 9.6, 12) < quartic);
    rv_reject_if(t, fails);
    if (rv_rare(t, !fails & (spare <= 0))) {
        double needed = -rv_gamma_log_chance(g, y);
        rv_reject_if(t, !(e > needed));
        /* E is known to lie between `needed` and `upper`, where its cdf makes it a uniform. */
        spare = rv_at_least(-rv_log(rv_expm1(needed - e) / rv_expm1(needed - upper)), 0x1p-54);
    }
    return (rv_gamma_and_spare){root * root * root, spare};
}

#endif
