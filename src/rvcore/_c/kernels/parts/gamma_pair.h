/* Two independent gamma variates, accepted or rejected together, for laws of their ratio. */
#ifndef RV_GAMMA_PAIR_H
#define RV_GAMMA_PAIR_H

#include "kernels/parts/gamma.h"
#include "math/pick.h"

/* The variates' ratio is (d1 first) / (d2 second) times exp(tilt). */
typedef struct {
    double first, second, tilt;
} rv_gamma_pair;

/* 0 where rv_large_pair serves, and 1 where rv_small_pair is needed. */
RV_INLINE uint64_t rv_pair_regime(double a, double b) { return (a < 1) | (b < 1); }

/* From three words, for shapes of at least 1: one uniform is tested against the product of the two
 * chances. The squeeze adds the two bounds of rv_gamma_ratio over their lesser denominator. */
RV_INLINE rv_gamma_pair rv_large_pair(rv_gamma_shape a, rv_gamma_shape b, const uint64_t *words,
                                      rv_trial *t) {
    double z1 = rv_normal(words[0], t), y1 = a.c * z1, root1 = 1 + y1, zy1 = z1 * y1;
    double z2 = rv_normal(words[1], t), y2 = b.c * z2, root2 = 1 + y2, zy2 = z2 * y2;
    double one_less_u = rv_odd_uniform(words[2]);
    double least = rv_at_most(rv_at_most(root1, root2), 1);
    bool doubt = 12 * one_less_u * least <= fma(zy1, zy1, zy2 * zy2);
    if (rv_doubtful(t, doubt)) {
        double log_chance = rv_gamma_log_chance(a, y1) + rv_gamma_log_chance(b, y2);
        rv_reject_if(t, doubt & !(rv_log_finite(1 - one_less_u) < log_chance));
    }
    return (rv_gamma_pair){root1 * root1 * root1, root2 * root2 * root2, 0};
}

/* e2 / b - e1 / a is taken as (e2 second - e1 first) / least, so that it is never inf - inf. */
typedef struct {
    double first, second, least;
} rv_tilt_weights;

RV_INLINE double rv_tilt(rv_tilt_weights weights, double e1, double e2) {
    return (e2 * weights.second - e1 * weights.first) / weights.least;
}

typedef struct {
    rv_gamma_shape a, b;
    rv_tilt_weights weights;
} rv_small_shapes;

RV_INLINE rv_small_shapes rv_small_pair_setup(double a, double b) {
    double least = rv_at_most(a, b);
    rv_tilt_weights weights = {a < 1 ? least / a : 0, b < 1 ? least / b : 0, least};
    return (rv_small_shapes){rv_gamma_raised_setup(a), rv_gamma_raised_setup(b), weights};
}

/* From four words, for any positive shapes. The factors that could underflow stay in the tilt. */
RV_INLINE rv_gamma_pair rv_small_pair(const rv_small_shapes *s, const uint64_t *words,
                                      rv_trial *t) {
    rv_gamma_and_spare g1 = rv_gamma_with_spare(s->a, words, t);
    rv_gamma_and_spare g2 = rv_gamma_with_spare(s->b, words + 2, t);
    return (rv_gamma_pair){g1.ratio, g2.ratio, rv_tilt(s->weights, g1.spare, g2.spare)};
}

/* x / (x + y) once x is multiplied by exp(tilt), with the digits near 1 as well as those near 0. */
RV_INLINE double rv_tilted_share(double x, double y, double tilt) {
    double factor = rv_exp(-fabs(tilt));
    x *= rv_pick(tilt < 0, factor, 1);
    y *= rv_pick(tilt < 0, 1, factor);
    double lesser = rv_pick(x < y, x, y) / (x + y);
    return rv_pick(x < y, lesser, 1 - lesser);
}

#endif
