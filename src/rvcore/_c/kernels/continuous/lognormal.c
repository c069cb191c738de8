/* Lognormal(mu, sigma): the exponential of a normal. */
#define RV_LONG_FORMULAS
#include "curves/named.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "kernels/continuous/normal.h"
#include "kernels/parts/ziggurat.h"
#include "math/exp.h"
#include "special/normal_quantile.h"
#include "special/normal_tail.h"

RV_INLINE double ziggurat_of(const normal *c, double z, rv_trial *t) {
    double logarithm = normal_at(c, z);
    if (rv_rare(t, !(fabs(logarithm) <= RV_MODERATE_EXPONENT)))
        return rv_exp(logarithm);
    return rv_exp_moderate(logarithm);
}

RV_SETUP(ziggurat, normal);
RV_FROM_ZIGGURAT(ziggurat, real, normal, 2);
RV_EXPORT(lognormal, "dd>d", ziggurat);

RV_CALL(lognormal, "dd>d", ziggurat,
        .doc = "Variates whose logarithm is normal, with this `mean` and standard deviation "
               "`sigma`.",
        .parameters = {{.name = "mean", RV_NUMPY_REAL, RV_OPTIONAL(0)},
                       {.name = "sigma", RV_NUMPY_NON_NEGATIVE, RV_OPTIONAL(1)}});

RV_INLINE double inversion_quantile(const normal *c, rv_level level, rv_trial *t) {
    return rv_exp(normal_at(c, rv_normal_quantile(level, t)));
}

RV_SETUP(inversion, normal);
RV_INVERSION(inversion, real, 0);
RV_EXPORT(lognormal_inversion, "dd>d", inversion);

RV_INLINE rv_span lognormal_span(const rv_value *p) {
    return p[1].real > 0
               ? RV_HALF_LINE
               : (rv_span){rv_scalar_exp(p[0].real), rv_scalar_exp(p[0].real), RV_INFINITY};
}

RV_INLINE rv_tail lognormal_tail(const rv_value *p, double x) {
    return rv_normal_tail(rv_standardised(rv_log(x), p[0].real, p[1].real));
}

RV_INLINE double lognormal_log_density(const rv_value *p, double x) {
    const double logarithm = rv_log(x), z = rv_standardised(logarithm, p[0].real, p[1].real);
    return x > 0 ? rv_normal_log_density(z) - logarithm - rv_log(p[1].real) : -RV_INFINITY;
}

/* Two short loops are faster than one long one. */
static void lognormal_estimates(rv_columns columns, const double *below, const double *above,
                                double *x, uint64_t *settled, size_t n) {
    rv_normal_scores(below, above, x, n);
    const rv_value *mu = columns[0], *sigma = columns[1];
    rv_four_vectors tally = 0;
    RV_INDEPENDENT
    for (size_t i = 0; i < n; tally ^= (rv_four_vectors)i++) {
        x[i] = rv_exp(fma(x[i], sigma[i].real, mu[i].real));
        settled[i] = 1;
    }
    rv_keep_tally(tally);
}

RV_TAILS(lognormal, 2)
RV_LOG_DENSITIES(lognormal, 2)
RV_CURVE_OF_LOOPS(lognormal, 2, 0);
RV_EXPORT(lognormal_curve, "ddv>d", lognormal_curve);

RV_DISTRIBUTION(Lognormal,
                .parameters = {RV_FINITE("mu"), RV_NON_NEGATIVE("sigma"), RV_POSITIVE("mean"),
                               RV_NON_NEGATIVE("sd")},
                .methods = {RV_METHOD("ziggurat", lognormal),
                            RV_METHOD("inversion", lognormal_inversion)},
                .curve = RV_USE(lognormal_curve), .ends = lognormal_ends, .inverts_far_tails = true,
                .may_be_constant = true);
