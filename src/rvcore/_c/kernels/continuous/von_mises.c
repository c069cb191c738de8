/* VonMises(mu, kappa). Best and Fisher, "Efficient simulation of the von Mises distribution",
 * Appl. Stat. 28 (1979).
 *
 * The paper's s - W and arccos(W) cancel for a large kappa, and its rho for a small one. In half
 * angles nothing does. With m = kappa (s - 1), q^2 = (s - 1) / (s + 1) and a = pi U / 2,
 *
 *     sgn(U) arccos(W) = 2 atan(q tan a),    Y = kappa (s - W) = m / (cos^2 a + q^2 sin^2 a).
 *
 * Cheng's handbook chapter misprints the method: V is on (0, 1), the test is in Y and not W, and
 * the result is an arc cosine and not a reciprocal. */
#define RV_LONG_FORMULAS
#include "curves/named.h"
#include "frame/attempts.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "math/exp.h"
#include "math/rough.h"
#include "math/trig.h"
#include "special/coefficients.h"
#include "special/normal_quantile.h"

typedef struct {
    double mu, m, q;
} centred_constants;

RV_INLINE centred_constants centred_setup(const rv_value *p) {
    double kappa = p[1].real, m = 0.5 + 0.25 / (kappa + sqrt(fma(kappa, kappa, 0.25)));
    return (centred_constants){p[0].real, m, sqrt(0.5 * m / (0.5 * m + kappa))};
}

/* On [mu - pi, mu + pi]. A NaN kappa is accepted and gives NaN. */
RV_INLINE double centred_attempt(const centred_constants *c, const uint64_t *w, rv_trial *t) {
    rv_direction a = rv_sincospi(rv_odd_uniform(w[0]) - 0.5);
    double rise = c->q * a.sin, y = c->m / fma(a.cos, a.cos, rise * rise);
    const double u = rv_open_uniform(w[1]), exponent = rv_at_least(1 - y, -700);
    /* A single draw has its verdict sooner from the rough exponential, and is spared the rest. */
    const double excess = t->exact ? fma(-y, rv_rough_exp(exponent), u) : 0;
    if (t->exact && RV_LIKELY(fabs(excess) > 0x1p-22))
        rv_reject_if(t, excess > 0);
    else
        rv_reject_if(t, u > y * rv_exp_moderate(exponent));
    if (t->exact && t->verdict)
        return 0;
    return fma(2, rv_atan(rise / a.cos), c->mu);
}

RV_ATTEMPTS(centred, real, 2, 0);
RV_EXPORT(von_mises, "dd>d", centred);

/* On (-pi, pi], as NumPy's is. */
typedef centred_constants wrapped_constants;

RV_INLINE wrapped_constants wrapped_setup(const rv_value *p) {
    wrapped_constants c = centred_setup(p);
    double turns = floor(fma(c.mu, 0.5 / RV_PI, 0.5));
    /* The clamp is for a mu so large that its rounding spans a turn. */
    c.mu = rv_clamp(fma(turns, -2 * RV_PI, c.mu), -RV_PI, RV_PI);
    return c;
}

RV_INLINE double wrapped_attempt(const wrapped_constants *c, const uint64_t *w, rv_trial *t) {
    double x = centred_attempt(c, w, t);
    return x + (x > RV_PI ? -2 * RV_PI : 0) + (x <= -RV_PI ? 2 * RV_PI : 0);
}

RV_ATTEMPTS(wrapped, real, 2, 2);
RV_EXPORT(von_mises_wrapped, "dd>d", wrapped);

RV_CALL(vonmises, "dd>d", wrapped,
        .doc = "Angles from -pi to pi, about the direction `mu` with concentration `kappa`.",
        .parameters = {{.name = "mu", RV_NUMPY_REAL}, {.name = "kappa", RV_NUMPY_NON_NEGATIVE}});

RV_INLINE rv_span von_mises_span(const rv_value *p) {
    return (rv_span){p[0].real - RV_PI, p[0].real + RV_PI, RV_INFINITY};
}

/* An integral stops where the log density has fallen this far. */
#define DEPTH 44

/* Half the distance from the mean, in half turns. */
RV_INLINE double half_angle(const rv_value *p, double x) {
    return rv_at_most(fabs(x - p[0].real) / (2 * RV_PI), 0.5);
}

RV_INLINE double fall_to(double kappa, double half) {
    const double sine = rv_sincospi(half).sin;
    return 2 * (kappa * sine * sine);
}

