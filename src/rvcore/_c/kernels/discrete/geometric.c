/* Geometric(p, first), where `first` is 1 to count trials and 0 to count failures. */
#include "kernels/discrete/geometric.h"
#include "curves/named.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "frame/inversion.h"
#include "math/rough.h"

typedef struct {
    double p, scale;
    int64_t first;
} geometric;

RV_INLINE geometric geometric_setup(const rv_value *p) {
    return (geometric){p[0].real, rv_geometric_scale(p[0].real), p[1].integer};
}

RV_INLINE int64_t counted(const geometric *c, int64_t failures) {
    return failures + (failures == INT64_MAX ? 0 : c->first);
}

RV_INLINE int64_t few_of(const geometric *c, double e, rv_trial *t) {
    (void)t;
    return c->first + rv_few_failures(c->scale, e);
}

RV_SETUP(few, geometric);
RV_FROM_ZIGGURAT(few, integer, exponential, 2);

typedef struct {
    geometric law;
    double reach;
} many_constants;

RV_INLINE many_constants many_setup(const rv_value *p) {
    geometric law = geometric_setup(p);
    return (many_constants){law, rv_geometric_reach(law.scale)};
}

RV_INLINE int64_t many_attempt(const many_constants *c, const uint64_t *w, rv_trial *t) {
    return counted(&c->law, rv_many_failures(c->law.scale, c->reach, w, t));
}

RV_ATTEMPTS(many, integer, 2, 2);

RV_INLINE uint64_t by_chance_regime(const rv_value *p) { return p[0].real < RV_RARE_SUCCESS; }

RV_REGIMES(by_chance, 2, &few, &many);
RV_EXPORT(geometric_exponential, "di>i", by_chance);

RV_COLD rv_value few_exactly(const rv_value *p, double e) {
    const geometric c = geometric_setup(p);
    return (rv_value){.integer = few_of(&c, e, NULL)};
}

static rv_value predicted_once(rv_source *source, const rv_value *p) {
    if (!RV_LIKELY(p[0].real > 0x1p-24 && p[0].real < 1))
        return rv_prepare_and_draw(by_chance_prepare, source, p);
    const double e = rv_exponential(rv_word(source), &(rv_trial){.exact = true});
    const double x = -e / rv_rough_log1p(-p[0].real);
    const rv_guess failures = rv_guess_floor(x, x * 0x1p-31);
    return rv_is_sure(failures) ? (rv_value){.integer = p[1].integer + failures.count}
                                : few_exactly(p, e);
}

static const rv_kernel predicted = {by_chance_prepare, by_chance_vary, predicted_once};

RV_CALL(geometric, "d>i", predicted,
        .doc = "Trials up to and including the first success, each with chance `p`.\n\nA count "
               "too large for int64 becomes ``2**63 - 1``.",
        .parameters = {{.name = "p", RV_POSITIVE_PROBABILITY}, RV_ALWAYS_INTEGER(1)});

RV_INLINE int64_t inversion_quantile(const geometric *c, rv_level level, rv_trial *t) {
    (void)t;
    double failures = rv_at_least(-floor(c->scale * rv_log_above(level)) - 1, 0);
    return counted(c, failures < 0x1p63 ? rv_integer(failures) : INT64_MAX);
}

RV_SETUP(inversion, geometric);
RV_INVERSION(inversion, integer, 0);
RV_EXPORT(geometric_inversion, "di>i", inversion);

RV_INLINE int64_t trials_next(const geometric *c, rv_source *source) {
    int64_t count = c->first;
    while (rv_uniform(rv_word(source)) >= c->p && !source->failed)
        count++;
    return count;
}

RV_SETUP(trials, geometric);
RV_SEQUENTIAL(trials, integer, 0);
RV_EXPORT(geometric_bernoulli, "di>i", trials);

RV_INLINE rv_span geometric_span(const rv_value *p) {
    return (rv_span){rv_real(p[1].integer), p[0].real < 1 ? RV_INFINITY : rv_real(p[1].integer),
                     RV_INFINITY};
}

RV_INLINE rv_tail geometric_tail(const rv_value *p, double k) {
    const double trials = k + (1 - rv_real(p[1].integer));
    if (trials == 1)
        return rv_tail_of_both(p[0].real, rv_chance_of(1 - p[0].real));
    return rv_tail_of_hazard(-trials * rv_scalar_log1p(-p[0].real));
}

RV_INLINE double geometric_log_density(const rv_value *p, double k) {
    return rv_log(p[0].real) + rv_log_power(rv_log1p(-p[0].real), k - rv_real(p[1].integer));
}

RV_INLINE double geometric_inverse(const rv_value *p, rv_level level, rv_trial *t) {
    (void)t;
    return rv_real(p[1].integer) + floor(rv_log_above(level) / rv_log1p(-p[0].real));
}

RV_CURVE(geometric, 2, RV_COUNTS);
RV_EXPORT(geometric_curve, "div>i", geometric_curve);

/* At the lowest p, a count overflows with probability 1e-20. The class adds the first value. */
RV_DISTRIBUTION(Geometric,
                .parameters = {{.name = "p",
                                RV_RANGE("from 5e-18 to 1, so that counts fit in int64", 5e-18,
                                         1)}},
                .methods = {RV_METHOD("exponential", geometric_exponential),
                            RV_METHOD("inversion", geometric_inversion),
                            RV_METHOD_IF("bernoulli", geometric_bernoulli, RV_AT_LEAST("p", 1e-6))},
                .curve = RV_USE(geometric_curve));
