/* The curve of BetaBinomial(n, a, b), at a cost that grows only with log(n).
 *
 * A tail is summed from its inner end: by the ratios of the masses where they change fast, and by
 * the Euler-Maclaurin formula where they do not. An upper tail is the mirrored law's lower one. */
#include "curves/named.h"
#include "kernels/discrete/count_guess.h"
#include "kernels/discrete/mass.h"
#include "special/beta.h"
#include "special/log_gamma.h"

#define NODES RV_LENGTH(rv_gauss_nodes)
/* The integral keeps this far from both ends, near which the masses are powers. */
#define MARGIN 64
/* It is worth while from this many terms, and sound under this slope and bend of the log mass. */
#define MANY 512
#define FLAT_SLOPE 0.05
#define FLAT_BEND 1e-3
/* A panel spans at most about this change in the log mass, and this ratio of distances to an end.
 */
#define PANEL_DEPTH 24
#define PANEL_RATIO 8

typedef struct {
    int64_t n;
    double a, b;
} urn;

RV_INLINE urn urn_of(const rv_value *p) {
    /* Halving keeps a + b finite, and the law is then binomial to rounding. */
    const double shrink = p[1].real + p[2].real > DBL_MAX ? 0.5 : 1;
    return (urn){p[0].integer, rv_at_least(p[1].real * shrink, DBL_MIN),
                 rv_at_least(p[2].real * shrink, DBL_MIN)};
}

/* k b - (n - k) a over a + b + n. It is 0 at the mean, where it must not cancel. */
RV_COLD double gap_at(const urn *u, int64_t k) {
    const double shrink = u->a + u->b > 0x1p900 ? 0x1p-100 : 1, a = u->a * shrink,
                 b = u->b * shrink;
    const rv_wide won = rv_widen((uint64_t)k), lost = rv_widen((uint64_t)(u->n - k));
    const double product = lost.high * a, low_product = lost.low * a;
    const double high = fma(won.high, b, -product) - fma(lost.high, a, -product);
    const double low = fma(won.low, b, -low_product) - fma(lost.low, a, -low_product);
    return (high + low) / (a + b + (double)u->n * shrink);
}

/* log(p^x (1 - p)^y / B(x, y)) at p = x / (x + y). */
RV_INLINE double log_peak(double x, double y) {
    return 0.5 * rv_log(rv_beta_precision(x, y)) - RV_LOG_ROOT_TWO_PI +
           (rv_stirling_remainder(x + y) - rv_stirling_remainder(x) - rv_stirling_remainder(y));
}

RV_INLINE double deviance(double count, double mean, double gap) {
    return rv_deviance(count, rv_at_least(mean, DBL_MIN), gap);
}

/* The log masses at k less each of the offsets. By Bayes' rule a mass is the binomial one at any p,
 * times the prior density over the posterior. At the posterior's mean, nothing in those cancels. */
RV_COLD void log_masses(const urn *u, int64_t k, const double *RV_RESTRICT offsets,
                        double *RV_RESTRICT out, size_t count) {
    const double a = u->a, b = u->b, n = (double)u->n, total = a + b + n;
    const double first = (double)k, rest = (double)(u->n - k), first_gap = gap_at(u, k);
    const double prior = log_peak(a, b), weight = (a + b) / total;
    for (size_t i = 0; i < count; i++) {
        const double won = first - offsets[i], lost = rest + offsets[i];
        const double gap = fma(-offsets[i], weight, first_gap), x = a + won, y = b + lost;
        const double fall = deviance(won, x * (n / total), gap) +
                            deviance(lost, y * (n / total), -gap) + deviance(a, x * weight, -gap) +
                            deviance(b, y * weight, gap);
        const double inner = log_peak(won, lost) - rv_log_finite(rv_beta_precision(won, lost));
        out[i] = (rv_at_most(won, lost) > 0 ? inner : 0) + (prior - log_peak(x, y)) - fall;
    }
}

static double log_mass(const urn *u, int64_t k, double offset) {
    double found;
    log_masses(u, k, &offset, &found, 1);
    return found;
}

/* P(k - 1) / P(k) */
RV_INLINE double ratio(const urn *u, int64_t k) {
    const double lost = (double)(u->n - k);
    return (double)k / (lost + 1) * ((u->b + lost) / (u->a + (double)(k - 1)));
}

/* A bound on the log mass's second derivative. */
static double bend(const urn *u, int64_t k) {
    const double won = (double)k, lost = (double)(u->n - k);
    return fabs(u->a - 1) / (won + u->a) / won + fabs(u->b - 1) / (lost + u->b) / lost;
}

/* Whether the terms from k down add nothing to the sum. With a >= 1, once they fall they go on. */
RV_INLINE bool is_spent(const urn *u, int64_t k, double term, double sum) {
    return u->a >= 1 && term * (double)k < 0x1p-56 * sum;
}

