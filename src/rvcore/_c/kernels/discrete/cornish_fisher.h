/* A count as its quantile at the level of one normal variate z.
 *
 * The expansion of Cornish and Fisher gives that quantile to within a small part of a step. Only
 * where it falls that near a step is the distribution function summed, so the result is exact:
 * Giles, "Algorithm 955: Approximation of the inverse Poisson cumulative distribution function",
 * ACM TOMS 42 (2016). The bound here is our own, for the Poisson, binomial and hypergeometric
 * laws whose rarest outcome has a mean of at least 10. It is fitted: tools/step_check.py checks it,
 * and nothing proves it. */
#ifndef RV_CORNISH_FISHER_H
#define RV_CORNISH_FISHER_H

#include "kernels/parts/search.h"
#include "kernels/parts/ziggurat.h"

/* From here up nothing is summed. The bound then puts the cdf within 3e-15, which is less than a
 * sum of so many terms would lose to rounding. */
#define RV_SURE_VARIANCE 0x1p28

/* The coefficients of a cubic in z, and the scale of its error. */
typedef struct {
    double terms[4], doubt;
} rv_expansion;

/* `fraction` is the mean less the count at offset 0. `third` and `fourth` are those cumulants over
 * the variance. The count is taken as the rounding of a variate whose variance is 1/12 less. */
RV_INLINE rv_expansion rv_expansion_of(double fraction, double variance, double third,
                                       double fourth) {
    const double sd = sqrt(variance), inverse = 1 / sd, square = third * third;
    const double linear = fma(square, 5 / 36.0, fma(fourth, -1 / 8.0, -1 / 24.0));
    const double cubic = fma(square, -1 / 18.0, fourth * (1 / 24.0));
    return (rv_expansion){{fma(third, -1 / 6.0, fraction + 0.5), fma(linear, inverse, sd),
                           third * (1 / 6.0), cubic * inverse},
                          variance < RV_SURE_VARIANCE ? inverse * inverse : 0};
}

typedef struct {
    double offset;
    bool unsure;
} rv_estimate;

RV_INLINE double rv_expansion_error(double z) {
    const double square = z * z;
    return fma(square * square, 1 / 80.0, 1 / 32.0);
}

RV_INLINE rv_estimate rv_expand(const rv_expansion *e, double z) {
    const double x = fma(fma(fma(e->terms[3], z, e->terms[2]), z, e->terms[1]), z, e->terms[0]);
    const double offset = floor(x), error = rv_expansion_error(z);
    return (rv_estimate){offset, fma(error, e->doubt, fabs(x - offset - 0.5)) > 0.5};
}

/* The same count for less set-up, from cumulants that are a few roundings off. `mean` is the whole
 * of it, so its rounding joins the doubt. */
RV_INLINE rv_guess rv_guess_expanded(double mean, double variance, double third, double fourth,
                                     double z) {
    const rv_expansion e = rv_expansion_of(mean, variance, third, fourth);
    const double square = z * z;
    const double x = fma(fma(e.terms[3], z, e.terms[2]), square, fma(e.terms[1], z, e.terms[0]));
    return rv_guess_floor(x, fma(rv_expansion_error(z), e.doubt, mean * 0x1p-46));
}

/* A kernel's `once` where it has `expanded`, given the name of a rv_guess_expanded for it. */
#define RV_EXPANDED_ONCE(name, guess)                                                              \
    RV_COLD rv_value name##_exactly(const rv_value *p, double z) {                                 \
        const expanded_constants c = expanded_setup(p);                                            \
        return (rv_value){.integer = expanded_of(&c, z, &(rv_trial){.exact = true})};              \
    }                                                                                              \
    RV_INLINE rv_value name(rv_source *source, const rv_value *p) {                                \
        const double z = rv_normal(rv_word(source), &(rv_trial){.exact = true});                   \
        const rv_guess count = guess(p, z);                                                        \
        return rv_is_sure(count) ? (rv_value){.integer = count.count} : name##_exactly(p, z);      \
    }

#endif
