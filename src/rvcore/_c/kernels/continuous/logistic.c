/* Logistic(loc, scale): log(U / (1 - U)). */
#define RV_LONG_FORMULAS
#include "curves/named.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "frame/first_attempt.h"
#include "kernels/continuous/location_scale.h"

RV_INLINE double inversion_quantile(const location_scale *c, rv_level level, rv_trial *t) {
    (void)t;
    double odds = rv_smaller_tail(level) / rv_at_least(level.below, level.above);
    return rv_placed_on_side(c, level, -rv_log_of_tail(level, odds));
}

RV_SETUP(inversion, location_scale);
RV_INVERSION(inversion, real, 2);
RV_EXPORT(logistic, "dd>d", inversion);

/* The same odds from whole numbers, which a single draw has sooner. */
RV_INLINE bool whole_first(const rv_value *p, const uint64_t *w, double *variate) {
    const int64_t half = INT64_C(1) << 52, past = (int64_t)(w[0] >> 11) - half;
    const int64_t distance = past < 0 ? -past : past;
    const double logarithm = rv_log_finite((double)(half - distance) / (double)(half + distance));
    *variate = fma(logarithm, rv_flip_sign(p[1].real, ~(uint64_t)past), p[0].real);
    return distance != half;
}

RV_FIRST_ATTEMPT(quick_once, 1, whole_first, inversion_once)

static const rv_kernel quick = {inversion_prepare, inversion_vary, quick_once};

RV_CALL(logistic, "dd>d", quick, .doc = "Logistic variates with mean `loc`.",
        .parameters = {{.name = "loc", RV_NUMPY_REAL, RV_OPTIONAL(0)},
                       {.name = "scale", RV_NUMPY_NON_NEGATIVE, RV_OPTIONAL(1)}});

RV_INLINE rv_span logistic_span(const rv_value *p) {
    (void)p;
    return RV_LINE;
}

RV_INLINE rv_tail logistic_tail(const rv_value *p, double x) {
    const double z = rv_standardised(x, p[0].real, p[1].real);
    return (rv_tail){1 / (1 + rv_exp(-fabs(z))), -fabs(z), z > 0 ? 1.0 : 0.0, 0};
}

RV_INLINE double logistic_log_density(const rv_value *p, double x) {
    const double z = rv_standardised(x, p[0].real, p[1].real);
    return -fabs(z) - 2 * rv_log1p(rv_exp(-fabs(z))) - rv_log(p[1].real);
}

RV_INVERSE_OF_KERNEL(logistic)
RV_CURVE(logistic, 2, 0);
RV_EXPORT(logistic_curve, "ddv>d", logistic_curve);

RV_DISTRIBUTION(Logistic, .parameters = {RV_FINITE("loc"), RV_POSITIVE("scale")},
                .methods = {RV_METHOD("inversion", logistic)}, .curve = RV_USE(logistic_curve),
                .ends = logistic_ends, .inverts_far_tails = true);
