/* Hypergeometric(good, bad, draws) for any counts >= 0 with draws <= good + bad. */
#define RV_LONG_FORMULAS
#include "kernels/discrete/hypergeometric.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "kernels/discrete/cornish_fisher.h"
#include "kernels/discrete/hat.h"
#include "kernels/discrete/stepped.h"
#include "kernels/parts/shortcuts.h"

RV_INLINE rv_search search_from(const table *c, double offset, double probability) {
    const double *up = c->direction > 0 ? c->rising : c->falling;
    const double *down = c->direction > 0 ? c->falling : c->rising;
    const double moved = c->direction * offset;
    const int64_t start = rv_shifted(c->origin, moved);
    return (rv_search){start,
                       probability,
                       start > 0,
                       {{down[0] - moved, -1}, {down[1] - moved, -1}},
                       {{up[0] + moved + 1, 1}, {up[1] + moved + 1, 1}}};
}

RV_COLD double probability_at(const table *c, double offset) {
    return rv_probability(mass_at(c, offset));
}

/* Of the cell where a row meets a column, for a total of at least 4. `third` and `fourth` are over
 * the variance. */
typedef struct {
    double variance, third, fourth;
} cumulants;

RV_INLINE cumulants cumulants_of(double total, double row, double column) {
    const double rows = row * (total - row), columns = column * (total - column);
    const double inverse = 1 / (total * total * (total - 1) * (total - 2) * (total - 3));
    const double variance = rows * columns * (total - 2) * (total - 3) * inverse;
    const double common = total * (total - 1) * inverse;
    return (cumulants){variance, (total - 2 * row) * (total - 2 * column) * (total - 3) * common,
                       (total * (total + 1) + 6 * (variance * (5 * total - 6) - rows - columns)) *
                           total * common};
}

/* Under this variance a window's margin is too wide to pay. */
#define LEAST_WINDOW_VARIANCE 3
#define MOST_SUMMED_VARIANCE 16
#define MOST_SUMMED 32

/* The search's sums as multiples of its first term, which their total then stands in for. */
RV_INLINE rv_guess guess_by_total(const rv_value *p, int64_t start, uint64_t word) {
    const int64_t bad = p[2].integer - start;
    /* The cells that fall as the count moves up, and as it moves down. */
    double first[] = {(double)(p[0].integer - start), (double)start};
    double second[] = {(double)bad, (double)(p[1].integer - bad)};
    double third[] = {first[1], first[0]}, fourth[] = {second[1], second[0]}, terms[] = {1, 1};
    double before[MOST_SUMMED + 1], total = 1, last;
    int count = 1;
    before[0] = 0;
    do {
        if (count > MOST_SUMMED)
            return RV_NO_GUESS;
        RV_ROLLED
        for (int side = 0; side < 2; side++)
            terms[side] *= first[side]-- * second[side]-- / (++third[side] * ++fourth[side]);
        before[count++] = total;
        before[count++] = total + terms[0];
        total += last = terms[0] + terms[1];
    } while (last > 0x1p-8);
    /* The ratios only fall, and are by now under 2^(-8 / 16), which bounds what is left. */
    const double margin = fma(total, RV_SUMS_MARGIN, 2.5 * last);
    const double beyond = fma(rv_rough_uniform(word), total, margin);
    int64_t place = 0;
    RV_ROLLED
    for (int i = 1; i < count; i += 2)
        place += (before[i] < beyond) + (before[i + 1] < beyond);
    const int64_t reach = (place + 1) >> 1;
    if (!RV_LIKELY(beyond < total))
        return RV_NO_GUESS;
    /* The true target is no lower, so only rounding counts on that side. */
    return (rv_guess){start + (place & 1) * 2 * reach - reach, beyond - margin - before[place],
                      total * RV_SUMS_MARGIN};
}

/* Whether doubles hold the counts, and cumulants_of serves. */
RV_INLINE bool is_ordinary(const rv_value *p) {
    return p[0].word + p[1].word - 4 < UINT64_C(1) << 52;
}

RV_INLINE cumulants ordinary_cumulants(const rv_value *p) {
    return cumulants_of((double)(p[0].integer + p[1].integer), (double)p[0].integer,
                        (double)p[2].integer);
}

RV_INLINE double ordinary_mean(const rv_value *p) {
    return (double)p[0].integer * (double)p[2].integer / (double)(p[0].integer + p[1].integer);
}

