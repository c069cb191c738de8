/* The curve of a named law, from formulas of a row `p` of its parameters:
 *
 *     RV_INLINE rv_span name_span(const rv_value *p)
 *     RV_INLINE rv_tail name_tail(const rv_value *p, double x)
 *     RV_INLINE double name_log_density(const rv_value *p, double x)
 *     RV_INLINE double name_inverse(const rv_value *p, rv_level level, rv_trial *t)
 *
 * RV_CURVE(name, parameters, traits) makes the kernel `name_curve` of them. Each x is finite and in
 * the span. A law on the integers gives its log mass, smoothly between the integers too. */
#ifndef RV_NAMED_H
#define RV_NAMED_H

#include "curves/curve.h"
#include "frame/inversion.h"

/* The support, and the order from which moments diverge at an infinite end of it. */
typedef struct {
    double low, high, order;
} rv_span;

#define RV_LINE ((rv_span){-RV_INFINITY, RV_INFINITY, RV_INFINITY})
#define RV_HALF_LINE ((rv_span){0, RV_INFINITY, RV_INFINITY})

/* Traits of the formulas, beside the curve's own. */
enum {
    RV_COUNTS = RV_INTEGER | RV_ATOMS,
    /* name_inverse is a guess. A count's always is. */
    RV_GUESSES = 256,
    /* A tail may take many microseconds, so Ctrl-C is looked for sooner. */
    RV_COSTLY = 512,
};

typedef const rv_value *const *rv_columns;

/* Each takes up to RV_POINTS points. */
typedef struct {
    int parameters;
    unsigned traits;
    rv_span (*span)(const rv_value *p);
    void (*ends)(rv_columns columns, double *low, double *high, size_t n);
    void (*tails)(rv_columns columns, const double *x, rv_tail_block *tails, size_t n);
    void (*log_densities)(rv_columns columns, const double *x, double *out, size_t n);
    void (*estimates)(rv_columns columns, const double *below, const double *above, double *x,
                      uint64_t *settled, size_t n);
} rv_formulas;

#define rv_prepare_named RV_PER_ISA(rv_prepare_named)
void rv_prepare_named(rv_prepared *law, const rv_formulas *formulas, const rv_value *arguments);

#define RV_FOR_EACH_ROW(parameters, statement)                                                     \
    RV_INDEPENDENT                                                                                 \
    for (size_t i = 0; i < n; i++) {                                                               \
        rv_value p[parameters];                                                                    \
        rv_take_row(columns, parameters, i, p);                                                    \
        statement;                                                                                 \
    }

#define RV_TAILS(name, parameters)                                                                 \
    static void name##_tails(rv_columns columns, const double *x, rv_tail_block *tails,            \
                             size_t n) {                                                           \
        RV_FOR_EACH_ROW(parameters, rv_store_tail(tails, i, name##_tail(p, x[i])))                 \
    }

#define RV_LOG_DENSITIES(name, parameters)                                                         \
    static void name##_log_densities(rv_columns columns, const double *x, double *out, size_t n) { \
        RV_FOR_EACH_ROW(parameters, out[i] = name##_log_density(p, x[i]))                          \
    }

#define RV_ESTIMATES(name, parameters)                                                             \
    static void name##_estimates(rv_columns columns, const double *below, const double *above,     \
                                 double *x, uint64_t *settled, size_t n) {                         \
        uint64_t seen = 0;                                                                         \
        RV_FOR_EACH_ROW(parameters, {                                                              \
            rv_trial trial = {0};                                                                  \
            x[i] = name##_inverse(p, (rv_level){below[i], above[i], false}, &trial);               \
            seen |= trial.verdict;                                                                 \
            settled[i] = 1;                                                                        \
        })                                                                                         \
        if (seen) {                                                                                \
            RV_FOR_EACH_ROW(parameters, {                                                          \
                rv_trial trial = {.exact = true};                                                  \
                x[i] = name##_inverse(p, (rv_level){below[i], above[i], false}, &trial);           \
            })                                                                                     \
        }                                                                                          \
    }

/* name_inverse, for a law whose kernel `inversion` has it already. */
#define RV_INVERSE_OF_KERNEL(name)                                                                 \
    RV_INLINE double name##_inverse(const rv_value *p, rv_level level, rv_trial *t) {              \
        const inversion_constants c = inversion_setup(p);                                          \
        return (double)inversion_quantile(&c, level, t);                                           \
    }

