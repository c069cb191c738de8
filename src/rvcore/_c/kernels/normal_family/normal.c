/* Normal(mean, sd). */
#include "kernels/parts/normal_quantile.h"
#include "kernels/parts/ziggurat.h"

typedef struct {
    double mean, sd;
} normal;

RV_INLINE normal normal_setup(const rv_value *p) { return (normal){p[0].real, p[1].real}; }

RV_INLINE double ziggurat_attempt(const normal *c, const uint64_t *w, rv_trial *t) {
    return fma(rv_normal(w[0], t), c->sd, c->mean);
}

RV_SETUP(ziggurat, normal);
RV_ATTEMPTS(ziggurat, real, 1, 2);
RV_EXPORT(normal, "dd>d", ziggurat);

RV_INLINE double inversion_quantile(const normal *c, rv_level level, rv_trial *t) {
    return fma(rv_normal_quantile(level, t), c->sd, c->mean);
}

RV_SETUP(inversion, normal);
RV_INVERSION(inversion, real, 0);
RV_EXPORT(normal_inversion, "dd>d", inversion);