static rv_guess guess(const rv_value *p, uint64_t word) {
    if (!is_ordinary(p))
        return RV_NO_GUESS;
    const cumulants c = ordinary_cumulants(p);
    if (c.variance > RV_SEARCH_VARIANCE)
        return RV_NO_GUESS;
    /* The search starts at the whole part of the corner's mean. */
    const corner x = corner_of(p);
    const double mean = ordinary_mean(p);
    int64_t start = (int64_t)mean + (x.row_is_bad ^ x.column_is_left);
    double fraction = mean - (double)start;
    if (!RV_LIKELY(mean < 0x1p20 && !rv_is_nearly_whole(mean))) {
        const rv_mean exact = corner_mean(x);
        start = variate_of(p, x, exact.whole);
        fraction = direction_of(x) * exact.fraction;
    }
    rv_guess window = RV_NO_GUESS;
    if (c.variance >= LEAST_WINDOW_VARIANCE)
        window =
            rv_guess_by_window((rv_bell){start, fraction, c.variance, c.third, c.fourth}, word);
    if (rv_is_sure(window) || c.variance > MOST_SUMMED_VARIANCE)
        return window;
    const rv_guess summed = guess_by_total(p, start, word);
    return rv_is_sure(summed) ? summed : window;
}

static void prepare_search(rv_prepared *law, const rv_value *p) {
    const table c = table_of(p);
    const rv_search search = search_from(&c, 0, variance_of(p) > 0 ? probability_at(&c, 0) : 1);
    rv_prepare_search(law, &search, guess, p, 3);
}

RV_KEPT_SEARCH(search, prepare_search);
RV_EXPORT(hypergeometric_search, "iii>i", search);

/* The law is that of a sum of independent Bernoulli variates, and so close to the binomial law of
 * the same variance and skewness that the one hat covers both. */
typedef struct {
    rv_hat hat;
    table at;
} transformed_constants;

RV_INLINE transformed_constants transformed_setup(const rv_value *p) {
    corner x = corner_of(p);
    double twice_inverse = 2 / real_count(x.total);
    double skew =
        fma(-rv_real(x.row), twice_inverse, 1) * fma(-rv_real(x.column), twice_inverse, 1);
    transformed_constants c;
    c.at = table_of(p);
    c.hat = rv_btrs_hat(variance_of(p), 0.5 * (1 - skew), c.at.fraction);
    return c;
}

RV_INLINE int64_t transformed_attempt(const transformed_constants *c, const uint64_t *w,
                                      rv_trial *t) {
    rv_proposal x = rv_propose(&c->hat, w[0], rv_open_uniform(w[1]));
    int64_t variate = rv_shifted(c->at.origin, c->at.direction * x.offset);
    if (!rv_doubtful(t, !x.squeezed))
        return variate;
    bool possible = (x.offset >= -c->at.rising[0]) &
                    (x.offset <= rv_at_most(c->at.falling[0], c->at.falling[1]));
    rv_reject_if(t, !(x.squeezed | (possible & rv_is_under(x.height, mass_at(&c->at, x.offset)))));
    return variate;
}

RV_REVIEWED_ATTEMPTS(transformed, integer, 2, 0);
RV_EXPORT(hypergeometric_transformed_rejection, "iii>i", transformed);

/* For a corner whose mean is at least 10. */
typedef struct {
    rv_expansion expansion;
    int64_t origin, good, bad, draws;
} expanded_constants;

RV_INLINE expanded_constants expanded_setup(const rv_value *p) {
    const corner x = corner_of(p);
    const rv_mean mean = corner_mean(x);
    const cumulants c = cumulants_of(real_count(x.total), rv_real(x.row), rv_real(x.column));
    const double direction = direction_of(x);
    return (expanded_constants){
        rv_expansion_of(direction * mean.fraction, c.variance, direction * c.third, c.fourth),
        variate_of(p, x, mean.whole), p[0].integer, p[1].integer, p[2].integer};
}

RV_COLD int64_t exact_quantile(int64_t good, int64_t bad, int64_t draws, double guess, double z) {
    const table c = table_of((rv_value[]){{.integer = good}, {.integer = bad}, {.integer = draws}});
    const double offset =
        rv_clamp(c.direction * guess, -c.rising[0], rv_at_most(c.falling[0], c.falling[1]));
    const rv_search nearby = search_from(&c, offset, probability_at(&c, offset));
    return rv_search_quantile(&nearby, z);
}

RV_INLINE int64_t expanded_of(const expanded_constants *c, double z, rv_trial *t) {
    const rv_estimate x = rv_expand(&c->expansion, z);
    if (rv_rare(t, x.unsure))
        return exact_quantile(c->good, c->bad, c->draws, x.offset, z);
    return rv_shifted(c->origin, x.offset);
}

RV_FROM_ZIGGURAT(expanded, integer, normal, 3);
RV_EXPORT(hypergeometric_cornish_fisher, "iii>i", expanded);

typedef struct {
    rv_steps steps;
    int64_t origin;
    double direction;
} stepped_constants;

RV_INLINE stepped_constants stepped_setup(const rv_value *p) {
    table c = table_of(p);
    double whole = c.rising[0];
    return (stepped_constants){{rv_probability(mass_at(&c, -whole)), c.falling[0] + whole,
                                c.falling[1] + whole, 1, c.rising[1] - whole + 1},
                               rv_shifted(c.origin, -c.direction * whole),
                               c.direction};
}

RV_INLINE int64_t stepped_attempt(const stepped_constants *c, const uint64_t *w, rv_trial *t) {
    double k = rv_small_real(rv_step_up(c->steps, false, w[0], t));
    return rv_shifted(c->origin, c->direction * k);
}

