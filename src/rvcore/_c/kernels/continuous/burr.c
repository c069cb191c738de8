/* Burr(c, k, scale): type XII of Burr, "Cumulative frequency functions", Ann. Math. Stat. 13
 * (1942). */
#include "curves/named.h"
#include "frame/distribution.h"
#include "kernels/continuous/hazard.h"
#include "kernels/continuous/powers.h"

/* From here on, log(exp(y) - 1) rounds to y. */
#define LINEAR_FROM 40

typedef struct {
    double outer_exponent, inner_exponent, scale;
} burr;

RV_INLINE burr burr_setup(const rv_value *p) {
    return (burr){rv_exponent_of(p[0].real), rv_exponent_of(p[1].real), p[2].real};
}

RV_INLINE double burr_at(const burr *c, rv_hazard hazard, rv_trial *t) {
    double y = c->inner_exponent * hazard.value;
    double logarithm = rv_log_finite(rv_expm1(y));
    if (rv_rare(t, y < DBL_MIN))
        logarithm = rv_log(c->inner_exponent) + rv_log_hazard(hazard);
    return rv_scaled_exp(c->scale, c->outer_exponent * (y > LINEAR_FROM ? y : logarithm), t);
}

RV_FROM_HAZARD(burr, 0);
RV_EXPORT(burr, "ddd>d", ziggurat);
RV_EXPORT(burr_inversion, "ddd>d", inversion);

RV_INLINE rv_span burr_span(const rv_value *p) {
    return (rv_span){0, RV_INFINITY, p[0].real * p[1].real};
}

/* z^c, for z under 1. A huge k leaves only tiny powers, so their exponent gets twice the digits. */
RV_COLD rv_chance small_power(double z, double log_z, double c) {
    const double y = c * log_z, lost = z < RV_FAINT ? 0 : fma(z, rv_scalar_exp(-log_z), -1);
    return y < -1500 ? y : rv_chance_at(y < -1 ? 1 + fma(c, lost, fma(c, log_z, -y)) : 1, y);
}

/* log(1 + min(z, 1 / z)^c) */
RV_INLINE rv_chance bend_at(const rv_value *p, double x, double log_z) {
    const double c = p[0].real;
    const rv_chance power = c * log_z < -LINEAR_FROM && c < 1e6
                                ? small_power(x / p[2].real, log_z, c)
                                : rv_chance_from_log(-c * fabs(log_z));
    return power > 0 ? rv_scalar_log1p(power) : power;
}

RV_INLINE rv_tail burr_tail(const rv_value *p, double x) {
    const double log_z = rv_log_ratio(x, p[2].real);
    const rv_chance rise = log_z > 0 ? rv_chance_times(rv_chance_of(p[0].real), log_z) : RV_NEVER;
    const rv_chance base = rv_chance_plus(rise, bend_at(p, x, log_z));
    return rv_tail_of_hazard(rv_chance_times(rv_chance_of(p[1].real), base));
}

RV_INLINE double burr_log_density(const rv_value *p, double x) {
    const double c = p[0].real, k = p[1].real, log_z = rv_log_ratio(x, p[2].real);
    const double asymptote =
        log_z < 0 ? rv_log_power(log_z, c - 1) : -log_z - rv_log_power(k * c, log_z);
    const double bend = rv_plain(rv_chance_times(k + 1, bend_at(p, x, log_z)));
    return rv_scalar_log(c) + rv_log_ratio(k, p[2].real) + asymptote - bend;
}

/* For such a k, the search does better than the formula. */
RV_INLINE double burr_inverse(const rv_value *p, rv_level level, rv_trial *t) {
    const burr c = burr_setup(p);
    const double x = inversion_quantile(&c, level, t);
    return p[1].real > 1e30 ? (double)NAN : x;
}

RV_CURVE(burr, 3, 0);
RV_EXPORT(burr_curve, "dddv>d", burr_curve);

RV_DISTRIBUTION(Burr, .parameters = {RV_POSITIVE("c"), RV_POSITIVE("k"), RV_POSITIVE("scale")},
                .methods = {RV_METHOD("ziggurat", burr), RV_METHOD("inversion", burr_inversion)},
                .curve = RV_USE(burr_curve), .ends = burr_ends, .inverts_far_tails = true);
