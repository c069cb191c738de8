/* Triangular(low, mode, high). */
#include "curves/named.h"
#include "frame/call.h"
#include "frame/first_attempt.h"
#include "frame/inversion.h"
#include "kernels/continuous/interval.h"

typedef struct {
    double low, mode, high;
    /* The probabilities on either side of the mode. */
    double left, right;
    /* high - low = width * unit, where the unit is 2 if the difference overflows, and else 1. */
    double width, unit;
} triangular;

RV_INLINE triangular triangular_setup(const rv_value *p) {
    double low = p[0].real, mode = p[1].real, high = p[2].real;
    bool overflows = high - low > DBL_MAX;
    double shrink = overflows ? 0.5 : 1, width = high * shrink - low * shrink;
    double left = (mode * shrink - low * shrink) / width;
    double right = (high * shrink - mode * shrink) / width;
    return (triangular){low, mode, high, left, right, width, overflows ? 2.0 : 1.0};
}

RV_INLINE double inversion_quantile(const triangular *c, rv_level level, rv_trial *t) {
    (void)t;
    bool rising = level.below <= c->left;
    double reach = c->unit * sqrt(rising ? level.below * c->left : level.above * c->right);
    double x = fma(rising ? reach : -reach, c->width, rising ? c->low : c->high);
    /* Rounding must not carry either branch past the mode. */
    return rising ? rv_at_most(x, c->mode) : rv_at_least(x, c->mode);
}

RV_SETUP(inversion, triangular);
RV_INVERSION(inversion, real, 3);
RV_EXPORT(triangular, "ddd>d", inversion);

/* inversion_quantile for ordinary sizes, without the branches that a single draw would mispredict.
 */
RV_INLINE bool ordinary_first(const rv_value *p, const uint64_t *w, double *variate) {
    const double low = p[0].real, mode = p[1].real, high = p[2].real, width = high - low;
    const double left = (mode - low) / width, right = (high - mode) / width;
    const double u = (double)(int64_t)(w[0] >> 11) * 0x1p-53, side = copysign(1, left - u);
    const double reach = sqrt(rv_at_least(side * u * left, side * (u - 1) * right));
    *variate = fma(reach, side * width, p[2 * (rv_to_bits(side) >> 63)].real);
    return width <= DBL_MAX && w[0] >> 11 && reach > 0 && side * (mode - *variate) > 0;
}

RV_FIRST_ATTEMPT(quick_once, 1, ordinary_first, inversion_once)

static const rv_kernel quick = {inversion_prepare, inversion_vary, quick_once};

RV_INLINE const char *out_of_order(const rv_value *p) {
    if (p[0].real > p[1].real)
        return "mode must be at least left, got left={left} and mode={mode}";
    if (p[1].real > p[2].real)
        return "mode must be at most right, got mode={mode} and right={right}";
    return p[0].real == p[2].real ? "right must be greater than left, got {right} for both" : NULL;
}

RV_CALL_UNLESS(triangular, "ddd>d", quick, out_of_order,
               .doc = "Variates from `left` to `right`, whose density peaks at `mode`.",
               .parameters = {{.name = "left", RV_NUMPY_REAL},
                              {.name = "mode", RV_NUMPY_REAL},
                              {.name = "right", RV_NUMPY_REAL}});

/* For a mode in the middle: the mean of two uniforms. */
RV_INLINE double convolution_attempt(const triangular *c, const uint64_t *w, rv_trial *t) {
    (void)t;
    return fma((rv_uniform(w[0]) + rv_uniform(w[1])) * (0.5 * c->unit), c->width, c->low);
}

RV_SETUP(convolution, triangular);
RV_ATTEMPTS(convolution, real, 2, 0);
RV_EXPORT(triangular_convolution, "ddd>d", convolution);

RV_INLINE rv_span triangular_span(const rv_value *p) {
    return (rv_span){p[0].real, p[2].real, RV_INFINITY};
}

/* Past the mode it adds a trapezium, since 1 less the far corner would cancel. */
RV_INLINE rv_chance area_before(double x, double low, double mode, double high) {
    const double width = high - low;
    if (x < mode)
        return rv_chance_times(rv_ratio(x - low, width), rv_ratio(x - low, mode - low));
    const rv_chance trapezium =
        x > mode ? rv_chance_times(rv_ratio(x - mode, width), 1 + (high - x) / (high - mode))
                 : RV_NEVER;
    return rv_chance_plus(rv_ratio(mode - low, width), trapezium);
}

RV_INLINE rv_tail triangular_tail(const rv_value *p, double x) {
    return rv_tail_of_both(area_before(x, p[0].real, p[1].real, p[2].real),
                           area_before(-x, -p[2].real, -p[1].real, -p[0].real));
}

RV_INLINE double triangular_log_density(const rv_value *p, double x) {
    const double low = p[0].real, mode = p[1].real, high = p[2].real;
    const double height = x == mode  ? 0
                          : x < mode ? rv_log_ratio(x - low, mode - low)
                                     : rv_log_ratio(high - x, high - mode);
    return height + RV_LN2 - rv_scalar_log(high - low);
}

/* The inverse of area_before, for a small area. */
RV_INLINE double end_of_area(double area, double low, double mode, double high) {
    const double width = high - low, left = (mode - low) / width, right = (high - mode) / width;
    if (area <= left)
        return rv_at_most(low + sqrt(mode - low) * sqrt(width) * sqrt(area), mode);
    return mode + (high - mode) * ((area - left) / (right + sqrt((1 - area) * right)));
}

/* The sampler is right to a rounding of the width, which is not enough far in a tail. */
RV_INLINE double triangular_inverse(const rv_value *p, rv_level level, rv_trial *t) {
    const triangular c = triangular_setup(p);
    if (rv_rare(t, rv_smaller_tail(level) < 0x1p-10))
        return level.below < level.above ? end_of_area(level.below, c.low, c.mode, c.high)
                                         : -end_of_area(level.above, -c.high, -c.mode, -c.low);
    return inversion_quantile(&c, level, t);
}

RV_CURVE(triangular, 3, 0);
RV_EXPORT(triangular_curve, "dddv>d", triangular_curve);

/* Decimals such as 0.1, 0.2 and 0.3 are symmetric only to rounding. */
RV_INLINE bool is_midway(double low, double mode, double high) {
    const double size = rv_at_least(fabs(low), fabs(high));
    const double ulp = fabs(size - rv_from_bits(rv_to_bits(size) ^ 1));
    return fabs((mode - low) - (high - mode)) <= 4 * ulp;
}

RV_MEASURE(is_symmetric, 3, is_midway(p[0].real, p[1].real, p[2].real))

RV_DISTRIBUTION(
    Triangular, .parameters = {RV_FINITE("low"), RV_FINITE("mode"), RV_FINITE("high")},
    .conflicts = {RV_CORNERS_IN_ORDER},
    .methods = {RV_METHOD("inversion", triangular),
                RV_METHOD_IF("convolution", triangular_convolution,
                             RV_NEEDS("mode", "midway between low and high", is_symmetric))},
    .curve = RV_USE(triangular_curve), .ends = triangular_ends, .may_be_constant = true);