RV_ATTEMPTS(stepped, integer, 1, 3);

RV_INLINE uint64_t by_size_regime(const rv_value *p) {
    corner x = corner_of(p);
    return rv_real(x.row) * rv_real(x.column) > RV_STEPPED_MEAN * real_count(x.total);
}

RV_REGIMES(by_size, 3, &stepped, &expanded);

static void prepare_default(rv_prepared *law, const rv_value *p) {
    law->method = "cornish-fisher";
    (variance_of(p) <= RV_SEARCH_VARIANCE ? prepare_search : expanded_prepare)(law, p);
}

static void vary_default(rv_source *source, const rv_value *const *columns, rv_value *out,
                         size_t n) {
    by_size.vary(source, columns, out, n);
}

RV_INLINE rv_guess guess_expanded(const rv_value *p, double z) {
    const cumulants c = ordinary_cumulants(p);
    return rv_guess_expanded(ordinary_mean(p), c.variance, c.third, c.fourth, z);
}

RV_EXPANDED_ONCE(wide_once, guess_expanded)

static rv_value once_default(rv_source *source, const rv_value *p) {
    if (RV_LIKELY(is_ordinary(p))) {
        const double good = (double)p[0].integer, bad = (double)p[1].integer, total = good + bad;
        const double draws = (double)p[2].integer, spread = good * bad * (draws * (total - draws));
        const double widest = total * total * (RV_SEARCH_VARIANCE * (total - 1));
        if (spread < 0.999999 * widest)
            return rv_search_once(prepare_search, guess, source, p);
        if (spread > 1.000001 * widest)
            return wide_once(source, p);
    }
    /* Near the switch, only its own rounding can tell the side. */
    return rv_prepare_and_draw(prepare_default, source, p);
}

static const rv_kernel hypergeometric = {prepare_default, vary_default, once_default};
RV_EXPORT(hypergeometric, "iii>i", hypergeometric);

#define RV_NUMPY_ITEMS RV_RANGE("from 0 to 999999999", 0, 999999999), .integer = true
#define RV_LEGACY_ITEMS RV_RANGE("from 0 to 2**61", 0, 0x1p61), .integer = true

RV_INLINE const char *sample_too_large(const rv_value *p) {
    if (p[2].integer - p[0].integer <= p[1].integer)
        return NULL;
    return "nsample must be at most ngood + nbad = {ngood+nbad}, got {nsample}";
}

RV_CALL_UNLESS(hypergeometric, "iii>i", hypergeometric, sample_too_large,
               .doc = "The good items among `nsample` drawn without replacement from `ngood` and "
                      "`nbad`.",
               .parameters = {{.name = "ngood", RV_NUMPY_ITEMS},
                              {.name = "nbad", RV_NUMPY_ITEMS},
                              {.name = "nsample", RV_COUNT}});
RV_CALL_UNLESS(legacy_hypergeometric, "iii>i", hypergeometric, sample_too_large,
               .doc = "The good items among `nsample` drawn without replacement from `ngood` and "
                      "`nbad`.",
               .parameters = {{.name = "ngood", RV_LEGACY_ITEMS},
                              {.name = "nbad", RV_LEGACY_ITEMS},
                              {.name = "nsample", RV_FROM("at least 1", 1), .integer = true}});

RV_IMPORT(hypergeometric_curve);

/* As one quotient, which is exact where a small urn meets a limit. */
RV_INLINE double urn_variance(const rv_value *p) {
    const double good = (double)p[0].integer, bad = (double)p[1].integer, total = good + bad;
    const double left = (double)(p[0].word + p[1].word - p[2].word);
    return good * bad * (double)p[2].integer * left / rv_at_least(total * total * (total - 1), 1);
}

RV_MEASURE(count_variance, 3, urn_variance(p))
RV_MEASURE(has_enough, 3, !sample_too_large(p))

#define VARIANCE(low, high)                                                                        \
    RV_LIMIT("the variance that good, bad and draws give", low, high, .measure = count_variance)

RV_DISTRIBUTION(
    Hypergeometric,
    .parameters = {RV_WHOLE("good", "from 0 to 2**62", 0, 0x1p62),
                   RV_WHOLE("bad", "from 0 to 2**62", 0, 0x1p62),
                   {.name = "draws", RV_COUNT}},
    .conflicts = {RV_NEEDS("draws", "at most good + bad", has_enough)},
    .methods = {RV_METHOD_IF("search", hypergeometric_search, VARIANCE(0, RV_WIDEST_SEARCH)),
                RV_METHOD_IF("cornish-fisher", hypergeometric_cornish_fisher,
                             VARIANCE(10, RV_INFINITY)),
                RV_METHOD_IF("transformed-rejection", hypergeometric_transformed_rejection,
                             VARIANCE(10, RV_INFINITY)),
                RV_METHOD("inversion", hypergeometric_curve)},
    .automatic = RV_METHOD("auto", hypergeometric), .curve = RV_USE(hypergeometric_curve));
