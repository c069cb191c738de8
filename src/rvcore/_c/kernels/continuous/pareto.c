/* Pareto(shape, scale), which starts at scale. */
#define RV_LONG_FORMULAS
#include "curves/named.h"
#include "frame/distribution.h"
#include "kernels/continuous/hazard.h"
#include "kernels/continuous/powers.h"

typedef struct {
    double exponent, scale;
} pareto;

RV_INLINE pareto pareto_setup(const rv_value *p) {
    return (pareto){rv_exponent_of(p[0].real), p[1].real};
}

RV_INLINE double pareto_at(const pareto *c, rv_hazard hazard, rv_trial *t) {
    return rv_scaled_exp(c->scale, c->exponent * hazard.value, t);
}

RV_FROM_HAZARD(pareto, 0);
RV_EXPORT(pareto, "dd>d", ziggurat);
RV_EXPORT(pareto_inversion, "dd>d", inversion);

RV_INLINE rv_span pareto_span(const rv_value *p) {
    return (rv_span){p[1].real, RV_INFINITY, p[0].real};
}

RV_INLINE rv_tail pareto_tail(const rv_value *p, double x) {
    return rv_power_tail(p[0].real, p[1].real, x - p[1].real);
}

RV_INLINE double pareto_log_density(const rv_value *p, double x) {
    return rv_power_log_density(p[0].real, p[1].real, x - p[1].real);
}

RV_INVERSE_OF_KERNEL(pareto)
RV_CURVE(pareto, 2, 0);
RV_EXPORT(pareto_curve, "ddv>d", pareto_curve);

RV_DISTRIBUTION(Pareto, .parameters = {RV_POSITIVE("shape"), RV_POSITIVE("scale")},
                .methods = {RV_METHOD("ziggurat", pareto),
                            RV_METHOD("inversion", pareto_inversion)},
                .curve = RV_USE(pareto_curve), .ends = pareto_ends, .inverts_far_tails = true);
