/* Counts of each colour in a sample without replacement. Each is hypergeometric given those before
 * it, and a block of vectors advances together. */
#include "kernels/vectors/vectors.h"

RV_IMPORT(hypergeometric);

typedef struct {
    const int64_t *colours;
    size_t dim;
    int64_t total, draws;
} urn_constants;

RV_INLINE urn_constants urn_setup(const rv_value *p) {
    return (urn_constants){p[0].pointer, (size_t)p[1].integer, p[2].integer, p[3].integer};
}

static void fill_block(const urn_constants *c, rv_source *source, rv_value *out, size_t n) {
    rv_value good[RV_BLOCK], bad[RV_BLOCK], left[RV_BLOCK], counts[RV_BLOCK];
    int64_t later = c->total;
    for (size_t i = 0; i < n; i++)
        left[i].integer = c->draws;
    for (size_t j = 0; j < c->dim; j++) {
        later -= c->colours[j];
        for (size_t i = 0; i < n; i++) {
            good[i].integer = c->colours[j];
            bad[i].integer = later;
            counts[i].integer = later ? 0 : left[i].integer;
        }
        if (later && c->colours[j])
            RV_IMPORTED(hypergeometric)
                ->vary(source, (const rv_value *[]){good, bad, left}, counts, n);
        if (source->failed)
            return;
        for (size_t i = 0; i < n; i++) {
            out[i * c->dim + j] = counts[i];
            left[i].integer -= counts[i].integer;
        }
    }
    rv_account(source, n * c->dim);
}

static void urn_fill(const rv_law *law, rv_source *source, rv_value *out, size_t n) {
    const urn_constants *c = RV_CONSTANTS(urn, law);
    for (size_t done = 0; done < n && !source->failed; done += RV_BLOCK)
        fill_block(c, source, out + done * c->dim, rv_fewer(RV_BLOCK, n - done));
}

RV_FILLED_VECTORS(urn);
RV_EXPORT(multivariate_hypergeometric, "Iiii>i", urn);
