/* The curve of a list of values, or of a histogram: bins in order, each uniform from its left end
 * to its right end and with a positive mass. A bin of no width is an atom. */
#include "curves/cells.h"
#include "curves/pooled.h"
#include "curves/ranks.h"

typedef struct {
    const double *left, *right, *mass;
    /* The mass before each bin and from it on, with one more entry for the end. */
    const double *before, *onward;
    size_t count;
    /* The masses of whole groups of bins, then of whole groups of those, and so on. */
    const double *groups;
} bins_constants;

/* As in _laws/data/bins.py. */
#define GROUP 16

/* How many of the ascending values are at most x. */
static size_t count_up_to(const double *values, size_t count, double x) {
    size_t first = 0;
    for (size_t length = count + 1; length > 1; length -= length / 2)
        first += values[first + length / 2 - 1] <= x ? length / 2 : 0;
    return first;
}

static double share(const bins_constants *c, size_t k, double a, double b) {
    const double width = rv_at_most(b, c->right[k]) - rv_at_least(a, c->left[k]);
    return c->left[k] < c->right[k] ? width / (c->right[k] - c->left[k]) * c->mass[k] : c->mass[k];
}

static void tails(const rv_prepared *law, rv_batch batch, const double *x, rv_chance *below,
                  rv_chance *above) {
    const bins_constants *c = RV_CONSTANTS(bins, law);
    for (size_t i = 0; i < batch.n; i++) {
        const size_t k = count_up_to(c->right, c->count, x[i]);
        double up_to = c->before[k], beyond = c->onward[k];
        if (k < c->count && c->left[k] < x[i]) {
            up_to = rv_at_most(up_to + share(c, k, -RV_INFINITY, x[i]), c->before[k + 1]);
            beyond = rv_at_most(c->onward[k + 1] + share(c, k, x[i], RV_INFINITY), beyond);
        }
        below[i] = rv_chance_of(up_to), above[i] = rv_chance_of(beyond);
    }
}

/* The bins that have mass in (a, b] are those from `first` and under the result. */
static size_t bins_within(const bins_constants *c, double a, double b, size_t *first) {
    size_t end = count_up_to(c->left, c->count, b);
    *first = count_up_to(c->right, c->count, a);
    if (end > *first && c->left[end - 1] == b && b < c->right[end - 1])
        end--;
    return a < b && end > *first ? end : *first;
}

/* Of the bins from `first` and under `end`. It only adds, so no digits are lost. */
static double mass_of_bins(const bins_constants *c, size_t first, size_t end) {
    const double *level = c->mass, *next = c->groups;
    double sum = 0;
    for (size_t count = c->count / GROUP; end - first >= 2 * GROUP; count /= GROUP) {
        while (first % GROUP)
            sum += level[first++];
        while (end % GROUP)
            sum += level[--end];
        first /= GROUP, end /= GROUP, level = next, next += count;
    }
    while (first < end)
        sum += level[first++];
    return sum;
}

static rv_chance sliver(const rv_prepared *law, rv_source *source, int64_t row, double a,
                        double b) {
    (void)row;
    const bins_constants *c = RV_CONSTANTS(bins, law);
    size_t first;
    const size_t end = bins_within(c, a, b, &first);
    double sum = 0;
    if (end - first > 2 * GROUP)
        sum = share(c, first, a, b) + mass_of_bins(c, first + 1, end - 1) + share(c, end - 1, a, b);
    else
        for (size_t k = first; k < end; k++)
            sum += share(c, k, a, b);
    rv_account(source, 4 * GROUP);
    return rv_chance_of(sum);
}

static void masses(const rv_prepared *law, rv_batch batch, const double *cuts, size_t cells,
                   rv_chance *out) {
    rv_masses_from_tails(sliver, law, batch, cuts, cells, out);
}

/* An edge belongs to the bin that starts there, and the highest to the last bin. */
static void log_density(const rv_prepared *law, rv_batch batch, const double *x, double *out) {
    const bins_constants *c = RV_CONSTANTS(bins, law);
    for (size_t i = 0; i < batch.n; i++) {
        if (law->traits & RV_INTEGER) {
            out[i] = rv_log_chance(sliver(law, batch.source, 0, rv_before(x[i], false), x[i]));
            continue;
        }
        const size_t k = rv_fewer(count_up_to(c->right, c->count, x[i]), c->count - 1);
        out[i] = x[i] >= c->left[k] && x[i] <= c->right[k]
                     ? rv_scalar_log(c->mass[k]) - rv_scalar_log(c->right[k] - c->left[k])
                     : -RV_INFINITY;
    }
}

