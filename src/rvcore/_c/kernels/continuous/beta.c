/* Beta(a, b) as G1 / (G1 + G2) or from two powers, and Pert, which stretches it over an interval.
 */
#define RV_LONG_FORMULAS
#include "curves/from_beta.h"
#include "frame/call.h"
#include "frame/first_attempt.h"
#include "kernels/continuous/interval.h"
#include "kernels/parts/gamma_pair.h"

/* Factors in the ratio of the two d, whose sum is finite. An infinite shape takes everything. */
RV_INLINE double weight(rv_gamma_shape own, rv_gamma_shape other) {
    return ((other.d > DBL_MAX) & (own.d <= DBL_MAX)) ? 0 : 0.25 * rv_at_most(own.d, DBL_MAX);
}

typedef struct {
    rv_gamma_shape a, b;
    double first, second;
} large_constants;

RV_INLINE large_constants large_setup(const rv_value *p) {
    rv_gamma_shape a = rv_gamma_setup(p[0].real), b = rv_gamma_setup(p[1].real);
    return (large_constants){a, b, weight(a, b), weight(b, a)};
}

RV_INLINE double large_attempt(const large_constants *c, const uint64_t *w, rv_trial *t) {
    rv_gamma_pair g = rv_large_pair(c->a, c->b, w, t);
    double x = c->first * g.first;
    return x / fma(c->second, g.second, x);
}

RV_REVIEWED_ATTEMPTS(large, real, 3, 2);

typedef struct {
    rv_small_shapes shapes;
    double first, second;
} small_constants;

RV_INLINE small_constants small_setup(const rv_value *p) {
    rv_small_shapes s = rv_small_pair_setup(p[0].real, p[1].real);
    return (small_constants){s, weight(s.a, s.b), weight(s.b, s.a)};
}

RV_INLINE double small_attempt(const small_constants *c, const uint64_t *w, rv_trial *t) {
    rv_gamma_pair g = rv_small_pair(&c->shapes, w, t);
    return rv_tilted_share(c->first * g.first, c->second * g.second, g.tilt);
}

RV_ATTEMPTS(small, real, 4, 2);

RV_INLINE uint64_t by_shapes_regime(const rv_value *p) {
    return rv_pair_regime(p[0].real, p[1].real);
}

RV_REGIMES(by_shapes, 2, &large, &small);
RV_EXPORT(beta_gamma_ratio, "dd>d", by_shapes);

/* Joehnk, "Erzeugung von betaverteilten und gammaverteilten Zufallszahlen", Metrika 8 (1964), with
 * exp(-E) for each uniform. It holds for any shapes. Within these limits over three attempts in
 * four succeed, and the test keeps its digits. */
#define MOST_JOHNK_PRODUCT 0.25
#define MOST_JOHNK_SHAPE 16

typedef struct {
    double first, second, scale;
} powers_constants;

RV_INLINE powers_constants powers_setup(const rv_value *p) {
    const double least = rv_at_most(p[0].real, p[1].real);
    return (powers_constants){least / p[0].real, least / p[1].real,
                              -rv_at_most(1 / least, DBL_MAX)};
}

RV_INLINE double powers_attempt(const powers_constants *c, const uint64_t *w, rv_trial *t) {
    const double e1 = c->first * rv_exponential(w[0], t), e2 = c->second * rv_exponential(w[1], t);
    /* The two powers are `greater` and its product with `ratio`. A `greater` under 1/2 is always
     * accepted, so it needs no digits. */
    const double greater = rv_exp_moderate(rv_at_least(c->scale * rv_at_most(e1, e2), -1));
    const double ratio = rv_exp(c->scale * fabs(e1 - e2)), sum = 1 + ratio, lesser = ratio / sum;
    rv_reject_if(t, greater * sum > 1);
    return rv_pick(e1 > e2, lesser, 1 - lesser);
}

RV_ATTEMPTS(powers, real, 2, 0);
RV_EXPORT(beta_johnk_ziggurat, "dd>d", powers);

RV_INLINE bool is_tiny(const rv_value *p) {
    const double a = p[0].real, b = p[1].real;
    return a * b <= MOST_JOHNK_PRODUCT && rv_at_least(a, b) <= MOST_JOHNK_SHAPE;
}

static void prepare_default(rv_prepared *law, const rv_value *p) {
    law->method = is_tiny(p) ? "johnk-ziggurat" : "gamma-ratio";
    (is_tiny(p) ? powers_prepare : by_shapes_prepare)(law, p);
}

RV_FIRST_ATTEMPT_OF(quick_large, 3, large)

