/* BetaBinomial(n, a, b): a binomial count whose chance is a beta variate, in one attempt.
 * The count is an inversion of one word, so no rejection can favour some chances. */
#define RV_LONG_FORMULAS
#include "frame/distribution.h"
#include "kernels/discrete/binomial.h"
#include "kernels/parts/gamma_pair.h"

/* With the chance x / (x + y). */
RV_INLINE int64_t count_at(int64_t n, double x, double y, uint64_t word, rv_trial *t) {
    if (t->exact && t->verdict)
        return 0;
    const trials all = {n, rv_at_most(x, y) / (x + y), false};
    /* Masks, since gcc does not vectorise these choices when they are conditions. */
    const uint64_t few = 0 - (rv_to_bits(rarer_mean(all) - RV_STEPPED_MEAN) >> 63);
    const uint64_t mirrored = 0 - (rv_to_bits(y - x) >> 63);
    uint64_t rarer = 0;
    if (!t->exact || few) {
        const trials if_few = {n, rv_from_bits(rv_to_bits(all.p) & few), false};
        rarer = (uint64_t)rv_step_up(steps_of(if_few), true, word, t);
    }
    if (!t->exact || !few) {
        rv_trial own = {t->exact, false, 0};
        const expanded_constants c = expansion_of(all, all.p);
        rarer += ~few & (uint64_t)expanded_of(&c, rv_normal(word, &own), &own);
        t->verdict |= ~few & own.verdict;
    }
    return (int64_t)(rarer + (mirrored & ((uint64_t)n - 2 * rarer)));
}

typedef struct {
    rv_small_shapes shapes;
    /* In the ratio of the two d, with a finite sum. */
    double first, second;
    int64_t n;
} mixture;

RV_INLINE mixture mixture_setup(const rv_value *p) {
    const rv_small_shapes s = rv_small_pair_setup(p[1].real, p[2].real);
    return (mixture){s, 0.25 * s.a.d, 0.25 * s.b.d, p[0].integer};
}

RV_INLINE int64_t large_attempt(const mixture *c, const uint64_t *w, rv_trial *t) {
    /* The rest of the attempt costs too much to repeat in a review. */
    rv_trial own = {t->exact, !t->exact, 0};
    const rv_gamma_pair g = rv_large_pair(c->shapes.a, c->shapes.b, w, &own);
    t->verdict |= own.verdict;
    return count_at(c->n, c->first * g.first, c->second * g.second, w[3], t);
}

RV_SETUP(large, mixture);
RV_ATTEMPTS(large, integer, 4, 3);

RV_INLINE int64_t small_attempt(const mixture *c, const uint64_t *w, rv_trial *t) {
    const rv_gamma_pair g = rv_small_pair(&c->shapes, w, t);
    const double x = c->first * g.first * rv_exp(rv_at_most(g.tilt, 0));
    const double y = c->second * g.second * rv_exp(rv_at_most(-g.tilt, 0));
    return count_at(c->n, x, y, w[4], t);
}

RV_SETUP(small, mixture);
RV_ATTEMPTS(small, integer, 5, 3);

RV_INLINE uint64_t by_shapes_regime(const rv_value *p) {
    return rv_pair_regime(p[1].real, p[2].real);
}

RV_REGIMES(by_shapes, 3, &large, &small);
RV_EXPORT(beta_binomial, "idd>i", by_shapes);

RV_IMPORT(beta_binomial_curve);

RV_DISTRIBUTION(BetaBinomial,
                .parameters = {{.name = "n", RV_COUNT}, RV_POSITIVE("a"), RV_POSITIVE("b")},
                .methods = {{.name = "alias", .limits = {RV_LIMIT("n", 0, 1e6)}},
                            RV_METHOD("composition", beta_binomial),
                            RV_METHOD("inversion", beta_binomial_curve)},
                .automatic = RV_METHOD("composition", beta_binomial),
                .curve = RV_USE(beta_binomial_curve));
