/* Binomial(n, p) for any n >= 0 and p from 0 to 1. Above p = 1/2 the failures are counted. */
#define RV_LONG_FORMULAS
#include "kernels/discrete/binomial.h"
#include "curves/from_beta.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "kernels/discrete/count_guess.h"
#include "kernels/discrete/hat.h"
#include "kernels/parts/shortcuts.h"

RV_INLINE bool is_narrow(const rv_value *p) {
    return (double)p[0].integer * p[1].real * (1 - p[1].real) <= RV_SEARCH_VARIANCE;
}

/* q^n for n under 64, by its digits in base 4. */
RV_INLINE double small_power(double q, int64_t n) {
    double power = 1;
    RV_UNROLL
    for (int digit = 0; digit < 3; digit++, n >>= 2) {
        const double square = q * q;
        volatile double powers[4];
        powers[0] = 1, powers[1] = q, powers[2] = square, powers[3] = square * q;
        power *= powers[n & 3];
        q = square * square;
    }
    return power;
}

/* For a rarer mean under 10. The count is under k if the k-th least of n exponentials exceeds
 * -log(1 - p). Their gaps have rates from n down to n - k + 1, so Poisson laws enclose this one. */
RV_INLINE rv_guess guess_few(int64_t count, double p, double q, uint64_t word) {
    const double n = (double)count, mean = n * p, excess = mean * p;
    const double past = rv_rough_uniform(word) - q;
    if (count == 1)
        return (rv_guess){past > 0, fabs(past), RV_SUMS_MARGIN};
    if (rv_is_surely_zero(mean, word))
        return rv_sure_guess(0);
    if (p < 0.1 && excess < 0.4) {
        /* That logarithm is from p + p^2 / 2 to p^3 more. */
        const double rate = fma(0.5 * p, p, p);
        const rv_guess tabled =
            rv_guess_by_table(fma(n, rate, rate), rate, fma(excess, 0.5 + p, mean), word);
        if (rv_is_sure(tabled))
            return tabled;
    }
    const double odds = p / q;
    const double none = count < 64 ? small_power(q, count) : rv_rough_exp(n * rv_rough_log1p(-p));
    return rv_guess_by_sums(none, fma(n, odds, odds), -odds, word);
}

/* successes, for a `mirror` of 0 or -1. A branch on that could not be predicted. */
RV_INLINE int64_t mirrored(int64_t n, int64_t mirror, int64_t rarer) {
    return (int64_t)((uint64_t)(n & mirror) + (uint64_t)((rarer ^ mirror) - mirror));
}

static rv_guess guess(const rv_value *arguments, uint64_t word) {
    const int64_t n = arguments[0].integer;
    const double success = arguments[1].real, third = fma(-2, success, 1);
    const double p = rv_at_most(success, 1 - success), q = fma(0.5, fabs(third), 0.5),
                 mean = (double)n * p;
    const int64_t mirror = -(int64_t)(rv_to_bits(third) >> 63);
    if (mean < RV_STEPPED_MEAN) {
        const rv_guess rarer = guess_few(n, p, q, word);
        return (rv_guess){mirrored(n, mirror, rarer.count), rarer.distance, rarer.margin};
    }
    if (!is_narrow(arguments))
        return RV_NO_GUESS;
    const int64_t base = rv_is_nearly_whole(mean) ? rv_split_mean(n, p, 0).whole : (int64_t)mean;
    const double fraction = rv_flip_sign(mean - (double)base, (uint64_t)mirror);
    return rv_guess_by_window(
        (rv_bell){mirrored(n, mirror, base), fraction, mean * q, third, fma(-6 * p, q, 1)}, word);
}

static void prepare_search(rv_prepared *law, const rv_value *p) {
    trials x = trials_of(p);
    int64_t start = successes(x, 0);
    double probability;
    if (rarer_mean(x) < RV_STEPPED_MEAN) {
        probability = chance_of_none(x);
    } else {
        centre c = centre_of(x);
        start = successes(x, c.base);
        probability = rv_probability(mass_at(&c, 0));
    }
    const rv_search search = search_from(x.n, p[1].real, start, probability);
    rv_prepare_search(law, &search, guess, p, 2);
}

