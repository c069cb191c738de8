/* Poisson(lam) for lam up to about 9.2e18. */
#define RV_LONG_FORMULAS
#include "kernels/discrete/poisson.h"
#include "curves/from_beta.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "kernels/discrete/count_guess.h"
#include "kernels/parts/shortcuts.h"

static rv_guess guess(const rv_value *p, uint64_t word) {
    const double lam = p[0].real, start = floor(lam);
    if (rv_is_surely_zero(lam, word))
        return rv_sure_guess(0);
    if (lam < RV_STEPPED_MEAN)
        return rv_guess_by_table(lam, 0, lam, word);
    if (lam > RV_SEARCH_VARIANCE)
        return RV_NO_GUESS;
    return rv_guess_by_window((rv_bell){(int64_t)lam, lam - start, lam, 1, 1}, word);
}

static void prepare_search(rv_prepared *law, const rv_value *p) {
    double lam = p[0].real, start = lam < RV_STEPPED_MEAN ? 0 : floor(lam);
    double probability = start > 0 ? rv_probability(rv_poisson_mass(start, lam, start - lam))
                                   : rv_exp_moderate(-lam);
    const rv_search search = rv_poisson_search(lam, start, probability);
    rv_prepare_search(law, &search, guess, p, 1);
}

RV_KEPT_SEARCH(search, prepare_search);
RV_EXPORT(poisson_search, "d>i", search);

typedef rv_ptrs ptrs_constants;

RV_INLINE ptrs_constants ptrs_setup(const rv_value *p) { return rv_ptrs_setup(p[0].real); }

RV_INLINE int64_t ptrs_attempt(const ptrs_constants *c, const uint64_t *w, rv_trial *t) {
    rv_proposal x = rv_propose(&c->hat, w[0], rv_open_uniform(w[1]));
    if (rv_doubtful(t, !x.squeezed))
        rv_reject_if(t, !(x.squeezed | rv_ptrs_is_under(c, x)));
    return rv_shifted(c->base, x.offset);
}

RV_REVIEWED_ATTEMPTS(ptrs, integer, 2, 0);
RV_EXPORT(poisson_ptrs, "d>i", ptrs);

typedef rv_expanded_poisson expanded_constants;

RV_INLINE expanded_constants expanded_setup(const rv_value *p) {
    return rv_expanded_poisson_setup(p[0].real);
}

RV_INLINE int64_t expanded_of(const expanded_constants *c, double z, rv_trial *t) {
    return rv_poisson_at(c, z, t);
}

RV_FROM_ZIGGURAT(expanded, integer, normal, 1);
RV_EXPORT(poisson_cornish_fisher, "d>i", expanded);

typedef rv_steps stepped_constants;

RV_INLINE stepped_constants stepped_setup(const rv_value *p) { return rv_poisson_steps(p[0].real); }

RV_INLINE int64_t stepped_attempt(const stepped_constants *c, const uint64_t *w, rv_trial *t) {
    return rv_step_up(*c, true, w[0], t);
}

RV_ATTEMPTS(stepped, integer, 1, 1);

RV_INLINE uint64_t by_mean_regime(const rv_value *p) { return p[0].real >= RV_STEPPED_MEAN; }

RV_REGIMES(by_mean, 1, &stepped, &expanded);

static void prepare_default(rv_prepared *law, const rv_value *p) {
    law->method = "cornish-fisher";
    (p[0].real <= RV_SEARCH_VARIANCE ? prepare_search : expanded_prepare)(law, p);
}

static void vary_default(rv_source *source, const rv_value *const *columns, rv_value *out,
                         size_t n) {
    by_mean.vary(source, columns, out, n);
}

RV_INLINE rv_guess guess_expanded(const rv_value *p, double z) {
    return rv_guess_expanded(p[0].real, p[0].real, 1, 1, z);
}

RV_EXPANDED_ONCE(wide_once, guess_expanded)

static rv_value once_default(rv_source *source, const rv_value *p) {
    return p[0].real <= RV_SEARCH_VARIANCE ? rv_search_once(prepare_search, guess, source, p)
                                           : wide_once(source, p);
}

static const rv_kernel poisson = {prepare_default, vary_default, once_default};
RV_EXPORT(poisson, "d>i", poisson);

#define MEANS RV_RANGE("from 0 to 9.223372006484771e+18", 0, RV_LARGEST_MEAN)

RV_CALL(poisson, "d>i", poisson, .doc = "Poisson counts with mean `lam`.",
        .parameters = {{.name = "lam", MEANS, RV_OPTIONAL(1)}});

RV_INLINE rv_span poisson_span(const rv_value *p) {
    return (rv_span){0, p[0].real > 0 ? RV_INFINITY : 0, RV_INFINITY};
}

RV_INLINE rv_beta_point poisson_point(const rv_value *p, double k) {
    return (rv_beta_point){k + 1, RV_INFINITY, rv_chance_of(p[0].real), 1, (k - p[0].real) + 1};
}

RV_INLINE double poisson_log_density(const rv_value *p, double k, double log_front) {
    const double log_mass = log_front - rv_log(p[0].real);
    return k == 0 ? -p[0].real : log_mass;
}

RV_INLINE double poisson_inverse(const rv_value *p, rv_level level, rv_trial *t) {
    return rv_count_guess(p[0].real, p[0].real, 1, 1, level, t);
}

RV_COUNTS_FROM_BETA(poisson, 1, true);
RV_EXPORT(poisson_curve, "dv>i", poisson_curve);

RV_IMPORT(poisson_product);
RV_IMPORT(poisson_atkinson);
RV_IMPORT(poisson_normal);

RV_DISTRIBUTION(
    Poisson, .parameters = {{.name = "lam", MEANS}},
    .methods = {RV_METHOD_IF("search", poisson_search, RV_LIMIT("lam", 0, RV_WIDEST_SEARCH)),
                RV_METHOD_IF("cornish-fisher", poisson_cornish_fisher, RV_AT_LEAST("lam", 10)),
                RV_METHOD_IF("ptrs", poisson_ptrs, RV_AT_LEAST("lam", 10)),
                RV_METHOD_IF("product", poisson_product, RV_LIMIT("lam", 0, RV_MOST_UNIFORMS)),
                RV_METHOD_IF("atkinson", poisson_atkinson, RV_AT_LEAST("lam", 10)),
                RV_METHOD_IF("normal", poisson_normal, RV_AT_LEAST("lam", 20)),
                RV_METHOD("inversion", poisson_curve)},
    .automatic = RV_METHOD("auto", poisson), .curve = RV_USE(poisson_curve));