RV_COLD RV_FLATTEN rv_value once_with_small_shape(rv_source *source, const rv_value *p) {
    return is_tiny(p) ? powers_once(source, p) : small_once(source, p);
}

static rv_value once_default(rv_source *source, const rv_value *p) {
    return by_shapes_regime(p) ? once_with_small_shape(source, p) : quick_large(source, p);
}

static const rv_kernel beta = {prepare_default, by_shapes_vary, once_default};
RV_EXPORT(beta, "dd>d", beta);

RV_CALL(beta, "dd>d", beta, .doc = "Beta variates, whose mean is ``a / (a + b)``.",
        .parameters = {{.name = "a", RV_NUMPY_POSITIVE}, {.name = "b", RV_NUMPY_POSITIVE}});

/* (a, b, low, width), with both shapes at least 1. */
typedef struct {
    large_constants beta;
    double low, width;
} pert_constants;

RV_INLINE pert_constants pert_setup(const rv_value *p) {
    return (pert_constants){large_setup(p), p[2].real, p[3].real};
}

RV_INLINE double pert_attempt(const pert_constants *c, const uint64_t *w, rv_trial *t) {
    return fma(c->width, large_attempt(&c->beta, w, t), c->low);
}

RV_REVIEWED_ATTEMPTS(pert, real, 3, 0);
RV_EXPORT(pert, "dddd>d", pert);

/* The curve takes (a, b, low, high). */
RV_INLINE rv_span beta_span(const rv_value *p) {
    return (rv_span){p[2].real, p[3].real, RV_INFINITY};
}

RV_INLINE rv_beta_point beta_shapes(const rv_value *p) {
    return (rv_beta_point){.a = p[0].real, .b = p[1].real};
}

RV_INLINE rv_beta_point beta_point(const rv_value *p, double x) {
    const double low = p[2].real, high = p[3].real;
    if (low == 0 && high == 1)
        return rv_exact_beta_point(p[0].real, p[1].real, x);
    return rv_beta_point_at(p[0].real, p[1].real, rv_ratio(x - low, high - low),
                            rv_ratio(high - x, high - low));
}

RV_INLINE double beta_log_density(const rv_value *p, double x, double log_front) {
    const double low = p[2].real, high = p[3].real, width = high - low;
    if (x == low || x == high)
        return rv_log_density_at_end(p[x == high].real, rv_log_ratio(p[x == low].real, width));
    return log_front - rv_scalar_log(x - low) - rv_log_ratio(high - x, width);
}

RV_INLINE double beta_value(const rv_value *p, double x, double y) {
    const double width = p[3].real - p[2].real;
    return x < y ? fma(x, width, p[2].real) : fma(-y, width, p[3].real);
}

RV_CURVE_FROM_BETA(beta, 4, false);
RV_EXPORT(beta_curve, "ddddv>d", beta_curve);

RV_IMPORT(beta_cheng);
RV_IMPORT(beta_johnk);

RV_MEASURE(product, 2, (p[0].real * p[1].real))
RV_MEASURE(larger, 2, rv_at_least(p[0].real, p[1].real))

RV_DISTRIBUTION(
    Beta, .parameters = {RV_POSITIVE("a"), RV_POSITIVE("b"), RV_ALWAYS(0), RV_ALWAYS(1)},
    .methods = {RV_METHOD("gamma-ratio", beta_gamma_ratio),
                RV_METHOD_IF("johnk-ziggurat", beta_johnk_ziggurat,
                             RV_LIMIT("a * b", 0, MOST_JOHNK_PRODUCT, .measure = product),
                             RV_LIMIT("max(a, b)", 0, MOST_JOHNK_SHAPE, .measure = larger)),
                RV_METHOD_IF("cheng", beta_cheng, RV_AT_LEAST("a", 1), RV_AT_LEAST("b", 1)),
                RV_METHOD_IF("johnk", beta_johnk, RV_LIMIT("a", 0, 1, .allowed = "at most 1"),
                             RV_LIMIT("b", 0, 1, .allowed = "at most 1")),
                RV_METHOD("inversion", beta_curve)},
    .automatic = RV_METHOD("gamma-ratio", beta), .curve = RV_USE(beta_curve), .ends = beta_ends);

RV_DISTRIBUTION(Pert,
                .parameters = {RV_FINITE("low"), RV_FINITE("mode"), RV_FINITE("high"),
                               RV_NON_NEGATIVE("shape")},
                .conflicts = {RV_CORNERS_IN_ORDER},
                .methods = {RV_METHOD("gamma-ratio", pert), RV_METHOD("inversion", beta_curve)},
                .curve = RV_USE(beta_curve), .ends = beta_ends, .may_be_constant = true);
