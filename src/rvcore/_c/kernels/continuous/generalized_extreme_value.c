/* GeneralizedExtremeValue(xi, loc, scale), whose reduced variate is a Gumbel one. Jenkinson, "The
 * frequency distribution of the annual maximum (or minimum) values of meteorological elements",
 * Q. J. R. Meteorol. Soc. 81 (1955). */
#include "frame/distribution.h"
#include "kernels/continuous/extremes.h"
#include "kernels/continuous/hazard.h"

RV_INLINE double ziggurat_of(const extremes *c, double e, rv_trial *t) {
    return rv_from_reduced(c, -rv_log_finite(e), t);
}

RV_SETUP(ziggurat, extremes);
RV_FROM_ZIGGURAT(ziggurat, real, exponential, 3);
RV_EXPORT(generalized_extreme_value, "ddd>d", ziggurat);

RV_INLINE double inversion_quantile(const extremes *c, rv_level level, rv_trial *t) {
    return rv_from_reduced(c, -rv_log_hazard(rv_hazard_at(rv_mirrored(level))), t);
}

RV_SETUP(inversion, extremes);
RV_INVERSION(inversion, real, 0);
RV_EXPORT(generalized_extreme_value_inversion, "ddd>d", inversion);

RV_INLINE rv_span maximum_span(const rv_value *p) {
    return rv_extremes_span(p, p[0].real > 0 ? rv_finite_end(p) : -RV_INFINITY);
}

RV_INLINE double reduced(const rv_value *p, double x) {
    return rv_flip_sign(rv_plain(rv_reduced_size(p, x)), rv_to_bits(x - p[1].real));
}

RV_INLINE rv_tail maximum_tail(const rv_value *p, double x) {
    rv_tail tail = rv_tail_of_hazard(rv_chance_from_log(-reduced(p, x)));
    tail.upper = 1 - tail.upper;
    return tail;
}

RV_INLINE double maximum_log_density(const rv_value *p, double x) {
    const double g = reduced(p, x), hazard = rv_scalar_exp(-g);
    return hazard > DBL_MAX ? -hazard : rv_log_intensity(p, g) - hazard;
}

RV_INVERSE_OF_KERNEL(maximum)
RV_CURVE(maximum, 3, 0);
RV_EXPORT(generalized_extreme_value_curve, "dddv>d", maximum_curve);

RV_DISTRIBUTION(GeneralizedExtremeValue,
                .parameters = {RV_FINITE("xi"), RV_FINITE("loc"), RV_POSITIVE("scale")},
                .methods = {RV_METHOD("ziggurat", generalized_extreme_value),
                            RV_METHOD("inversion", generalized_extreme_value_inversion)},
                .curve = RV_USE(generalized_extreme_value_curve), .ends = maximum_ends,
                .inverts_far_tails = true);
