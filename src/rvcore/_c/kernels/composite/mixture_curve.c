/* The curve of a mixture. */
#include <stdlib.h>

#include "curves/pooled.h"

typedef struct {
    const rv_prepared *const *parts;
    size_t count;
    /* One row that sums to 1 or, with `by_row`, one of any positive sum for each element. */
    const double *weights;
    bool by_row;
} mixture_constants;

static const double *weights_of(const mixture_constants *c, int64_t row) {
    return c->weights + (c->by_row ? (size_t)row * c->count : 0);
}

static double total_of(const mixture_constants *c, int64_t row) {
    double total = c->by_row ? 0 : 1;
    for (size_t j = 0; c->by_row && j < c->count; j++)
        total += weights_of(c, row)[j];
    return total;
}

static void masses(const rv_prepared *law, rv_batch batch, const double *cuts, size_t cells,
                   rv_chance *out) {
    const mixture_constants *c = RV_CONSTANTS(mixture, law);
    const size_t size = cells * batch.n;
    rv_chance *own = rv_scratch(batch.source, size);
    for (size_t i = 0; i < size; i++)
        out[i] = RV_NEVER;
    for (size_t j = 0; own && j < c->count; j++) {
        const rv_prepared *part = c->parts[j];
        part->curve->masses(part, rv_batch_for(part, batch), cuts, cells, own);
        rv_account(batch.source, 16 * size);
        if (batch.source->failed)
            break;
        for (size_t i = 0; i < batch.n; i++) {
            const rv_chance weight = rv_chance_of(weights_of(c, rv_row(batch, i))[j]);
            for (size_t k = i; k < size; k += batch.n)
                out[k] = rv_chance_plus(out[k], rv_chance_times(weight, own[k]));
        }
    }
    for (size_t i = 0; c->by_row && i < batch.n; i++) {
        const rv_chance total = rv_chance_of(total_of(c, batch.rows[i]));
        for (size_t k = i; k < size; k += batch.n)
            out[k] = rv_chance_over(out[k], total);
    }
    free(own);
}

static void log_density(const rv_prepared *law, rv_batch batch, const double *x, double *out) {
    const mixture_constants *c = RV_CONSTANTS(mixture, law);
    double *own = rv_scratch(batch.source, batch.n);
    for (size_t i = 0; i < batch.n; i++)
        out[i] = -RV_INFINITY;
    for (size_t j = 0; own && j < c->count; j++) {
        c->parts[j]->curve->log_density(c->parts[j], rv_batch_for(c->parts[j], batch), x, own);
        if (batch.source->failed)
            break;
        for (size_t i = 0; i < batch.n; i++) {
            const double weight = weights_of(c, rv_row(batch, i))[j];
            const double term = weight > 0 ? own[i] + rv_scalar_log(weight) : -RV_INFINITY,
                         more = rv_at_least(term, out[i]);
            const double rest = rv_log1p(rv_exp(rv_at_most(term, out[i]) - more));
            out[i] = fabs(more) <= DBL_MAX ? more + rest : more;
        }
    }
    for (size_t i = 0; c->by_row && i < batch.n; i++)
        out[i] -= rv_scalar_log(total_of(c, batch.rows[i]));
    free(own);
}

/* The heaviest part's quantile is a guess of the right size. */
static void estimate(const rv_prepared *law, rv_batch batch, const double *below,
                     const double *above, double *x, uint64_t *settled) {
    const mixture_constants *c = RV_CONSTANTS(mixture, law);
    size_t heaviest = 0;
    for (size_t j = 1; j < c->count; j++)
        heaviest = c->weights[j] > c->weights[heaviest] ? j : heaviest;
    const rv_prepared *part = c->parts[heaviest];
    part->curve->estimate(part, rv_batch_for(part, batch), below, above, x, settled);
    if (c->count > 1)
        memset(settled, 0, batch.n * sizeof *settled);
}

static rv_outline outline(const rv_prepared *law, int64_t row, double a, double b,
                          bool every_atom) {
    const mixture_constants *c = RV_CONSTANTS(mixture, law);
    rv_outline all = rv_no_outline;
    for (size_t j = 0; j < c->count; j++) {
        if (weights_of(c, row)[j] == 0)
            continue;
        const rv_outline own = c->parts[j]->curve->outline(c->parts[j], row, a, b, every_atom);
        all.first = rv_at_most(all.first, own.first);
        all.last = rv_at_least(all.last, own.last);
        all.left_order = rv_at_most(all.left_order, own.left_order);
        all.right_order = rv_at_most(all.right_order, own.right_order);
        const bool agrees = !all.breaks || (all.step == own.step && rv_is_in_step(all, own.middle));
        rv_add_breaks(&all, a, b, own.breaks, own.middle);
        all.step = own.breaks > 0 && agrees ? own.step : all.step;
    }
    return all;
}

static rv_moments moments(const rv_prepared *law, rv_source *source, int64_t row, double a,
                          double b) {
    const mixture_constants *c = RV_CONSTANTS(mixture, law);
    const double total = total_of(c, row);
    rv_moments all = {RV_NEVER, 0, 0, 0};
    for (size_t j = 0; j < c->count && !source->failed; j++) {
        rv_moments own = rv_moments_within(c->parts[j], source, row, a, b);
        own.mass = rv_chance_times(own.mass, rv_chance_of(weights_of(c, row)[j] / total));
        all = rv_pooled(all, own);
    }
    return all;
}

static const rv_curve mixture = {masses, NULL, log_density, estimate, outline, moments};

/* (parts, how many, their weights, whether those have rows) */
static void prepare(rv_prepared *law, const rv_value *p) {
    const mixture_constants c = {p[0].pointer, p[1].word, p[2].pointer, p[3].integer != 0};
    unsigned any = c.by_row ? RV_VARIES : 0, every = RV_INTEGER;
    for (size_t j = 0; j < c.count; j++)
        any |= rv_inherited(c.parts[j]), every &= c.parts[j]->traits;
    *(mixture_constants *)law->constants = c;
    rv_prepare_curve(law, &mixture, (any & ~RV_INTEGER) | every);
}

static const rv_kernel kernel = {.prepare = prepare};
RV_EXPORT(real_mixture_curve, "KiDi>d", kernel);
RV_EXPORT(integer_mixture_curve, "KiDi>i", kernel);
