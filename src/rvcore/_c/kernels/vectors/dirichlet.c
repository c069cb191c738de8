/* Dirichlet(alpha): independent gamma variates over their sum.
 * Devroye, Non-Uniform Random Variate Generation (1986), section XI.4. */
#include "kernels/vectors/vectors.h"
#include "math/exp.h"
#include "math/log.h"

RV_IMPORT(gamma);
RV_IMPORT(exponential);

/* A gamma variate of this shape is under 1e-150 with probability 1e-30. */
#define SMALLEST_PLAIN_SHAPE 0.2

typedef struct {
    /* Repeated for RV_BLOCK further places, so that a block may start at any component. */
    const double *alpha;
    size_t dim;
    double largest;
} dirichlet_constants;

RV_INLINE dirichlet_constants dirichlet_setup(const rv_value *p) {
    return (dirichlet_constants){p[0].pointer, (size_t)p[1].integer, p[2].real};
}

static void draw_gammas(rv_source *source, const double *alpha, double raised_by, double scale,
                        rv_value *out, size_t n) {
    rv_value shapes[RV_BLOCK], scales[RV_BLOCK];
    for (size_t i = 0; i < n; i++) {
        shapes[i].real = alpha[i] + raised_by;
        scales[i].real = scale;
    }
    RV_IMPORTED(gamma)->vary(source, (const rv_value *[]){shapes, scales}, out, n);
}

/* The logarithms of Gamma(alpha + 1) U^(1 / alpha), times the largest alpha so that at least its
 * own is finite. */
static void draw_logarithms(rv_source *source, const double *alpha, double largest, rv_value *out,
                            size_t n) {
    rv_value e[RV_BLOCK];
    rv_prepared exponential;
    rv_prepare(RV_IMPORTED(exponential)->prepare, &exponential, (rv_value[]){{.real = 1}});
    draw_gammas(source, alpha, 1, 1, out, n);
    exponential.fill(&exponential, source, e, n);
    if (source->failed)
        return;
    RV_INDEPENDENT
    for (size_t i = 0; i < n; i++)
        out[i].real = largest * rv_log_finite(out[i].real) - e[i].real * (largest / alpha[i]);
}

/* Turns those into the variates over each vector's greatest. */
RV_COLD void exponentiate(rv_value *out, size_t n, size_t dim, double largest) {
    for (rv_value *x = out; x < out + n; x += dim) {
        double greatest = x[0].real;
        for (size_t j = 1; j < dim; j++)
            greatest = rv_at_least(greatest, x[j].real);
        for (size_t j = 0; j < dim; j++)
            x[j].real -= greatest;
    }
    RV_INDEPENDENT
    for (size_t i = 0; i < n; i++)
        out[i].real = rv_exp(out[i].real / largest);
}

static void normalise(rv_value *out, size_t n, size_t dim) {
    for (rv_value *x = out; x < out + n; x += dim) {
        double sum = 0;
        for (size_t j = 0; j < dim; j++)
            sum += x[j].real;
        RV_INDEPENDENT
        for (size_t j = 0; j < dim; j++)
            x[j].real /= sum;
    }
}

static void fill_chunk(const dirichlet_constants *c, rv_source *source, rv_value *out, size_t n) {
    const bool tiny = c->largest < SMALLEST_PLAIN_SHAPE;
    /* Keeps the sum finite. */
    const double scale = c->largest > 0x1p900 ? 0x1p-64 : 1;
    for (size_t done = 0; done < n; done += RV_BLOCK) {
        const double *alpha = c->alpha + done % c->dim;
        const size_t count = rv_fewer(RV_BLOCK, n - done);
        if (tiny)
            draw_logarithms(source, alpha, c->largest, out + done, count);
        else
            draw_gammas(source, alpha, 0, scale, out + done, count);
        if (source->failed)
            return;
    }
    if (tiny)
        exponentiate(out, n, c->dim, c->largest);
    normalise(out, n, c->dim);
}

static void dirichlet_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const dirichlet_constants *c = RV_CONSTANTS(dirichlet, law);
    const size_t most = c->dim < RV_CACHED ? RV_CACHED / c->dim : 1;
    if (c->largest == 0) {
        /* NumPy's result when every alpha is 0. */
        memset(out, 0, n * c->dim * sizeof *out);
        return;
    }
    for (size_t done = 0; done < n && !source->failed; done += most)
        fill_chunk(c, source, out + done * c->dim, rv_fewer(most, n - done) * c->dim);
}

RV_FILLED_VECTORS(dirichlet);
RV_EXPORT(dirichlet, "Did>d", dirichlet);
