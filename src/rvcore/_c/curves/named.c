/* What every named law's curve does around its formulas: columns, the support's ends, and steps. */
#include "curves/named.h"
#include "curves/cells.h"
#include "curves/ranks.h"
#include "curves/slivers.h"

typedef struct {
    const rv_formulas *formulas;
    rv_parameters parameters;
    /* If no parameter is a column. */
    rv_span span;
} named_constants;

/* Up to RV_POINTS points, each with its parameters and its support. */
typedef struct {
    size_t n;
    rv_value values[RV_MAX_PARAMETERS][RV_POINTS];
    const rv_value *columns[RV_MAX_PARAMETERS];
    double low[RV_POINTS], high[RV_POINTS];
} block;

static void take_row(const named_constants *c, int64_t row, rv_value *p) {
    for (int j = 0; j < c->formulas->parameters; j++)
        p[j] = rv_parameter(&c->parameters, j, row);
}

static void load(const named_constants *c, rv_batch batch, block *RV_RESTRICT b) {
    const int count = c->formulas->parameters;
    uint64_t skips = 0;
    b->n = batch.n;
    for (size_t i = 1; c->parameters.columns && i < batch.n; i++)
        skips |= (uint64_t)(batch.rows[i] - batch.rows[i - 1] - 1);
    for (int j = 0; j < count; j++) {
        const rv_value given = c->parameters.values[j], *column = given.pointer;
        b->columns[j] = b->values[j];
        if (c->parameters.columns >> j & 1 && batch.n && !skips)
            memcpy(b->values[j], column + batch.rows[0], batch.n * sizeof *column);
        else if (c->parameters.columns >> j & 1)
            for (size_t i = 0; i < batch.n; i++)
                b->values[j][i].word = column[batch.rows[i]].word;
        else
            for (size_t i = 0; i < batch.n; i++)
                b->values[j][i].word = given.word;
    }
    if (c->parameters.columns)
        c->formulas->ends(b->columns, b->low, b->high, batch.n);
    else
        for (size_t i = 0; i < batch.n; i++)
            b->low[i] = c->span.low, b->high[i] = c->span.high;
}

static void confine(const block *RV_RESTRICT b, bool whole, const double *x, double *inside) {
    RV_INDEPENDENT
    for (size_t i = 0; i < b->n; i++) {
        const double within = rv_clamp(whole ? floor(x[i]) : x[i], b->low[i], b->high[i]);
        /* Adding 0 clears the sign of -0. */
        inside[i] = rv_clamp(within, -DBL_MAX, DBL_MAX) + 0.0;
    }
}

static void formula_tails(const rv_formulas *formulas, const block *b, const double *x,
                          rv_chance *RV_RESTRICT below, rv_chance *RV_RESTRICT above) {
    const bool whole = formulas->traits & RV_INTEGER;
    double inside[RV_POINTS];
    rv_tail_block tails;
    confine(b, whole, x, inside);
    formulas->tails(b->columns, inside, &tails, b->n);
    for (size_t i = 0; i < b->n; i++) {
        const bool all = x[i] >= b->high[i], none = whole ? x[i] < b->low[i] : x[i] <= b->low[i];
        const bool outside = all | none | (x[i] > DBL_MAX);
        rv_store_tail(&tails, i,
                      (rv_tail){outside ? 1 : tails.factor[i],
                                outside ? RV_NEVER : tails.exponent[i],
                                all    ? 1
                                : none ? 0
                                       : tails.upper[i],
                                outside ? 0 : tails.rest[i]});
    }
    rv_both_tails(&tails, below, above, b->n);
}

/* Far out in a very wide law, a step can be smaller than the formula's rounding, which would make
 * the tails fall as well as rise. There they are lines between every so many integers. */
#define RULED_BITS 36
#define RULED_CHANGE 1e-8

RV_INLINE bool is_far(double k) {
    return (k >= (double)(UINT64_C(1) << RULED_BITS)) & (k < 0x1p63);
}

