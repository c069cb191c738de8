/* The quotient of two gamma variates: PearsonVI(p, q, scale) and F(dfnum, dfden). */
#include "curves/from_beta.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "kernels/continuous/degrees.h"
#include "kernels/parts/gamma_pair.h"

/* `weight` multiplies the ratio of the pair's parts. */
typedef struct {
    rv_small_shapes shapes;
    double weight, scale;
} quotient;

RV_INLINE double large_quotient(const quotient *c, const uint64_t *w, rv_trial *t) {
    rv_gamma_pair g = rv_large_pair(c->shapes.a, c->shapes.b, w, t);
    return c->scale * (c->weight * (g.first / g.second));
}

RV_INLINE double small_quotient(const quotient *c, const uint64_t *w, rv_trial *t) {
    rv_gamma_pair g = rv_small_pair(&c->shapes, w, t);
    double untilted = rv_clamp(c->weight * (g.first / g.second), DBL_MIN, DBL_MAX);
    /* The tilt goes in by halves, so that it leaves the range only if the result does. */
    double root = rv_exp(0.5 * g.tilt);
    return c->scale * root * untilted * root;
}

#define QUOTIENT(name, law, formula, words, parameters)                                            \
    RV_SETUP(name, law);                                                                           \
    RV_INLINE double name##_attempt(const quotient *c, const uint64_t *w, rv_trial *t) {           \
        return formula(c, w, t);                                                                   \
    }                                                                                              \
    RV_ATTEMPTS(name, real, words, parameters)

typedef quotient pearson;

RV_INLINE pearson pearson_setup(const rv_value *p) {
    rv_small_shapes s = rv_small_pair_setup(p[0].real, p[1].real);
    /* A ratio of shapes near the end of the floats hands a power of two to the scale. */
    double shift = s.a.d > 0x1p900 * s.b.d ? 0x1p-200 : s.b.d > 0x1p900 * s.a.d ? 0x1p200 : 1;
    return (pearson){s, s.a.d * shift / s.b.d, p[2].real / shift};
}

QUOTIENT(large_pearson, pearson, large_quotient, 3, 0);
QUOTIENT(small_pearson, pearson, small_quotient, 4, 0);

static void pearson_vi_prepare(rv_prepared *law, const rv_value *p) {
    (rv_pair_regime(p[0].real, p[1].real) ? &small_pearson : &large_pearson)->prepare(law, p);
}

static const rv_kernel pearson_vi = {.prepare = pearson_vi_prepare};
RV_EXPORT(pearson_vi, "ddd>d", pearson_vi);

typedef quotient fisher;

RV_INLINE fisher fisher_setup(const rv_value *p) {
    double a = rv_half_degrees(p[0].real), b = rv_half_degrees(p[1].real);
    rv_small_shapes s = rv_small_pair_setup(a, b);
    return (fisher){s, (s.a.d / rv_unit_mean_divisor(a)) * (rv_unit_mean_divisor(b) / s.b.d), 1};
}

QUOTIENT(large_f, fisher, large_quotient, 3, 2);
QUOTIENT(small_f, fisher, small_quotient, 4, 2);

RV_INLINE uint64_t by_degrees_regime(const rv_value *p) {
    return rv_pair_regime(0.5 * p[0].real, 0.5 * p[1].real);
}

RV_REGIMES(by_degrees, 2, &large_f, &small_f);
RV_EXPORT(f, "dd>d", by_degrees);

RV_CALL(f, "dd>d", by_degrees,
        .doc = "F variates: the ratio of two chi-squared ones, each over its degrees of freedom.",
        .parameters = {{.name = "dfnum", RV_NUMPY_POSITIVE}, {.name = "dfden", RV_NUMPY_POSITIVE}});

/* The curve of both takes (p, q, scale, divisor), for Gamma(p) / Gamma(q) * scale / divisor. */
RV_INLINE rv_span quotient_span(const rv_value *p) { return (rv_span){0, RV_INFINITY, p[1].real}; }

RV_INLINE rv_beta_point quotient_shapes(const rv_value *p) {
    return (rv_beta_point){.a = p[0].real, .b = p[1].real};
}

RV_INLINE rv_beta_point quotient_point(const rv_value *p, double x) {
    const double unit = p[2].real / p[3].real;
    if (rv_is_moderate(unit) && rv_is_moderate(x / unit))
        return rv_beta_point_of_odds(p[0].real, p[1].real, x / unit, 1);
    return rv_beta_point_of_log_odds(p[0].real, p[1].real,
                                     rv_scalar_log(x) - rv_log_ratio(p[2].real, p[3].real));
}

RV_INLINE double quotient_log_density(const rv_value *p, double x, double log_front) {
    if (x > 0)
        return log_front - rv_scalar_log(x);
    return rv_log_density_at_end(p[0].real,
                                 rv_log_ratio(p[1].real, p[2].real) + rv_scalar_log(p[3].real));
}

RV_INLINE double quotient_value(const rv_value *p, double x, double y) {
    const double unit = p[2].real / p[3].real;
    return rv_is_moderate(unit) ? x / y * unit : (double)NAN;
}

RV_CURVE_FROM_BETA(quotient, 4, false);
RV_EXPORT(quotient_curve, "ddddv>d", quotient_curve);

/* Cheng's handbook chapter gives both gammas of "beta" the scale, which would cancel. */
RV_DISTRIBUTION(PearsonVI,
                .parameters = {RV_POSITIVE("p"), RV_POSITIVE("q"), RV_POSITIVE("scale"),
                               RV_ALWAYS(1)},
                .methods = {RV_METHOD("gamma-ratio", pearson_vi), RV_METHOD("beta", pearson_vi),
                            RV_METHOD("inversion", quotient_curve)},
                .curve = RV_USE(quotient_curve), .ends = quotient_ends);

RV_DISTRIBUTION(F, .parameters = {RV_POSITIVE("dfnum"), RV_POSITIVE("dfden")},
                .methods = {RV_METHOD("gamma-ratio", f), RV_METHOD("inversion", quotient_curve)},
                .curve = RV_USE(quotient_curve), .ends = quotient_ends);
