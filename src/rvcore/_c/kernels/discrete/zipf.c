/* Zipf(a), given that it is under 2^63 or at most n, by rejection from the whole part of a Pareto
 * variate: Devroye, Non-Uniform Random Variate Generation (1986), section X.6.1. An attempt
 * succeeds with probability at least log(2). Cut off at n, the Pareto law may have any shape from
 * -1 up.
 *
 * A large Pareto variate has too few digits to reach every integer. So its top 27 bits only pick
 * a cell, and a further word picks the integer in that cell. */
#define RV_LONG_FORMULAS
#include "curves/named.h"
#include "frame/attempts.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "kernels/discrete/power_sums.h"
#include "math/rough.h"

#define CELL_MASK (~UINT64_C(0) << 26)
/* Any steeper law is 1 to within the smallest normal double, too. */
#define STEEPEST 1024
/* It stands in for a shape of 0, from which no probability then differs by more than rounding. */
#define FLATTEST 0x1p-62

typedef struct {
    /* The Pareto law's shape and its reciprocal, and its probabilities in range and under 2.
     * Those are negative if the shape is. */
    double shape, power, in_range, at_one;
} zipf_constants;

RV_INLINE zipf_constants zipf_setup(const rv_value *p) {
    double shape = rv_at_most(p[0].real - 1, STEEPEST), decay = -shape / RV_LOG2_E;
    return (zipf_constants){shape, 1 / shape, -rv_expm1(63 * decay), -rv_expm1(decay)};
}

RV_INLINE double cell_start(double x) { return floor(rv_from_bits(rv_to_bits(x) & CELL_MASK)); }

RV_INLINE double cell_width(double x) {
    return rv_at_least(rv_from_bits(rv_to_bits(x) & ~RV_MANTISSA) * 0x1p-26, 1);
}

RV_INLINE int64_t zipf_attempt(const zipf_constants *c, const uint64_t *w, rv_trial *t) {
    double pareto = rv_exp_moderate(-c->power * rv_log1p(-c->in_range * rv_uniform(w[0])));
    if (t->exact && pareto < 2)
        return 1;
    double start = cell_start(pareto), width = cell_width(pareto);
    double offset = floor(width * rv_uniform(w[2])), inverse = 1 / start;
    /* Both are relative to start^-shape. The ratio `drop` is (1 + offset / start)^-a, whose terms
     * beyond the first order are of rounding size. */
    double proposed = -rv_expm1(-c->shape * rv_log1p(width * inverse));
    double drop = fma(-(c->shape + 1), offset * inverse, 1);
    bool under = rv_uniform(w[1]) * fabs(proposed) <= fabs(c->at_one) * width * inverse * drop;
    rv_reject_if(t, !((pareto < 2) | (under & (pareto < 0x1p63))));
    return (int64_t)((uint64_t)rv_integer(start) + (uint64_t)rv_small_integer(offset));
}

RV_ATTEMPTS(zipf, integer, 3, 1);
RV_EXPORT(zipf, "d>i", zipf);

/* The variate of an attempt, or 0 if it is rejected. */
RV_COLD int64_t attempt_exactly(const rv_value *p, const uint64_t *w) {
    const zipf_constants c = zipf_setup(p);
    rv_trial trial = {.exact = true};
    const int64_t k = zipf_attempt(&c, w, &trial);
    return trial.verdict ? 0 : k;
}

/* The same, for a shape from 1/16 to 10. The Pareto variate is then good to 1e-6 of its size, and
 * the test to 1e-5. A sure one is under 2^18, where a cell is one integer. */
RV_INLINE rv_guess guess_attempt(double shape, const uint64_t *w) {
    const double u = rv_uniform(w[0]), at_one = 1 - rv_rough_exp(-RV_LN2 * shape);
    if (u < at_one - 0x1p-20)
        return rv_sure_guess(1);
    if (!RV_LIKELY(u < 1 - 0x1p-24))
        return RV_NO_GUESS;
    const double in_range = 1 - rv_rough_exp(-63 * RV_LN2 * shape);
    const double pareto = rv_rough_exp(rv_rough_log1p(-in_range * u) * (-1 / shape));
    const rv_guess cell = rv_guess_floor(pareto, pareto * 0x1p-19);
    if (!rv_is_sure(cell) || cell.count == 1)
        return cell;
    const double start = floor(pareto),
                 proposed = 1 - rv_rough_exp(-shape * rv_rough_log1p(1 / start));
    const double excess = fma(rv_uniform(w[1]) * start, proposed, -at_one);
    return (rv_guess){excess < 0 ? cell.count : 0, fabs(excess), at_one * 0x1p-15};
}

