/* LogSeries(p): a geometric count of trials, whose chance of success is (1 - p)^U.
 * Kemp, "Efficient generation of logarithmically distributed pseudo-random variables", Applied
 * Statistics 30 (1981). */
#include "kernels/discrete/geometric.h"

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
    return 1 + rv_few_failures(random_scale(c, w[0]), w[1], t);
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
