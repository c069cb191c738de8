/* Laplace(loc, scale): an exponential with a random sign. */
#include "curves/named.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "kernels/continuous/location_scale.h"
#include "kernels/parts/ziggurat.h"

/* The bit below the layer's gives the sign. The ziggurat's edges would read it, so it is hidden. */
RV_INLINE double ziggurat_attempt(const location_scale *c, const uint64_t *w, rv_trial *t) {
    double distance = rv_exponential(w[0] & ~(RV_SIGN_BIT >> RV_ZIGGURAT_BITS), t);
    return rv_placed(c, rv_flip_sign(distance, w[0] << RV_ZIGGURAT_BITS));
}

RV_SETUP(ziggurat, location_scale);
RV_ATTEMPTS(ziggurat, real, 1, 2);
RV_EXPORT(laplace, "dd>d", ziggurat);

RV_CALL(laplace, "dd>d", ziggurat,
        .doc = "Laplace variates, whose mean distance from `loc` is `scale`.",
        .parameters = {{.name = "loc", RV_NUMPY_REAL, RV_OPTIONAL(0)},
                       {.name = "scale", RV_NUMPY_NON_NEGATIVE, RV_OPTIONAL(1)}});

RV_INLINE double inversion_quantile(const location_scale *c, rv_level level, rv_trial *t) {
    (void)t;
    return rv_placed_on_side(c, level, -rv_log_of_tail(level, 2 * rv_smaller_tail(level)));
}

RV_SETUP(inversion, location_scale);
RV_INVERSION(inversion, real, 0);
RV_EXPORT(laplace_inversion, "dd>d", inversion);

/* log(V) if U < 1/2, and otherwise -log(V). */
RV_INLINE double composition_attempt(const location_scale *c, const uint64_t *w, rv_trial *t) {
    (void)t;
    return rv_placed(c, rv_flip_sign(rv_log_below(rv_level_of(w[1])), w[0]));
}

RV_SETUP(composition, location_scale);
RV_ATTEMPTS(composition, real, 2, 0);
RV_EXPORT(laplace_composition, "dd>d", composition);

RV_INLINE rv_span laplace_span(const rv_value *p) {
    (void)p;
    return RV_LINE;
}

RV_INLINE rv_tail laplace_tail(const rv_value *p, double x) {
    const double z = rv_standardised(x, p[0].real, p[1].real);
    return (rv_tail){0.5, -fabs(z), z > 0 ? 1.0 : 0.0, 0};
}

RV_INLINE double laplace_log_density(const rv_value *p, double x) {
    return -fabs(rv_standardised(x, p[0].real, p[1].real)) - RV_LN2 - rv_log(p[1].real);
}

RV_INVERSE_OF_KERNEL(laplace)
RV_CURVE(laplace, 2, 0);
RV_EXPORT(laplace_curve, "ddv>d", laplace_curve);

RV_DISTRIBUTION(Laplace, .parameters = {RV_FINITE("loc"), RV_POSITIVE("scale")},
                .methods = {RV_METHOD("ziggurat", laplace),
                            RV_METHOD("inversion", laplace_inversion),
                            RV_METHOD("composition", laplace_composition)},
                .curve = RV_USE(laplace_curve), .ends = laplace_ends, .inverts_far_tails = true);
