/* The curve of a law whose values beyond a bound become the bound.
 *
 * An outline or a moment asks the part about up to three intervals. They are disjoint, so each
 * level of nesting adds at most two questions. */
#include <stdlib.h>

#include "curves/cells.h"
#include "curves/pooled.h"

typedef struct {
    const rv_prepared *part;
    rv_parameters bounds;
} clipped_constants;

typedef struct {
    double low, high;
} bounds;

static bounds bounds_of(const clipped_constants *c, int64_t row) {
    return (bounds){rv_parameter(&c->bounds, 0, row).real, rv_parameter(&c->bounds, 1, row).real};
}

static bool holds(double a, double b, double bound) {
    return a < bound && bound <= b && fabs(bound) <= DBL_MAX;
}

static void masses(const rv_prepared *law, rv_batch batch, const double *cuts, size_t cells,
                   rv_chance *out) {
    const clipped_constants *c = RV_CONSTANTS(clipped, law);
    const size_t n = batch.n;
    double *inner = rv_scratch(batch.source, (cells + 1) * n);
    if (!inner)
        return;
    for (size_t i = 0; i < n; i++) {
        const bounds at = bounds_of(c, rv_row(batch, i));
        for (size_t k = i; k < (cells + 1) * n; k += n)
            inner[k] = cuts[k] < at.low ? -RV_INFINITY : cuts[k] < at.high ? cuts[k] : RV_INFINITY;
    }
    c->part->curve->masses(c->part, rv_batch_for(c->part, batch), inner, cells, out);
    free(inner);
}

/* Only a law on the integers is asked, for its log mass. */
static void log_density(const rv_prepared *law, rv_batch batch, const double *x, double *out) {
    const clipped_constants *c = RV_CONSTANTS(clipped, law);
    const size_t count = batch.rows ? batch.n : 1;
    rv_chance *shares = rv_shares(c->part, &c->bounds, false, rv_slice(batch, 0, count), 0);
    if (!shares)
        return;
    c->part->curve->log_density(c->part, rv_batch_for(c->part, batch), x, out);
    for (size_t i = 0; i < batch.n && !batch.source->failed; i++) {
        const bounds at = bounds_of(c, rv_row(batch, i));
        const rv_chance *own = shares + (batch.rows ? i : 0);
        if (x[i] < at.low || x[i] > at.high)
            out[i] = -RV_INFINITY;
        else if (x[i] == at.low)
            out[i] = at.low == at.high ? 0 : rv_log_chance(own[0]);
        else if (x[i] == at.high)
            out[i] = rv_log_chance(rv_chance_plus(rv_chance_from_log(out[i]), own[2 * count]));
    }
    free(shares);
}

/* A level well within a bound's atom is settled. One near its edge is left to the search, since the
 * part's formula could round to the wrong side. */
static void estimate(const rv_prepared *law, rv_batch batch, const double *below,
                     const double *above, double *x, uint64_t *settled) {
    const clipped_constants *c = RV_CONSTANTS(clipped, law);
    const size_t count = batch.rows ? batch.n : 1;
    rv_chance *shares = rv_shares(c->part, &c->bounds, false, rv_slice(batch, 0, count), 0);
    if (!shares)
        return;
    c->part->curve->estimate(c->part, rv_batch_for(c->part, batch), below, above, x, settled);
    for (size_t i = 0; i < batch.n && !batch.source->failed; i++) {
        const bounds at = bounds_of(c, rv_row(batch, i));
        const rv_chance *own = shares + (batch.rows ? i : 0);
        const double under = rv_at_least(own[0], 0), inside = rv_at_least(own[count], 0),
                     over = rv_at_least(own[2 * count], 0);
        const bool lower = below[i] <= above[i];
        const double into_low = lower ? under - below[i] : above[i] - (inside + over);
        const double into_high = lower ? below[i] - (under + inside) : over - above[i];
        const double margin = fma(1e-10, rv_at_most(below[i], above[i]), 0x1p-52);
        const bool clear = (own[0] == RV_NEVER || into_low < -margin) &&
                           (own[2 * count] == RV_NEVER || into_high < -margin);
        const bool is_low = into_low > margin, is_high = into_high > margin;
        settled[i] = is_low || is_high || (clear && settled[i]);
        x[i] = is_low ? at.low : is_high ? at.high : rv_clamp(x[i], at.low, at.high);
    }
    free(shares);
}

static bool reaches(const rv_prepared *part, int64_t row, double a, double b) {
    const rv_outline found = part->curve->outline(part, row, a, b, false);
    return found.first <= found.last;
}

static void add_atom(rv_outline *found, double a, double b, double at) {
    found->first = rv_at_most(found->first, at);
    found->last = rv_at_least(found->last, at);
    rv_add_breaks(found, a, b, 1, at);
}

static rv_outline outline(const rv_prepared *law, int64_t row, double a, double b,
                          bool every_atom) {
    const clipped_constants *c = RV_CONSTANTS(clipped, law);
    const bounds at = bounds_of(c, row);
    const double start = rv_at_least(a, at.low), end = rv_at_most(b, at.high);
    rv_outline found =
        start < end ? c->part->curve->outline(c->part, row, start, end, every_atom) : rv_no_outline;
    if (holds(a, b, at.low) && reaches(c->part, row, -RV_INFINITY, at.low))
        add_atom(&found, a, b, at.low);
    if (holds(a, b, at.high) && reaches(c->part, row, at.high, RV_INFINITY))
        add_atom(&found, a, b, at.high);
    return found;
}

static rv_moments moments(const rv_prepared *law, rv_source *source, int64_t row, double a,
                          double b) {
    const clipped_constants *c = RV_CONSTANTS(clipped, law);
    const bounds at = bounds_of(c, row);
    const double start = rv_at_least(a, at.low), end = rv_at_most(b, at.high);
    rv_moments all = {RV_NEVER, 0, 0, 0};
    if (start < end)
        all = rv_moments_within(c->part, source, row, start, end);
    rv_chance *shares = rv_shares(c->part, &c->bounds, false, (rv_batch){source, &row, 1}, 0);
    if (!source->failed && holds(a, b, at.low))
        all = rv_pooled(all, (rv_moments){shares[0], at.low, 0, 0});
    if (!source->failed && holds(a, b, at.high))
        all = rv_pooled(all, (rv_moments){shares[2], at.high, 0, 0});
    free(shares);
    return all;
}

static const rv_curve clipped = {masses, NULL, log_density, estimate, outline, moments};

/* (part, low, high, which of them are columns) */
static void prepare(rv_prepared *law, const rv_value *p, unsigned lost) {
    const clipped_constants c = {p[0].pointer, rv_parameters_of(p + 1, 2)};
    *(clipped_constants *)law->constants = c;
    const unsigned traits = (rv_inherited(c.part) & ~lost) | RV_ATOMS;
    rv_prepare_curve(law, &clipped, traits | (c.bounds.columns ? RV_VARIES : 0));
}

static void real_prepare(rv_prepared *law, const rv_value *p) { prepare(law, p, RV_INTEGER); }
static void integer_prepare(rv_prepared *law, const rv_value *p) { prepare(law, p, 0); }

static const rv_kernel reals = {.prepare = real_prepare}, integers = {.prepare = integer_prepare};
RV_EXPORT(real_clipped_curve, "kddv>d", reals);
RV_EXPORT(integer_clipped_curve, "kddv>i", integers);
