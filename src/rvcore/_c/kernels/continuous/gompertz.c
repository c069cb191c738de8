/* Gompertz(shape, scale), whose cumulative hazard is shape (exp(x / scale) - 1). */
#include "curves/named.h"
#include "frame/distribution.h"
#include "kernels/continuous/hazard.h"

typedef struct {
    double shape, scale;
} gompertz;

RV_INLINE gompertz gompertz_setup(const rv_value *p) { return (gompertz){p[0].real, p[1].real}; }

/* Where the hazard over the shape is out of range. */
RV_COLD double far_value(double shape, double scale, double hazard) {
    const double logarithm = rv_log_ratio(hazard, shape);
    return logarithm > 0 ? scale * logarithm : rv_scalar_exp(logarithm + rv_scalar_log(scale));
}

RV_INLINE double gompertz_at(const gompertz *c, rv_hazard hazard, rv_trial *t) {
    const double growth = hazard.value / c->shape;
    if (rv_rare(t, (growth < DBL_MIN) | (growth > DBL_MAX)))
        return far_value(c->shape, c->scale, hazard.value);
    return c->scale * rv_log1p(growth);
}

RV_FROM_HAZARD(gompertz, 2);
RV_EXPORT(gompertz, "dd>d", ziggurat);
RV_EXPORT(gompertz_inversion, "dd>d", inversion);

RV_INLINE rv_span gompertz_span(const rv_value *p) {
    (void)p;
    return RV_HALF_LINE;
}

RV_COLD rv_chance hazard_at(double shape, double scale, double x) {
    const rv_chance z = rv_ratio(x, scale);
    if (z > RV_MODERATE_EXPONENT)
        return rv_chance_from_log(z + rv_scalar_log(shape));
    return rv_chance_times(rv_chance_of(shape), z > 0 ? rv_scalar_expm1(z) : z);
}

RV_INLINE rv_tail gompertz_tail(const rv_value *p, double x) {
    return rv_tail_of_hazard(hazard_at(p[0].real, p[1].real, x));
}

RV_INLINE double gompertz_log_density(const rv_value *p, double x) {
    const double shape = p[0].real, scale = p[1].real;
    const double hazard = rv_plain(hazard_at(shape, scale, x));
    return hazard > DBL_MAX ? -hazard : rv_log_ratio(shape, scale) + x / scale - hazard;
}

RV_INVERSE_OF_KERNEL(gompertz)
RV_CURVE(gompertz, 2, 0);
RV_EXPORT(gompertz_curve, "ddv>d", gompertz_curve);

RV_DISTRIBUTION(Gompertz, .parameters = {RV_POSITIVE("shape"), RV_POSITIVE("scale")},
                .methods = {RV_METHOD("ziggurat", gompertz),
                            RV_METHOD("inversion", gompertz_inversion)},
                .curve = RV_USE(gompertz_curve), .ends = gompertz_ends, .inverts_far_tails = true);