RV_COLD void rule_lines(const rv_formulas *formulas, const block *b, const double *x,
                        rv_chance *below, rv_chance *above) {
    const uint64_t step = UINT64_C(1) << (52 - RULED_BITS);
    double ends[2][RV_POINTS];
    rv_chance up_to[2][RV_POINTS], beyond[2][RV_POINTS];
    for (size_t j = 0; j < 2; j++) {
        for (size_t i = 0; i < b->n; i++)
            ends[j][i] = rv_from_bits((rv_to_bits(x[i]) & (0 - step)) + j * step);
        formula_tails(formulas, b, ends[j], up_to[j], beyond[j]);
    }
    for (size_t i = 0; i < b->n; i++) {
        const bool lower = up_to[0][i] <= beyond[0][i];
        const double from = lower ? up_to[0][i] : beyond[0][i],
                     to = lower ? up_to[1][i] : beyond[1][i];
        if (is_far(x[i]) && fabs(to - from) < RULED_CHANGE * from) {
            const double tail =
                fma((floor(x[i]) - ends[0][i]) / (ends[1][i] - ends[0][i]), to - from, from);
            below[i] = lower ? tail : 1 - tail;
            above[i] = lower ? 1 - tail : tail;
        }
    }
}

static void block_tails(const rv_formulas *formulas, const block *b, const double *x,
                        rv_chance *below, rv_chance *above) {
    formula_tails(formulas, b, x, below, above);
    if ((formulas->traits & (RV_INTEGER | RV_EXACT_STEPS)) != RV_INTEGER)
        return;
    uint64_t far = 0;
    for (size_t i = 0; i < b->n; i++)
        far |= is_far(x[i]) ? 1 : 0;
    if (far)
        rule_lines(formulas, b, x, below, above);
}

static void account_for_tails(const named_constants *c, rv_source *source, size_t n) {
    rv_account(source, n * (c->formulas->traits & RV_COSTLY ? 4096 : 16));
}

static void tails(const rv_prepared *law, rv_batch batch, const double *x, rv_chance *below,
                  rv_chance *above) {
    const named_constants *c = RV_CONSTANTS(named, law);
    block b;
    for (size_t start = 0; start < batch.n; start += RV_POINTS) {
        load(c, rv_slice(batch, start, RV_POINTS), &b);
        block_tails(c->formulas, &b, x + start, below + start, above + start);
        account_for_tails(c, batch.source, b.n);
    }
}

static rv_chance sliver(const rv_prepared *law, rv_source *source, int64_t row,
                        rv_sliver_memo *memo, double a, double b) {
    const named_constants *c = RV_CONSTANTS(named, law);
    rv_value p[RV_MAX_PARAMETERS];
    take_row(c, row, p);
    const rv_span span = c->formulas->span(p);
    const bool whole = law->traits & RV_INTEGER;
    a = rv_at_least(whole ? floor(a) : a, whole ? span.low - 1 : span.low);
    b = rv_at_most(whole ? floor(b) : b, span.high);
    return a < b ? rv_sliver_of_formulas(c->formulas, source, p, memo, rv_at_least(a, -DBL_MAX),
                                         rv_at_most(b, DBL_MAX))
                 : RV_NEVER;
}

static rv_chance postponed(const rv_prepared *law, rv_source *source, int64_t row, double a,
                           double b) {
    (void)law, (void)source, (void)row, (void)a, (void)b;
    return (double)NAN;
}

static void masses(const rv_prepared *law, rv_batch batch, const double *cuts, size_t cells,
                   rv_chance *out) {
    rv_masses_from_tails(postponed, law, batch, cuts, cells, out);
    rv_sliver_memo memo = {0};
    for (size_t k = 0; k < cells * batch.n && !batch.source->failed; k++) {
        if (out[k] == out[k])
            continue;
        if (batch.rows)
            memo = (rv_sliver_memo){0};
        const int64_t row = rv_row(batch, k % batch.n);
        out[k] = sliver(law, batch.source, row, &memo, cuts[k], cuts[k + batch.n]);
    }
}

/* For a law on the integers, the log mass. */
static void log_density(const rv_prepared *law, rv_batch batch, const double *x, double *out) {
    const named_constants *c = RV_CONSTANTS(named, law);
    const bool whole = law->traits & RV_INTEGER;
    double inside[RV_POINTS];
    block b;
    for (size_t start = 0; start < batch.n; start += RV_POINTS, x += RV_POINTS, out += RV_POINTS) {
        load(c, rv_slice(batch, start, RV_POINTS), &b);
        confine(&b, whole, x, inside);
        c->formulas->log_densities(b.columns, inside, out, b.n);
        for (size_t i = 0; i < b.n; i++) {
            const double sure = whole ? 0 : RV_INFINITY;
            const bool single = (b.low[i] == b.high[i]) & (!whole | (fabs(b.low[i]) < 0x1p53));
            const double found = single ? sure : rv_at_most(out[i], sure);
            out[i] = inside[i] == x[i] ? found : -RV_INFINITY;
        }
    }
}

