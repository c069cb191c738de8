/* LogLogistic(shape, scale): the odds U / (1 - U) to the power 1 / shape. Fisk, "The graduation of
 * income distributions", Econometrica 29 (1961). */
#include "curves/named.h"
#include "frame/distribution.h"
#include "kernels/continuous/location_scale.h"
#include "kernels/continuous/powers.h"

typedef struct {
    double exponent, scale;
} inversion_constants;

RV_INLINE inversion_constants inversion_setup(const rv_value *p) {
    return (inversion_constants){rv_exponent_of(p[0].real), p[1].real};
}

RV_INLINE double inversion_quantile(const inversion_constants *c, rv_level level, rv_trial *t) {
    const double odds = rv_smaller_tail(level) / rv_at_least(level.below, level.above);
    const double size = -c->exponent * rv_log_of_tail(level, odds);
    return rv_scaled_exp(c->scale, rv_flip_sign(size, rv_to_bits(level.below - level.above)), t);
}

RV_INVERSION(inversion, real, 2);
RV_EXPORT(log_logistic, "dd>d", inversion);

RV_INLINE rv_span fisk_span(const rv_value *p) { return (rv_span){0, RV_INFINITY, p[0].real}; }

RV_INLINE rv_tail fisk_tail(const rv_value *p, double x) {
    const double logit = p[0].real * rv_log_ratio(x, p[1].real);
    return (rv_tail){1 / (1 + rv_scalar_exp(-fabs(logit))), -fabs(logit), logit > 0, 0};
}

RV_INLINE double fisk_log_density(const rv_value *p, double x) {
    const double shape = p[0].real, log_z = rv_log_ratio(x, p[1].real);
    return rv_log_ratio(shape, p[1].real) +
           rv_log_power(log_z, log_z < 0 ? shape - 1 : -shape - 1) -
           2 * rv_scalar_log1p(rv_scalar_exp(-shape * fabs(log_z)));
}

RV_INVERSE_OF_KERNEL(fisk)
RV_CURVE(fisk, 2, 0);
RV_EXPORT(log_logistic_curve, "ddv>d", fisk_curve);

RV_DISTRIBUTION(LogLogistic, .parameters = {RV_POSITIVE("shape"), RV_POSITIVE("scale")},
                .methods = {RV_METHOD("inversion", log_logistic)},
                .curve = RV_USE(log_logistic_curve), .ends = fisk_ends, .inverts_far_tails = true);
