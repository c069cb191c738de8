/* The curve of scale * X + shift. */
#include <stdlib.h>

#include "curves/curve.h"
#include "curves/ranks.h"

typedef struct {
    const rv_prepared *part;
    rv_parameters numbers;
} affine_constants;

typedef struct {
    double scale, shift;
    bool whole;
} map;

static map map_of(const affine_constants *c, int64_t row) {
    return (map){rv_parameter(&c->numbers, 0, row).real, rv_parameter(&c->numbers, 1, row).real,
                 c->part->traits & RV_INTEGER};
}

/* Two roundings, as in images.c, so that both put an atom at the same double. */
static double image(map m, double x) { return m.scale == 0 ? m.shift : m.scale * x + m.shift; }

static double quotient(map m, double y) {
    const double shrink = fabs(y - m.shift) > DBL_MAX ? 0.5 : 1;
    return (y * shrink - m.shift * shrink) / (m.scale * shrink);
}

static bool comes_first(map m, int64_t rank, double y) {
    return (image(m, rv_at_rank(rank, m.whole)) <= y) == (m.scale >= 0);
}

/* The highest x whose image is on the same side of y as those of the lowest. The quotient could be
 * a rounding error short of an atom, so the search strides out from there and then halves. */
static double boundary(map m, double y) {
    if (fabs(y) > DBL_MAX)
        return m.scale >= 0 ? y : -y;
    if (m.scale == 0)
        return y < m.shift ? -RV_INFINITY : RV_INFINITY;
    int64_t high = rv_rank(RV_INFINITY, m.whole), low = -high;
    int64_t at = rv_rank(rv_clamp(quotient(m, y), -DBL_MAX, DBL_MAX), m.whole);
    for (uint64_t stride = 1;; stride *= stride < UINT64_C(1) << 60 ? 8 : 1) {
        const bool first = comes_first(m, at, y);
        *(first ? &low : &high) = at;
        const uint64_t half = rv_ranks_between(low, high) / 2, step = stride < half ? stride : half;
        if (!half)
            return rv_at_rank(low, m.whole);
        at = rv_rank_after(at, first ? step : 0 - step);
    }
}

/* The same for a density, whose ends must still be met exactly: from there on it is infinite. */
static double inner_point(map m, rv_outline whole, double y) {
    const double first = image(m, whole.first), last = image(m, whole.last);
    if (y >= rv_at_least(first, last))
        return m.scale >= 0 ? RV_INFINITY : -RV_INFINITY;
    if (y <= rv_at_most(first, last))
        return m.scale >= 0 ? -RV_INFINITY : RV_INFINITY;
    return quotient(m, y);
}

/* Under a negative scale, the part's cuts and cells come in the other order. */
static void masses(const rv_prepared *law, rv_batch batch, const double *cuts, size_t cells,
                   rv_chance *out) {
    const affine_constants *c = RV_CONSTANTS(affine, law);
    const bool has_atoms = c->part->traits & RV_ATOMS;
    const size_t n = batch.n;
    double *inner = rv_scratch(batch.source, (2 * cells + 1) * n);
    if (!inner)
        return;
    rv_chance *found = inner + (cells + 1) * n;
    rv_outline whole = rv_no_outline;
    for (size_t i = 0; i < n; i++) {
        const map m = map_of(c, rv_row(batch, i));
        if (!has_atoms && (i == 0 || c->part->traits & RV_VARIES))
            whole = rv_whole_outline(c->part, rv_row(batch, i));
        for (size_t j = 0; j <= cells; j++) {
            const double y = cuts[j * n + i];
            const double x =
                fabs(y) > DBL_MAX || has_atoms ? boundary(m, y) : inner_point(m, whole, y);
            inner[(m.scale >= 0 ? j : cells - j) * n + i] = x;
        }
    }
    c->part->curve->masses(c->part, rv_batch_for(c->part, batch), inner, cells, found);
    for (size_t i = 0; i < n && !batch.source->failed; i++) {
        const bool rises = map_of(c, rv_row(batch, i)).scale >= 0;
        for (size_t j = 0; j < cells; j++)
            out[j * n + i] = found[(rises ? j : cells - 1 - j) * n + i];
    }
    free(inner);
}

