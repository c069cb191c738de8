/* The curve of a law that a user's function gives. Its formulas are in Python, and all that is
 * known of its structure is its support. */
#include <stdlib.h>

#include "curves/cells.h"
#include "curves/ranks.h"
#include "frame/function.h"

typedef struct {
    /* A tail may come as its logarithm, which is negative.
     * The quantile function takes a level below as it is, and one above negated. */
    const rv_function *cdf, *sf, *log_density, *quantile;
    double low, high;
} function_constants;

static void apply(const rv_function *function, rv_batch batch, const double *x, double *out) {
    memmove(out, x, batch.n * sizeof *x);
    function->apply(function, batch.source, (rv_value *)out, batch.n);
}

static rv_chance chance(double tail) {
    return tail < 0 ? rv_chance_from_log(tail) : rv_chance_of(tail);
}

static void tails(const rv_prepared *law, rv_batch batch, const double *x, rv_chance *below,
                  rv_chance *above) {
    const function_constants *c = RV_CONSTANTS(function, law);
    apply(c->cdf, batch, x, below);
    apply(c->sf, batch, x, above);
    for (size_t i = 0; i < batch.n; i++)
        below[i] = chance(below[i]), above[i] = chance(above[i]);
}

static void masses(const rv_prepared *law, rv_batch batch, const double *cuts, size_t cells,
                   rv_chance *out) {
    rv_masses_from_tails(NULL, law, batch, cuts, cells, out);
}

static void log_density(const rv_prepared *law, rv_batch batch, const double *x, double *out) {
    apply(RV_CONSTANTS(function, law)->log_density, batch, x, out);
}

static void estimate(const rv_prepared *law, rv_batch batch, const double *below,
                     const double *above, double *x, uint64_t *settled) {
    /* Only a law that is given by its quantiles may have atoms. On the integers, ties count. */
    const bool exact = (law->traits & (RV_ATOMS | RV_INTEGER)) == RV_ATOMS;
    for (size_t i = 0; i < batch.n; i++)
        x[i] = below[i] <= above[i] ? below[i] : -above[i], settled[i] = exact;
    apply(RV_CONSTANTS(function, law)->quantile, batch, x, x);
}

/* Any integer may be a break, since the function may skip the next. */
static rv_outline outline(const rv_prepared *law, int64_t row, double a, double b,
                          bool every_atom) {
    (void)row, (void)every_atom;
    const function_constants *c = RV_CONSTANTS(function, law);
    const bool whole = law->traits & RV_INTEGER;
    const double first = rv_at_least(whole && a >= -DBL_MAX ? floor(a) + 1 : a, c->low);
    const double last = rv_at_most(whole ? floor(b) : b, c->high);
    rv_outline found = rv_no_outline;
    if (first <= last)
        found.first = first, found.last = last;
    if (whole) {
        const double centre = rv_at_least(first, -DBL_MAX) / 2 + rv_at_most(last, DBL_MAX) / 2;
        rv_add_breaks(&found, a, b, last - first + 1, floor(centre));
    } else {
        rv_add_breaks(&found, a, b, 1, c->low);
        rv_add_breaks(&found, a, b, 1, c->high);
    }
    return found;
}

static const rv_curve function = {masses, tails, log_density, estimate, outline, NULL};

/* (cdf, sf, log density, quantile function, low, high, whether it is given by its quantiles) */
static void prepare(rv_prepared *law, const rv_value *p, unsigned traits) {
    *(function_constants *)law->constants = (function_constants){
        p[0].pointer, p[1].pointer, p[2].pointer, p[3].pointer, p[4].real, p[5].real};
    rv_prepare_curve(law, &function, traits | RV_CALLS_OUT | (p[6].integer ? RV_ATOMS : 0));
}

static void real_prepare(rv_prepared *law, const rv_value *p) { prepare(law, p, 0); }
static void integer_prepare(rv_prepared *law, const rv_value *p) { prepare(law, p, RV_INTEGER); }

static const rv_kernel reals = {.prepare = real_prepare}, integers = {.prepare = integer_prepare};
RV_EXPORT(real_function_curve, "ffffddi>d", reals);
RV_EXPORT(integer_function_curve, "ffffddi>i", integers);
