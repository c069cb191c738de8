/* StudentT(df). */
#define RV_LONG_FORMULAS
#include "curves/from_beta.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "frame/first_attempt.h"
#include "kernels/continuous/degrees.h"
#include "kernels/parts/gamma.h"
#include "special/log_gamma.h"
#include "special/normal_quantile.h"

/* From here up to infinity, the law is the standard normal to rounding. */
#define NORMAL_DF 1e30

/* For df of at least 1. The variable s = log(1 + t^2 / df) has a density proportional to
 *
 *     s^(-1/2) exp(-(df - 1/2) s / 2) sqrt((s / 2) / sinh(s / 2)).
 *
 * So s = Z^2 / (df - 1/2) is proposed, and accepted with the last factor as its chance. Hill,
 * "Algorithm 395: Student's t-distribution", CACM 13 (1970), approximates the cdf from the same
 * change of variable; the rejection step makes it exact. */
typedef struct {
    double df, half_slope;
} rejection_constants;

RV_INLINE rejection_constants rejection_setup(const rv_value *p) {
    double df = rv_at_most(p[0].real, NORMAL_DF);
    return (rejection_constants){df, 0.5 / (df - 0.5)};
}

RV_INLINE double rejection_attempt(const rejection_constants *c, const uint64_t *w, rv_trial *t) {
    double z = rv_normal(w[0], t), u = rv_odd_uniform(w[1]), half_s = c->half_slope * z * z;
    /* m = expm1(s / 2), which cannot overflow as s / 2 is at most Z^2. */
    rv_exp_parts parts = rv_exp_reduce(half_s);
    double power = rv_power_of_two(parts.k), m = fma(power, parts.head + parts.tail, power - 1);
    double expm1_s = m * (m + 2);
    /* sinh(s / 2) = expm1(s) / (2 m + 2). */
    rv_reject_if(t, u * u * expm1_s > half_s * fma(m, 2, 2));
    return rv_flip_sign(sqrt(c->df * expm1_s), rv_to_bits(z));
}

RV_ATTEMPTS(rejection, real, 2, 1);

/* Z / sqrt(chi-squared / df), for any df. */
typedef struct {
    rv_gamma_shape shape;
    double weight, quarter_power;
} ratio_constants;

RV_INLINE ratio_constants ratio_setup(const rv_value *p) {
    double half = rv_half_degrees(p[0].real);
    rv_gamma_shape shape = rv_gamma_raised_setup(half);
    return (ratio_constants){shape, rv_unit_mean_divisor(half) / shape.d,
                             half < 1 ? 0.25 / half : 0};
}

RV_INLINE double ratio_attempt(const ratio_constants *c, const uint64_t *w, rv_trial *t) {
    double z = rv_normal(w[0], t);
    rv_gamma_and_spare g = rv_gamma_with_spare(c->shape, w + 1, t);
    /* The power goes in by halves, so that it overflows only if the result does. */
    double root = rv_exp(c->quarter_power * g.spare);
    return z * sqrt(c->weight / g.ratio) * root * root;
}

RV_ATTEMPTS(ratio, real, 3, 1);
RV_EXPORT(student_t_ratio, "d>d", ratio);

RV_INLINE uint64_t by_degrees_regime(const rv_value *p) { return p[0].real < 1; }

RV_REGIMES(by_degrees, 1, &rejection, &ratio);
RV_EXPORT(student_t, "d>d", by_degrees);

RV_FIRST_ATTEMPT_OF(quick_rejection, 2, rejection)

static rv_value quick_once(rv_source *source, const rv_value *p) {
    return by_degrees_regime(p) ? rv_prepare_and_draw(ratio_prepare, source, p)
                                : quick_rejection(source, p);
}

static const rv_kernel quick = {by_degrees_prepare, by_degrees_vary, quick_once};

RV_CALL(standard_t, "d>d", quick,
        .doc = "Student's t variates. An infinite `df` gives the standard normal.",
        .parameters = {{.name = "df", RV_NUMPY_POSITIVE}});

RV_INLINE rv_span student_t_span(const rv_value *p) {
    return (rv_span){-RV_INFINITY, RV_INFINITY, p[0].real};
}