/* For a law that has name_span and the three loops. */
#define RV_CURVE_OF_LOOPS(name, parameters, traits)                                                \
    static rv_span name##_span_of_row(const rv_value *p) { return name##_span(p); }                \
    static void name##_ends(rv_columns columns, double *low, double *high, size_t n) {             \
        RV_FOR_EACH_ROW(parameters, {                                                              \
            const rv_span span = name##_span(p);                                                   \
            low[i] = span.low;                                                                     \
            high[i] = span.high;                                                                   \
        })                                                                                         \
    }                                                                                              \
    static const rv_formulas name##_formulas = {                                                   \
        parameters,           traits,          name##_span_of_row, name##_ends, name##_tails,      \
        name##_log_densities, name##_estimates};                                                   \
    static void name##_prepare_curve(rv_prepared *law, const rv_value *p) {                        \
        rv_prepare_named(law, &name##_formulas, p);                                                \
    }                                                                                              \
    static const rv_kernel name##_curve = {.prepare = name##_prepare_curve}

#define RV_CURVE(name, parameters, traits)                                                         \
    RV_TAILS(name, parameters)                                                                     \
    RV_LOG_DENSITIES(name, parameters)                                                             \
    RV_ESTIMATES(name, parameters)                                                                 \
    RV_CURVE_OF_LOOPS(name, parameters, traits)

/* (x - loc) / scale, even where the difference overflows. It is finite. */
RV_INLINE double rv_standardised(double x, double loc, double scale) {
    const double shrink = fabs(x - loc) > DBL_MAX ? 0.5 : 1;
    return rv_clamp((x * shrink - loc * shrink) / (scale * shrink), -DBL_MAX, DBL_MAX);
}

/* log(x / scale) for x >= 0, even where the ratio is out of range. */
RV_INLINE double rv_log_ratio(double x, double scale) {
    const double ratio = x / scale;
    return ratio >= DBL_MIN && ratio <= DBL_MAX ? rv_scalar_log(ratio)
                                                : rv_scalar_log(x) - rv_scalar_log(scale);
}

/* x / scale likewise, as a chance. */
RV_INLINE rv_chance rv_ratio(double x, double scale) {
    return x / scale >= RV_FAINT ? x / scale : x > 0 ? rv_log_ratio(x, scale) : RV_NEVER;
}

/* log(x^exponent) from log(x), where 0^0 is 1. */
RV_INLINE double rv_log_power(double logarithm, double exponent) {
    return exponent == 0 ? 0 : exponent * logarithm;
}

/* For a chance of the lower tail, or of the `upper` one. */
RV_INLINE rv_tail rv_tail_of(rv_chance tail, bool upper) {
    return (rv_tail){tail > 0 ? tail : 1, tail > 0 ? 0 : tail, upper, 0};
}

/* From both tails, each a chance. */
RV_INLINE rv_tail rv_tail_of_both(rv_chance below, rv_chance above) {
    rv_tail tail = rv_tail_of(rv_at_most(below, above), above < below);
    tail.rest = rv_at_most(rv_at_least(below, above), 1);
    return tail;
}

/* For P(X > x) = exp(-hazard). */
RV_INLINE rv_tail rv_tail_of_hazard(rv_chance hazard) {
    return hazard > 0 ? (rv_tail){1, -hazard, 1, 0} : (rv_tail){1, hazard, 0, 0};
}

#endif
