/* JohnsonSU(gamma, delta, loc, scale): loc + scale sinh(y). */
#include "frame/distribution.h"
#include "kernels/continuous/johnson.h"

/* From here on, 1 + w^2 rounds to w^2. */
#define WIDE 0x1p27

RV_INLINE double unbounded_at(const johnson *c, double y, rv_trial *t) {
    if (rv_rare(t, fabs(y) > RV_MODERATE_EXPONENT)) {
        const double size = rv_scalar_exp(fabs(y) + (rv_scalar_log(c->scale) - RV_LN2));
        return c->loc + rv_flip_sign(size, rv_to_bits(y));
    }
    const double rise = rv_expm1(fabs(y)), size = 0.5 * (rise + rise / (rise + 1));
    return fma(rv_flip_sign(size, rv_to_bits(y)), c->scale, c->loc);
}

RV_FROM_NORMAL_SCORE(unbounded);
RV_EXPORT(johnson_su, "dddd>d", ziggurat);
RV_EXPORT(johnson_su_inversion, "dddd>d", inversion);

RV_INLINE rv_span unbounded_span(const rv_value *p) {
    (void)p;
    return RV_LINE;
}

/* The y at x, even where (x - loc) / scale overflows. */
RV_COLD double angle(const rv_value *p, double x) {
    const double loc = p[2].real, scale = p[3].real, w = fabs(rv_standardised(x, loc, scale));
    const double size = w < WIDE      ? rv_scalar_log1p(w + w * w / (1 + sqrt(fma(w, w, 1))))
                        : w < DBL_MAX ? rv_scalar_log(w) + RV_LN2
                                      : rv_log_ratio(fabs(x / 2 - loc / 2), scale) + 2 * RV_LN2;
    return x < loc ? -size : size;
}

RV_INLINE rv_tail unbounded_tail(const rv_value *p, double x) {
    return rv_normal_tail(rv_johnson_score(p, angle(p, x)));
}

RV_INLINE double unbounded_log_density(const rv_value *p, double x) {
    const double y = angle(p, x);
    const double log_cosh = fabs(y) + (rv_scalar_log1p(rv_scalar_exp(-2 * fabs(y))) - RV_LN2);
    return rv_johnson_log_density(p, y, log_cosh + rv_scalar_log(p[3].real));
}

RV_INVERSE_OF_KERNEL(unbounded)
RV_CURVE(unbounded, 4, 0);
RV_EXPORT(johnson_su_curve, "ddddv>d", unbounded_curve);

RV_DISTRIBUTION(JohnsonSU,
                .parameters = {RV_FINITE("gamma"), RV_POSITIVE("delta"), RV_FINITE("loc"),
                               RV_POSITIVE("scale")},
                .methods = {RV_METHOD("ziggurat", johnson_su),
                            RV_METHOD("inversion", johnson_su_inversion)},
                .curve = RV_USE(johnson_su_curve), .ends = unbounded_ends,
                .inverts_far_tails = true);
