/* Wishart and inverse Wishart matrices as T T', where T is the scale's lower Cholesky factor times
 * Bartlett's triangle, or times the inverse of that triangle with its degrees in reverse order.
 *
 * Smith and Hocking, "Algorithm AS 53: Wishart variate generator", Appl. Stat. 21 (1972);
 * Axen, "Efficiently generating inverse-Wishart matrices and their Cholesky factors" (2023).
 * Every step works in place. An fma of finite factors is never NaN, so entries are kept finite. */
#include "kernels/vectors/normals.h"

RV_IMPORT(gamma);

/* Entries in the matrices that advance together. */
#define CHUNK 8192

typedef struct {
    double df;
    const double *lower;
    size_t dim;
    bool inverse;
} wishart_constants;

RV_INLINE wishart_constants wishart_setup(const rv_value *p) {
    return (wishart_constants){p[0].real, p[1].pointer, (size_t)p[2].integer, p[3].integer != 0};
}

RV_INLINE double kept_finite(double x) { return rv_clamp(x, -DBL_MAX, DBL_MAX); }

static void fill_chis(rv_source *source, double df, rv_value *out, size_t n) {
    rv_prepared square;
    const double shape = rv_at_least(df / 2, DBL_MIN);
    rv_prepare(RV_IMPORTED(gamma)->prepare, &square, (rv_value[]){{.real = shape}, {.real = 2}});
    square.fill(&square, source, out, n);
    for (size_t i = 0; i < n && !source->failed; i++)
        out[i].real = sqrt(rv_clamp(out[i].real, DBL_MIN, DBL_MAX));
}

static void draw_triangles(const wishart_constants *c, rv_source *source, rv_value *out, size_t n) {
    const size_t dim = c->dim;
    rv_value drawn[RV_BLOCK];
    for (size_t i = 0; i < dim; i++)
        for (size_t j = 0; j <= i; j++) {
            if (j < i)
                rv_fill_normals(source, false, drawn, n);
            else
                fill_chis(source, c->df - (double)(c->inverse ? dim - 1 - i : i), drawn, n);
            if (source->failed)
                return;
            for (size_t m = 0; m < n; m++)
                out[(m * dim + i) * dim + j] = drawn[m];
        }
}

/* The sum of row[k] a[k][j] for k from j up to `end`. */
RV_INLINE double times_column(const double *row, const double *a, size_t dim, size_t j,
                              size_t end) {
    double sum = 0;
    for (size_t k = j; k < end; k++)
        sum = fma(row[k], a[k * dim + j], sum);
    return sum;
}

static void invert_triangle(rv_source *source, double *a, size_t dim) {
    for (size_t i = 0; i < dim && !source->failed; i++) {
        double *row = a + i * dim;
        row[i] = 1 / row[i];
        for (size_t j = 0; j < i; j++)
            row[j] = kept_finite(-times_column(row, a, dim, j, i) * row[i]);
        rv_account(source, i * i);
    }
}

static void scale_triangle(rv_source *source, const double *lower, double *a, size_t dim) {
    for (size_t i = dim; i-- && !source->failed;) {
        for (size_t j = 0; j <= i; j++)
            a[i * dim + j] = kept_finite(times_column(lower + i * dim, a, dim, j, i + 1));
        rv_account(source, i * i);
    }
}

/* Entry (i, j) needs the first j + 1 of rows i and j, so it runs backward through both. */
static void times_transpose(rv_source *source, double *a, size_t dim) {
    for (size_t i = dim; i-- && !source->failed;) {
        for (size_t j = i + 1; j--;) {
            double sum = 0;
            for (size_t k = 0; k <= j; k++)
                sum = fma(a[i * dim + k], a[j * dim + k], sum);
            a[i * dim + j] = a[j * dim + i] = kept_finite(sum);
        }
        rv_account(source, i * i);
    }
}

static void wishart_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const wishart_constants *c = RV_CONSTANTS(wishart, law);
    const size_t entries = c->dim * c->dim;
    const size_t most = entries < CHUNK ? rv_fewer(RV_BLOCK, CHUNK / entries) : 1;
    for (size_t done = 0; done < n && !source->failed; done += most) {
        const size_t count = rv_fewer(most, n - done);
        draw_triangles(c, source, out + done * entries, count);
        for (size_t m = done; m < done + count; m++) {
            double *a = (double *)(out + m * entries);
            if (c->inverse)
                invert_triangle(source, a, c->dim);
            scale_triangle(source, c->lower, a, c->dim);
            times_transpose(source, a, c->dim);
        }
    }
}

RV_FILLED_VECTORS(wishart);
RV_EXPORT(wishart, "dDii>d", wishart);
