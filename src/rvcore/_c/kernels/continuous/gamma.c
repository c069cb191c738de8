/* Gamma(shape, scale) by Marsaglia and Tsang's method. */
#define RV_LONG_FORMULAS
#include "kernels/parts/gamma.h"
#include "curves/from_beta.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "frame/first_attempt.h"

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

RV_INLINE bool large_first(const rv_value *p, const uint64_t *w, double *variate) {
    const large_constants c = large_setup(p);
    rv_trial trial = {.exact = false};
    const double z = rv_normal(w[0], &trial), root = 1 + c.shape.c * z;
    *variate = c.scale * (c.shape.d * (root * root * root));
    return !trial.verdict && rv_gamma_is_squeezed(c.shape.d, z, w[1]);
}

/* Where the power is moderate, rv_exp_moderate has the bits of rv_exp. */
RV_INLINE bool tiny_first(const rv_value *p, const uint64_t *w, double *variate) {
    const tiny_constants c = tiny_setup(p);
    rv_trial trial = {.exact = false};
    const rv_gamma_and_spare g = rv_gamma_with_spare(c.raised, w, &trial);
    const double exponent = 0.5 * c.power * g.spare;
    if (trial.verdict || !(exponent > -700))
        return false;
    const double root = rv_exp_moderate(exponent);
    *variate = c.scale * root * root * (c.raised.d * g.ratio);
    return true;
}

RV_FIRST_ATTEMPT(quick_large, 2, large_first, large_once)
RV_FIRST_ATTEMPT_OF(quick_small, 2, small)
RV_FIRST_ATTEMPT(quick_tiny, 2, tiny_first, by_shape.once)

RV_COLD RV_FLATTEN rv_value once_under_one(rv_source *source, const rv_value *p) {
    return p[0].real < TINY_SHAPE ? quick_tiny(source, p) : quick_small(source, p);
}

static rv_value once_default(rv_source *source, const rv_value *p) {
    return p[0].real < 1 ? once_under_one(source, p) : quick_large(source, p);
}

static const rv_kernel by_default = {by_shape_prepare, by_shape_vary, once_default};
RV_EXPORT(gamma, "dd>d", by_default);

RV_CALL(standard_gamma, "d>d", by_default, .doc = "Gamma variates with scale 1.",
        .takes_dtype = true,
        .parameters = {{.name = "shape", RV_NUMPY_NON_NEGATIVE}, RV_ALWAYS(1)});
RV_CALL(gamma, "dd>d", by_default, .doc = "Gamma variates, whose mean is ``shape * scale``.",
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

RV_IMPORT(gamma_ahrens_dieter);
RV_IMPORT(gamma_cheng);
RV_IMPORT(gamma_fishman);
RV_IMPORT(erlang_convolution);
RV_IMPORT(chi_squared_normal_squares);

/* Fishman's trials grow as the root of the shape: about 1100 at its limit. */
RV_DISTRIBUTION(Gamma,
                .parameters = {RV_POSITIVE("shape"), RV_POSITIVE("scale"), RV_POSITIVE("rate")},
                .methods = {RV_METHOD("marsaglia-tsang", gamma),
                            RV_METHOD_IF("ahrens-dieter", gamma_ahrens_dieter,
                                         RV_LIMIT("shape", 0, 1)),
                            RV_METHOD_IF("cheng", gamma_cheng, RV_AT_LEAST("shape", 1)),
                            RV_METHOD_IF("fishman", gamma_fishman, RV_LIMIT("shape", 1, 1e6)),
                            RV_METHOD("inversion", gamma_curve)},
                .curve = RV_USE(gamma_curve), .ends = gamma_ends);

RV_DISTRIBUTION(Erlang,
                .parameters = {RV_WHOLE("k", "at least 1", 1, 0x1p63), RV_POSITIVE("mean"),
                               RV_POSITIVE("rate")},
                .methods = {RV_METHOD("gamma", gamma),
                            RV_METHOD_IF("convolution", erlang_convolution,
                                         RV_LIMIT("k", 1, RV_MOST_UNIFORMS)),
                            RV_METHOD("inversion", gamma_curve)},
                .curve = RV_USE(gamma_curve), .ends = gamma_ends);

RV_INLINE bool is_few_times(double x, double step) {
    return (floor(x / step) * step == x) & (x <= RV_MOST_UNIFORMS);
}

RV_MEASURE(is_even, 1, is_few_times(p[0].real, 2))
RV_MEASURE(is_whole, 1, is_few_times(p[0].real, 1))

RV_DISTRIBUTION(ChiSquared, .parameters = {RV_POSITIVE("df")},
                .methods = {RV_METHOD("gamma", gamma),
                            RV_METHOD_IF("erlang", erlang_convolution,
                                         RV_NEEDS("df", "even and at most 1000000", is_even)),
                            RV_METHOD_IF("normal-squares", chi_squared_normal_squares,
                                         RV_NEEDS("df", "whole and at most 1000000", is_whole)),
                            RV_METHOD("inversion", gamma_curve)},
                .curve = RV_USE(gamma_curve), .ends = gamma_ends);
