/* Composition, for vectors: Devroye, Non-Uniform Random Variate Generation (1986), section II.4.
 * A block makes all its choices, has each component fill its share of a pool, and deals those. */
#include "frame/room.h"
#include "kernels/parts/terms.h"
#include "kernels/vectors/vectors.h"

typedef struct {
    rv_terms parts;
    const rv_prepared *choice;
    size_t dim;
} mixture_constants;

/* (components, which become real, how many, the law of their index, the dimension) */
RV_INLINE mixture_constants mixture_setup(const rv_value *p) {
    return (mixture_constants){rv_terms_of(p), p[3].pointer, (size_t)p[4].integer};
}

static void fill_block(const mixture_constants *c, rv_source *source, rv_value *room,
                       rv_value *RV_RESTRICT out, size_t n) {
    const size_t dim = c->dim;
    rv_value *chosen = room, *places = chosen + n, *pool = places + c->parts.count;
    c->choice->fill(c->choice, source, chosen, n);
    memset(places, 0, c->parts.count * sizeof *places);
    for (size_t i = 0; i < n && !source->failed; i++)
        places[chosen[i].word].word++;
    for (size_t j = 0, start = 0; j < c->parts.count && !source->failed; j++) {
        const size_t share = (size_t)places[j].word;
        if (share)
            c->parts.laws[j]->fill(c->parts.laws[j], source, pool + start * dim, share);
        if (c->parts.to_real[j] && !source->failed)
            rv_make_real(pool + start * dim, share * dim);
        places[j].word = start;
        start += share;
    }
    for (size_t i = 0; i < n && !source->failed; i++) {
        const rv_value *x = pool + places[chosen[i].word].word++ * dim;
        for (size_t k = 0; k < dim; k++)
            out[i * dim + k] = x[k];
    }
}

static void mixture_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const mixture_constants *c = RV_CONSTANTS(mixture, law);
    const size_t block = rv_fewer(n, RV_FUNCTION_BLOCK / c->dim + 1);
    rv_room room;
    if (!rv_take_room(&room, source, block * (c->dim + 1) + c->parts.count))
        return;
    for (size_t done = 0; done < n && !source->failed; done += block)
        fill_block(c, source, room.values, out + done * c->dim, rv_fewer(block, n - done));
    rv_free_room(&room);
}

RV_FILLED_VECTORS(mixture);
RV_EXPORT(real_vector_mixture, "KIiki>d", mixture);
RV_EXPORT(integer_vector_mixture, "KIiki>i", mixture);
