/* SkewNormal(alpha, loc, scale): (alpha |Z1| + Z2) / sqrt(1 + alpha^2). Henze, "A probabilistic
 * representation of the 'skew-normal' distribution", Scand. J. Statist. 13 (1986). */
#include "curves/named.h"
#include "frame/distribution.h"
#include "kernels/parts/ziggurat.h"
#include "math/trig.h"
#include "special/normal_centre.h"
#include "special/normal_quantile.h"

typedef struct {
    double folded, plain, loc, scale;
} normals_constants;

RV_INLINE normals_constants normals_setup(const rv_value *p) {
    const double longer = rv_at_least(fabs(p[0].real), 1), folded = p[0].real / longer;
    const double plain = 1 / longer, shrink = 1 / sqrt(fma(folded, folded, plain * plain));
    return (normals_constants){folded * shrink, plain * shrink, p[1].real, p[2].real};
}

RV_INLINE double normals_attempt(const normals_constants *c, const uint64_t *w, rv_trial *t) {
    const double z = fma(c->folded, fabs(rv_normal(w[0], t)), c->plain * rv_normal(w[1], t));
    return fma(z, c->scale, c->loc);
}

RV_ATTEMPTS(normals, real, 2, 3);
RV_EXPORT(skew_normal, "ddd>d", normals);

#define NODES RV_LENGTH(rv_gauss_nodes)
/* From this distance of a wedge's tip, its integrand's poles are too far off to matter. */
#define FAR_TIP 1.5
/* The integral ends where its exponent has fallen by this much. */
#define DEPTH 40

/* The integral of exp(-s (slope + bend s)) / (base + (start + rate s)^2) over s from 0 to 1. */
RV_COLD double integral(double slope, double bend, double base, double start, double rate) {
    double terms[NODES], sum = 0;
    RV_ROLLED
    for (size_t i = 0; i < NODES; i++) {
        const double s = rv_gauss_nodes[i], along = fma(rate, s, start);
        terms[i] = rv_gauss_weights[i] * rv_exp_moderate(-s * fma(bend, s, slope)) /
                   fma(along, along, base);
    }
    for (size_t i = 0; i < NODES; i++)
        sum += terms[i];
    return sum;
}

/* 2 T(h, a), for h up to FAR_TIP and a up to 1. */
RV_INLINE double twice_owen(double h, double a) {
    return a / RV_PI * rv_scalar_exp(-0.5 * h * h) * integral(0, 0.5 * h * h * a * a, 1, 0, a);
}

/* P(Z > h), for h >= 0. */
RV_COLD rv_chance beyond(double h) { return rv_chance_at(rv_scaled_normal_tail(h), -0.5 * h * h); }

/* P(|Z| < h) */
RV_COLD double within(double h) {
    return h > RV_NORMAL_CENTRE ? 1 - 2 * rv_plain(beyond(h))
                                : h * rv_scaled_normal_centre(h) * rv_scalar_exp(-0.5 * h * h);
}

/* 2 P(Z1 > h, Z2 > a Z1) for h, a >= 0, which is the thin tail. It is P(Z > h) - 2 T(h, a), with T
 * from Owen, "Tables for computing bivariate normal probabilities", Ann. Math. Stat. 27 (1956).
 * That difference cancels unless the tip (h, a h) is near 0, so elsewhere the rest of T's integral
 * is taken directly. Relative error under 1e-14 + 1e-15 |log(tail)|. */
RV_COLD rv_chance wedge(double h, double a) {
    const double k = a * h, square = fma(h, h, k * k);
    if (square < FAR_TIP * FAR_TIP)
        return rv_chance_of(a <= 1 ? beyond(h) - twice_owen(h, a)
                                   : twice_owen(k, 1 / a) - beyond(k) * within(h));
    if (square > DBL_MAX)
        return -fma(0.5 * h, h, 0.5 * k * k);
    const double length = 2 * DEPTH / (k + sqrt(fma(k, k, 2 * DEPTH))), tip = sqrt(square);
    const double area =
        integral(k * length, 0.5 * length * length, h * h / square, k / tip, length / tip);
    return rv_chance_times(rv_ratio(h, square), rv_chance_at(area * length / RV_PI, -0.5 * square));
}

RV_INLINE rv_span skewed_span(const rv_value *p) {
    (void)p;
    return RV_LINE;
}

/* A negative alpha is the mirror image of a positive one. */
RV_INLINE rv_tail skewed_tail(const rv_value *p, double x) {
    const bool mirrored = p[0].real < 0;
    const double z = rv_standardised(x, p[1].real, p[2].real), h = fabs(z);
    const rv_chance thin = wedge(h, fabs(p[0].real));
    if (mirrored ? z >= 0 : z <= 0)
        return rv_tail_of(thin, mirrored);
    const rv_chance inner = rv_chance_plus(rv_chance_of(within(h)), thin);
    if (inner < 0.5)
        return rv_tail_of(inner, mirrored);
    /* So far out, rounding could put the wedge above the tail that holds it. */
    const rv_chance one_side = beyond(h);
    return rv_tail_of(rv_chance_plus(one_side, rv_chance_less(one_side, thin)), !mirrored);
}

RV_INLINE double skewed_log_density(const rv_value *p, double x) {
    const double z = rv_standardised(x, p[1].real, p[2].real);
    const double tilted = rv_clamp(p[0].real * z, -DBL_MAX, DBL_MAX);
    const rv_chance tail = beyond(fabs(tilted));
    const double log_share = tilted < 0 ? rv_log_chance(tail) : rv_scalar_log1p(-rv_plain(tail));
    return rv_normal_log_density(z) + log_share + (RV_LN2 - rv_scalar_log(p[2].real));
}

/* Each side of loc is taken for half of a normal law, with the right mass and the right decay. */
RV_INLINE double skewed_inverse(const rv_value *p, rv_level level, rv_trial *t) {
    const normals_constants c = normals_setup(p);
    const rv_level own = p[0].real < 0 ? rv_mirrored(level) : level;
    const double thin = rv_atan(1 / fabs(p[0].real)) / RV_PI;
    const bool inside = own.below < thin;
    const double tail =
        rv_at_least(0.5 * (inside ? own.below / thin : own.above / (1 - thin)), DBL_MIN);
    const double offset = inside ? 0.5 - tail : 0.5 * (own.below - thin) / (1 - thin);
    const double z = rv_normal_distance(offset, tail, false, t) * (inside ? -c.plain : 1);
    return fma(p[0].real < 0 ? -z : z, c.scale, c.loc);
}

RV_CURVE(skewed, 3, RV_GUESSES);
RV_EXPORT(skew_normal_curve, "dddv>d", skewed_curve);

RV_DISTRIBUTION(SkewNormal,
                .parameters = {RV_FINITE("alpha"), RV_FINITE("loc"), RV_POSITIVE("scale")},
                .methods = {RV_METHOD("henze", skew_normal),
                            RV_METHOD("inversion", skew_normal_curve)},
                .curve = RV_USE(skew_normal_curve), .ends = skewed_ends);