static rv_value predicted_once(rv_source *source, const rv_value *p) {
    const double shape = p[0].real - 1;
    if (!RV_LIKELY(shape >= 1 / 16.0 && shape <= 10))
        return zipf_once(source, p);
    int64_t k;
    do {
        uint64_t w[3];
        for (int j = 0; j < 3; j++)
            w[j] = rv_word(source);
        const rv_guess guess = guess_attempt(shape, w);
        k = rv_is_sure(guess) ? guess.count : attempt_exactly(p, w);
    } while (!k && !source->failed);
    return (rv_value){.integer = k};
}

static const rv_kernel predicted = {zipf_prepare, zipf_vary, predicted_once};

RV_CALL(zipf, "d>i", predicted,
        .doc = "Integers k from 1 to ``2**63 - 1``, with probability proportional to ``k**-a``.",
        .parameters = {{.name = "a", RV_FROM("above 1", 1), .above_low = true}});

typedef struct {
    zipf_constants law;
    int64_t n;
} finite_constants;

/* The range ends with the cell that holds n, so that every cell is proposed whole. */
RV_INLINE finite_constants finite_setup(const rv_value *p) {
    const double shape = p[0].real == 1 ? FLATTEST : rv_at_most(p[0].real - 1, STEEPEST);
    const double n = rv_real(p[1].integer), reach = rv_log_finite(cell_start(n) + cell_width(n));
    return (finite_constants){
        {shape, 1 / shape, -rv_expm1(-shape * reach), -rv_expm1(-shape * RV_LN2)}, p[1].integer};
}

RV_INLINE int64_t finite_attempt(const finite_constants *c, const uint64_t *w, rv_trial *t) {
    const int64_t k = zipf_attempt(&c->law, w, t);
    rv_reject_if(t, k > c->n);
    return k;
}

RV_ATTEMPTS(finite, integer, 3, 2);
RV_EXPORT(finite_zipf, "di>i", finite);

/* The sum of j^-a from j = start, times start^(a - 1). The rest of it is by the Euler-Maclaurin
 * formula, once that converges. Relative error under 1e-14. */
RV_COLD double scaled_zeta(double a, double start) {
    double sum = 0, done = 0;
    for (; start + done < rv_smooth_from(a); done += RV_POWERS) {
        double terms[RV_POWERS];
        rv_falling_powers(a, start, done, terms);
        for (int j = 0; j < RV_POWERS; j++)
            sum += terms[j];
        if (terms[RV_POWERS - 1] < 0x1p-60)
            return sum / start;
    }
    const double j = start + done;
    const double term = rv_scalar_exp(-a * rv_scalar_log1p(done / start));
    return (sum + term * rv_end_weight(a, j)) / start + term * (j / start) / (a - 1);
}

RV_INLINE rv_span zipf_span(const rv_value *p) { return (rv_span){1, RV_INFINITY, p[0].real - 1}; }

RV_INLINE rv_tail zipf_tail(const rv_value *p, double k) {
    const double a = p[0].real;
    return (rv_tail){scaled_zeta(a, k + 1) / scaled_zeta(a, 1), (1 - a) * rv_scalar_log(k + 1), 1,
                     0};
}

RV_INLINE double zipf_log_density(const rv_value *p, double k) {
    const double a = p[0].real, beyond_one = scaled_zeta(a, 2) * rv_scalar_exp((1 - a) * RV_LN2);
    return -a * rv_scalar_log(k) - rv_scalar_log1p(beyond_one);
}

RV_INLINE double zipf_inverse(const rv_value *p, rv_level level, rv_trial *t) {
    (void)t;
    const double order = p[0].real - 1;
    return floor(rv_exp(-rv_log(level.above * fma(0.65, order, 1)) / order) + 0.5);
}

RV_CURVE(zipf, 1, RV_COUNTS);
RV_EXPORT(zipf_curve, "dv>i", zipf_curve);

RV_IMPORT(finite_zipf_curve);

RV_DISTRIBUTION(
    Zipf,
    .parameters = {{.name = "a",
                    RV_RANGE("finite and at least 1.2 unless n is given, for values to fit int64",
                             1.2, DBL_MAX)}},
    .methods = {RV_METHOD("rejection", zipf), RV_METHOD("inversion", zipf_curve)},
    .curve = RV_USE(zipf_curve));

RV_DISTRIBUTION(FiniteZipf,
                .parameters = {RV_NON_NEGATIVE("a"), RV_WHOLE("n", "at least 1", 1, 0x1p63)},
                .methods = {RV_METHOD("rejection", finite_zipf),
                            RV_METHOD("inversion", finite_zipf_curve)},
                .curve = RV_USE(finite_zipf_curve));