/* The sum of the weights times the masses at those offsets, over exp(top). */
static double weighted(const urn *u, int64_t k, const double *offsets, const double *weights,
                       size_t count, double top) {
    double masses[NODES], sum = 0;
    log_masses(u, k, offsets, masses, count);
    for (size_t i = 0; i < count; i++)
        masses[i] = rv_exp(masses[i] - top);
    for (size_t i = 0; i < count; i++)
        sum = fma(weights[i], masses[i], sum);
    return sum;
}

/* By how much the sum from k down exceeds the integral from k + 1/2, from central differences. */
static double edge(const urn *u, int64_t k, double top) {
    const double near = 1 / 24.0 + 3 * 17 / 5760.0 + 10 * 367 / 967680.0;
    const double middle = -17 / 5760.0 - 5 * 367 / 967680.0, far = 367 / 967680.0;
    const double offsets[] = {0, -1, 1, -2, 2, -3};
    const double weights[] = {near, -near, middle, -middle, far, -far};
    return weighted(u, k, offsets, weights, RV_LENGTH(offsets), top);
}

/* The masses from k down to MARGIN + 1, over exp(top). */
static double integrated(const urn *u, int64_t k, double top) {
    double sum = edge(u, k, top), offsets[NODES];
    while (k > MARGIN) {
        const double slope = fabs(rv_scalar_log(ratio(u, k)));
        const double smooth =
            2 * PANEL_DEPTH / (slope + sqrt(fma(slope, slope, 2 * PANEL_DEPTH * bend(u, k))));
        const double clear =
            rv_at_most((double)k * (1 - 1.0 / PANEL_RATIO), (double)(u->n - k) * (PANEL_RATIO - 1));
        const int64_t reach = (int64_t)rv_at_most(smooth, clear) + 1;
        const int64_t length = reach < k - MARGIN ? reach : k - MARGIN;
        for (size_t i = 0; i < NODES; i++)
            offsets[i] = fma((double)length, rv_gauss_nodes[i], -0.5);
        const double mean = weighted(u, k, offsets, rv_gauss_weights, NODES, top);
        sum = fma((double)length, mean, sum);
        k -= length;
        if (is_spent(u, k, mean, sum))
            return sum;
    }
    return sum - edge(u, k, top);
}

/* P(X <= k), for k under n and not far above the mode. Relative error under 1e-12 + 1e-14
 * |log(tail)|. */
RV_COLD rv_chance lower_tail(const urn *u, int64_t k) {
    const double top = log_mass(u, k, 0);
    double sum = 0, term = 1;
    while (k > 0 && !is_spent(u, k, term, sum)) {
        const double step = ratio(u, k);
        if (k > MANY && u->n - k > MARGIN && fabs(step - 1) < FLAT_SLOPE &&
            bend(u, k) < FLAT_BEND) {
            sum += integrated(u, k, top);
            k = MARGIN;
            term = rv_scalar_exp(log_mass(u, k, 0) - top);
        } else {
            sum += term;
            term *= step;
            k--;
        }
    }
    /* A tiny a can put the mass at 0 out of range of the others. */
    if (k == 0 && !(term < 1 / RV_FAINT))
        return rv_chance_plus(rv_chance_at(sum, top), rv_chance_from_log(log_mass(u, 0, 0)));
    return rv_chance_at(rv_at_least(sum + term, 1), top);
}

/* Beyond 2^53, k may have been rounded out of the support. */
RV_INLINE int64_t whole_part(const urn *u, double k) {
    return k < 0x1p63 && (int64_t)k < u->n ? (int64_t)k : u->n;
}

RV_INLINE rv_span polya_span(const rv_value *p) {
    return (rv_span){0, rv_real(p[0].integer), RV_INFINITY};
}

/* The tail away from the mean is nearly always the lesser. */
RV_INLINE rv_tail polya_tail(const rv_value *p, double x) {
    const urn u = urn_of(p), mirror = {u.n, u.b, u.a};
    const int64_t k = whole_part(&u, x);
    if (k == u.n)
        return rv_tail_of(RV_NEVER, true);
    bool upper = gap_at(&u, k) + gap_at(&u, k + 1) > 0;
    rv_chance tail = upper ? lower_tail(&mirror, u.n - k - 1) : lower_tail(&u, k);
    if (tail > 0.75) {
        upper = !upper;
        tail = upper ? lower_tail(&mirror, u.n - k - 1) : lower_tail(&u, k);
    }
    return rv_tail_of(tail, upper);
}

RV_INLINE double polya_log_density(const rv_value *p, double k) {
    const urn u = urn_of(p);
    return log_mass(&u, whole_part(&u, k), floor(k) - k);
}

RV_INLINE double polya_inverse(const rv_value *p, rv_level level, rv_trial *t) {
    const urn u = urn_of(p);
    const double n = rv_real(u.n), size = u.a + u.b, won = u.a / size, lost = u.b / size;
    const double third = (lost - won) * ((size + 2 * n) / (size + 2));
    const double variance = n * won * lost * ((size + n) / (size + 1));
    return rv_count_guess(n * won, variance, third, 1.5 * third * third - 6 * variance / (size + 3),
                          level, t);
}

RV_CURVE(polya, 3, RV_COUNTS | RV_COSTLY);
RV_EXPORT(beta_binomial_curve, "iddv>i", polya_curve);