/* X^2 / df is the odds of a beta variate. */
RV_INLINE rv_beta_point student_t_point(const rv_value *p, double x) {
    const double half = rv_half_degrees(p[0].real), odds = x / p[0].real * x;
    if (rv_is_moderate(odds))
        return rv_beta_point_of_odds(0.5, half, odds, 1);
    return rv_beta_point_of_log_odds(0.5, half, 2 * rv_log_ratio(fabs(x), sqrt(p[0].real)));
}

RV_FRONTS(student_t, 1)

static void student_t_tails(rv_columns columns, const double *x, rv_tail_block *tails, size_t n) {
    rv_beta_block block;
    student_t_fronts(columns, x, &block, n);
    rv_beta_tails(&block, tails);
    for (size_t i = 0; i < n; i++) {
        const double factor = tails->factor[i], exponent = tails->exponent[i];
        const double outside = 1 - factor * rv_exp(exponent);
        const bool upper = tails->upper[i] != 0;
        rv_store_tail(tails, i,
                      (rv_tail){0.5 * (upper ? factor : outside), upper ? exponent : 0,
                                x[i] > 0 ? 1.0 : 0.0, 0});
    }
}

RV_INLINE double student_t_log_density(const rv_value *p, double x) {
    const double half = rv_at_least(p[0].real / 2, DBL_MIN), odds = x / p[0].real * x;
    const double peak = rv_stirling_remainder(half + 0.5) - rv_stirling_remainder(half) +
                        fma(half, rv_scalar_log1p(0.5 / half), -0.5) - RV_LOG_ROOT_TWO_PI;
    const double fall =
        odds <= DBL_MAX ? rv_scalar_log1p(odds) : 2 * rv_log_ratio(fabs(x), sqrt(p[0].real));
    return peak - (half + 0.5) * fall;
}

RV_LOG_DENSITIES(student_t, 1)

/* The guess undoes Hill's change of variable, with the first term of his correction. */
static void student_t_estimates(rv_columns columns, const double *below, const double *above,
                                double *x, uint64_t *settled, size_t n) {
    double inside[RV_POINTS], outside[RV_POINTS], odds[RV_POINTS];
    rv_beta_block block;
    block.n = n;
    rv_normal_scores(below, above, odds, n);
    RV_INDEPENDENT
    for (size_t i = 0; i < n; i++) {
        const double df = columns[0][i].real, a = df - 0.5, square = odds[i] * odds[i];
        const double stretch = 1 + (square + 3) / fma(48 * a, a, 0.4 * square + 8);
        const double guess = rv_expm1(rv_at_most(square * stretch * stretch / a, 600));
        odds[i] = ((df >= 2) & (square < 4 * df)) ? guess : 0;
        outside[i] = rv_at_most(2 * rv_at_most(below[i], above[i]), 1 - 0x1p-53);
        inside[i] = 1 - outside[i];
        block.a[i] = 0.5, block.b[i] = rv_at_least(df / 2, DBL_MIN);
    }
    rv_beta_quantiles(&block, inside, outside, odds, settled);
    RV_INDEPENDENT
    for (size_t i = 0; i < n; i++) {
        const double size = sqrt(columns[0][i].real) * sqrt(block.x[i] / block.y[i]);
        x[i] = below[i] == above[i] ? 0 : below[i] < above[i] ? -size : size;
        settled[i] |= below[i] == above[i] ? 1 : 0;
    }
}

RV_CURVE_OF_LOOPS(student_t, 1, 0);
RV_EXPORT(student_t_curve, "dv>d", student_t_curve);

RV_DISTRIBUTION(StudentT, .parameters = {{.name = "df", RV_FROM("positive", 0), .above_low = true}},
                .methods = {RV_METHOD_IF("rejection", student_t, RV_AT_LEAST("df", 1)),
                            RV_METHOD("ratio", student_t_ratio),
                            RV_METHOD("inversion", student_t_curve)},
                .automatic = RV_METHOD("auto", student_t), .curve = RV_USE(student_t_curve),
                .ends = student_t_ends);
