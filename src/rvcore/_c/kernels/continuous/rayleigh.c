/* Rayleigh(scale). */
#include "curves/named.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "kernels/continuous/hazard.h"

typedef struct {
    double scale;
} rayleigh;

RV_INLINE rayleigh rayleigh_setup(const rv_value *p) { return (rayleigh){p[0].real}; }

RV_INLINE double rayleigh_at(const rayleigh *c, rv_hazard hazard, rv_trial *t) {
    (void)t;
    return c->scale * sqrt(2 * hazard.value);
}

RV_FROM_HAZARD(rayleigh, 1);
RV_EXPORT(rayleigh, "d>d", ziggurat);

RV_CALL(rayleigh, "d>d", ziggurat, .doc = "Rayleigh variates, whose mode is `scale`.",
        .parameters = {{.name = "scale", RV_NUMPY_NON_NEGATIVE, RV_OPTIONAL(1)}});
RV_EXPORT(rayleigh_inversion, "d>d", inversion);

RV_INLINE rv_span rayleigh_span(const rv_value *p) {
    (void)p;
    return RV_HALF_LINE;
}

RV_INLINE rv_tail rayleigh_tail(const rv_value *p, double x) {
    const rv_chance z = rv_ratio(x, p[0].real);
    return rv_tail_of_hazard(rv_chance_times(rv_chance_times(z, 0.5), z));
}

RV_INLINE double rayleigh_log_density(const rv_value *p, double x) {
    const double z = x / p[0].real;
    return rv_log_ratio(x, p[0].real) - 0.5 * z * z - rv_scalar_log(p[0].real);
}

RV_INVERSE_OF_KERNEL(rayleigh)
RV_CURVE(rayleigh, 1, 0);
RV_EXPORT(rayleigh_curve, "dv>d", rayleigh_curve);

RV_DISTRIBUTION(Rayleigh, .parameters = {RV_POSITIVE("scale")},
                .methods = {RV_METHOD("ziggurat", rayleigh),
                            RV_METHOD("inversion", rayleigh_inversion)},
                .curve = RV_USE(rayleigh_curve), .ends = rayleigh_ends, .inverts_far_tails = true);
