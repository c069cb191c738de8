/* Weibull(shape, scale). As in NumPy, shape 0 gives 0. */
#define RV_LONG_FORMULAS
#include "curves/named.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "kernels/continuous/hazard.h"
#include "kernels/continuous/powers.h"

typedef struct {
    double exponent, scale;
} weibull;

RV_INLINE weibull weibull_setup(const rv_value *p) {
    double exponent = rv_exponent_of(p[0].real), scale = p[1].real;
    return (weibull){p[0].real == 0 ? 0 : exponent, p[0].real == 0 ? 0 : scale};
}

RV_INLINE double weibull_at(const weibull *c, rv_hazard hazard, rv_trial *t) {
    return rv_scaled_exp(c->scale, c->exponent * rv_log_hazard(hazard), t);
}

RV_FROM_HAZARD(weibull, 2);
RV_EXPORT(weibull, "dd>d", ziggurat);

RV_CALL(weibull, "d>d", ziggurat, .doc = "Weibull variates with shape `a` and scale 1.",
        .parameters = {{.name = "a", RV_NUMPY_NON_NEGATIVE}, RV_ALWAYS(1)});
RV_EXPORT(weibull_inversion, "dd>d", inversion);

RV_INLINE rv_span weibull_span(const rv_value *p) {
    (void)p;
    return RV_HALF_LINE;
}

RV_INLINE rv_tail weibull_tail(const rv_value *p, double x) {
    return rv_tail_of_hazard(rv_chance_from_log(p[0].real * rv_log_ratio(x, p[1].real)));
}

RV_INLINE double weibull_log_density(const rv_value *p, double x) {
    const double shape = p[0].real, log_z = rv_log_ratio(x, p[1].real);
    const double hazard = rv_scalar_exp(shape * log_z);
    return hazard > DBL_MAX
               ? -hazard
               : rv_log_ratio(shape, p[1].real) + rv_log_power(log_z, shape - 1) - hazard;
}

RV_INVERSE_OF_KERNEL(weibull)
RV_CURVE(weibull, 2, 0);
RV_EXPORT(weibull_curve, "ddv>d", weibull_curve);

RV_DISTRIBUTION(Weibull, .parameters = {RV_POSITIVE("shape"), RV_POSITIVE("scale")},
                .methods = {RV_METHOD("ziggurat", weibull),
                            RV_METHOD("inversion", weibull_inversion)},
                .curve = RV_USE(weibull_curve), .ends = weibull_ends, .inverts_far_tails = true);
