/* PearsonV(shape, scale): the scale over a gamma variate. */
#include "curves/from_beta.h"
#include "frame/distribution.h"
#include "kernels/parts/gamma.h"

typedef struct {
    rv_gamma_shape shape;
    double scale, half_power;
} reciprocal;

RV_INLINE reciprocal reciprocal_setup(const rv_value *p) {
    return (reciprocal){rv_gamma_raised_setup(p[0].real), p[1].real, 0.5 / p[0].real};
}

RV_SETUP(large, reciprocal);

RV_INLINE double large_attempt(const reciprocal *c, const uint64_t *w, rv_trial *t) {
    return c->scale / rv_gamma(c->shape, w, t);
}

RV_ATTEMPTS(large, real, 2, 0);

RV_SETUP(small, reciprocal);

RV_INLINE double small_attempt(const reciprocal *c, const uint64_t *w, rv_trial *t) {
    rv_gamma_and_spare g = rv_gamma_with_spare(c->shape, w, t);
    /* The power goes in by halves, so that it overflows only if the scaled result does. */
    double root = rv_exp(c->half_power * g.spare);
    return c->scale * root / (c->shape.d * g.ratio) * root;
}

RV_ATTEMPTS(small, real, 2, 0);

static void by_shape_prepare(rv_prepared *law, const rv_value *p) {
    (p[0].real < 1 ? &small : &large)->prepare(law, p);
}

static const rv_kernel by_shape = {.prepare = by_shape_prepare};
RV_EXPORT(pearson_v, "dd>d", by_shape);

RV_INLINE rv_span pearson_v_span(const rv_value *p) { return (rv_span){0, RV_INFINITY, p[0].real}; }

RV_INLINE rv_beta_point pearson_v_shapes(const rv_value *p) {
    return (rv_beta_point){.a = p[0].real, .b = RV_INFINITY};
}

RV_INLINE rv_beta_point pearson_v_point(const rv_value *p, double x) {
    return rv_gamma_point(p[0].real, rv_ratio(p[1].real, x));
}

RV_INLINE double pearson_v_log_density(const rv_value *p, double x, double log_front) {
    (void)p;
    return x > 0 ? log_front - rv_scalar_log(x) : -RV_INFINITY;
}

RV_INLINE double pearson_v_value(const rv_value *p, double x, double y) {
    (void)y;
    return p[1].real / x;
}

RV_CURVE_FROM_BETA(pearson_v, 2, true);
RV_EXPORT(pearson_v_curve, "ddv>d", pearson_v_curve);

RV_DISTRIBUTION(PearsonV, .parameters = {RV_POSITIVE("shape"), RV_POSITIVE("scale")},
                .methods = {RV_METHOD("gamma", pearson_v), RV_METHOD("inversion", pearson_v_curve)},
                .curve = RV_USE(pearson_v_curve), .ends = pearson_v_ends);
