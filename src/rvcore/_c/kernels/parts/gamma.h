/* Standard gamma variates as parts of an attempt.
 * Marsaglia and Tsang, "A simple method for generating gamma variables", ACM TOMS 26 (2000). */
#ifndef RV_GAMMA_H
#define RV_GAMMA_H

#include "kernels/parts/ziggurat.h"
#include "math/exp.h"
#include "math/log.h"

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

/* The variate divided by d, from two words. A NaN shape is accepted and gives NaN.
 *
 * With y = c z, the paper's test is log U < -3 d h(y), where h(y) is the integral of s^3 / (1 + s)
 * from 0 to y. Bounding h by y^4 / (4 min(1, 1 + y)) gives a squeeze that, unlike the paper's,
 * tightens as the shape grows. */
RV_INLINE double rv_gamma_ratio(rv_gamma_shape g, const uint64_t *words, rv_trial *t) {
    double z = rv_normal(words[0], t), y = g.c * z, root = 1 + y;
    double one_less_u = rv_odd_uniform(words[1]), zy = z * y;
    if (rv_rare(t, 12 * one_less_u * rv_at_most(root, 1) <= zy * zy)) {
        double minus_h = rv_log1p(y) - y * fma(y, fma(y, 1 / 3.0, -0.5), 1);
        rv_reject_if(t, !(rv_log1p(-one_less_u) < 3 * g.d * minus_h));
    }
    return root * root * root;
}

/* From two words, for a shape of at least 1. */
RV_INLINE double rv_gamma(rv_gamma_shape g, const uint64_t *words, rv_trial *t) {
    return g.d * rv_gamma_ratio(g, words, t);
}

#endif
