/* Normal(mean, sd). */
#include "kernels/continuous/normal.h"
#include "curves/named.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "kernels/continuous/under_exponential.h"
#include "kernels/parts/ziggurat.h"
#include "special/normal_quantile.h"
#include "special/normal_tail.h"

RV_INLINE double ziggurat_of(const normal *c, double z, rv_trial *t) {
    (void)t;
    return normal_at(c, z);
}

RV_SETUP(ziggurat, normal);
RV_FROM_ZIGGURAT(ziggurat, real, normal, 2);
RV_EXPORT(normal, "dd>d", ziggurat);

RV_CALL(standard_normal, ">d", ziggurat,
        .doc = "Normal variates with mean 0 and standard deviation 1.", .takes_dtype = true,
        .parameters = {RV_ALWAYS(0), RV_ALWAYS(1)});
RV_CALL(normal, "dd>d", ziggurat,
        .doc = "Normal variates with mean `loc` and standard deviation `scale`.",
        .parameters = {{.name = "loc", RV_NUMPY_REAL, RV_OPTIONAL(0)},
                       {.name = "scale", RV_NUMPY_NON_NEGATIVE, RV_OPTIONAL(1)}});

RV_INLINE double inversion_quantile(const normal *c, rv_level level, rv_trial *t) {
    return normal_at(c, rv_normal_quantile(level, t));
}

RV_SETUP(inversion, normal);
RV_INVERSION(inversion, real, 0);
RV_EXPORT(normal_inversion, "dd>d", inversion);

/* One uniform for the sign, and then a half-normal. */
RV_INLINE double rejection_next(const normal *c, rv_source *source) {
    bool negative = rv_uniform(rv_word(source)) <= 0.5;
    for (;;) {
        uint64_t w[2];
        w[0] = rv_word(source);
        w[1] = rv_word(source);
        rv_trial trial = {true, false, 0};
        double size = half_normal_under_exponential(w, &trial);
        if (!trial.verdict || source->failed)
            return normal_at(c, negative ? -size : size);
    }
}

RV_SETUP(rejection, normal);
RV_SEQUENTIAL(rejection, real, 0);
RV_EXPORT(normal_rejection, "dd>d", rejection);

RV_INLINE rv_span normal_span(const rv_value *p) {
    return p[1].real > 0 ? RV_LINE : (rv_span){p[0].real, p[0].real, RV_INFINITY};
}

RV_INLINE rv_tail normal_tail(const rv_value *p, double x) {
    return rv_normal_tail(rv_standardised(x, p[0].real, p[1].real));
}

RV_INLINE double normal_log_density(const rv_value *p, double x) {
    return rv_normal_log_density(rv_standardised(x, p[0].real, p[1].real)) - rv_log(p[1].real);
}

static void normal_estimates(rv_columns columns, const double *below, const double *above,
                             double *x, uint64_t *settled, size_t n) {
    rv_normal_scores(below, above, x, n);
    RV_FOR_EACH_ROW(2, x[i] = fma(x[i], p[1].real, p[0].real); settled[i] = 1)
}

RV_TAILS(normal, 2)
RV_LOG_DENSITIES(normal, 2)
RV_CURVE_OF_LOOPS(normal, 2, 0);
RV_EXPORT(normal_curve, "ddv>d", normal_curve);

RV_IMPORT(normal_box_muller);
RV_IMPORT(normal_polar);
RV_IMPORT(normal_clt);
RV_IMPORT(normal_tukey_lambda);
RV_IMPORT(normal_hastings);

RV_DISTRIBUTION(Normal, .parameters = {RV_FINITE("mean"), RV_NON_NEGATIVE("sd")},
                .methods = {RV_METHOD("ziggurat", normal), RV_METHOD("inversion", normal_inversion),
                            RV_METHOD("box-muller", normal_box_muller),
                            RV_METHOD("polar", normal_polar),
                            RV_METHOD("rejection", normal_rejection), RV_METHOD("clt", normal_clt),
                            RV_METHOD("tukey-lambda", normal_tukey_lambda),
                            RV_METHOD("hastings", normal_hastings)},
                .curve = RV_USE(normal_curve), .ends = normal_ends, .inverts_far_tails = true,
                .may_be_constant = true);
