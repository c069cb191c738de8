/* One order statistic of n draws: the law's quantile at that order statistic of n uniforms.
 * Devroye, Non-Uniform Random Variate Generation (1986), chapter V. */
#include "kernels/parts/gamma_pair.h"
#include "kernels/parts/mapped_levels.h"

typedef struct {
    rv_inner inner;
    double exponent;
} extreme;

RV_INLINE extreme extreme_setup(const rv_value *p) {
    return (extreme){rv_inner_setup(p), 1 / p[4].real};
}

/* The maximum has U^(1/n) below it, and the minimum has (1 - U)^(1/n) above it. */
RV_INLINE rv_level power_of(rv_level level, double exponent) {
    double logarithm = rv_log_below(level) * exponent;
    return rv_open_level(rv_exp(logarithm), -rv_expm1(logarithm));
}

RV_INLINE rv_level maximum_level(const extreme *c, rv_level level) {
    return power_of(level, c->exponent);
}

RV_SETUP(maximum, extreme);
RV_MAPPED_LEVELS(maximum);
RV_EXPORT(real_maximum, "kiddd>d", maximum);
RV_EXPORT(integer_maximum, "kiiid>i", maximum);

RV_INLINE rv_level minimum_level(const extreme *c, rv_level level) {
    return rv_mirrored(power_of(rv_mirrored(level), c->exponent));
}

RV_SETUP(minimum, extreme);
RV_MAPPED_LEVELS(minimum);
RV_EXPORT(real_minimum, "kiddd>d", minimum);
RV_EXPORT(integer_minimum, "kiiid>i", minimum);

/* The odds of a Beta(a, b) level, which keep the digits of both its tails. */
typedef struct {
    rv_gamma_shape a, b;
} odds_constants;

RV_INLINE odds_constants odds_setup(const rv_value *p) {
    return (odds_constants){rv_gamma_setup(p[0].real), rv_gamma_setup(p[1].real)};
}

RV_INLINE double odds_attempt(const odds_constants *c, const uint64_t *w, rv_trial *t) {
    rv_gamma_pair g = rv_large_pair(c->a, c->b, w, t);
    return c->a.d * g.first / (c->b.d * g.second);
}

RV_ATTEMPTS(odds, real, 3, 0);
RV_EXPORT(beta_odds, "dd>d", odds);

typedef struct {
    rv_inner inner;
    const rv_prepared *odds;
} ranked_constants;

RV_INLINE ranked_constants ranked_setup(const rv_value *p) {
    return (ranked_constants){rv_inner_setup(p), p[4].pointer};
}

static void ranked_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const ranked_constants *c = RV_CONSTANTS(ranked, law);
    _Alignas(64) double below[RV_BLOCK], above[RV_BLOCK];
    for (size_t done = 0; done < n && !source->failed; done += RV_BLOCK) {
        size_t count = rv_fewer(RV_BLOCK, n - done);
        c->odds->fill(c->odds, source, out + done, count);
        if (source->failed)
            return;
        for (size_t i = 0; i < count; i++) {
            double ratio = out[done + i].real, rest = 1 / (1 + ratio);
            rv_level level = rv_open_level(ratio * rest, rest);
            below[i] = level.below;
            above[i] = level.above;
        }
        rv_inner_invert(c->inner, source, below, above, out + done, count);
    }
}

RV_FILLED(ranked);
RV_EXPORT(real_ranked, "kiddk>d", ranked);
RV_EXPORT(integer_ranked, "kiiik>i", ranked);
