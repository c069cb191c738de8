/* Each marginal's quantile at the level of a correlated normal: Cario and Nelson, "Modeling and
 * generating random vectors with arbitrary marginal distributions and correlation matrix" (1997).
 */
#include "kernels/parts/normal_levels.h"
#include "kernels/parts/terms.h"
#include "kernels/vectors/vectors.h"

/* Replaces n normal vectors, at most a block. */
static void invert_block(const rv_terms *m, rv_source *source, rv_value *x, size_t n) {
    _Alignas(64) double below[RV_BLOCK], above[RV_BLOCK];
    _Alignas(64) rv_value column[RV_BLOCK];
    const size_t dim = m->count;
    for (size_t j = 0; j < dim && !source->failed; j++) {
        for (size_t i = 0; i < n; i++)
            column[i] = x[i * dim + j];
        rv_normal_levels(column, below, above, n);
        m->laws[j]->invert(m->laws[j], source, below, above, column, n);
        if (m->to_real[j])
            rv_make_real(column, n);
        for (size_t i = 0; i < n; i++)
            x[i * dim + j] = column[i];
        rv_account(source, n);
    }
}

/* (laws, to_real, dim, normal vectors, n) */
static rv_value invert_vectors(rv_source *source, const rv_value *p) {
    const rv_terms m = rv_terms_of(p);
    const size_t n = (size_t)p[4].integer;
    rv_value *x = p[3].pointer;
    for (size_t done = 0; done < n && !source->failed; done += RV_BLOCK)
        invert_block(&m, source, x + done * m.count, rv_fewer(RV_BLOCK, n - done));
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(invert_marginals, "KIiDi>i", invert_vectors);

typedef struct {
    rv_terms marginals;
    const rv_prepared *normals;
} copula_constants;

RV_INLINE copula_constants copula_setup(const rv_value *p) {
    return (copula_constants){rv_terms_of(p), p[3].pointer};
}

static void copula_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const copula_constants *c = RV_CONSTANTS(copula, law);
    for (size_t done = 0; done < n && !source->failed; done += RV_BLOCK) {
        const size_t count = rv_fewer(RV_BLOCK, n - done);
        rv_value *x = out + done * c->marginals.count;
        c->normals->fill(c->normals, source, x, count);
        invert_block(&c->marginals, source, x, count);
    }
}

RV_FILLED_VECTORS(copula);
RV_EXPORT(real_copula, "KIik>d", copula);
RV_EXPORT(integer_copula, "KIik>i", copula);
