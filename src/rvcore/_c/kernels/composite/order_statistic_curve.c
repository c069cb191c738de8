/* The curve of an order statistic: a beta law's, at the levels of the part. */
#include <stdlib.h>

#include "curves/cells.h"
#include "curves/ranks.h"
#include "special/beta.h"
#include "special/coefficients.h"

typedef struct {
    const rv_prepared *part;
    /* The rank from the bottom, and from the top. */
    double a, b;
} order_constants;

/* Up to RV_POINTS levels, each with both its tails. */
static void load(const order_constants *c, const rv_chance *below, const rv_chance *above, size_t n,
                 rv_beta_block *block) {
    block->n = n;
    for (size_t i = 0; i < n; i++) {
        const bool lower = below[i] <= above[i];
        const rv_chance x = lower ? below[i] : 1 - rv_at_least(above[i], 0);
        const rv_chance y = lower ? 1 - rv_at_least(below[i], 0) : above[i];
        rv_store_point(block, i, rv_beta_point_at(c->a, c->b, x, y));
    }
    rv_beta_peaks(block);
    rv_beta_deviances(block);
}

static double log_beta_density(const order_constants *c, const rv_beta_block *block, size_t i) {
    if (block->x[i] == RV_NEVER || block->y[i] == RV_NEVER)
        return (block->x[i] == RV_NEVER ? c->a : c->b) == 1 ? rv_scalar_log(c->a * c->b) : RV_NEVER;
    return rv_log_front(block, i) - rv_log_chance(block->x[i]) - rv_log_chance(block->y[i]);
}

/* The density hardly bends over a sliver, so one rule serves. */
static rv_chance sliver(const order_constants *c, rv_chance under, rv_chance mass, rv_chance over) {
    enum { NODES = RV_LENGTH(rv_lobatto_nodes) };
    rv_chance below[NODES], above[NODES], mean = RV_NEVER;
    rv_beta_block block;
    for (size_t i = 0; i < NODES; i++) {
        below[i] = rv_chance_plus(under, rv_chance_times(mass, rv_chance_of(rv_lobatto_nodes[i])));
        above[NODES - 1 - i] =
            rv_chance_plus(over, rv_chance_times(mass, rv_chance_of(rv_lobatto_nodes[i])));
    }
    load(c, below, above, NODES, &block);
    for (size_t i = 0; i < NODES; i++)
        mean = rv_chance_plus(mean,
                              rv_chance_at(rv_lobatto_weights[i], log_beta_density(c, &block, i)));
    return rv_chance_times(mean, mass);
}

static void beta_tails(const order_constants *c, const rv_chance *x, const rv_chance *y,
                       rv_chance *below, rv_chance *above, size_t n) {
    rv_beta_block block;
    rv_tail_block tails;
    for (size_t done = 0; done < n; done += RV_POINTS) {
        load(c, x + done, y + done, rv_fewer(RV_POINTS, n - done), &block);
        rv_beta_tails(&block, &tails);
        rv_both_tails(&tails, below + done, above + done, block.n);
    }
}

/* The part's cells, with one more at an end where the cuts stop short of infinity. */
static void masses(const rv_prepared *law, rv_batch batch, const double *cuts, size_t cells,
                   rv_chance *out) {
    const order_constants *c = RV_CONSTANTS(order, law);
    const size_t n = batch.n, size = (cells + 1) * n;
    uint64_t before = 0, after = 0;
    for (size_t i = 0; i < n; i++)
        before |= cuts[i] >= -DBL_MAX, after |= cuts[cells * n + i] <= DBL_MAX;
    const size_t all = cells + before + after;
    double *inner = rv_scratch(batch.source, (2 * all + 1) * n + 4 * size);
    if (!inner)
        return;
    rv_chance *found = inner + (all + 1) * n, *own = found + before * n;
    rv_chance *x = found + all * n, *y = x + size, *below = y + size, *above = below + size;
    for (size_t i = 0; i < n; i++)
        inner[i] = -RV_INFINITY, inner[all * n + i] = RV_INFINITY;
    memcpy(inner + before * n, cuts, size * sizeof *cuts);
    c->part->curve->masses(c->part, batch, inner, all, found);
    if (!batch.source->failed) {
        for (size_t i = 0; i < size; i++)
            x[i] = i >= n ? rv_chance_plus(x[i - n], own[i - n]) : before ? found[i] : RV_NEVER;
        for (size_t i = size; i-- > 0;)
            y[i] = i < cells * n ? rv_chance_plus(y[i + n], own[i]) : after ? own[i] : RV_NEVER;
        beta_tails(c, x, y, below, above, size);
        rv_account(batch.source, 64 * size);
        for (size_t i = 0; i < cells * n; i++) {
            out[i] = rv_mass_between(below[i], above[i], below[i + n], above[i + n], false);
            if (own[i] == RV_NEVER || out[i] != out[i])
                out[i] = own[i] == RV_NEVER ? RV_NEVER : sliver(c, x[i], own[i], y[i + n]);
        }
    }
    free(inner);
}