static void log_density(const rv_prepared *law, rv_batch batch, const double *x, double *out) {
    const affine_constants *c = RV_CONSTANTS(affine, law);
    double *inner = rv_scratch(batch.source, batch.n);
    if (!inner)
        return;
    rv_outline whole = rv_no_outline;
    for (size_t i = 0; i < batch.n; i++) {
        const map m = map_of(c, rv_row(batch, i));
        if (i == 0 || c->part->traits & RV_VARIES)
            whole = rv_whole_outline(c->part, rv_row(batch, i));
        const double first = image(m, whole.first), last = image(m, whole.last);
        const bool inside = x[i] >= rv_at_most(first, last) && x[i] <= rv_at_least(first, last);
        inner[i] =
            inside ? rv_clamp(inner_point(m, whole, x[i]), whole.first, whole.last) : RV_INFINITY;
    }
    c->part->curve->log_density(c->part, rv_batch_for(c->part, batch), inner, out);
    for (size_t i = 0; i < batch.n && !(law->traits & RV_INTEGER); i++)
        out[i] -= rv_scalar_log(fabs(map_of(c, rv_row(batch, i)).scale));
    free(inner);
}

static void estimate(const rv_prepared *law, rv_batch batch, const double *below,
                     const double *above, double *x, uint64_t *settled) {
    const affine_constants *c = RV_CONSTANTS(affine, law);
    const size_t n = batch.n;
    double *levels = rv_scratch(batch.source, 2 * n);
    if (!levels)
        return;
    for (size_t i = 0; i < n; i++) {
        const bool rises = map_of(c, rv_row(batch, i)).scale >= 0;
        levels[i] = rises ? below[i] : above[i], levels[n + i] = rises ? above[i] : below[i];
    }
    c->part->curve->estimate(c->part, rv_batch_for(c->part, batch), levels, levels + n, x, settled);
    for (size_t i = 0; i < n && !batch.source->failed; i++)
        x[i] = rv_clamp(image(map_of(c, rv_row(batch, i)), x[i]), -DBL_MAX, DBL_MAX);
    free(levels);
}

static rv_outline outline(const rv_prepared *law, int64_t row, double a, double b,
                          bool every_atom) {
    const affine_constants *c = RV_CONSTANTS(affine, law);
    const map m = map_of(c, row);
    const bool rises = m.scale >= 0;
    rv_outline found = rv_no_outline;
    if (m.scale == 0) {
        if (a < m.shift && m.shift <= b)
            found.first = found.last = m.shift;
        rv_add_breaks(&found, a, b, 1, m.shift);
        return found;
    }
    const rv_outline inner =
        c->part->curve->outline(c->part, row, boundary(m, rises ? a : b),
                                boundary(m, rises ? b : a), every_atom || fabs(m.scale) != 1);
    if (inner.first <= inner.last) {
        found.first = rv_clamp(image(m, rises ? inner.first : inner.last), a, b);
        found.last = rv_clamp(image(m, rises ? inner.last : inner.first), a, b);
        found.left_order = rises ? inner.left_order : inner.right_order;
        found.right_order = rises ? inner.right_order : inner.left_order;
    }
    const double middle = rv_clamp(image(m, inner.middle), -DBL_MAX, DBL_MAX);
    rv_add_breaks(&found, a, b, inner.breaks, middle);
    found.step = fabs(m.scale) * inner.step;
    return found;
}

static rv_moments moments(const rv_prepared *law, rv_source *source, int64_t row, double a,
                          double b) {
    const affine_constants *c = RV_CONSTANTS(affine, law);
    const map m = map_of(c, row);
    if (m.scale == 0)
        return (rv_moments){a < m.shift && m.shift <= b ? 1 : RV_NEVER, m.shift, 0, 0};
    double ends[] = {m.scale >= 0 ? a : b, m.scale >= 0 ? b : a};
    for (size_t j = 0; j < 2; j++)
        ends[j] = fabs(ends[j]) > DBL_MAX || c->part->traits & RV_ATOMS
                      ? boundary(m, ends[j])
                      : inner_point(m, rv_whole_outline(c->part, row), ends[j]);
    const rv_moments inner = rv_moments_within(c->part, source, row, ends[0], ends[1]);
    return (rv_moments){inner.mass, image(m, inner.mean), fabs(m.scale) * inner.sd,
                        fabs(m.scale) * inner.error};
}

static const rv_curve affine = {masses, NULL, log_density, estimate, outline, moments};

/* (part, scale, shift, which of them are columns) */
static void prepare(rv_prepared *law, const rv_value *p, unsigned lost) {
    const affine_constants c = {p[0].pointer, rv_parameters_of(p + 1, 2)};
    *(affine_constants *)law->constants = c;
    const unsigned traits = rv_inherited(c.part) & ~lost;
    rv_prepare_curve(law, &affine, traits | (c.numbers.columns ? RV_VARIES : 0));
}

static void real_prepare(rv_prepared *law, const rv_value *p) { prepare(law, p, RV_INTEGER); }
static void integer_prepare(rv_prepared *law, const rv_value *p) { prepare(law, p, 0); }

static const rv_kernel reals = {.prepare = real_prepare}, integers = {.prepare = integer_prepare};
RV_EXPORT(real_affine_curve, "kddv>d", reals);
RV_EXPORT(integer_affine_curve, "kddv>i", integers);
