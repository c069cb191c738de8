/* What kernels share that combine the variates of several others. */
#ifndef RV_TERMS_H
#define RV_TERMS_H

#include "frame/function.h"
#include "frame/kernel.h"

/* Laws, and for each whether its integers are wanted as reals. */
typedef struct {
    const rv_prepared *const *laws;
    const int64_t *to_real;
    size_t count;
} rv_terms;

RV_INLINE rv_terms rv_terms_of(const rv_value *p) {
    return (rv_terms){p[0].pointer, p[1].pointer, (size_t)p[2].integer};
}

RV_INLINE rv_value rv_draw_term(const rv_terms *terms, size_t j, rv_source *source) {
    rv_value x = terms->laws[j]->draw(terms->laws[j], source);
    if (terms->to_real[j] && !source->failed)
        x.real = (double)x.integer;
    return x;
}

/* Tells whether the values can be used. */
RV_INLINE bool rv_fill_term(const rv_terms *terms, size_t j, rv_source *source, rv_value *out,
                            size_t n) {
    terms->laws[j]->fill(terms->laws[j], source, out, n);
    if (terms->to_real[j] && !source->failed)
        rv_make_real(out, n);
    return !source->failed;
}

#define RV_SUM_OVERFLOWS "a sum does not fit in int64; make one of its terms real"

/* A random number of copies of a term. */
typedef struct {
    const rv_prepared *term, *count;
    uint64_t most;
    bool integer;
} rv_counted;

/* (term, the law of the count, the highest count allowed, whether integer) */
RV_INLINE rv_counted rv_counted_setup(const rv_value *p) {
    return (rv_counted){p[0].pointer, p[1].pointer, p[2].word, p[3].integer != 0};
}

RV_INLINE uint64_t rv_total_count(const rv_counted *c, rv_source *source, const rv_value *counts,
                                  size_t n) {
    uint64_t total = 0;
    for (size_t i = 0; i < n && !source->failed; i++) {
        if (counts[i].word > c->most)
            rv_refuse(source, "count must draw numbers from 0 to {:.0f}, got {:.0f}",
                      (double)c->most, (double)counts[i].integer, 0);
        total += counts[i].word;
    }
    return total;
}

#endif