RV_KEPT_SEARCH(search, prepare_search);
RV_EXPORT(binomial_search, "id>i", search);

/* For a rarer mean of at least 10. The variate is origin + direction * offset. */
typedef struct {
    rv_hat hat;
    centre at;
    int64_t origin;
    double direction;
} btrs_constants;

RV_INLINE btrs_constants btrs_setup(const rv_value *p) {
    trials x = trials_of(p);
    btrs_constants c;
    c.at = centre_of(x);
    c.hat = rv_btrs_hat(rarer_mean(x) * (1 - x.p), x.p, c.at.fraction);
    c.origin = successes(x, c.at.base);
    c.direction = x.mirrored ? -1.0 : 1.0;
    return c;
}

RV_INLINE int64_t btrs_attempt(const btrs_constants *c, const uint64_t *w, rv_trial *t) {
    rv_proposal x = rv_propose(&c->hat, w[0], rv_open_uniform(w[1]));
    int64_t variate = rv_shifted(c->origin, c->direction * x.offset);
    if (!rv_doubtful(t, !x.squeezed))
        return variate;
    bool possible = (x.offset >= -c->at.rarer) & (x.offset <= c->at.commoner);
    rv_reject_if(t, !(x.squeezed | (possible & rv_is_under(x.height, mass_at(&c->at, x.offset)))));
    return variate;
}

RV_REVIEWED_ATTEMPTS(btrs, integer, 2, 2);

RV_INLINE expanded_constants expanded_setup(const rv_value *p) {
    return expansion_of(trials_of(p), p[1].real);
}

RV_FROM_ZIGGURAT(expanded, integer, normal, 2);
RV_EXPORT(binomial_cornish_fisher, "id>i", expanded);

typedef struct {
    rv_steps steps;
    trials x;
} stepped_constants;

RV_INLINE stepped_constants stepped_setup(const rv_value *p) {
    trials x = trials_of(p);
    return (stepped_constants){steps_of(x), x};
}

RV_INLINE int64_t stepped_attempt(const stepped_constants *c, const uint64_t *w, rv_trial *t) {
    return successes(c->x, rv_step_up(c->steps, true, w[0], t));
}

RV_ATTEMPTS(stepped, integer, 1, 2);

RV_INLINE uint64_t by_mean_regime(const rv_value *p) {
    return rarer_mean(trials_of(p)) >= RV_STEPPED_MEAN;
}

RV_REGIMES(by_mean, 2, &stepped, &expanded);

RV_INLINE uint64_t rejecting_regime(const rv_value *p) { return by_mean_regime(p); }

RV_REGIMES(rejecting, 2, &stepped, &btrs);

/* The multinomial law's method `conditional` is built on this. One element has the same words
 * either way, and is quicker alone. */
static void vary_btrs(rv_source *source, const rv_value *const *columns, rv_value *out, size_t n) {
    if (n == 1)
        *out = rv_once(&rejecting, source, (rv_value[]){*columns[0], *columns[1]});
    else
        rejecting.vary(source, columns, out, n);
}

static const rv_kernel named_btrs = {.prepare = btrs_prepare, .vary = vary_btrs};
RV_EXPORT(binomial_btrs, "id>i", named_btrs);

static void prepare_default(rv_prepared *law, const rv_value *p) {
    law->method = "cornish-fisher";
    (is_narrow(p) ? prepare_search : expanded_prepare)(law, p);
}

static void vary_default(rv_source *source, const rv_value *const *columns, rv_value *out,
                         size_t n) {
    by_mean.vary(source, columns, out, n);
}

