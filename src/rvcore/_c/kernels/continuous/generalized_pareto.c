/* GeneralizedPareto(xi, loc, scale), whose reduced variate is an exponential. Pickands,
 * "Statistical inference using extreme order statistics", Ann. Statist. 3 (1975). */
#include "frame/distribution.h"
#include "kernels/continuous/extremes.h"
#include "kernels/continuous/hazard.h"

RV_INLINE double extremes_at(const extremes *c, rv_hazard hazard, rv_trial *t) {
    return rv_from_reduced(c, hazard.value, t);
}

RV_FROM_HAZARD(extremes, 3);
RV_EXPORT(generalized_pareto, "ddd>d", ziggurat);
RV_EXPORT(generalized_pareto_inversion, "ddd>d", inversion);

RV_INLINE rv_span excess_span(const rv_value *p) { return rv_extremes_span(p, p[1].real); }

RV_INLINE rv_tail excess_tail(const rv_value *p, double x) {
    return rv_tail_of_hazard(rv_reduced_size(p, x));
}

RV_INLINE double excess_log_density(const rv_value *p, double x) {
    return rv_log_intensity(p, rv_plain(rv_reduced_size(p, x)));
}

RV_INVERSE_OF_KERNEL(excess)
RV_CURVE(excess, 3, 0);
RV_EXPORT(generalized_pareto_curve, "dddv>d", excess_curve);

RV_DISTRIBUTION(GeneralizedPareto,
                .parameters = {RV_FINITE("xi"), RV_FINITE("loc"), RV_POSITIVE("scale")},
                .methods = {RV_METHOD("ziggurat", generalized_pareto),
                            RV_METHOD("inversion", generalized_pareto_inversion)},
                .curve = RV_USE(generalized_pareto_curve), .ends = excess_ends,
                .inverts_far_tails = true);
