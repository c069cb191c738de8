/* NegativeBinomial(n, p) + shift: the failures before the n-th success, for any real n > 0. */
#define RV_LONG_FORMULAS
#include "curves/from_beta.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "kernels/discrete/count_guess.h"
#include "kernels/discrete/poisson.h"
#include "kernels/parts/gamma.h"
#include "kernels/parts/shortcuts.h"

RV_IMPORT(gamma);
RV_IMPORT(poisson);

/* Below this the tail is too long to search by default, however small the variance. */
#define LOWEST_SEARCH_P 0.04
/* Ten standard deviations short of 2^63. */
#define LARGEST_MEAN 9.223372006484771e18
/* The largest inverse_alpha of PTRS, which it has at a mean of 10. */
#define MOST_TRIALS 1.341

/* At p = 1 there are no failures, even if n is infinite. */
RV_INLINE double shape_of(const rv_value *p) { return p[1].real < 1 ? p[0].real : 1; }

RV_INLINE bool is_narrow(const rv_value *arguments) {
    const double n = shape_of(arguments), p = arguments[1].real;
    return p >= LOWEST_SEARCH_P && n * (1 - p) <= RV_SEARCH_VARIANCE * p * p;
}

/* Stirling's error is tabled for whole numbers only. */
RV_INLINE bool starts_at_zero(double n, double mean) {
    return n < (double)RV_LENGTH(rv_stirling_errors) || mean < RV_STEPPED_MEAN;
}

static rv_guess guess(const rv_value *arguments, uint64_t word) {
    const double n = shape_of(arguments), p = arguments[1].real, q = 1 - p, mean = n * q / p;
    if (!is_narrow(arguments))
        return RV_NO_GUESS;
    if (rv_is_surely_zero(mean, word))
        return rv_sure_guess(arguments[2].integer);
    rv_guess failures;
    if (starts_at_zero(n, mean)) {
        failures = rv_guess_by_sums(rv_rough_exp(n * rv_rough_log1p(-q)), (n - 1) * q, q, word);
    } else {
        const double inverse = 1 / p, odds = q * inverse;
        const rv_bell bell = {(int64_t)mean, mean - floor(mean), mean * inverse, fma(2, odds, 1),
                              fma(6 * odds, inverse, 1)};
        failures = rv_guess_by_window(bell, word);
    }
    failures.count = (int64_t)((uint64_t)failures.count + arguments[2].word);
    return failures;
}