static void weigh(const order_constants *c, const rv_chance *below, const rv_chance *above,
                  double *out, size_t n) {
    rv_beta_block block;
    for (size_t done = 0; done < n; done += RV_POINTS) {
        load(c, below + done, above + done, rv_fewer(RV_POINTS, n - done), &block);
        for (size_t i = 0; i < block.n; i++) {
            const double weight = log_beta_density(c, &block, i);
            out[done + i] = weight > RV_NEVER ? out[done + i] + weight : weight;
        }
    }
}

/* An integer has the share of its double's mass that it has in the part. */
static void weigh_integers(const rv_prepared *law, rv_batch batch, const double *x, double *out) {
    const rv_prepared *part = RV_CONSTANTS(order, law)->part;
    const size_t n = batch.n;
    double *cuts = rv_scratch(batch.source, 4 * n);
    if (!cuts)
        return;
    rv_chance *own = cuts + 2 * n, *inner = own + n;
    for (size_t i = 0; i < n; i++)
        cuts[i] = rv_before(x[i], true), cuts[n + i] = x[i];
    masses(law, batch, cuts, 1, own);
    part->curve->masses(part, batch, cuts, 1, inner);
    for (size_t i = 0; i < n && !batch.source->failed; i++)
        out[i] =
            own[i] > RV_NEVER ? out[i] + rv_log_chance(rv_chance_over(own[i], inner[i])) : own[i];
    free(cuts);
}

static void log_density(const rv_prepared *law, rv_batch batch, const double *x, double *out) {
    const order_constants *c = RV_CONSTANTS(order, law);
    c->part->curve->log_density(c->part, batch, x, out);
    if (law->traits & RV_INTEGER) {
        weigh_integers(law, batch, x, out);
        return;
    }
    rv_chance *below = rv_scratch(batch.source, 2 * batch.n);
    if (!below)
        return;
    rv_tails(c->part, batch, x, below, below + batch.n);
    if (!batch.source->failed)
        weigh(c, below, below + batch.n, out, batch.n);
    free(below);
}

/* Not inlined, so that its block is off the stack before the part is called. */
RV_COLD void beta_levels(const order_constants *c, const double *below, const double *above,
                         double *x, double *y, uint64_t *settled, size_t n) {
    rv_beta_block block;
    for (size_t done = 0; done < n; done += RV_POINTS) {
        block.n = rv_fewer(RV_POINTS, n - done);
        for (size_t i = 0; i < block.n; i++)
            block.a[i] = c->a, block.b[i] = c->b;
        rv_beta_quantiles(&block, below + done, above + done, NULL, settled + done);
        for (size_t i = 0; i < block.n; i++) {
            x[done + i] = rv_clamp(block.x[i], RV_FAINT, 1);
            y[done + i] = rv_clamp(block.y[i], RV_FAINT, 1);
        }
    }
}

static void estimate(const rv_prepared *law, rv_batch batch, const double *below,
                     const double *above, double *x, uint64_t *settled) {
    const order_constants *c = RV_CONSTANTS(order, law);
    const size_t n = batch.n;
    double *levels = rv_scratch(batch.source, 3 * n);
    if (!levels)
        return;
    uint64_t *known = (uint64_t *)(levels + 2 * n);
    beta_levels(c, below, above, levels, levels + n, known, n);
    c->part->curve->estimate(c->part, batch, levels, levels + n, x, settled);
    /* A level that is clear of the part's steps may still round onto one of ours. */
    for (size_t i = 0; i < n && !batch.source->failed; i++)
        settled[i] &= known[i] && !(law->traits & RV_ATOMS);
    free(levels);
}

static rv_outline outline(const rv_prepared *law, int64_t row, double a, double b,
                          bool every_atom) {
    const order_constants *c = RV_CONSTANTS(order, law);
    rv_outline found = c->part->curve->outline(c->part, row, a, b, every_atom);
    found.left_order *= c->a;
    found.right_order *= c->b;
    return found;
}

static const rv_curve order = {masses, NULL, log_density, estimate, outline, NULL};

/* (part, rank from the bottom, rank from the top) */
static void prepare(rv_prepared *law, const rv_value *p) {
    const order_constants c = {p[0].pointer, p[1].real, p[2].real};
    *(order_constants *)law->constants = c;
    rv_prepare_curve(law, &order, rv_inherited(c.part));
}

static const rv_kernel kernel = {.prepare = prepare};
RV_EXPORT(real_order_statistic_curve, "kdd>d", kernel);
RV_EXPORT(integer_order_statistic_curve, "kdd>i", kernel);