static void estimate(const rv_prepared *law, rv_batch batch, const double *below,
                     const double *above, double *x, uint64_t *settled) {
    const bins_constants *c = RV_CONSTANTS(bins, law);
    for (size_t i = 0; i < batch.n; i++) {
        const bool lower = below[i] <= above[i];
        size_t k = 0;
        for (size_t length = c->count; length > 1; length -= length / 2) {
            const size_t middle = k + length / 2;
            k = (lower ? c->before[middle] < below[i] : c->onward[middle] > above[i]) ? middle : k;
        }
        const double into = lower ? below[i] - c->before[k] : above[i] - c->onward[k + 1];
        const double offset = into / c->mass[k] * (c->right[k] - c->left[k]);
        x[i] =
            rv_clamp(lower ? c->left[k] + offset : c->right[k] - offset, c->left[k], c->right[k]);
        /* On a step, the search decides by the tail that was given. */
        const double margin = 1e-10 * (lower ? below[i] : above[i]) + 0x1p-52;
        const bool is_outer = k == (lower ? 0 : c->count - 1) && c->left[k] < c->right[k];
        settled[i] = (is_outer || into > margin) && c->mass[k] - into > margin;
    }
}

static rv_outline outline(const rv_prepared *law, int64_t row, double a, double b,
                          bool every_atom) {
    (void)row, (void)every_atom;
    const bins_constants *c = RV_CONSTANTS(bins, law);
    rv_outline found = rv_no_outline;
    size_t first;
    const size_t end = bins_within(c, a, b, &first);
    if (first == end)
        return found;
    found.first = rv_at_least(c->left[first], a), found.last = rv_at_most(c->right[end - 1], b);
    /* A histogram's ends are counted twice, once for the bin on each side. */
    for (size_t side = 0; side < (c->left == c->right ? 1 : 2); side++) {
        const double *ends = side ? c->left : c->right;
        const size_t from = count_up_to(ends, c->count, a), to = count_up_to(ends, c->count, b);
        if (to > from)
            rv_add_breaks(&found, a, b, (double)(to - from), ends[from + (to - from) / 2]);
    }
    return found;
}

/* Halves are pooled, so that rounding does not build up. */
static rv_moments pool(const bins_constants *c, rv_source *source, size_t first, size_t end,
                       double a, double b) {
    rv_account(source, 4);
    if (end - first > 1 && !source->failed) {
        const size_t middle = first + (end - first) / 2;
        return rv_pooled(pool(c, source, first, middle, a, b), pool(c, source, middle, end, a, b));
    }
    const double left = rv_at_least(a, c->left[first]), right = rv_at_most(b, c->right[first]);
    const double width = left < right ? right - left : 0;
    return (rv_moments){rv_chance_of(share(c, first, a, b)), left + width / 2, width / sqrt(12), 0};
}

static rv_moments moments(const rv_prepared *law, rv_source *source, int64_t row, double a,
                          double b) {
    (void)row;
    const bins_constants *c = RV_CONSTANTS(bins, law);
    size_t first;
    const size_t end = bins_within(c, a, b, &first);
    return first < end ? pool(c, source, first, end, a, b) : (rv_moments){RV_NEVER, 0, 0, 0};
}

static const rv_curve bins = {masses, tails, log_density, estimate, outline, moments};

/* (left, right, mass, before, onward, count, whether any is an atom, groups) */
static void prepare(rv_prepared *law, const rv_value *p, unsigned traits) {
    *(bins_constants *)law->constants =
        (bins_constants){p[0].pointer, p[1].pointer, p[2].pointer, p[3].pointer,
                         p[4].pointer, p[5].word,    p[7].pointer};
    rv_prepare_curve(law, &bins, traits | RV_EXACT_STEPS | (p[6].integer ? RV_ATOMS : 0));
}

static void real_prepare(rv_prepared *law, const rv_value *p) { prepare(law, p, 0); }
static void integer_prepare(rv_prepared *law, const rv_value *p) { prepare(law, p, RV_INTEGER); }

static const rv_kernel reals = {.prepare = real_prepare}, integers = {.prepare = integer_prepare};
RV_EXPORT(real_bins_curve, "DDDDDiiD>d", reals);
RV_EXPORT(integer_bins_curve, "DDDDDiiD>i", integers);
