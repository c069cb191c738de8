/* The noncentral chi-square law (df, nonc). */
#include "frame/call.h"
#include "kernels/continuous/noncentral.h"

typedef rv_many_degrees many_constants;

RV_INLINE many_constants many_setup(const rv_value *p) {
    return rv_many_degrees_setup(p[0].real, p[1].real);
}

RV_INLINE double many_attempt(const many_constants *c, const uint64_t *w, rv_trial *t) {
    return 2 * rv_half_noncentral(*c, w, t);
}

RV_ATTEMPTS(many, real, 3, 2);

typedef struct {
    rv_gamma_shape raised;
    double power, nonc;
} few_constants;

RV_INLINE few_constants few_setup(const rv_value *p) {
    double df = p[0].real, power = -2 / df;
    return (few_constants){rv_gamma_raised_setup(0.5 * df), df < 2 ? power : 0, p[1].real};
}

RV_INLINE double few_attempt(const few_constants *c, const uint64_t *w, rv_trial *t) {
    rv_gamma_and_spare g = rv_gamma_with_spare(c->raised, w, t);
    double excess = rv_noncentral_excess(c->nonc, w + 2, t);
    return 2 * fma(c->raised.d * g.ratio, rv_exp(c->power * g.spare), excess);
}

RV_ATTEMPTS(few, real, 5, 2);

RV_INLINE uint64_t by_degrees_regime(const rv_value *p) { return p[0].real < RV_MANY_DEGREES; }

RV_REGIMES(by_degrees, 2, &many, &few);
RV_EXPORT(noncentral_chisquare, "dd>d", by_degrees);

RV_CALL(noncentral_chisquare, "dd>d", by_degrees,
        .doc = "Noncentral chi-square variates, whose mean is ``df + nonc``.",
        .parameters = {{.name = "df", RV_NUMPY_POSITIVE}, {.name = "nonc", RV_NUMPY_NON_NEGATIVE}});
