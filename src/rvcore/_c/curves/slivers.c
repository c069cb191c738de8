/* The mass of an interval that holds too little of a tail for a difference: the density's integral
 * by Lobatto's rule, or the masses' sum. It has the relative error of the density. */
#include "curves/slivers.h"
#include "curves/ranks.h"
#include "special/coefficients.h"

#define NODES RV_LENGTH(rv_lobatto_nodes)
/* More counts than this change so slowly that their sum is an integral. */
#define MOST_SUMMED 48
/* Halving ranks ends within 64 levels, each of which leaves one half waiting. */
#define MOST_WAITING 66
#define MOST_PANELS 4096
/* From this ratio of its ends, a panel may be integrated over log |x|. */
#define WIDE 0x1p32

typedef struct {
    const rv_formulas *formulas;
    rv_source *source;
    rv_sliver_memo *memo;
    rv_value values[RV_MAX_PARAMETERS][RV_POINTS];
    const rv_value *columns[RV_MAX_PARAMETERS];
} density;

/* Replaces the points by their densities over the highest, and returns that one's logarithm.
 * `in_logs` asks for the density of log |X|. */
static double heights(const density *d, double *x, size_t n, bool in_logs) {
    double logs[RV_POINTS], top = -DBL_MAX;
    d->formulas->log_densities(d->columns, x, logs, n);
    rv_account(d->source, 32 * n);
    for (size_t i = 0; in_logs && i < n; i++)
        logs[i] += rv_log(fabs(x[i]));
    for (size_t i = 0; i < n; i++)
        top = rv_at_least(top, logs[i] = logs[i] <= DBL_MAX ? logs[i] : -RV_INFINITY);
    for (size_t i = 0; i < n; i++)
        x[i] = rv_exp(logs[i] - top);
    return top;
}

/* Whether a and b have one sign, and one of them is over `ratio` times the other. */
static bool spans(double a, double b, double ratio) {
    return a > 0 ? b > ratio * a : b < 0 && a < ratio * b;
}

/* Replaces shares of the way from a to b, which have one sign, by those points of a log scale. */
static void place_in_logs(double a, double b, double *x, size_t n) {
    const double start = rv_scalar_log(fabs(a)), length = rv_scalar_log(fabs(b)) - start;
    for (size_t i = 0; i < n; i++)
        x[i] = rv_clamp(rv_flip_sign(rv_exp(fma(x[i], length, start)), rv_to_bits(a)), a, b);
}

/* A density that goes about as 1 / |x| would otherwise take a panel or two for each octave. */
static bool is_flat_in_logs(const density *d, double a, double b) {
    double x[] = {0.25, 0.5, 0.75};
    place_in_logs(a, b, x, RV_LENGTH(x));
    heights(d, x, RV_LENGTH(x), true);
    return x[0] > 0.5 && x[1] > 0.5 && x[2] > 0.5;
}

/* By the rule on each half. `doubtful` tells whether the rule on the whole disagrees. */
static rv_chance panel(const density *d, double a, double b, bool in_logs, bool *doubtful) {
    double x[3 * NODES], sums[3] = {0}, least = 1;
    for (size_t i = 0; i < NODES; i++) {
        const double shares[] = {rv_lobatto_nodes[i], rv_lobatto_nodes[i] / 2,
                                 0.5 + rv_lobatto_nodes[i] / 2};
        for (size_t j = 0; j < 3; j++)
            x[j * NODES + i] = in_logs ? shares[j] : rv_at_most(fma(shares[j], b - a, a), b);
    }
    if (in_logs)
        place_in_logs(a, b, x, 3 * NODES);
    const double top = heights(d, x, 3 * NODES, in_logs);
    for (size_t i = 0; i < 3 * NODES; i++) {
        sums[i / NODES] = fma(rv_lobatto_weights[i % NODES], x[i], sums[i / NODES]);
        least = rv_at_most(least, x[i]);
    }
    const double mean = (sums[1] + sums[2]) / 2;
    const double cancelled =
        in_logs ? fabs(rv_scalar_log(fabs(a))) + fabs(rv_scalar_log(fabs(b))) : 0;
    const double noise =
        0x1p-48 * (4 + fabs(top) + cancelled / 4) + rv_spacing(a, b) / (b - a) * (1 - least);
    *doubtful = fabs(sums[0] - mean) > noise * mean;
    const double width = in_logs ? fabs(rv_log_ratio(fabs(b), fabs(a))) : b - a;
    return rv_chance_times(rv_chance_of(width), rv_chance_at(mean, top));
}

/* Most slivers need only Lobatto's rule of 4 points and its extension to 7, from Gander and
 * Gautschi, "Adaptive quadrature - revisited", BIT 40 (2000). NaN unless the two agree. */
static rv_chance short_panel(const density *d, double a, double b) {
    const double outer = 0.5 - sqrt(1 / 6.0), inner = 0.5 - sqrt(0.05), width = b - a;
    /* The middle comes twice, which fills a vector. */
    double x[] = {a,
                  b,
                  fma(outer, width, a),
                  fma(-outer, width, b),
                  fma(inner, width, a),
                  fma(-inner, width, b),
                  fma(0.5, width, a),
                  fma(0.5, width, a)};
    const double top = heights(d, x, RV_LENGTH(x), false), ends = x[0] + x[1], near = x[4] + x[5];
    const double rough = (ends + 5 * near) / 12;
    const double mean = (77 * ends + 432 * (x[2] + x[3]) + 625 * near + 672 * x[6]) / 2940;
    return fabs(rough - mean) <= 0x1p-46 * mean && rv_at_most(x[0], x[1]) > 0.5
               ? rv_chance_times(rv_chance_of(width), rv_chance_at(mean, top))
               : (double)NAN;
}

