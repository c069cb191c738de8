/* The curve of Hypergeometric(good, bad, draws), at a cost that does not grow with the counts. */
#include "curves/named.h"
#include "kernels/discrete/count_guess.h"
#include "kernels/discrete/hypergeometric.h"
#include "special/coefficients.h"

/* A tail that is wider and flatter than this is integrated. Any other has under 1000 terms. */
#define WIDE_VARIANCE 1e4
#define FLAT_RATIO 0.95
/* The integral ends where the log mass has fallen by about this much. */
#define DEPTH 45

RV_COLD table table_for(const rv_value *p) { return table_of(p); }

RV_COLD double log_mass(const table *c, double offset) {
    const rv_mass mass = mass_at(c, offset);
    return -mass.exponent - 0.5 * rv_scalar_log(mass.square);
}

/* Beyond 2^53, k may have been rounded out of the support. */
static double offset_of(const table *c, double k) {
    const double steps =
        (double)((k < 0x1p63 ? (int64_t)k : INT64_MAX) - c->origin) + (k - floor(k));
    return rv_clamp(c->direction * steps, -rv_at_most(c->rising[0], c->rising[1]),
                    rv_at_most(c->falling[0], c->falling[1]));
}

/* P(offset + step) / P(offset), for a step of 1 or -1. */
static double ratio(const table *c, double offset, double step) {
    const double *up = step > 0 ? c->rising : c->falling, *down = step > 0 ? c->falling : c->rising;
    const double moved = step * offset;
    return (down[0] - moved) * (down[1] - moved) / ((up[0] + moved + 1) * (up[1] + moved + 1));
}

/* The midpoint form of the Euler-Maclaurin formula, with central differences for derivatives. */
static double integrated(const table *c, double first, double step, double curvature) {
    const double differences[] = {1 / 24.0 + 3 * 17 / 5760.0 + 10 * 367 / 967680.0,
                                  -17 / 5760.0 - 5 * 367 / 967680.0, 367 / 967680.0};
    const double edge = first - 0.5 * step, top = log_mass(c, first);
    const double slope = -rv_scalar_log(ratio(c, first, step));
    const double length = 2 * DEPTH / (slope + sqrt(slope * slope + 2 * DEPTH * curvature));
    double sum = 0;
    for (size_t i = 0; i < RV_LENGTH(rv_gauss_nodes); i++)
        sum += length * rv_gauss_weights[i] *
               rv_scalar_exp(log_mass(c, edge + step * length * rv_gauss_nodes[i]) - top);
    for (size_t i = 0; i < RV_LENGTH(differences); i++) {
        const double reach = step * ((double)i + 0.5);
        sum += differences[i] * (rv_scalar_exp(log_mass(c, edge + reach) - top) -
                                 rv_scalar_exp(log_mass(c, edge - reach) - top));
    }
    return sum;
}

/* The probability of `first` and all beyond it, going away from the mean, over that of `first`. */
static double masses_from(const table *c, double first, double step) {
    double curvature = 0, sum = 0, term = 1;
    for (size_t i = 0; i < 2; i++)
        curvature += 1 / (c->rising[i] + first + 1) + 1 / (c->falling[i] - first + 1);
    if (curvature < 1 / WIDE_VARIANCE && ratio(c, first, step) > FLAT_RATIO)
        return integrated(c, first, step, curvature);
    for (double moved = 0; term > 0x1p-58 * sum; moved += step) {
        sum += term;
        term *= ratio(c, first + moved, step);
    }
    return sum;
}

RV_INLINE rv_span hypergeometric_span(const rv_value *p) {
    const int64_t good = p[0].integer, bad = p[1].integer, draws = p[2].integer;
    return (rv_span){draws > bad ? (double)(draws - bad) : 0, (double)(good < draws ? good : draws),
                     RV_INFINITY};
}

/* Relative error under 1e-13 + 1e-14 |log(tail)|. */
RV_INLINE rv_tail hypergeometric_tail(const rv_value *p, double k) {
    const table c = table_for(p);
    const double offset = offset_of(&c, k), centre = c.fraction < 0.5 ? 0 : 1;
    const bool upper = c.direction * (offset - centre) >= 0;
    const double step = upper ? c.direction : -c.direction, first = upper ? offset + step : offset;
    if (upper && !(ratio(&c, offset, step) > 0))
        return rv_tail_of(RV_NEVER, true);
    return (rv_tail){masses_from(&c, first, step), log_mass(&c, first), upper, 0};
}

RV_INLINE double hypergeometric_log_density(const rv_value *p, double k) {
    const table c = table_for(p);
    return log_mass(&c, offset_of(&c, k));
}

RV_INLINE double hypergeometric_inverse(const rv_value *p, rv_level level, rv_trial *t) {
    const double total = rv_at_least(real_count(p[0].word + p[1].word), 1);
    const double good = rv_real(p[0].integer) / total, drawn = rv_real(p[2].integer) / total;
    const double third = (1 - 2 * good) * (1 - 2 * drawn);
    return rv_count_guess(good * drawn * total, variance_of(p), third, third * third, level, t);
}

RV_CURVE(hypergeometric, 3, RV_COUNTS | RV_COSTLY);
RV_EXPORT(hypergeometric_curve, "iiiv>i", hypergeometric_curve);
