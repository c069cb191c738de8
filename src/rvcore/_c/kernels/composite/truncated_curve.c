/* The curve of a law, given that it lies from low to high. */
#include <stdlib.h>

#include "curves/cells.h"
#include "curves/ranks.h"

typedef struct {
    const rv_prepared *part;
    rv_parameters bounds;
} truncated_constants;

/* The interval is (start, end]. */
static double start_of(const truncated_constants *c, int64_t row) {
    const double low = rv_parameter(&c->bounds, 0, row).real;
    return c->part->traits & RV_ATOMS ? rv_before(low, false) : low;
}

static double end_of(const truncated_constants *c, int64_t row) {
    return rv_parameter(&c->bounds, 1, row).real;
}

/* The cells are widened to the whole interval, so that one call also gives its mass. */
static void masses(const rv_prepared *law, rv_batch batch, const double *cuts, size_t cells,
                   rv_chance *out) {
    const truncated_constants *c = RV_CONSTANTS(truncated, law);
    const size_t n = batch.n;
    uint64_t before = 0, after = 0;
    for (size_t i = 0; i < n; i++) {
        before |= cuts[i] > start_of(c, rv_row(batch, i));
        after |= cuts[cells * n + i] < end_of(c, rv_row(batch, i));
    }
    const size_t all = cells + before + after;
    double *inner = rv_scratch(batch.source, (2 * all + 1) * n);
    if (!inner)
        return;
    rv_chance *found = inner + (all + 1) * n;
    for (size_t i = 0; i < n; i++) {
        const double start = start_of(c, rv_row(batch, i)), end = end_of(c, rv_row(batch, i));
        inner[i] = start, inner[all * n + i] = end;
        for (size_t j = 0; j <= cells; j++)
            inner[(j + before) * n + i] = rv_clamp(cuts[j * n + i], start, end);
    }
    c->part->curve->masses(c->part, rv_batch_for(c->part, batch), inner, all, found);
    for (size_t i = 0; i < n && !batch.source->failed; i++) {
        rv_chance total = found[i];
        for (size_t j = 1; j < all; j++)
            total = rv_chance_plus(total, found[j * n + i]);
        for (size_t j = 0; j < cells; j++)
            out[j * n + i] = rv_chance_over(found[(j + before) * n + i], total);
    }
    free(inner);
}

static void log_density(const rv_prepared *law, rv_batch batch, const double *x, double *out) {
    const truncated_constants *c = RV_CONSTANTS(truncated, law);
    const size_t count = batch.rows ? batch.n : 1;
    rv_chance *shares = rv_shares(c->part, &c->bounds, true, rv_slice(batch, 0, count), 0);
    if (!shares)
        return;
    c->part->curve->log_density(c->part, rv_batch_for(c->part, batch), x, out);
    for (size_t i = 0; i < count && !batch.source->failed; i++)
        shares[count + i] = rv_log_chance(shares[count + i]);
    for (size_t i = 0; i < batch.n && !batch.source->failed; i++) {
        const int64_t row = rv_row(batch, i);
        const bool inside = x[i] >= start_of(c, row) && x[i] <= end_of(c, row);
        out[i] = inside ? out[i] - shares[count + (batch.rows ? i : 0)] : -RV_INFINITY;
    }
    free(shares);
}

/* The part's quantile at the level that this one stands for, if that level keeps enough digits. */
static void estimate(const rv_prepared *law, rv_batch batch, const double *below,
                     const double *above, double *x, uint64_t *settled) {
    const truncated_constants *c = RV_CONSTANTS(truncated, law);
    const size_t n = batch.n, count = batch.rows ? n : 1;
    rv_chance *shares = rv_shares(c->part, &c->bounds, true, rv_slice(batch, 0, count), 2 * n);
    if (!shares)
        return;
    double *left = shares + 7 * count, *right = left + n;
    for (size_t k = 0; k < 3 * count && !batch.source->failed; k++)
        shares[k] = rv_at_least(shares[k], 0);
    for (size_t i = 0; i < n && !batch.source->failed; i++) {
        const rv_chance *own = shares + (batch.rows ? i : 0);
        left[i] = rv_clamp(fma(own[count], below[i], own[0]), RV_FAINT, 1);
        right[i] = rv_clamp(fma(own[count], above[i], own[2 * count]), RV_FAINT, 1);
    }
    if (!batch.source->failed)
        c->part->curve->estimate(c->part, rv_batch_for(c->part, batch), left, right, x, settled);
    for (size_t i = 0; i < n && !batch.source->failed; i++) {
        const int64_t row = rv_row(batch, i);
        const double mass = shares[count + (batch.rows ? i : 0)];
        const double own = mass * rv_at_most(below[i], above[i]);
        const double start = start_of(c, row), end = end_of(c, row);
        settled[i] &= own > 0x1p60 * RV_FAINT && own >= 0x1p-9 * rv_at_most(left[i], right[i]) &&
                      x[i] > start && x[i] <= end;
        x[i] = rv_clamp(x[i], start, end);
    }
    free(shares);
}