RV_INLINE rv_guess guess_expanded(const rv_value *p, double z) {
    const double chance = p[1].real, mean = (double)p[0].integer * chance;
    return rv_guess_expanded(mean, mean * (1 - chance), fma(-2, chance, 1),
                             fma(-6 * chance, 1 - chance, 1), z);
}

RV_EXPANDED_ONCE(wide_once, guess_expanded)

static rv_value once_default(rv_source *source, const rv_value *p) {
    return is_narrow(p) ? rv_search_once(prepare_search, guess, source, p) : wide_once(source, p);
}

static const rv_kernel binomial = {prepare_default, vary_default, once_default};
RV_EXPORT(binomial, "id>i", binomial);

RV_CALL(binomial, "id>i", binomial,
        .doc = "The successes in `n` trials that each succeed with probability `p`.",
        .parameters = {{.name = "n", RV_COUNT}, {.name = "p", RV_PROBABILITY}});

/* What the nearest double leaves of n. */
RV_INLINE double low_bits(int64_t n) {
    const rv_wide wide = rv_widen((uint64_t)n);
    return (wide.high - rv_real(n)) + wide.low;
}

RV_INLINE double failures(const rv_value *p, double k) {
    return (rv_real(p[0].integer) - k) + low_bits(p[0].integer);
}

RV_INLINE rv_span binomial_span(const rv_value *p) {
    return (rv_span){p[1].real == 1 ? rv_real(p[0].integer) : 0,
                     p[1].real > 0 ? rv_real(p[0].integer) : 0, RV_INFINITY};
}

RV_INLINE rv_beta_point binomial_point(const rv_value *p, double k) {
    const double chance = p[1].real;
    const double gap =
        fma(-rv_real(p[0].integer), chance, k) + fma(-low_bits(p[0].integer), chance, 1 - chance);
    return (rv_beta_point){k + 1, rv_at_least(failures(p, k), 0.5), rv_chance_of(chance),
                           rv_chance_of(1 - chance), gap};
}

RV_INLINE double binomial_log_density(const rv_value *p, double k, double log_front) {
    const double left = failures(p, k), log_success = rv_log(p[1].real);
    const double none = left * rv_log1p(-p[1].real), some = log_front - log_success - rv_log(left);
    return left <= 0 ? k * log_success : k == 0 ? none : some;
}

RV_INLINE double binomial_inverse(const rv_value *p, rv_level level, rv_trial *t) {
    const double mean = rv_real(p[0].integer) * p[1].real, failure = 1 - p[1].real;
    return rv_count_guess(mean, mean * failure, failure - p[1].real, 1 - 6 * p[1].real * failure,
                          level, t);
}

RV_COUNTS_FROM_BETA(binomial, 2, true);
RV_EXPORT(binomial_curve, "idv>i", binomial_curve);

RV_IMPORT(binomial_convolution);

RV_MEASURE(count_variance, 2, ((double)p[0].integer * p[1].real * (1 - p[1].real)))
RV_MEASURE(mean_of_rarer, 2, rv_at_most(p[1].real, 1 - p[1].real) * (double)p[0].integer)

#define NARROW RV_LIMIT("n * p * (1 - p)", 0, RV_WIDEST_SEARCH, .measure = count_variance)
#define WIDE RV_LIMIT("n * min(p, 1 - p)", 10, RV_INFINITY, .measure = mean_of_rarer)

RV_DISTRIBUTION(Binomial, .parameters = {{.name = "n", RV_COUNT}, {.name = "p", RV_PROBABILITY}},
                .methods = {RV_METHOD_IF("search", binomial_search, NARROW),
                            RV_METHOD_IF("cornish-fisher", binomial_cornish_fisher, WIDE),
                            RV_METHOD_IF("btrs", binomial_btrs, WIDE),
                            RV_METHOD_IF("convolution", binomial_convolution,
                                         RV_LIMIT("n", 0, RV_MOST_UNIFORMS)),
                            RV_METHOD("inversion", binomial_curve)},
                .automatic = RV_METHOD("auto", binomial), .curve = RV_USE(binomial_curve));
