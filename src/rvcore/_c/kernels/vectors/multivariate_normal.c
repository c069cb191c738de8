/* mean + z F, for a row z of standard normals: Scheuer and Stoller, "On the generation of normal
 * random vectors" (1962). */
#include "kernels/vectors/normals.h"

/* The mean and F's rows are padded to a multiple of TILE components, which are summed together. */
#define TILE 4
/* Vectors summed together, as one alone would wait on each fma. */
#define GROUP 8
#define MOST_COMPONENTS 32
#define CHUNK 1024

typedef struct {
    const double *mean, *factor;
    size_t dim, rank, padded;
    bool inverted;
} correlated_constants;

RV_INLINE correlated_constants correlated_setup(const rv_value *p) {
    const size_t dim = (size_t)p[2].integer;
    return (correlated_constants){
        p[0].pointer,     p[1].pointer, dim, (size_t)p[3].integer, (dim + TILE - 1) / TILE * TILE,
        p[4].integer != 0};
}

/* TILE components of `count` vectors. */
RV_INLINE void sum_tile(const correlated_constants *c, size_t start, const rv_value *RV_RESTRICT z,
                        rv_value *RV_RESTRICT out, size_t count) {
    double sums[GROUP][TILE];
    RV_UNROLL
    for (size_t i = 0; i < count; i++)
        memcpy(sums[i], c->mean + start, sizeof sums[i]);
    for (size_t k = 0; k < c->rank; k++) {
        const double *row = c->factor + k * c->padded + start;
        RV_UNROLL
        for (size_t i = 0; i < count; i++) {
            const double normal = z[i * c->rank + k].real;
            RV_ROLLED
            for (size_t j = 0; j < TILE; j++)
                sums[i][j] = fma(normal, row[j], sums[i][j]);
        }
    }
    RV_UNROLL
    for (size_t i = 0; i < count; i++)
        memcpy(out + i * c->dim + start, sums[i], sizeof sums[i]);
}

/* A vector's padding spills into its successors, so the last tile goes first and they overwrite
 * it. `out` needs room for the final spill. */
RV_INLINE void sum_vectors(const correlated_constants *c, const rv_value *z, rv_value *out,
                           size_t count) {
    for (size_t end = c->padded; end; end -= TILE)
        sum_tile(c, end - TILE, z, out, count);
}

static void correlated_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const correlated_constants c = *RV_CONSTANTS(correlated, law);
    const size_t most = CHUNK / GROUP / c.dim * GROUP;
    _Alignas(64) rv_value z[CHUNK];
    while (n && !source->failed) {
        const size_t count = rv_fewer(most, n);
        size_t i = 0;
        rv_fill_normals(source, c.inverted, z, count * c.rank);
        if (source->failed)
            return;
        for (; i + GROUP <= count && (n - i - GROUP) * c.dim >= c.padded - c.dim; i += GROUP)
            sum_vectors(&c, z + i * c.rank, out + i * c.dim, GROUP);
        for (; i < count; i++) {
            rv_value vector[MOST_COMPONENTS];
            sum_vectors(&c, z + i * c.rank, vector, 1);
            memcpy(out + i * c.dim, vector, c.dim * sizeof *out);
        }
        out += count * c.dim;
        n -= count;
    }
}

RV_FILLED_VECTORS(correlated);
RV_EXPORT(multivariate_normal, "DDiii>d", correlated);

/* The rows z alone, for a product by BLAS. */
typedef struct {
    size_t dim;
    bool inverted;
} independent_constants;

RV_INLINE independent_constants independent_setup(const rv_value *p) {
    return (independent_constants){(size_t)p[0].integer, p[1].integer != 0};
}

static void independent_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const independent_constants *c = RV_CONSTANTS(independent, law);
    rv_fill_normals(source, c->inverted, out, n * c->dim);
}

RV_FILLED_VECTORS(independent);
RV_EXPORT(standard_normal_vectors, "ii>d", independent);