static void prepare_search(rv_prepared *law, const rv_value *arguments) {
    double n = shape_of(arguments), p = arguments[1].real, q = 1 - p, start = floor(n * q / p);
    double probability;
    if (starts_at_zero(n, start)) {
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
    rv_prepare_search(law, &search, guess, arguments, 3);
}

RV_KEPT_SEARCH(search, prepare_search);
RV_EXPORT(negative_binomial_search, "ddi>i", search);

/* A Poisson variate whose mean is a gamma variate: Devroye, Non-Uniform Random Variate Generation
 * (1986), chapter X. */
typedef struct {
    rv_gamma_shape shape;
    double n, scale, power;
    int64_t shift;
} mixture;

RV_INLINE mixture mixture_setup(const rv_value *p) {
    double n = shape_of(p);
    double scale = (1 - p[1].real) / p[1].real;
    return (mixture){rv_gamma_setup(rv_at_least(n, 1)), n, scale, -1 / n, p[2].integer};
}

/* A rejection discards the mean too. That would favour the means at which PTRS rejects least, so
 * every mean is made to succeed equally often: once in MOST_TRIALS. */
RV_INLINE int64_t count_at(const mixture *c, double gamma, const uint64_t *w, rv_trial *t) {
    if (t->exact && t->verdict)
        return 0;
    double lam = c->scale * gamma, v = MOST_TRIALS * rv_odd_uniform(w[1]);
    /* A mask, since gcc does not vectorise these choices when they are conditions. */
    uint64_t small = 0 - (rv_to_bits(lam - RV_STEPPED_MEAN) >> 63), rejected = 0;
    int64_t stepped = 0, transformed = 0;
    if (!t->exact || small) {
        stepped =
            rv_step_up(rv_poisson_steps(rv_from_bits(rv_to_bits(lam) & small)), true, w[0], t);
        rejected = small & (v > 1 ? RV_REJECTED : 0);
    }
    if (!t->exact || !small) {
        rv_ptrs ptrs = rv_ptrs_setup(rv_at_most(lam, LARGEST_MEAN));
        bool accepted = rv_ptrs_accepts(&ptrs, w[0], v / ptrs.hat.inverse_alpha, t, &transformed);
        rejected |= ~small & (accepted ? 0 : RV_REJECTED);
    }
    t->verdict |= rejected;
    return (int64_t)((uint64_t)c->shift + (uint64_t)stepped + ((uint64_t)transformed & ~small));
}

RV_INLINE int64_t large_attempt(const mixture *c, const uint64_t *w, rv_trial *t) {
    return count_at(c, rv_gamma(c->shape, w, t), w + 2, t);
}

RV_SETUP(large, mixture);
RV_ATTEMPTS(large, integer, 4, 0);

/* For a shape under 1.
 * With y = U^(1 / n), x = -log(1 - y) has the gamma density times (x / y)^(1 - n), and so is
 * accepted with the inverse of that factor: at least 88% of the time. */
RV_INLINE int64_t small_attempt(const mixture *c, const uint64_t *w, rv_trial *t) {
    double y = rv_exp_moderate(rv_at_least(c->power * rv_exponential(w[0], t), -700));
    double x = -rv_log1p(-rv_at_most(y, 1 - 0x1p-53));
    rv_reject_if(t, rv_exponential(w[1], t) < (1 - c->n) * rv_log_finite(x / y));
    return count_at(c, x, w + 2, t);
}

RV_SETUP(small, mixture);
RV_ATTEMPTS(small, integer, 4, 0);

static void prepare_by_shape(rv_prepared *law, const rv_value *p) {
    (shape_of(p) < 1 ? &small : &large)->prepare(law, p);
}

static const rv_kernel by_shape = {.prepare = prepare_by_shape};
RV_EXPORT(negative_binomial_gamma_poisson, "ddi>i", by_shape);

/* The same mixture, with a Poisson variate that is never rejected. */
typedef struct {
    rv_gamma_shape shape;
    double scale, power;
    int64_t shift;
} expanded;

RV_INLINE expanded expanded_setup(const rv_value *p) {
    const double n = shape_of(p);
    const rv_gamma_shape shape = rv_gamma_raised_setup(n);
    return (expanded){shape, shape.d * ((1 - p[1].real) / p[1].real), -1 / n, p[2].integer};
}

/* The vector pass steps up to small counts only if `both`. That does not change the values. */
RV_INLINE int64_t expanded_count(const expanded *c, double factor, uint64_t word, bool both,
                                 rv_trial *t) {
    if (t->exact && t->verdict)
        return 0;
    const double lam = rv_at_most(c->scale * factor, LARGEST_MEAN);
    const uint64_t few = 0 - (rv_to_bits(lam - RV_STEPPED_MEAN) >> 63);
    uint64_t count = (uint64_t)c->shift;
    if (t->exact ? few : both)
        count += (uint64_t)rv_step_up(rv_poisson_steps(rv_from_bits(rv_to_bits(lam) & few)), true,
                                      word, t);
    else
        t->verdict |= few & RV_UNSURE;
    if (!t->exact || !few) {
        rv_trial own = {t->exact, false, 0};
        const rv_expanded_poisson poisson = rv_expanded_poisson_setup(lam);
        count += ~few & (uint64_t)rv_poisson_at(&poisson, rv_normal(word, &own), &own);
        t->verdict |= ~few & own.verdict;
    }
    return (int64_t)count;
}

/* Unlike rv_gamma_ratio, this leaves too few attempts unsure for them to need a review. */
RV_INLINE double gamma_ratio(const expanded *c, const uint64_t *w, rv_trial *t) {
    return rv_gamma_with_spare(c->shape, w, t).ratio;
}

RV_INLINE int64_t far_from_zero_attempt(const expanded *c, const uint64_t *w, rv_trial *t) {
    return expanded_count(c, gamma_ratio(c, w, t), w[2], false, t);
}

RV_SETUP(far_from_zero, expanded);
RV_ATTEMPTS(far_from_zero, integer, 3, 0);

RV_INLINE int64_t near_zero_attempt(const expanded *c, const uint64_t *w, rv_trial *t) {
    return expanded_count(c, gamma_ratio(c, w, t), w[2], true, t);
}

RV_SETUP(near_zero, expanded);
RV_ATTEMPTS(near_zero, integer, 3, 0);

/* For a shape under 1. */
RV_INLINE int64_t raised_attempt(const expanded *c, const uint64_t *w, rv_trial *t) {
    const rv_gamma_and_spare g = rv_gamma_with_spare(c->shape, w, t);
    /* A tiny shape allows a scale of up to 1e180, which exp(-500) still makes negligible. */
    const double factor = g.ratio * rv_exp_moderate(rv_at_least(c->power * g.spare, -500));
    /* Such a mean gives 0 all the same, and its powers would be subnormal, which is slow. */
    return expanded_count(c, c->scale * factor < 0x1p-56 ? 0 : factor, w[2], true, t);
}

RV_SETUP(raised, expanded);
RV_ATTEMPTS(raised, integer, 3, 0);

static void prepare_expanded(rv_prepared *law, const rv_value *p) {
    const expanded c = expanded_setup(p);
    /* The mean is under `low` at most 2% of the time. */
    const double root = 1 - 2 * c.shape.c, low = c.scale * root * root * root;
    (shape_of(p) < 1         ? &raised
     : low < RV_STEPPED_MEAN ? &near_zero
                             : &far_from_zero)
        ->prepare(law, p);
}

static const rv_kernel by_expansion = {.prepare = prepare_expanded};
RV_EXPORT(negative_binomial_cornish_fisher, "ddi>i", by_expansion);

static void prepare_default(rv_prepared *law, const rv_value *p) {
    law->method = "cornish-fisher";
    (is_narrow(p) ? prepare_search : prepare_expanded)(law, p);
}

/* Single draws of far_from_zero and near_zero are the same. */
static rv_value once_default(rv_source *source, const rv_value *p) {
    if (is_narrow(p))
        return rv_search_once(prepare_search, guess, source, p);
    return shape_of(p) < 1 ? raised_once(source, p) : near_zero_once(source, p);
}

/* Arrays need not split anywhere, so all the means are drawn first. */
static void vary_default(rv_source *source, const rv_value *const *columns, rv_value *out,
                         size_t n) {
    _Alignas(64) rv_value shapes[RV_BLOCK], scales[RV_BLOCK], means[RV_BLOCK];
    const rv_value *sizes = columns[0], *chances = columns[1], *shifts = columns[2];
    if (!n)
        return;
    RV_INDEPENDENT
    for (size_t i = 0; i < n; i++) {
        const double size = sizes[i].real, chance = chances[i].real;
        shapes[i].real = chance < 1 ? size : 1;
        scales[i].real = (1 - chance) / chance;
    }
    RV_IMPORTED(gamma)->vary(source, (const rv_value *[]){shapes, scales}, means, n);
    if (source->failed)
        return;
    for (size_t i = 0; i < n; i++)
        means[i].real = rv_at_most(means[i].real, LARGEST_MEAN);
    RV_IMPORTED(poisson)->vary(source, (const rv_value *[]){means}, out, n);
    RV_INDEPENDENT
    for (size_t i = 0; i < n; i++)
        out[i].word += shifts[i].word;
}

static const rv_kernel negative_binomial = {prepare_default, vary_default, once_default};
RV_EXPORT(negative_binomial, "ddi>i", negative_binomial);

RV_INLINE const char *too_many_failures(const rv_value *given) {
    const double n = given[0].real, p = given[1].real;
    if ((n > 1e9 || p < 1e-9) && (1 - p) / p * (n + 10 * sqrt(n)) > RV_LARGEST_MEAN)
        return "n too large or p too small: (1 - p) / p * (n + 10 sqrt(n)) must be at most "
               "9.223372006484771e+18, got n={n} and p={p}";
    return NULL;
}

RV_CALL_UNLESS(negative_binomial, "dd>i", negative_binomial, too_many_failures,
               .doc = "The failures before the `n`-th success, at probability `p`. `n` need not be "
                      "whole.",
               .parameters = {{.name = "n", RV_FROM("positive", 0), .above_low = true},
                              {.name = "p", RV_POSITIVE_PROBABILITY},
                              RV_ALWAYS_INTEGER(0)});

RV_INLINE rv_span negative_binomial_span(const rv_value *p) {
    return (rv_span){rv_real(p[2].integer), p[1].real < 1 ? RV_INFINITY : rv_real(p[2].integer),
                     RV_INFINITY};
}

RV_INLINE rv_beta_point negative_binomial_point(const rv_value *p, double k) {
    return rv_exact_beta_point(p[0].real, (k - rv_real(p[2].integer)) + 1, p[1].real);
}

RV_INLINE double negative_binomial_log_density(const rv_value *p, double k, double log_front) {
    const double failures = k - rv_real(p[2].integer);
    const double some = log_front - rv_log((p[0].real + failures) * (1 - p[1].real));
    const double none = p[0].real * rv_log(p[1].real);
    return failures == 0 ? none : some;
}

RV_INLINE double negative_binomial_inverse(const rv_value *p, rv_level level, rv_trial *t) {
    const double inverse = 1 / p[1].real, odds = (1 - p[1].real) * inverse, mean = p[0].real * odds;
    return rv_count_guess(mean + rv_real(p[2].integer), mean * inverse, 1 + 2 * odds,
                          1 + 6 * odds * inverse, level, t);
}

RV_COUNTS_FROM_BETA(negative_binomial, 3, false);
RV_EXPORT(negative_binomial_curve, "ddiv>i", negative_binomial_curve);

RV_IMPORT(negative_binomial_convolution);

/* The class adds the first value, as p[2]. */
RV_MEASURE(farthest_count, 3,
           rv_real(p[2].integer) +
               (p[0].real + 10 * sqrt(p[0].real) + 40) * (1 - p[1].real) / p[1].real)
RV_MEASURE(count_variance, 2, p[0].real * (1 - p[1].real) / (p[1].real * p[1].real))
RV_MEASURE(is_whole, 1, floor(p[0].real) == p[0].real)

/* A search's tail runs to about 37 / p terms. Under a p of 1e-9, one uniform has too few values to
 * reach every count of a geometric term. */
RV_DISTRIBUTION(
    NegativeBinomial, .parameters = {RV_POSITIVE("n"), {.name = "p", RV_POSITIVE_PROBABILITY}},
    .conflicts = {RV_LIMIT("p", 0, RV_LARGEST_MEAN, .measure = farthest_count,
                           .allowed = "large enough for the values to fit in an int64 at {n}")},
    .methods = {RV_METHOD_IF("search", negative_binomial_search, RV_LIMIT("p", 1e-3, 1),
                             RV_LIMIT("n * (1 - p) / p**2", 0, RV_WIDEST_SEARCH,
                                      .measure = count_variance)),
                RV_METHOD("cornish-fisher", negative_binomial_cornish_fisher),
                RV_METHOD("gamma-poisson", negative_binomial_gamma_poisson),
                RV_METHOD_IF("convolution", negative_binomial_convolution,
                             RV_NEEDS("n", "a whole number", is_whole),
                             RV_LIMIT("n", 1, RV_MOST_UNIFORMS), RV_LIMIT("p", 1e-9, 1)),
                RV_METHOD("inversion", negative_binomial_curve)},
    .automatic = RV_METHOD("auto", negative_binomial), .curve = RV_USE(negative_binomial_curve));
