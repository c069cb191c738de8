/* JohnsonSB(gamma, delta, loc, scale): loc + scale / (1 + exp(-y)). A value is measured from the
 * nearer end, and so keeps its digits at both. */
#include "frame/distribution.h"
#include "kernels/continuous/johnson.h"

RV_INLINE double bounded_at(const johnson *c, double y, rv_trial *t) {
    const double odds = rv_exp_moderate(-fabs(y));
    double inward = c->scale * (odds / (1 + odds));
    if (rv_rare(t, fabs(y) > RV_MODERATE_EXPONENT))
        inward = rv_scalar_exp(rv_scalar_log(c->scale) - fabs(y));
    const double from_low = c->loc + inward, from_high = (c->loc + c->scale) - inward;
    return y < 0 ? from_low : from_high;
}

RV_FROM_NORMAL_SCORE(bounded);
RV_EXPORT(johnson_sb, "dddd>d", ziggurat);
RV_EXPORT(johnson_sb_inversion, "dddd>d", inversion);

RV_INLINE rv_span bounded_span(const rv_value *p) {
    return (rv_span){p[2].real, p[2].real + p[3].real, RV_INFINITY};
}

RV_INLINE rv_tail bounded_tail(const rv_value *p, double x) {
    const rv_span span = bounded_span(p);
    return rv_normal_tail(rv_johnson_score(p, rv_log_ratio(x - span.low, span.high - x)));
}

RV_INLINE double bounded_log_density(const rv_value *p, double x) {
    const rv_span span = bounded_span(p);
    const double under = x - span.low, over = span.high - x;
    if (under == 0 || over == 0)
        return -RV_INFINITY;
    const double log_slope = rv_scalar_log(under) + rv_log_ratio(over, span.high - span.low);
    return rv_johnson_log_density(p, rv_log_ratio(under, over), log_slope);
}

RV_INVERSE_OF_KERNEL(bounded)
RV_CURVE(bounded, 4, 0);
RV_EXPORT(johnson_sb_curve, "ddddv>d", bounded_curve);

RV_MEASURE(upper_end, 4, p[2].real + p[3].real)

RV_DISTRIBUTION(JohnsonSB,
                .parameters = {RV_FINITE("gamma"), RV_POSITIVE("delta"), RV_FINITE("loc"),
                               RV_POSITIVE("scale")},
                .conflicts = {RV_LIMIT("loc + scale", -DBL_MAX, DBL_MAX, .measure = upper_end,
                                       .allowed = "finite")},
                .methods = {RV_METHOD("ziggurat", johnson_sb),
                            RV_METHOD("inversion", johnson_sb_inversion)},
                .curve = RV_USE(johnson_sb_curve), .ends = bounded_ends, .inverts_far_tails = true);
