/* Gamma(shape, scale) by Marsaglia and Tsang's method. */
#include "kernels/parts/gamma.h"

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

RV_ATTEMPTS(large, real, 2, 2);

/* Below shape 1, the paper's note: Gamma(shape + 1) U^(1 / shape). */
typedef struct {
    rv_gamma_shape raised;
    double scale, half_power;
} small_constants;

RV_INLINE small_constants small_setup(const rv_value *p) {
    return (small_constants){rv_gamma_setup(p[0].real + 1), p[1].real, -0.5 / p[0].real};
}

RV_INLINE double small_attempt(const small_constants *c, const uint64_t *w, rv_trial *t) {
    /* The power goes in by halves, so that it underflows only if the scaled result does. */
    double root = rv_exp(c->half_power * rv_exponential(w[2], t));
    return c->scale * root * root * rv_gamma(c->raised, w, t);
}

RV_ATTEMPTS(small, real, 3, 2);

RV_INLINE uint64_t by_shape_regime(const rv_value *p) { return p[0].real < 1; }

RV_REGIMES(by_shape, 2, &large, &small);
RV_EXPORT(gamma, "dd>d", by_shape);
