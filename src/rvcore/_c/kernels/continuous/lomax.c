/* Lomax(shape, scale), which starts at 0. */
#include "curves/named.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "kernels/continuous/hazard.h"
#include "kernels/continuous/powers.h"

typedef struct {
    double exponent, scale;
} lomax;

RV_INLINE lomax lomax_setup(const rv_value *p) {
    return (lomax){rv_exponent_of(p[0].real), p[1].real};
}

RV_INLINE double lomax_at(const lomax *c, rv_hazard hazard, rv_trial *t) {
    double y = c->exponent * hazard.value;
    if (rv_rare(t, y > RV_MODERATE_EXPONENT))
        return rv_scaled_exp(c->scale, y, t);
    return c->scale * rv_expm1(y);
}

RV_FROM_HAZARD(lomax, 2);
RV_EXPORT(lomax, "dd>d", ziggurat);

RV_CALL(pareto, "d>d", ziggurat,
        .doc = "Lomax (Pareto II) variates with shape `a`. They start at 0, unlike "
               "``rvcore.Pareto``.",
        .parameters = {{.name = "a", RV_NUMPY_POSITIVE}, RV_ALWAYS(1)});
RV_EXPORT(lomax_inversion, "dd>d", inversion);

/* (the law of a gamma variate with that shape, scale): an exponential whose rate is that variate.
 */
typedef struct {
    const rv_prepared *rate;
    double scale;
} composition_constants;

RV_INLINE composition_constants composition_setup(const rv_value *p) {
    return (composition_constants){p[0].pointer, p[1].real};
}

RV_INLINE double composition_next(const composition_constants *c, rv_source *source) {
    double rate = c->rate->draw(c->rate, source).real;
    return c->scale * (rv_hazard_at(rv_level_of(rv_word(source))).value / rate);
}

RV_SEQUENTIAL(composition, real, 0);
RV_EXPORT(lomax_composition, "kd>d", composition);

RV_INLINE rv_span lomax_span(const rv_value *p) { return (rv_span){0, RV_INFINITY, p[0].real}; }

RV_INLINE rv_tail lomax_tail(const rv_value *p, double x) {
    return rv_power_tail(p[0].real, p[1].real, x);
}

RV_INLINE double lomax_log_density(const rv_value *p, double x) {
    return rv_power_log_density(p[0].real, p[1].real, x);
}

/* The kernel's exponent underflows in the far lower tail of a huge shape. */
RV_INLINE double lomax_inverse(const rv_value *p, rv_level level, rv_trial *t) {
    const lomax c = lomax_setup(p);
    if (rv_rare(t, level.below * c.exponent < RV_FAINT))
        return c.scale * c.exponent * rv_hazard_at(level).value;
    return inversion_quantile(&c, level, t);
}

RV_CURVE(lomax, 2, 0);
RV_EXPORT(lomax_curve, "ddv>d", lomax_curve);

RV_DISTRIBUTION(Lomax, .parameters = {RV_POSITIVE("shape"), RV_POSITIVE("scale")},
                .methods = {RV_METHOD("ziggurat", lomax), RV_METHOD("inversion", lomax_inversion),
                            RV_METHOD("composition", lomax_composition)},
                .curve = RV_USE(lomax_curve), .ends = lomax_ends, .inverts_far_tails = true);
