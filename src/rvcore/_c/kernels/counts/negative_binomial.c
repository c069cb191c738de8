/* NegativeBinomial(n, p) + shift: the failures before the n-th success, for any real n > 0. */
#include "kernels/counts/poisson.h"
#include "kernels/parts/gamma.h"
#include "kernels/parts/search.h"

/* Below this the tail is too long to search by default, however small the variance. */
#define LOWEST_SEARCH_P 0.04
/* Ten standard deviations short of 2^63. */
#define LARGEST_MEAN 9.223372006484771e18
/* The largest inverse_alpha of PTRS, which it has at a mean of 10. */
#define MOST_TRIALS 1.341

/* At p = 1 there are no failures, even if n is infinite. */
RV_INLINE double shape_of(const rv_value *p) { return p[1].real < 1 ? p[0].real : 1; }

static void prepare_search(rv_law *law, const rv_value *arguments) {
    double n = shape_of(arguments), p = arguments[1].real, q = 1 - p, start = floor(n * q / p);
    double probability;
    /* Stirling's error is tabled for whole numbers only. */
    if (start < RV_STEPPED_MEAN || n < (double)RV_LENGTH(rv_stirling_errors)) {
        start = 0;
        probability = rv_exp_moderate(n * rv_log_finite(p));
    } else {
        double total = n + start, gap = fma(start, p, -n * q);
        rv_mass both = rv_mass_times(rv_poisson_mass(start, total * q, gap),
                                     rv_poisson_mass(n, total * p, -gap));
        probability = n / total * rv_probability(rv_mass_over(both, rv_central_mass(total)));
    }
    const rv_search search = {(int64_t)start + arguments[2].integer,
                              probability,
                              start > 0,
                              {{n + start, 1}, {q, 0}},
                              {{start + 1, 1}, {1, 0}}};
    rv_prepare_search(law, &search);
}

static const rv_kernel search = {prepare_search, NULL};
RV_EXPORT(negative_binomial_search, "ddi>i", search);

/* A Poisson variate whose mean is a gamma variate: Devroye, Non-Uniform Random Variate Generation
 * (1986), chapter X. */
typedef struct {
    rv_gamma_shape shape;
    double scale, power;
    int64_t shift;
} mixture;

RV_INLINE mixture mixture_setup(const rv_value *p) {
    double n = shape_of(p);
    return (mixture){rv_gamma_setup(n + (n < 1 ? 1.0 : 0.0)), (1 - p[1].real) / p[1].real, -1 / n,
                     p[2].integer};
}

/* A rejection discards the mean too. That would favour the means at which PTRS rejects least, so
 * every mean is made to succeed equally often: once in MOST_TRIALS. */
RV_INLINE int64_t count_at(const mixture *c, double gamma, const uint64_t *w, rv_trial *t) {
    double lam = rv_clamp(c->scale * gamma, 0, LARGEST_MEAN);
    double v = MOST_TRIALS * rv_open_uniform(w[1]);
    bool small = lam < RV_STEPPED_MEAN, accepted = false;
    int64_t stepped = 0, transformed = 0;
    if (!t->exact || small)
        stepped = rv_step_up(rv_poisson_steps(rv_at_most(lam, RV_STEPPED_MEAN)), w[0], t);
    if (!t->exact || !small) {
        rv_ptrs ptrs = rv_ptrs_setup(rv_at_least(lam, RV_STEPPED_MEAN));
        accepted = rv_ptrs_accepts(&ptrs, w[0], v / ptrs.hat.inverse_alpha, t, &transformed);
    }
    rv_reject_if(t, (small & (v > 1)) | (!small & !accepted));
    return (int64_t)((uint64_t)c->shift + (uint64_t)(small ? stepped : transformed));
}

RV_INLINE int64_t large_attempt(const mixture *c, const uint64_t *w, rv_trial *t) {
    return count_at(c, rv_gamma(c->shape, w, t), w + 2, t);
}

RV_SETUP(large, mixture);
RV_ATTEMPTS(large, integer, 4, 3);

/* Below shape 1, Gamma(n + 1) U^(1 / n). */
RV_INLINE int64_t small_attempt(const mixture *c, const uint64_t *w, rv_trial *t) {
    double gamma = rv_gamma(c->shape, w, t);
    return count_at(c, gamma * rv_exp(c->power * rv_exponential(w[2], t)), w + 3, t);
}

RV_SETUP(small, mixture);
RV_ATTEMPTS(small, integer, 5, 3);

RV_INLINE uint64_t by_shape_regime(const rv_value *p) { return shape_of(p) < 1; }

RV_REGIMES(by_shape, 3, &large, &small);
RV_EXPORT(negative_binomial_gamma_poisson, "ddi>i", by_shape);

static void prepare_default(rv_law *law, const rv_value *arguments) {
    double n = shape_of(arguments), p = arguments[1].real;
    bool narrow = p >= LOWEST_SEARCH_P && n * (1 - p) <= RV_SEARCH_VARIANCE * p * p;
    law->method = "gamma-poisson";
    (narrow ? prepare_search : by_shape_prepare)(law, arguments);
}

static const rv_kernel negative_binomial = {prepare_default, by_shape_vary};
RV_EXPORT(negative_binomial, "ddi>i", negative_binomial);
