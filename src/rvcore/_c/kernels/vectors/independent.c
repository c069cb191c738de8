/* Vectors whose components each have a law of their own. */
#include "frame/inversion.h"
#include "kernels/parts/terms.h"
#include "kernels/vectors/vectors.h"

typedef struct {
    rv_terms laws;
    bool inverted;
} components_constants;

/* (laws, which become real, how many, whether they invert one uniform each) */
RV_INLINE components_constants components_setup(const rv_value *p) {
    return (components_constants){rv_terms_of(p), p[3].integer != 0};
}

/* Component j of n vectors, from the words that stand in its places. */
static void invert_column(const rv_terms *laws, size_t j, rv_source *source, const rv_value *x,
                          rv_value *column, size_t n) {
    _Alignas(64) double below[RV_BLOCK], above[RV_BLOCK];
    for (size_t i = 0; i < n; i++) {
        const rv_level level = rv_level_of(x[i * laws->count + j].word);
        below[i] = level.below, above[i] = level.above;
    }
    laws->laws[j]->invert(laws->laws[j], source, below, above, column, n);
    if (laws->to_real[j] && !source->failed)
        rv_make_real(column, n);
}

static void components_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const components_constants *c = RV_CONSTANTS(components, law);
    const size_t dim = c->laws.count;
    _Alignas(64) rv_value column[RV_BLOCK];
    for (size_t done = 0; done < n && !source->failed; done += RV_BLOCK) {
        const size_t count = rv_fewer(RV_BLOCK, n - done);
        rv_value *x = out + done * dim;
        if (c->inverted)
            rv_words(source, &x->word, count * dim);
        for (size_t j = 0; j < dim && !source->failed; j++) {
            if (c->inverted)
                invert_column(&c->laws, j, source, x, column, count);
            else
                rv_fill_term(&c->laws, j, source, column, count);
            if (source->failed)
                return;
            for (size_t i = 0; i < count; i++)
                x[i * dim + j] = column[i];
            rv_account(source, count);
        }
    }
}

RV_FILLED_VECTORS(components);
RV_EXPORT(real_independent, "KIii>d", components);
RV_EXPORT(integer_independent, "KIii>i", components);
