/* ChiSquared(df). */
#include "frame/call.h"
#include "kernels/parts/ziggurat.h"

/* As Gamma(df / 2, scale 2). */
RV_IMPORT(gamma);

static void by_gamma_prepare(rv_prepared *law, const rv_value *p) {
    const rv_value arguments[] = {{0.5 * p[0].real}, {2}};
    RV_IMPORTED(gamma)->prepare(law, arguments);
}

static void by_gamma_vary(rv_source *source, const rv_value *const *columns, rv_value *out,
                          size_t n) {
    rv_value shapes[RV_BLOCK], scales[RV_BLOCK];
    const rv_value *const arguments[] = {shapes, scales};
    for (size_t i = 0; i < n; i++) {
        shapes[i].real = 0.5 * columns[0][i].real;
        scales[i].real = 2;
    }
    RV_IMPORTED(gamma)->vary(source, arguments, out, n);
}

static rv_value by_gamma_once(rv_source *source, const rv_value *p) {
    return RV_IMPORTED(gamma)->once(source, (rv_value[]){{0.5 * p[0].real}, {2}});
}

static const rv_kernel by_gamma = {by_gamma_prepare, by_gamma_vary, by_gamma_once};
RV_EXPORT(chi_squared, "d>d", by_gamma);

RV_CALL(chisquare, "d>d", by_gamma, .doc = "Chi-squared variates with `df` degrees of freedom.",
        .parameters = {{.name = "df", RV_NUMPY_POSITIVE}});

/* As a sum of df squared normals. */
typedef struct {
    int64_t df;
} squares_constants;

RV_INLINE squares_constants squares_setup(const rv_value *p) {
    return (squares_constants){p[0].integer};
}

RV_INLINE double squares_next(const squares_constants *c, rv_source *source) {
    rv_trial exact = {true, false, 0};
    double sum = 0;
    for (int64_t i = 0; i < c->df && !source->failed; i++) {
        double z = rv_normal(rv_word(source), &exact);
        sum = fma(z, z, sum);
    }
    return sum;
}

RV_SEQUENTIAL(squares, real, 0);
RV_EXPORT(chi_squared_normal_squares, "i>d", squares);