/* A count is settled if its level is clear of the steps on both sides of it, whichever tail it was
 * given for. Otherwise it moves towards the level. */
static void confirm(const rv_formulas *formulas, const block *b, const double *RV_RESTRICT below,
                    const double *RV_RESTRICT above, double *RV_RESTRICT k,
                    uint64_t *RV_RESTRICT settled) {
    rv_chance up_to[RV_POINTS], beyond[RV_POINTS];
    double log_mass[RV_POINTS];
    block_tails(formulas, b, k, up_to, beyond);
    formulas->log_densities(b->columns, k, log_mass, b->n);
    for (size_t i = 0; i < b->n; i++) {
        const double mass = k[i] == b->low[i] ? RV_INFINITY : rv_exp(log_mass[i]);
        const double spare = below[i] <= above[i] ? rv_at_least(up_to[i], 0) - below[i]
                                                  : above[i] - rv_at_least(beyond[i], 0);
        const double level = rv_at_most(below[i], above[i]);
        const double margin = fma(1e-10, level + fabs(spare), 0x1p-52);
        settled[i] = ((spare > margin) & (mass - spare > margin)) ? 1 : 0;
        k[i] += spare < 0 ? 1 : mass < spare ? -1 : 0;
    }
}

static void estimate(const rv_prepared *law, rv_batch batch, const double *below,
                     const double *above, double *x, uint64_t *settled) {
    const named_constants *c = RV_CONSTANTS(named, law);
    const bool whole = law->traits & RV_INTEGER;
    const uint64_t trusted = !(c->formulas->traits & RV_GUESSES);
    block b;
    for (size_t start = 0; start < batch.n; start += RV_POINTS) {
        double *found = x + start;
        load(c, rv_slice(batch, start, RV_POINTS), &b);
        c->formulas->estimates(b.columns, below + start, above + start, found, settled + start,
                               b.n);
        for (size_t i = 0; i < b.n; i++) {
            const uint64_t known = found[i] == found[i] ? UINT64_MAX : 0;
            const uint64_t single = b.low[i] == b.high[i] ? 1 : 0;
            settled[start + i] = single | (known & trusted & settled[start + i]);
            found[i] = rv_from_bits(rv_to_bits(found[i]) & known);
        }
        confine(&b, whole, found, found);
        if (whole)
            confirm(c->formulas, &b, below + start, above + start, found, settled + start);
        account_for_tails(c, batch.source, b.n);
    }
}

static rv_outline outline(const rv_prepared *law, int64_t row, double a, double b,
                          bool every_atom) {
    const named_constants *c = RV_CONSTANTS(named, law);
    rv_span span = c->span;
    if (c->parameters.columns) {
        rv_value p[RV_MAX_PARAMETERS];
        take_row(c, row, p);
        span = c->formulas->span(p);
    }
    const bool whole = law->traits & RV_INTEGER;
    rv_outline found = rv_no_outline;
    const double first =
        rv_at_least(whole && a >= -DBL_MAX ? rv_after(floor(a), true) : a, span.low);
    const double last = rv_at_most(whole ? floor(b) : b, span.high);
    if (whole ? first <= last && first <= DBL_MAX
              : first < last || (a < first && span.low == span.high && last == first)) {
        found.first = first, found.last = last;
        found.left_order = first < -DBL_MAX ? span.order : RV_INFINITY;
        found.right_order = last > DBL_MAX ? span.order : RV_INFINITY;
    }
    if (whole && every_atom) {
        const double middle = floor(first / 2 + rv_at_most(last, DBL_MAX) / 2);
        rv_add_breaks(&found, a, b, last - first + 1, middle);
        found.step = 1;
        return found;
    }
    rv_add_breaks(&found, a, b, 1, span.low);
    rv_add_breaks(&found, a, b, span.low < span.high, span.high);
    return found;
}

static const rv_curve named = {masses, tails, log_density, estimate, outline, NULL};

void rv_prepare_named(rv_prepared *law, const rv_formulas *formulas, const rv_value *arguments) {
    named_constants *c = (named_constants *)law->constants;
    *c = (named_constants){formulas, rv_parameters_of(arguments, formulas->parameters), RV_LINE};
    unsigned traits = formulas->traits & ~(RV_GUESSES | RV_COSTLY);
    if (c->parameters.columns)
        traits |= RV_VARIES;
    else
        c->span = formulas->span(arguments);
    rv_prepare_curve(law, &named, traits | (c->span.low == c->span.high ? RV_ATOMS : 0));
}
