/* Poisson(lam) for lam up to about 9.2e18. */
#include "frame/attempts.h"
#include "kernels/parts/search.h"
#include "math/exp.h"
#include "math/log_factorial.h"

#define LOWEST_PTRS_MEAN 10

static void prepare_search(rv_law *law, const rv_value *p) {
    double lam = p[0].real, start = lam < LOWEST_PTRS_MEAN ? 0 : floor(lam), probability;
    if (start == 0)
        probability = rv_exp_moderate(-lam);
    else
        probability =
            rv_exp_moderate(-rv_stirling_error(start) - rv_deviance(start, lam, start - lam)) /
            sqrt(rv_stirling_square(start));
    const rv_search search = {
        (int64_t)start, probability, start > 0, {{lam, 0}, {1, 0}}, {{start + 1, 1}, {1, 0}}};
    rv_prepare_search(law, &search);
}

static const rv_kernel search = {prepare_search, NULL};
RV_EXPORT(poisson_search, "d>i", search);

/* Hormann, "The transformed rejection method for generating Poisson random variables", Insurance:
 * Math. Econ. 12 (1993): algorithm PTRS, with its symbols. */
typedef struct {
    double lam, whole, a, b, inverse_alpha, v_r;
    int64_t base;
} ptrs_constants;

RV_INLINE ptrs_constants ptrs_setup(const rv_value *p) {
    ptrs_constants c;
    c.lam = p[0].real;
    c.whole = floor(c.lam);
    c.base = rv_integer(c.whole);
    c.b = fma(2.53, sqrt(c.lam), 0.931);
    c.a = fma(0.02483, c.b, -0.059);
    /* The paper has 1.1239 + 1.1328 / (b - 3.4) and 0.9277 - 3.6224 / (b - 2). With those the hat
     * dips 0.6% under the pmf at lam = 14.05, and the squeeze rises 0.6% over it at 30.86. */
    double spread = 1 / (c.b - 3.4);
    c.inverse_alpha = fma(1.2, spread, 1.1239);
    c.v_r = fma(-3.7, spread, 0.9277);
    return c;
}

RV_INLINE int64_t ptrs_attempt(const ptrs_constants *c, const uint64_t *w, rv_trial *t) {
    double u = rv_odd_uniform(w[0]) - 0.5, v = rv_open_uniform(w[1]), u_s = 0.5 - fabs(u);
    double inverse = 1 / u_s, fraction = c->lam - c->whole;
    /* An offset from the mean keeps the low bits of counts beyond 2^53. */
    double offset = floor(fma(fma(2 * c->a, inverse, c->b), u, fraction + 0.43));
    int64_t variate = (int64_t)((uint64_t)c->base + (uint64_t)rv_small_integer(offset));
    bool squeezed = (u_s >= 0.07) & (v <= c->v_r);
    if (t->exact && squeezed)
        return variate;
    double k = c->whole + offset;
    double height = v * c->inverse_alpha / fma(c->a * inverse, inverse, c->b);
    double log_height = 0.5 * rv_log_finite(height * height * rv_stirling_square(k));
    bool under = log_height <= -rv_stirling_error(k) - rv_deviance(k, c->lam, offset - fraction);
    rv_reject_if(t, !(squeezed | (under & (k >= 0))));
    return variate;
}

RV_ATTEMPTS(ptrs, integer, 2, 1);
RV_EXPORT(poisson_ptrs, "d>i", ptrs);

/* Small means that differ by element: inversion from 0, with a fixed number of steps so that all
 * lanes move together. At most one element in 8000 needs more. */
#define STEPS 24

typedef struct {
    double lam, at_zero;
} stepped_constants;

RV_INLINE stepped_constants stepped_setup(const rv_value *p) {
    return (stepped_constants){p[0].real, rv_exp_moderate(-p[0].real)};
}

RV_INLINE int64_t stepped_attempt(const stepped_constants *c, const uint64_t *w, rv_trial *t) {
    double left = rv_uniform(w[0]) - c->at_zero, term = c->at_zero, reciprocal_factorial = 1;
    int64_t k = STEPS;
    RV_UNROLL
    for (int j = 1; j <= STEPS; j++) {
        k -= (int64_t)(rv_to_bits(left) >> 63);
        term *= c->lam;
        reciprocal_factorial /= j;
        left = fma(-term, reciprocal_factorial, left);
    }
    if (rv_rare(t, left >= 0)) {
        /* Rounding can leave the sum short of 1: the search then ends where its terms vanish. */
        double u = rv_uniform(w[0]), total = term = c->at_zero;
        for (k = 0; total <= u && (term *= c->lam / (double)(k + 1)) > 0x1p-54; k++)
            total += term;
    }
    return k;
}

RV_ATTEMPTS(stepped, integer, 1, 1);

RV_INLINE uint64_t by_mean_regime(const rv_value *p) { return p[0].real >= LOWEST_PTRS_MEAN; }

RV_REGIMES(by_mean, 1, &stepped, &ptrs);

static void prepare_default(rv_law *law, const rv_value *p) {
    law->method = "ptrs";
    (p[0].real <= RV_SEARCH_VARIANCE ? prepare_search : ptrs_prepare)(law, p);
}

static void vary_default(rv_source *source, const rv_value *const *columns, rv_value *out,
                         size_t n) {
    by_mean.vary(source, columns, out, n);
}

static const rv_kernel poisson = {prepare_default, vary_default};
RV_EXPORT(poisson, "d>i", poisson);
