/* Zipf(a), given that it is under 2^63, by rejection from the whole part of a Pareto variate:
 * Devroye, Non-Uniform Random Variate Generation (1986), section X.6.1. An attempt succeeds with
 * probability at least log(2).
 *
 * A large Pareto variate has too few digits to reach every integer. So its top 27 bits only pick
 * a cell, and a further word picks the integer in that cell. */
#include "frame/attempts.h"
#include "math/exp.h"
#include "math/log.h"

#define CELL_MASK (~UINT64_C(0) << 26)
/* Any steeper law is 1 to within the smallest normal double, too. */
#define STEEPEST 1024

typedef struct {
    /* The Pareto law's shape and its reciprocal, and its probabilities under 2^63 and under 2. */
    double shape, power, in_range, at_one;
} zipf_constants;

RV_INLINE zipf_constants zipf_setup(const rv_value *p) {
    double shape = rv_at_most(p[0].real - 1, STEEPEST), decay = -shape / RV_LOG2_E;
    return (zipf_constants){shape, 1 / shape, -rv_expm1(63 * decay), -rv_expm1(decay)};
}

RV_INLINE int64_t zipf_attempt(const zipf_constants *c, const uint64_t *w, rv_trial *t) {
    double pareto = rv_exp_moderate(-c->power * rv_log1p(-c->in_range * rv_uniform(w[0])));
    if (t->exact && pareto < 2)
        return 1;
    double start = floor(rv_from_bits(rv_to_bits(pareto) & CELL_MASK));
    double width = rv_at_least(rv_from_bits(rv_to_bits(pareto) & ~RV_MANTISSA) * 0x1p-26, 1);
    double offset = floor(width * rv_uniform(w[2])), inverse = 1 / start;
    /* Both are relative to start^-shape. The ratio `drop` is (1 + offset / start)^-a, whose terms
     * beyond the first order are of rounding size. */
    double proposed = -rv_expm1(-c->shape * rv_log1p(width * inverse));
    double drop = fma(-(c->shape + 1), offset * inverse, 1);
    bool under = rv_uniform(w[1]) * proposed <= c->at_one * width * inverse * drop;
    rv_reject_if(t, !((pareto < 2) | (under & (pareto < 0x1p63))));
    return (int64_t)((uint64_t)rv_integer(start) + (uint64_t)rv_small_integer(offset));
}

RV_ATTEMPTS(zipf, integer, 3, 1);
RV_EXPORT(zipf, "d>i", zipf);
