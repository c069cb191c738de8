/* DiscreteUniform(low, high) by inversion. The default method is in bounded.c. */
#include "curves/named.h"
#include "frame/distribution.h"
#include "frame/inversion.h"

typedef struct {
    /* A count of 0 stands for 2^64. */
    uint64_t low, high, count;
} inversion_constants;

RV_INLINE inversion_constants inversion_setup(const rv_value *p) {
    return (inversion_constants){p[0].word, p[1].word, p[1].word - p[0].word + 1};
}

/* The product with the count is taken in fixed point, where no rounding can cross a step. */
RV_INLINE int64_t inversion_quantile(const inversion_constants *c, rv_level level, rv_trial *t) {
    (void)t;
    uint64_t tail = 2 * (uint64_t)rv_integer(floor(rv_smaller_tail(level) * 0x1p63));
    uint64_t fraction, whole = rv_multiply_wide(tail, c->count, &fraction);
    whole = c->count ? whole : tail;
    uint64_t on_a_step = (fraction == 0) & (whole != 0);
    return (int64_t)(level.below < level.above ? c->low + whole - on_a_step : c->high - whole);
}

RV_INVERSION(inversion, integer, 0);
RV_EXPORT(discrete_uniform_inversion, "ii>i", inversion);

RV_INLINE double count_of(const rv_value *p) { return (double)(p[1].word - p[0].word) + 1; }

RV_INLINE rv_span discrete_uniform_span(const rv_value *p) {
    return (rv_span){rv_real(p[0].integer), rv_real(p[1].integer), RV_INFINITY};
}

RV_INLINE rv_tail discrete_uniform_tail(const rv_value *p, double k) {
    const int64_t given = k < 0x1p63 ? (int64_t)k : INT64_MAX;
    const int64_t at = given < p[0].integer   ? p[0].integer
                       : given > p[1].integer ? p[1].integer
                                              : given;
    const double up_to = (double)((uint64_t)at - p[0].word) + 1,
                 beyond = (double)(p[1].word - (uint64_t)at);
    return rv_tail_of_both(up_to / count_of(p), rv_chance_of(beyond / count_of(p)));
}

RV_INLINE double discrete_uniform_log_density(const rv_value *p, double k) {
    (void)k;
    return -rv_scalar_log(count_of(p));
}

RV_INVERSE_OF_KERNEL(discrete_uniform)
RV_CURVE(discrete_uniform, 2, RV_COUNTS | RV_EXACT_STEPS);
RV_EXPORT(discrete_uniform_curve, "iiv>i", discrete_uniform_curve);

RV_IMPORT(bounded);

RV_MEASURE(is_in_order, 2, p[0].integer <= p[1].integer)

RV_DISTRIBUTION(DiscreteUniform,
                .parameters = {RV_WHOLE("low", "within int64", -0x1p63, 0x1p63),
                               RV_WHOLE("high", "within int64", -0x1p63, 0x1p63)},
                .conflicts = {RV_NEEDS("high", "at least {low}", is_in_order)},
                .methods = {RV_METHOD("lemire", bounded),
                            RV_METHOD("inversion", discrete_uniform_inversion)},
                .curve = RV_USE(discrete_uniform_curve));
