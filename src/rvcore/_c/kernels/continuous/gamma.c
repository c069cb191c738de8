/* Gamma(shape, scale) by Marsaglia and Tsang's method. */
#define RV_LONG_FORMULAS
#include "kernels/parts/gamma.h"
#include "curves/from_beta.h"
#include "frame/call.h"

typedef struct {
    rv_gamma_shape shape;
    double scale;
} large_constants;

RV_INLINE large_constants large_setup(const rv_value *p) {
    return (large_constants){rv_gamma_setup(p[0].real), p[1].real};
}

RV_INLINE double large_attempt(const large_constants *c, const uint64_t *w, rv_trial *t) {
    return c->scale * rv_gamma(c->shape, w, t);
}

RV_REVIEWED_ATTEMPTS(large, real, 2, 2);

typedef struct {
    rv_gamma_shape raised;
    double scale, power;
} small_constants;

RV_INLINE small_constants small_setup(const rv_value *p) {
    return (small_constants){rv_gamma_setup(p[0].real + 1), p[1].real, -1 / p[0].real};
}

RV_INLINE double small_attempt(const small_constants *c, const uint64_t *w, rv_trial *t) {
    rv_gamma_and_spare g = rv_gamma_with_spare(c->raised, w, t);
    return c->scale * (c->raised.d * g.ratio * rv_exp_moderate(c->power * g.spare));
}

RV_ATTEMPTS(small, real, 2, 2);

/* Below this shape, exp(-E / shape) can underflow. */
#define TINY_SHAPE 0.125

typedef small_constants tiny_constants;

RV_INLINE tiny_constants tiny_setup(const rv_value *p) { return small_setup(p); }

RV_INLINE double tiny_attempt(const tiny_constants *c, const uint64_t *w, rv_trial *t) {
    rv_gamma_and_spare g = rv_gamma_with_spare(c->raised, w, t);
    /* The power goes in by halves, so that it underflows only if the scaled result does. */
    double root = rv_exp(0.5 * c->power * g.spare);
    return c->scale * root * root * (c->raised.d * g.ratio);
}

RV_ATTEMPTS(tiny, real, 2, 2);

RV_INLINE uint64_t by_shape_regime(const rv_value *p) {
    return (uint64_t)(p[0].real < 1) + (uint64_t)(p[0].real < TINY_SHAPE);
}

RV_REGIMES(by_shape, 2, &large, &small, &tiny);
RV_EXPORT(gamma, "dd>d", by_shape);

RV_CALL(standard_gamma, "d>d", by_shape, .doc = "Gamma variates with scale 1.", .takes_dtype = true,
        .parameters = {{.name = "shape", RV_NUMPY_NON_NEGATIVE}, RV_ALWAYS(1)});
RV_CALL(gamma, "dd>d", by_shape, .doc = "Gamma variates, whose mean is ``shape * scale``.",
        .parameters = {{.name = "shape", RV_NUMPY_NON_NEGATIVE},
                       {.name = "scale", RV_NUMPY_NON_NEGATIVE, RV_OPTIONAL(1)}});

RV_INLINE rv_span gamma_span(const rv_value *p) {
    (void)p;
    return RV_HALF_LINE;
}

RV_INLINE rv_beta_point gamma_shapes(const rv_value *p) {
    return (rv_beta_point){.a = p[0].real, .b = RV_INFINITY};
}

RV_INLINE rv_beta_point gamma_point(const rv_value *p, double x) {
    return rv_gamma_point(p[0].real, rv_ratio(x, p[1].real));
}

RV_INLINE double gamma_log_density(const rv_value *p, double x, double log_front) {
    return x > 0 ? log_front - rv_scalar_log(x)
                 : rv_log_density_at_end(p[0].real, -rv_scalar_log(p[1].real));
}

RV_INLINE double gamma_value(const rv_value *p, double x, double y) {
    (void)y;
    return x * p[1].real;
}

RV_CURVE_FROM_BETA(gamma, 2, false);
RV_EXPORT(gamma_curve, "ddv>d", gamma_curve);
