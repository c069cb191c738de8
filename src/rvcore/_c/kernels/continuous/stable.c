/* Stable(alpha, beta, loc, scale) in the S1 form, from an angle and an exponential.
 *
 * Chambers, Mallows and Stuck, "A method for simulating stable random variables", JASA 71 (1976),
 * as Weron states it in Statistics & Probability Letters 28 (1996).
 *
 * The angle is measured in half turns from the nearer of its ends, so that no sine loses its
 * digits. The upper half mirrors the lower half of the law with -beta. */
#define RV_LONG_FORMULAS
#include "frame/distribution.h"
#include "kernels/parts/ziggurat.h"
#include "math/exp.h"
#include "math/log.h"
#include "math/trig.h"

/* Below it every variate overflows or underflows, with the same chances. */
#define LEAST_ALPHA 1e-100
#define SAFE_EXPONENT 400

typedef struct {
    double alpha, power, stretch, lower_phase, upper_phase, loc, scale;
} general_constants;

/* alpha / 2 - atan(beta tan(pi alpha / 2)) / pi, less 1 if that is over 1/2. It is found as the
 * angle of a product, since the difference cancels near alpha = 1. Even a zero has its sign. */
RV_INLINE double phase_of(rv_direction half, double beta) {
    const double y = fabs(half.sin * half.cos * (1 - beta));
    const double x = fma(beta * half.sin, half.sin, half.cos * half.cos);
    return rv_atan(y / rv_flip_sign(x, rv_to_bits(half.cos))) / RV_PI;
}

RV_INLINE general_constants general_setup(const rv_value *p) {
    const double alpha = rv_at_least(p[0].real, LEAST_ALPHA), beta = p[1].real;
    const rv_direction half = rv_sincospi(0.5 * alpha);
    const double skew = beta * half.sin / half.cos;
    return (general_constants){.alpha = alpha,
                               .power = (1 - alpha) / alpha,
                               .stretch = sqrt(fma(skew, skew, 1)),
                               .lower_phase = phase_of(half, beta),
                               .upper_phase = phase_of(half, -beta),
                               .loc = p[2].real,
                               .scale = p[3].real};
}

RV_INLINE double general_attempt(const general_constants *c, const uint64_t *w, rv_trial *t) {
    const double u = rv_odd_uniform(w[0]), v = rv_at_most(u, 1 - u);
    const double lower = c->lower_phase, upper = c->upper_phase, phase = u < 0.5 ? lower : upper;
    const double ratio = c->stretch / rv_sincospi(v).sin;
    const double front =
        rv_flip_sign(ratio * rv_sincospi(fma(c->alpha, v, -phase)).sin, w[0] ^ rv_to_bits(phase));
    const double base = ratio * fabs(rv_sincospi(fma(1 - c->alpha, v, phase)).sin);
    const double exponent = c->power * rv_log_finite(base / rv_exponential(w[1], t));
    if (rv_rare(t, fabs(exponent) > SAFE_EXPONENT)) {
        const double size = rv_exp(exponent + rv_log(fabs(front)) + rv_log(c->scale));
        return c->loc + rv_flip_sign(size, rv_to_bits(front));
    }
    return fma(c->scale, front * rv_exp_moderate(exponent), c->loc);
}

RV_ATTEMPTS(general, real, 2, 4);

/* alpha = 1, where the scale also shifts the law. */
typedef struct {
    double beta, log_scale, loc, scale;
} unit_constants;

RV_INLINE unit_constants unit_setup(const rv_value *p) {
    return (unit_constants){p[1].real, rv_log(p[3].real), p[2].real, p[3].real};
}

RV_INLINE double unit_attempt(const unit_constants *c, const uint64_t *w, rv_trial *t) {
    const double u = rv_odd_uniform(w[0]), v = rv_at_most(u, 1 - u);
    const double beta = rv_flip_sign(c->beta, w[0]);
    const rv_direction angle = rv_sincospi(v);
    const double ratio = fma(2 * beta, v, 1 - beta) / angle.sin;
    const double shift = c->log_scale + rv_log_finite(ratio / rv_exponential(w[1], t));
    const double x = fma(2 / RV_PI * beta, shift, -ratio * angle.cos);
    return fma(c->scale, rv_flip_sign(x, w[0]), c->loc);
}

RV_ATTEMPTS(unit, real, 2, 4);

RV_INLINE uint64_t by_alpha_regime(const rv_value *p) { return p[0].real == 1; }

RV_REGIMES(by_alpha, 4, &general, &unit);
RV_EXPORT(stable, "dddd>d", by_alpha);

RV_DISTRIBUTION(
    Stable,
    .parameters = {{.name = "alpha", RV_RANGE("above 0 and at most 2", 0, 2), .above_low = true},
                   {.name = "beta", RV_RANGE("from -1 to 1", -1, 1)},
                   RV_FINITE("loc"),
                   RV_POSITIVE("scale")},
    .methods = {RV_METHOD("chambers-mallows-stuck", stable)});