static rv_chance by_panels(const density *d, double a, double b, bool in_logs) {
    double ends[MOST_WAITING] = {b};
    rv_chance total = RV_NEVER;
    for (size_t waiting = 1, panels = 0; waiting && !d->source->failed; panels++) {
        b = ends[waiting - 1];
        const uint64_t ranks = rv_ranks_between(rv_rank(a, false), rv_rank(b, false));
        bool doubtful = true;
        rv_chance mass =
            b - a <= DBL_MAX ? panel(d, a, b, in_logs && spans(a, b, 2), &doubtful) : RV_NEVER;
        /* A panel that adds nothing to the total need not be right. */
        doubtful &= b - a > DBL_MAX || mass > rv_chance_times(total, 0x1p-60);
        if (doubtful && !in_logs && spans(a, b, WIDE) && is_flat_in_logs(d, a, b))
            mass = by_panels(d, a, b, true), doubtful = false;
        if (doubtful && ranks > 16 && panels < MOST_PANELS) {
            ends[waiting++] = rv_at_rank(rv_rank_after(rv_rank(a, false), ranks / 2), false);
        } else {
            total = rv_chance_plus(total, mass);
            a = b;
            waiting--;
        }
    }
    return total;
}

static rv_chance remembered(const density *d, double a, double b, bool in_logs) {
    rv_known_mass *known = d->memo->known, found = {a, b, in_logs, (double)NAN};
    size_t i = 0;
    for (;; i++) {
        if (known[i].a == a && known[i].b == b && known[i].in_logs == in_logs)
            found.mass = known[i].mass;
        if (found.mass == found.mass || i + 1 == RV_LENGTH(d->memo->known))
            break;
    }
    if (found.mass != found.mass)
        found.mass = by_panels(d, a, b, in_logs);
    memmove(known + 1, known, i * sizeof *known);
    known[0] = found;
    return found.mass;
}

/* A power of 2^16, 16 to 32 octaves from `end`, if the way there is flat in logs. Otherwise `end`.
 */
static double anchor(const density *d, double end, double other) {
    const int64_t side = (other > end) == (end > 0) ? 2 : -1;
    const int64_t exponent = ((int64_t)(rv_to_bits(fabs(end)) >> 56) + side) * 16;
    const double found = rv_flip_sign(rv_from_bits((uint64_t)exponent << 52), rv_to_bits(end));
    const bool within = end != 0 && exponent > 0 && exponent < 2047 &&
                        (found < other) == (end < other) && found != other;
    return within && is_flat_in_logs(d, rv_at_most(end, found), rv_at_least(end, found)) ? found
                                                                                         : end;
}

/* A table asks for thousands of slivers that differ only near one end. Those that span many octaves
 * are cut at fixed anchors, so that they share the rest. */
static rv_chance integral(const density *d, double a, double b) {
    const rv_chance quick = b - a <= DBL_MAX ? short_panel(d, a, b) : (double)NAN;
    if (quick == quick)
        return quick;
    if ((a > 0 || b < 0) && !spans(a, b, WIDE))
        return by_panels(d, a, b, false);
    const double start = anchor(d, a, b), end = anchor(d, b, start);
    rv_chance total = remembered(d, start, end, false);
    if (a < start)
        total = rv_chance_plus(total, remembered(d, a, start, true));
    return end < b ? rv_chance_plus(total, remembered(d, end, b, true)) : total;
}

static rv_chance sum(const density *d, double first, size_t count) {
    double k[MOST_SUMMED], total = 0;
    for (size_t i = 0; i < count; i++)
        k[i] = first + (double)i;
    const double top = heights(d, k, count, false);
    for (size_t i = 0; i < count; i++)
        total += k[i];
    return rv_chance_at(total, top);
}

/* The two outer counts by themselves, and the rest by the midpoint form of the Euler-Maclaurin
 * formula. Far out, where halves are lost, so is the difference between a sum and an integral. */
static rv_chance long_sum(const density *d, double a, double b) {
    if (rv_at_least(fabs(a), fabs(b)) >= 0x1p52)
        return integral(d, a, b);
    double k[] = {a + 1, a + 2, b - 1, b};
    const double top = heights(d, k, RV_LENGTH(k), false);
    const double ends = k[0] + k[3] + ((k[1] - k[0]) - (k[3] - k[2])) / 24;
    return rv_chance_plus(integral(d, a + 1.5, b - 0.5), rv_chance_at(ends, top));
}

rv_chance rv_sliver_of_formulas(const rv_formulas *formulas, rv_source *source, const rv_value *p,
                                rv_sliver_memo *memo, double a, double b) {
    density d;
    d.formulas = formulas, d.source = source, d.memo = memo;
    for (int j = 0; j < formulas->parameters; j++) {
        d.columns[j] = d.values[j];
        for (size_t i = 0; i < MOST_SUMMED; i++)
            d.values[j][i] = p[j];
    }
    if (!(formulas->traits & RV_INTEGER))
        return integral(&d, a, b);
    return b - a <= MOST_SUMMED ? sum(&d, a + 1, (size_t)(b - a)) : long_sum(&d, a, b);
}
