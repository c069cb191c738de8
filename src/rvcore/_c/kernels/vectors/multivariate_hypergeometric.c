/* Counts of each colour in a sample without replacement. A block of vectors advances together. */
#include "kernels/vectors/vectors.h"

RV_IMPORT(bounded);
RV_IMPORT(hypergeometric);

/* Up to this many, items are picked one by one, for PICKING_BLOCK vectors at a time. */
#define MOST_PICKS 96
#define PICKING_BLOCK 64

typedef struct {
    const int64_t *colours;
    size_t dim;
    int64_t total, draws;
} urn_constants;

RV_INLINE urn_constants urn_setup(const rv_value *p) {
    return (urn_constants){p[0].pointer, (size_t)p[1].integer, p[2].integer, p[3].integer};
}

/* Picks the items drawn, or the fewer left behind. They lie in order of colour, so a pick is of the
 * first j colours if its place is under the number of those that remain. */
static void pick_block(const urn_constants *c, rv_source *source, rv_value *out, size_t n) {
    const bool complement = c->draws > MOST_PICKS;
    const int64_t picks = complement ? c->total - c->draws : c->draws;
    rv_value places[MOST_PICKS][PICKING_BLOCK];
    int64_t remaining[PICKING_BLOCK], earlier[PICKING_BLOCK] = {0}, at_first = 0;
    for (int64_t k = 0; k < picks; k++) {
        const rv_value bounds[] = {{.integer = 0}, {.integer = c->total - k - 1}};
        rv_prepared place;
        rv_prepare(RV_IMPORTED(bounded)->prepare, &place, bounds);
        place.fill(&place, source, places[k], n);
    }
    for (size_t j = 0; j < c->dim && !source->failed; j++) {
        at_first += c->colours[j];
        for (size_t i = 0; i < n; i++)
            remaining[i] = at_first;
        for (int64_t k = 0; k < picks; k++)
            for (size_t i = 0; i < n; i++)
                remaining[i] -= places[k][i].integer < remaining[i];
        for (size_t i = 0; i < n; i++) {
            const int64_t so_far = complement ? remaining[i] : at_first - remaining[i];
            out[i * c->dim + j].integer = so_far - earlier[i];
            earlier[i] = so_far;
        }
        rv_account(source, n + n * (size_t)picks / 8);
    }
}

/* Each count is hypergeometric given those before it. */
static void chain_block(const urn_constants *c, rv_source *source, rv_value *out, size_t n) {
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

static void urn_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const urn_constants *c = RV_CONSTANTS(urn, law);
    const bool few = c->draws <= MOST_PICKS || c->total - c->draws <= MOST_PICKS;
    const size_t most = few ? PICKING_BLOCK : RV_BLOCK;
    for (size_t done = 0; done < n && !source->failed; done += most)
        (few ? pick_block : chain_block)(c, source, out + done * c->dim, rv_fewer(most, n - done));
}

RV_FILLED_VECTORS(urn);
RV_EXPORT(multivariate_hypergeometric, "Iiii>i", urn);
