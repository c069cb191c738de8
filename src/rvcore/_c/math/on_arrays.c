/* The elementary functions for set-up code in Python, where NumPy's may round differently from
 * one machine to the next. Each routine takes (values, n) and works in place. */
#include "frame/kernel.h"
#include "math/exp.h"
#include "math/log_factorial.h"
#include "math/normal_cdf.h"
#include "math/trig.h"

#define ON_ARRAYS(name, expression)                                                                \
    static rv_value name##_in_place(rv_source *source, const rv_value *p) {                        \
        (void)source;                                                                              \
        double *values = p[0].pointer;                                                             \
        for (size_t i = 0, n = p[1].word; i < n; i++) {                                            \
            double x = values[i];                                                                  \
            values[i] = expression;                                                                \
        }                                                                                          \
        return (rv_value){0};                                                                      \
    }

ON_ARRAYS(log, rv_log(x))
ON_ARRAYS(log1p, rv_log1p(x))
ON_ARRAYS(exp, rv_exp(x))
ON_ARRAYS(expm1, rv_expm1(x))
ON_ARRAYS(sinpi, rv_sincospi(x).sin)
ON_ARRAYS(cospi, rv_sincospi(x).cos)
ON_ARRAYS(atan, rv_atan(x))
ON_ARRAYS(normal_cdf, rv_normal_level(x).below)
ON_ARRAYS(normal_sf, rv_normal_level(x).above)

RV_EXPORT_ROUTINE(log, "Di>i", log_in_place);
RV_EXPORT_ROUTINE(log1p, "Di>i", log1p_in_place);
RV_EXPORT_ROUTINE(exp, "Di>i", exp_in_place);
RV_EXPORT_ROUTINE(expm1, "Di>i", expm1_in_place);
RV_EXPORT_ROUTINE(sinpi, "Di>i", sinpi_in_place);
RV_EXPORT_ROUTINE(cospi, "Di>i", cospi_in_place);
RV_EXPORT_ROUTINE(atan, "Di>i", atan_in_place);
RV_EXPORT_ROUTINE(normal_cdf, "Di>i", normal_cdf_in_place);
RV_EXPORT_ROUTINE(normal_sf, "Di>i", normal_sf_in_place);

/* (k, mean, n): replaces each k, from 16 up, by log(mean^k exp(-mean) / k!). */
static rv_value log_poisson_term(rv_source *source, const rv_value *p) {
    (void)source;
    double *k = p[0].pointer;
    const double *mean = p[1].pointer;
    for (size_t i = 0, n = p[2].word; i < n; i++)
        k[i] = -rv_stirling_series(k[i]) - rv_deviance(k[i], mean[i], k[i] - mean[i]) -
               0.5 * (rv_log(k[i]) + rv_log_finite(2 * RV_PI));
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(log_poisson_term, "DDi>i", log_poisson_term);