static rv_outline outline(const rv_prepared *law, int64_t row, double a, double b,
                          bool every_atom) {
    const truncated_constants *c = RV_CONSTANTS(truncated, law);
    const bool whole = law->traits & RV_INTEGER;
    const double start = start_of(c, row), end = end_of(c, row);
    const double low = rv_parameter(&c->bounds, 0, row).real;
    if (!(rv_at_least(a, start) < rv_at_most(b, end)))
        return rv_no_outline;
    rv_outline found = c->part->curve->outline(c->part, row, rv_at_least(a, start),
                                               rv_at_most(b, end), every_atom);
    found.first = rv_at_least(found.first, low);
    /* A bound is a break where it cuts a density or a run of integers. */
    if (found.first <= found.last && !(whole && every_atom)) {
        rv_add_breaks(&found, a, b, a <= start, found.first);
        rv_add_breaks(&found, a, b, b >= end, found.last);
    }
    return found;
}

static rv_moments moments(const rv_prepared *law, rv_source *source, int64_t row, double a,
                          double b) {
    const truncated_constants *c = RV_CONSTANTS(truncated, law);
    const double cuts[] = {start_of(c, row), end_of(c, row)};
    rv_moments found =
        rv_moments_within(c->part, source, row, rv_at_least(a, cuts[0]), rv_at_most(b, cuts[1]));
    rv_chance total = 1;
    c->part->curve->masses(c->part, rv_batch_for(c->part, (rv_batch){source, &row, 1}), cuts, 1,
                           &total);
    found.mass = rv_chance_over(found.mass, total);
    /* Beside an atom at the bound, a float's worth of a density is no spread. */
    const rv_outline within = outline(law, row, a, b, false);
    if (law->traits & RV_ATOMS && within.first == within.last &&
        within.last == rv_parameter(&c->bounds, 0, row).real)
        return (rv_moments){found.mass, within.first, 0, 0};
    return found;
}

static const rv_curve truncated = {masses, NULL, log_density, estimate, outline, moments};

/* (part, low, high, which of them are columns) */
static void prepare(rv_prepared *law, const rv_value *p) {
    const truncated_constants c = {p[0].pointer, rv_parameters_of(p + 1, 2)};
    *(truncated_constants *)law->constants = c;
    rv_prepare_curve(law, &truncated, rv_inherited(c.part) | (c.bounds.columns ? RV_VARIES : 0));
}

static const rv_kernel kernel = {.prepare = prepare};
RV_EXPORT(real_truncated_curve, "kddv>d", kernel);
RV_EXPORT(integer_truncated_curve, "kddv>i", kernel);

/* (a truncated curve, rows, a chance): the first row whose mass is under that, or -1. */
static rv_value first_slight_row(rv_source *source, const rv_value *p) {
    const truncated_constants *c = RV_CONSTANTS(truncated, (const rv_prepared *)p[0].pointer);
    int64_t rows[RV_BLOCK];
    double cuts[2 * RV_BLOCK];
    rv_chance found[RV_BLOCK];
    for (int64_t done = 0; done < p[1].integer && !source->failed; done += RV_BLOCK) {
        const size_t n = rv_fewer(RV_BLOCK, (size_t)(p[1].integer - done));
        for (size_t i = 0; i < n; i++) {
            rows[i] = done + (int64_t)i;
            cuts[i] = start_of(c, rows[i]), cuts[n + i] = end_of(c, rows[i]);
        }
        c->part->curve->masses(c->part, rv_batch_for(c->part, (rv_batch){source, rows, n}), cuts, 1,
                               found);
        for (size_t i = 0; i < n && !source->failed; i++)
            if (!(found[i] >= p[2].real))
                return (rv_value){.integer = rows[i]};
        rv_account(source, 64 * n);
    }
    return (rv_value){.integer = -1};
}

RV_EXPORT_ROUTINE(first_slight_row, "kid>i", first_slight_row);
