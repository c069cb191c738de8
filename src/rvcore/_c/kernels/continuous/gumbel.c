/* Gumbel(loc, scale), the law of maxima: minus the logarithm of an exponential. */
#define RV_LONG_FORMULAS
#include "curves/named.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "kernels/continuous/hazard.h"
#include "kernels/continuous/location_scale.h"

RV_INLINE double ziggurat_of(const location_scale *c, double e, rv_trial *t) {
    (void)t;
    return rv_placed(c, -rv_log_finite(e));
}

RV_SETUP(ziggurat, location_scale);
RV_FROM_ZIGGURAT(ziggurat, real, exponential, 2);
RV_EXPORT(gumbel, "dd>d", ziggurat);

RV_CALL(gumbel, "dd>d", ziggurat,
        .doc = "Gumbel variates, of the distribution of maxima, with mode `loc`.",
        .parameters = {{.name = "loc", RV_NUMPY_REAL, RV_OPTIONAL(0)},
                       {.name = "scale", RV_NUMPY_NON_NEGATIVE, RV_OPTIONAL(1)}});

RV_INLINE double inversion_quantile(const location_scale *c, rv_level level, rv_trial *t) {
    (void)t;
    return rv_placed(c, -rv_log_hazard(rv_hazard_at(rv_mirrored(level))));
}

RV_SETUP(inversion, location_scale);
RV_INVERSION(inversion, real, 0);
RV_EXPORT(gumbel_inversion, "dd>d", inversion);

RV_INLINE rv_span gumbel_span(const rv_value *p) {
    (void)p;
    return RV_LINE;
}

RV_INLINE rv_tail gumbel_tail(const rv_value *p, double x) {
    const double z = rv_standardised(x, p[0].real, p[1].real);
    rv_tail tail = rv_tail_of_hazard(rv_chance_from_log(-z));
    tail.upper = 1 - tail.upper;
    return tail;
}

RV_INLINE double gumbel_log_density(const rv_value *p, double x) {
    const double z = rv_standardised(x, p[0].real, p[1].real);
    return -z - rv_exp(-z) - rv_log(p[1].real);
}

RV_INVERSE_OF_KERNEL(gumbel)
RV_CURVE(gumbel, 2, 0);
RV_EXPORT(gumbel_curve, "ddv>d", gumbel_curve);

RV_DISTRIBUTION(Gumbel, .parameters = {RV_FINITE("loc"), RV_POSITIVE("scale")},
                .methods = {RV_METHOD("ziggurat", gumbel),
                            RV_METHOD("inversion", gumbel_inversion)},
                .curve = RV_USE(gumbel_curve), .ends = gumbel_ends, .inverts_far_tails = true);
