/* The noncentral F law (dfnum, dfden, nonc). */
#include "frame/call.h"
#include "kernels/continuous/noncentral.h"

typedef struct {
    rv_many_degrees above;
    rv_gamma_shape below;
    double scale;
} many_constants;

RV_INLINE many_constants many_setup(const rv_value *p) {
    rv_gamma_shape below = rv_gamma_setup(0.5 * p[1].real);
    return (many_constants){rv_many_degrees_setup(p[0].real, p[2].real), below,
                            p[1].real / below.d / p[0].real};
}

RV_INLINE double many_attempt(const many_constants *c, const uint64_t *w, rv_trial *t) {
    return c->scale * rv_half_noncentral(c->above, w, t) / rv_gamma_ratio(c->below, w + 3, t);
}

RV_ATTEMPTS(many, real, 5, 3);

/* With few degrees either side can underflow, so they are divided as logarithms. A side is a gamma
 * variate of the raised shape, times exp(-spare * weight / unit), over `divisor` and `small`. */
typedef struct {
    rv_gamma_shape raised;
    double weight, divisor, small;
} side;

RV_INLINE side side_setup(double df, double unit) {
    double weight = 2 * (unit / df);
    return (side){rv_gamma_raised_setup(0.5 * df), df < 2 ? weight : 0, rv_at_least(df, 1),
                  rv_at_most(df, 1)};
}

typedef struct {
    side above, below;
    /* The smaller df, which keeps the weights finite. */
    double unit;
    double offset, nonc;
} few_constants;

RV_INLINE few_constants few_setup(const rv_value *p) {
    double unit = rv_at_most(p[0].real, p[1].real);
    side above = side_setup(p[0].real, unit), below = side_setup(p[1].real, unit);
    return (few_constants){above, below, unit, rv_log(below.small) - rv_log(above.small),
                           p[2].real};
}

RV_INLINE double few_attempt(const few_constants *c, const uint64_t *w, rv_trial *t) {
    rv_gamma_and_spare x = rv_gamma_with_spare(c->above.raised, w, t);
    rv_gamma_and_spare y = rv_gamma_with_spare(c->below.raised, w + 2, t);
    double excess = rv_noncentral_excess(c->nonc, w + 4, t);
    double x_fall = x.spare * c->above.weight, y_fall = y.spare * c->below.weight;
    /* An excess keeps the numerator from underflowing, so its fall can be taken at once. */
    double taken = excess == 0 ? 0 : x_fall;
    double central = c->above.raised.d / c->above.divisor * x.ratio;
    double above = fma(central, rv_exp(-taken / c->unit), excess / c->above.divisor);
    double below = c->below.raised.d / c->below.divisor * y.ratio;
    double power = (y_fall - (x_fall - taken)) / c->unit + c->offset;
    return rv_exp(rv_log(above / below) + power);
}

RV_ATTEMPTS(few, real, 7, 3);

RV_INLINE uint64_t by_degrees_regime(const rv_value *p) {
    return (p[0].real < RV_MANY_DEGREES) | (p[1].real < 2);
}

RV_REGIMES(by_degrees, 3, &many, &few);
RV_EXPORT(noncentral_f, "ddd>d", by_degrees);

RV_CALL(noncentral_f, "ddd>d", by_degrees,
        .doc = "F variates whose numerator is noncentral by `nonc`.",
        .parameters = {{.name = "dfnum", RV_NUMPY_POSITIVE},
                       {.name = "dfden", RV_NUMPY_POSITIVE},
                       {.name = "nonc", RV_NUMPY_NON_NEGATIVE}});
