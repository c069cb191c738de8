/* InverseGaussian(mean, shape). Michael, Schucany and Haas, "Generating random variates using
 * transformations with multiple roots", Am. Stat. 30 (1976). */
#define RV_LONG_FORMULAS
#include "curves/named.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "kernels/parts/ziggurat.h"
#include "math/pick.h"
#include "special/normal_quantile.h"
#include "special/normal_tail.h"

/* From this ratio of mean to shape up, every variate rounds to shape / z^2, whatever the mean. */
#define LARGEST_RATIO 0x1p200

typedef struct {
    double mean, half_ratio;
} roots_constants;

RV_INLINE roots_constants roots_setup(const rv_value *p) {
    double shape = p[1].real, mean = rv_at_most(p[0].real, LARGEST_RATIO * shape);
    return (roots_constants){mean, 0.5 * (mean / shape)};
}

/* The roots are mean / r and mean r. The textbook's T = 1 / r is a difference that cancels. */
RV_INLINE double roots_attempt(const roots_constants *c, const uint64_t *w, rv_trial *t) {
    double z = rv_normal(w[0], t), y = c->half_ratio * (z * z);
    double r = 1 + (y + sqrt(y * (y + 2)));
    double lower = c->mean / r, upper = c->mean * r;
    return rv_pick(rv_uniform(w[1]) * (r + 1) <= r, lower, upper);
}

RV_ATTEMPTS(roots, real, 2, 2);
RV_EXPORT(inverse_gaussian, "dd>d", roots);

RV_CALL(wald, "dd>d", roots,
        .doc = "Inverse Gaussian variates, whose variance is ``mean**3 / scale``.",
        .parameters = {{.name = "mean", RV_NUMPY_POSITIVE}, {.name = "scale", RV_NUMPY_POSITIVE}});

RV_INLINE rv_span inverse_gaussian_span(const rv_value *p) {
    (void)p;
    return RV_HALF_LINE;
}

/* sqrt(shape / x) (x / mean - 1), in an order that keeps it within range. */
RV_INLINE double score(const rv_value *p, double x) {
    const double mean = p[0].real, root = sqrt(mean), shape = sqrt(p[1].real);
    const double z = x / 2 < mean ? (x - mean) / mean * shape / sqrt(x)
                                  : (1 - mean / x) * (sqrt(x) / root) * (shape / root);
    return rv_clamp(z, -0x1p520, 0x1p520);
}

/* How fast rv_scaled_normal_tail falls at t, from -1/4 up, times unit^2. */
RV_COLD double fall_at(double t, double unit) {
    if (t > RV_MILLS_SERIES_FROM)
        return (t > 0x1p100 ? unit / t * (unit / t) : rv_far_mills_slope(t) * unit * unit) /
               RV_ROOT_TWO_PI;
    const double outer = rv_scaled_normal_tail(fabs(t));
    const double scaled = t < 0 ? rv_scalar_exp(0.5 * t * t) - outer : outer;
    return (1 / RV_ROOT_TWO_PI - t * scaled) * unit * unit;
}

/* Either tail is exp(-z^2 / 2) times the scaled normal tails at z and at z + gap. Where those are
 * too close to subtract, their slope is integrated. */
RV_INLINE rv_tail inverse_gaussian_tail(const rv_value *p, double x) {
    const double z = score(p, x), unit = rv_at_least(z, 1), exponent = -0.5 * z * z;
    const double gap = 2 * sqrt(p[1].real) / sqrt(x);
    if (gap < unit / 2) {
        double slope = 0;
        for (size_t i = 0; i < RV_LENGTH(rv_lobatto_nodes); i++)
            slope += rv_lobatto_weights[i] * fall_at(fma(rv_lobatto_nodes[i], gap, z), unit);
        return (rv_tail){slope, exponent + rv_scalar_log(gap) - 2 * rv_scalar_log(unit), 1, 0};
    }
    const double own = rv_scaled_normal_tail(fabs(z)),
                 mirrored = rv_scaled_normal_tail(fabs(z + gap));
    return (rv_tail){z > 0 ? own - mirrored : own + mirrored, exponent, z > 0, 0};
}

RV_INLINE double inverse_gaussian_log_density(const rv_value *p, double x) {
    const double slope = (rv_log(p[1].real) - 3 * rv_log(x)) / 2;
    return x > 0 ? rv_normal_log_density(score(p, x)) + slope : -RV_INFINITY;
}

/* Where the score is the normal's, less the shift that the mirrored term makes. */
RV_INLINE double inverse_gaussian_inverse(const rv_value *p, rv_level level, rv_trial *t) {
    const double ratio = p[1].real / p[0].real, normal = rv_normal_quantile(level, t);
    const double z = normal - 0.5 / sqrt(ratio + 0.25 * normal * normal + 0.3);
    const double root = 1 + fabs(z) * (fabs(z) + sqrt(fma(z, z, 4 * ratio))) / (2 * ratio);
    return z > 0 ? p[0].real * root : p[0].real / root;
}

RV_CURVE(inverse_gaussian, 2, RV_GUESSES);
RV_EXPORT(inverse_gaussian_curve, "ddv>d", inverse_gaussian_curve);

RV_DISTRIBUTION(InverseGaussian, .parameters = {RV_POSITIVE("mean"), RV_POSITIVE("shape")},
                .methods = {RV_METHOD("michael-schucany-haas", inverse_gaussian),
                            RV_METHOD("inversion", inverse_gaussian_curve)},
                .curve = RV_USE(inverse_gaussian_curve), .ends = inverse_gaussian_ends);
