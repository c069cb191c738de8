/* LogSeries(p): a geometric count of trials, whose chance of success is (1 - p)^U.
 * Kemp, "Efficient generation of logarithmically distributed pseudo-random variables", Applied
 * Statistics 30 (1981). */
#include "curves/from_beta.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "kernels/discrete/geometric.h"
#include "math/rough.h"

typedef struct {
    double log_least_chance;
} log_series;

RV_INLINE log_series log_series_setup(const rv_value *p) {
    return (log_series){rv_log1p(-p[0].real)};
}

RV_INLINE double random_scale(const log_series *c, uint64_t word) {
    double chance = rv_exp_moderate(c->log_least_chance * rv_uniform(word));
    return rv_geometric_scale(chance);
}

RV_INLINE int64_t few_attempt(const log_series *c, const uint64_t *w, rv_trial *t) {
    return 1 + rv_few_failures(random_scale(c, w[0]), rv_exponential(w[1], t));
}

RV_SETUP(few, log_series);
RV_ATTEMPTS(few, integer, 2, 1);

/* The scale stays under 2^54, far from saturation. */
RV_INLINE int64_t many_attempt(const log_series *c, const uint64_t *w, rv_trial *t) {
    double scale = random_scale(c, w[0]);
    return 1 + rv_many_failures(scale, rv_geometric_reach(scale), w + 1, t);
}

RV_SETUP(many, log_series);
RV_ATTEMPTS(many, integer, 3, 1);

RV_INLINE uint64_t by_chance_regime(const rv_value *p) { return 1 - p[0].real < RV_RARE_SUCCESS; }

RV_REGIMES(by_chance, 1, &few, &many);
RV_EXPORT(log_series, "d>i", by_chance);

RV_COLD rv_value few_exactly(const rv_value *p, uint64_t word, double e) {
    const log_series c = log_series_setup(p);
    return (rv_value){.integer = 1 + rv_few_failures(random_scale(&c, word), e)};
}

static rv_value predicted_once(rv_source *source, const rv_value *arguments) {
    if (!RV_LIKELY(!by_chance_regime(arguments)))
        return rv_prepare_and_draw(by_chance_prepare, source, arguments);
    const uint64_t word = rv_word(source);
    const double p = arguments[0].real, u = rv_uniform(word);
    const double e = rv_exponential(rv_word(source), &(rv_trial){.exact = true});
    /* By Bernoulli's inequality, the odds of a failure are at most u p / (1 - p). The constants
     * allow for the rough exponential, and for the rounding of a chance that is near 1. */
    if ((rv_rough_exp(e) - (1 - 0x1p-20)) * fma(u, p, 0x1p-24) < (1 - 0x1p-20) * (1 - p))
        return (rv_value){.integer = 1};
    const double chance = rv_rough_exp(rv_rough_log1p(-p) * u), x = -e / rv_rough_log1p(-chance);
    const rv_guess failures = rv_guess_floor(x, x * 0x1p-23 / (1 - chance));
    return rv_is_sure(failures) ? (rv_value){.integer = 1 + failures.count}
                                : few_exactly(arguments, word, e);
}

static const rv_kernel predicted = {by_chance_prepare, by_chance_vary, predicted_once};

RV_CALL(logseries, "d>i", predicted,
        .doc = "Integers k from 1 up, with probability proportional to ``p**k / k``.",
        .parameters = {
            {.name = "p", RV_RANGE("at least 0 and below 1", 0, 1), .below_high = true}});

RV_INLINE rv_span log_series_span(const rv_value *p) {
    return (rv_span){1, p[0].real > 0 ? RV_INFINITY : 1, RV_INFINITY};
}

/* The sum of p^j / j beyond k is the limit of Beta(k + 1, b)'s lower tail over b, as b vanishes. */
#define VANISHING 0x1p-70

RV_INLINE rv_beta_point limit_point(const rv_value *p, double k) {
    return rv_exact_beta_point(k + 1, VANISHING, p[0].real);
}

RV_FRONTS(limit, 1)
RV_TAILS_FROM_BETA(limit, true)

static void log_series_tails(rv_columns columns, const double *k, rv_tail_block *tails, size_t n) {
    limit_tails(columns, k, tails, n);
    RV_FOR_EACH_ROW(1,
                    tails->exponent[i] -= rv_log(-rv_log1p(-p[0].real)) + rv_log_finite(VANISHING))
}

RV_INLINE double log_series_log_density(const rv_value *p, double k) {
    const double at_one = p[0].real / -rv_scalar_log1p(-p[0].real);
    return rv_log_power(rv_scalar_log(p[0].real), k - 1) + rv_log_ratio(at_one, k);
}

/* The masses fall as 1 / k at first, and then as p^k. */
RV_INLINE double log_series_inverse(const rv_value *p, rv_level level, rv_trial *t) {
    (void)t;
    const double total = -rv_scalar_log1p(-p[0].real), rate = -rv_scalar_log(p[0].real);
    const double early = 0.56 * rv_scalar_exp(level.below * total);
    const double depth = rv_at_least(-rv_scalar_log(level.above * total), 0.7);
    return 0.5 + (early * rate < 0.5 ? early : (depth - rv_scalar_log1p(depth) / 2) / rate);
}

RV_LOG_DENSITIES(log_series, 1)
RV_ESTIMATES(log_series, 1)
RV_CURVE_OF_LOOPS(log_series, 1, RV_COUNTS);
RV_EXPORT(log_series_curve, "dv>i", log_series_curve);

RV_DISTRIBUTION(
    LogSeries,
    .parameters = {{.name = "p", RV_RANGE("at least 0 and below 1", 0, 1), .below_high = true}},
    .methods = {RV_METHOD("kemp", log_series), RV_METHOD("inversion", log_series_curve)},
    .curve = RV_USE(log_series_curve));
