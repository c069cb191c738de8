/* HalfNormal(scale). */
#include "curves/named.h"
#include "frame/distribution.h"
#include "kernels/continuous/under_exponential.h"
#include "kernels/parts/ziggurat.h"
#include "special/normal_centre.h"
#include "special/normal_quantile.h"

typedef struct {
    double scale;
} half_normal;

RV_INLINE half_normal half_normal_setup(const rv_value *p) { return (half_normal){p[0].real}; }

RV_INLINE double ziggurat_of(const half_normal *c, double z, rv_trial *t) {
    (void)t;
    return c->scale * fabs(z);
}

RV_SETUP(ziggurat, half_normal);
RV_FROM_ZIGGURAT(ziggurat, real, normal, 0);
RV_EXPORT(half_normal, "d>d", ziggurat);

RV_INLINE double inversion_quantile(const half_normal *c, rv_level level, rv_trial *t) {
    /* Half of the smallest double would round to 0. */
    double tail = 0.5 * rv_at_least(level.above, 0x1p-1073);
    return c->scale * rv_normal_distance(0.5 * level.below, tail, level.exact, t);
}

RV_SETUP(inversion, half_normal);
RV_INVERSION(inversion, real, 0);
RV_EXPORT(half_normal_inversion, "d>d", inversion);

RV_INLINE double rejection_attempt(const half_normal *c, const uint64_t *w, rv_trial *t) {
    return c->scale * half_normal_under_exponential(w, t);
}

RV_SETUP(rejection, half_normal);
RV_ATTEMPTS(rejection, real, 2, 0);
RV_EXPORT(half_normal_rejection, "d>d", rejection);

RV_INLINE rv_span half_normal_span(const rv_value *p) {
    (void)p;
    return RV_HALF_LINE;
}

RV_INLINE rv_tail half_normal_tail(const rv_value *p, double x) {
    const double z = x / p[0].real;
    if (z > RV_NORMAL_CENTRE)
        return (rv_tail){2 * rv_scaled_normal_tail(z), -0.5 * z * z, 1, 0};
    rv_tail tail =
        rv_tail_of(rv_chance_times(rv_ratio(x, p[0].real), rv_scaled_normal_centre(z)), false);
    tail.exponent -= 0.5 * z * z;
    return tail;
}

RV_INLINE double half_normal_log_density(const rv_value *p, double x) {
    return rv_normal_log_density(x / p[0].real) + RV_LN2 - rv_log(p[0].real);
}

RV_INVERSE_OF_KERNEL(half_normal)
RV_CURVE(half_normal, 1, 0);
RV_EXPORT(half_normal_curve, "dv>d", half_normal_curve);

RV_DISTRIBUTION(HalfNormal, .parameters = {RV_POSITIVE("scale")},
                .methods = {RV_METHOD("ziggurat", half_normal),
                            RV_METHOD("inversion", half_normal_inversion),
                            RV_METHOD("rejection", half_normal_rejection)},
                .curve = RV_USE(half_normal_curve), .ends = half_normal_ends,
                .inverts_far_tails = true);