/* The area under the density from there on, over the density there. The error is under 1e-14. */
RV_COLD double area_beyond(double kappa, double half) {
    const rv_direction from = rv_sincospi(half);
    const double step = DEPTH / 2 / kappa, room = from.cos * from.cos - step;
    double reach = 0.5 - half, heights[RV_LENGTH(rv_gauss_nodes)], sum = 0;
    if (room > 0) {
        const rv_direction to = {sqrt(fma(from.sin, from.sin, step)), sqrt(room)};
        const double sine = step / (to.sin * from.cos + from.sin * to.cos);
        reach = rv_atan(sine / (to.cos * from.cos + to.sin * from.sin)) / RV_PI;
    }
    for (size_t i = 0; i < RV_LENGTH(heights); i++) {
        const double on = reach * rv_gauss_nodes[i];
        heights[i] = rv_exp(-2 * (kappa * rv_sincospi(on).sin * rv_sincospi(2 * half + on).sin));
    }
    for (size_t i = 0; i < RV_LENGTH(heights); i++)
        sum = fma(rv_gauss_weights[i], heights[i], sum);
    return 2 * RV_PI * reach * sum;
}

/* The area under the density over its peak. Rows mostly share their kappa, so it is kept. */
typedef struct {
    double kappa, area;
} whole_area;

static const whole_area no_area = {-1, 0};

static double area_of(whole_area *kept, double kappa) {
    if (kappa != kept->kappa)
        *kept = (whole_area){kappa, 2 * area_beyond(kappa, 0)};
    return kept->area;
}

static void von_mises_tails(rv_columns columns, const double *x, rv_tail_block *tails, size_t n) {
    whole_area kept = no_area;
    for (size_t i = 0; i < n; i++) {
        const rv_value p[] = {columns[0][i], columns[1][i]};
        const double kappa = p[1].real, half = half_angle(p, x[i]);
        rv_store_tail(tails, i,
                      (rv_tail){area_beyond(kappa, half) / area_of(&kept, kappa),
                                -fall_to(kappa, half), x[i] > p[0].real, 0});
    }
}

static void von_mises_log_densities(rv_columns columns, const double *x, double *out, size_t n) {
    whole_area kept = no_area;
    for (size_t i = 0; i < n; i++) {
        const rv_value p[] = {columns[0][i], columns[1][i]};
        out[i] =
            -fall_to(p[1].real, half_angle(p, x[i])) - rv_scalar_log(area_of(&kept, p[1].real));
    }
}

#define MOST_STEPS 8

/* Moves a distance from the mean to where the area beyond it has that logarithm, by Halley's
 * method. It tells whether the last step was so short that its cube is lost in rounding. */
static bool refine(double kappa, double log_area, double *distance) {
    for (int tries = 0; tries < MOST_STEPS; tries++) {
        const double half = *distance / (2 * RV_PI), area = area_beyond(kappa, half);
        const double miss = rv_scalar_log(area) - fall_to(kappa, half) - log_area;
        const double bend = 1 - area * kappa * rv_sincospi(2 * half).sin;
        const double next = *distance + miss * area / rv_at_least(1 + miss * bend / 2, 0.5);
        if (!(next < RV_PI))
            return false;
        *distance = rv_at_least(next, 0);
        if (fabs(miss) < 0x1p-18)
            return true;
    }
    return false;
}

static void von_mises_estimates(rv_columns columns, const double *below, const double *above,
                                double *x, uint64_t *settled, size_t n) {
    whole_area kept = no_area;
    for (size_t i = 0; i < n; i++) {
        const double kappa = columns[1][i].real, tail = rv_at_most(below[i], above[i]);
        rv_trial trial = {.exact = true};
        const double z = rv_normal_quantile((rv_level){below[i], above[i], false}, &trial);
        double distance = 2 * rv_atan(fabs(z) / (2 * sqrt(kappa + 0.1)));
        const double log_area = rv_scalar_log(tail) + rv_scalar_log(area_of(&kept, kappa));
        settled[i] = tail == 0.5 || refine(kappa, log_area, &distance);
        x[i] = columns[0][i].real + (below[i] < above[i] ? -distance : distance);
    }
}

RV_CURVE_OF_LOOPS(von_mises, 2, 0);
RV_EXPORT(von_mises_curve, "ddv>d", von_mises_curve);

RV_DISTRIBUTION(VonMises, .parameters = {RV_FINITE("mu"), RV_NON_NEGATIVE("kappa")},
                .methods = {RV_METHOD("best-fisher", von_mises),
                            RV_METHOD("inversion", von_mises_curve)},
                .curve = RV_USE(von_mises_curve), .ends = von_mises_ends);
