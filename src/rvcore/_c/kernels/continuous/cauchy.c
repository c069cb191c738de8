/* Cauchy(loc, scale). */
#define RV_LONG_FORMULAS
#include "curves/named.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "kernels/continuous/location_scale.h"
#include "kernels/parts/ziggurat.h"
#include "math/trig.h"

/* tan(pi (U - 1/2)), as a cotangent, which keeps the digits of the tails. */
RV_INLINE double inversion_quantile(const location_scale *c, rv_level level, rv_trial *t) {
    (void)t;
    rv_direction direction = rv_sincospi(rv_smaller_tail(level));
    return rv_placed_on_side(c, level, direction.cos / direction.sin);
}

RV_SETUP(inversion, location_scale);
RV_INVERSION(inversion, real, 0);
RV_EXPORT(cauchy, "dd>d", inversion);

static const rv_kernel standard = {.prepare = inversion_prepare, .once = inversion_once};

RV_CALL(standard_cauchy, ">d", standard,
        .doc = "Cauchy variates with median 0 and quartiles -1 and 1.",
        .parameters = {RV_ALWAYS(0), RV_ALWAYS(1)});

RV_INLINE double ratio_attempt(const location_scale *c, const uint64_t *w, rv_trial *t) {
    double numerator = rv_normal(w[0], t);
    return rv_placed(c, numerator / rv_normal(w[1], t));
}

RV_SETUP(ratio, location_scale);
RV_ATTEMPTS(ratio, real, 2, 0);
RV_EXPORT(cauchy_normal_ratio, "dd>d", ratio);

/* From here out, z is used through its logarithm. */
#define FAR 0x1p500

RV_INLINE double log_distance(const rv_value *p, double x) {
    return rv_log_ratio(fabs(x / 2 - p[0].real / 2), p[1].real) + RV_LN2;
}

RV_INLINE rv_span cauchy_span(const rv_value *p) {
    (void)p;
    return (rv_span){-RV_INFINITY, RV_INFINITY, 1};
}

RV_INLINE rv_tail cauchy_tail(const rv_value *p, double x) {
    const double z = rv_standardised(x, p[0].real, p[1].real);
    if (fabs(z) > FAR)
        return (rv_tail){1 / RV_PI, -log_distance(p, x), z > 0, 0};
    return (rv_tail){rv_atan(1 / fabs(z)) / RV_PI, 0, z > 0, 0};
}

RV_INLINE double cauchy_log_density(const rv_value *p, double x) {
    const double z = rv_standardised(x, p[0].real, p[1].real);
    const double fall = fabs(z) > FAR ? 2 * log_distance(p, x) : rv_scalar_log1p(z * z);
    return -fall - rv_log_finite(RV_PI) - rv_scalar_log(p[1].real);
}

RV_INVERSE_OF_KERNEL(cauchy)
RV_CURVE(cauchy, 2, 0);
RV_EXPORT(cauchy_curve, "ddv>d", cauchy_curve);

RV_DISTRIBUTION(Cauchy, .parameters = {RV_FINITE("loc"), RV_POSITIVE("scale")},
                .methods = {RV_METHOD("inversion", cauchy),
                            RV_METHOD("normal-ratio", cauchy_normal_ratio)},
                .curve = RV_USE(cauchy_curve), .ends = cauchy_ends, .inverts_far_tails = true);
