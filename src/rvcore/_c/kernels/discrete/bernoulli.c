/* Bernoulli(p). */
#include "curves/named.h"
#include "frame/distribution.h"
#include "frame/inversion.h"

typedef struct {
    double success, failure;
} bernoulli_constants;

RV_INLINE bernoulli_constants bernoulli_setup(const rv_value *p) {
    return (bernoulli_constants){p[0].real, 1 - p[0].real};
}

RV_INLINE int64_t bernoulli_quantile(const bernoulli_constants *c, rv_level level, rv_trial *t) {
    (void)t;
    /* Comparing the side that was given keeps ppf(cdf(0)) and isf(sf(0)) at 0. */
    bool given_below = level.exact | (level.above == 1 - level.below);
    return (given_below & (level.below > c->failure)) | (!given_below & (level.above < c->success));
}

RV_INVERSION(bernoulli, integer, 1);
RV_EXPORT(bernoulli, "d>i", bernoulli);

RV_INLINE rv_span bernoulli_span(const rv_value *p) {
    return (rv_span){p[0].real == 1, p[0].real > 0, RV_INFINITY};
}

RV_INLINE rv_tail bernoulli_tail(const rv_value *p, double k) {
    (void)k;
    return rv_tail_of_both(rv_chance_of(1 - p[0].real), rv_chance_of(p[0].real));
}

RV_INLINE double bernoulli_log_density(const rv_value *p, double k) {
    return k == 1 ? rv_scalar_log(p[0].real) : rv_scalar_log1p(-p[0].real);
}

RV_INLINE double bernoulli_inverse(const rv_value *p, rv_level level, rv_trial *t) {
    (void)t;
    return level.above < p[0].real ? 1 : 0;
}

RV_CURVE(bernoulli, 1, RV_COUNTS | RV_EXACT_STEPS);
RV_EXPORT(bernoulli_curve, "dv>i", bernoulli_curve);

RV_DISTRIBUTION(Bernoulli, .parameters = {{.name = "p", RV_PROBABILITY}},
                .methods = {RV_METHOD("inversion", bernoulli)},
                .automatic = RV_METHOD("inversion", bernoulli), .curve = RV_USE(bernoulli_curve));
