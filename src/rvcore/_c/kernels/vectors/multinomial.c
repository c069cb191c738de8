/* Multinomial counts.
 *
 * Each count is binomial given those before it: Davis, "The computer generation of multinomial
 * random variates", Comput. Stat. Data Anal. 16 (1993). A block of vectors advances together. */
#include "curves/curve.h"
#include "frame/inversion.h"
#include "kernels/vectors/vectors.h"

RV_IMPORT(binomial_btrs);
RV_IMPORT(binomial_curve);

/* (weights, rows, dim): replaces each weight by its chance given that no earlier one was picked.
 * A chance over 1/2 is held as minus its complement, which keeps that one's digits. */
static rv_value condition(rv_source *source, const rv_value *p) {
    const size_t rows = (size_t)p[1].integer, dim = (size_t)p[2].integer;
    double *weights = p[0].pointer;
    (void)source;
    for (size_t i = 0; i < rows; i++, weights += dim) {
        double later = 0;
        for (size_t j = dim; j--;) {
            const double own = fabs(weights[j]), total = own + later;
            weights[j] = own > later ? -(later / total) : own > 0 ? own / total : 0;
            later = total;
        }
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(condition_weights, "Dii>i", condition);

/* Vector i shares out left[i] trials by the chances in rows[i]. */
static void fill_block(rv_source *source, rv_value *left, const double *const *rows, size_t dim,
                       rv_value *out, size_t n) {
    rv_value chances[RV_BLOCK], counts[RV_BLOCK];
    size_t j = 0;
    for (int64_t any_left = 1; any_left && j + 1 < dim; j++) {
        for (size_t i = 0; i < n; i++)
            chances[i].real = fabs(rows[i][j]);
        RV_IMPORTED(binomial_btrs)->vary(source, (const rv_value *[]){left, chances}, counts, n);
        if (source->failed)
            return;
        any_left = 0;
        for (size_t i = 0; i < n; i++) {
            const bool complement = rv_to_bits(rows[i][j]) >> 63;
            const int64_t k = complement ? left[i].integer - counts[i].integer : counts[i].integer;
            out[i * dim + j].integer = k;
            any_left |= left[i].integer -= k;
        }
    }
    for (size_t i = 0; i < n; i++) {
        memset(out + i * dim + j, 0, (dim - 1 - j) * sizeof *out);
        out[i * dim + dim - 1] = left[i];
    }
    rv_account(source, n * dim);
}

/* Vector i has trials[i * step] trials and the chances in row which[i * step]. */
static void fill_blocks(rv_source *source, const int64_t *trials, const int64_t *which, size_t step,
                        const double *chances, size_t dim, rv_value *out, size_t n) {
    for (size_t done = 0; done < n && !source->failed; done += RV_BLOCK) {
        const size_t count = rv_fewer(RV_BLOCK, n - done);
        rv_value left[RV_BLOCK];
        const double *rows[RV_BLOCK];
        for (size_t i = 0; i < count; i++) {
            left[i].integer = trials[(done + i) * step];
            rows[i] = chances + (size_t)which[(done + i) * step] * dim;
        }
        fill_block(source, left, rows, dim, out + done * dim, count);
    }
}

/* (trials, which, chances, dim, out, n) */
static rv_value varying(rv_source *source, const rv_value *p) {
    fill_blocks(source, p[0].pointer, p[1].pointer, 1, p[2].pointer, (size_t)p[3].integer,
                p[4].pointer, (size_t)p[5].integer);
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(varying_multinomial, "IIDiIi>i", varying);

/* The same from plain weights, for very few trials: each one searches its row. */
static rv_value varying_tally(rv_source *source, const rv_value *p) {
    const int64_t *trials = p[0].pointer, *which = p[1].pointer;
    const size_t dim = (size_t)p[3].integer;
    int64_t *out = p[4].pointer;
    for (size_t i = 0; i < p[5].word && !source->failed; i++, out += dim) {
        const double *weights = (const double *)p[2].pointer + (size_t)which[i] * dim;
        double total = 0;
        for (size_t j = 0; j < dim; j++)
            total += weights[j], out[j] = 0;
        for (int64_t trial = 0; trial < trials[i]; trial++) {
            /* It is under the total, and not under a sum of zeros. */
            const double level = rv_uniform(rv_word(source)) * total;
            double sum = 0;
            size_t passed = 0;
            for (size_t j = 0; j + 1 < dim; j++)
                passed += (sum += weights[j]) <= level;
            out[passed]++;
        }
        rv_account(source, dim);
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(varying_tally, "IIDiIi>i", varying_tally);

typedef struct {
    int64_t trials;
    const double *chances;
    size_t dim;
} chain_constants;

RV_INLINE chain_constants chain_setup(const rv_value *p) {
    return (chain_constants){p[0].integer, p[1].pointer, (size_t)p[2].integer};
}

static void chain_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const chain_constants *c = RV_CONSTANTS(chain, law);
    const int64_t first_row = 0;
    fill_blocks(source, &c->trials, &first_row, 0, c->chances, c->dim, out, n);
}

RV_FILLED_VECTORS(chain);
RV_EXPORT(multinomial, "iDi>i", chain);

/* The same with each count a quantile, for up to 2^53 trials. It takes dim - 1 words. */
typedef chain_constants inverted_chain_constants;
#define inverted_chain_setup chain_setup

static int64_t inverted_count(rv_source *source, int64_t trials, double chance) {
    const bool complement = rv_to_bits(chance) >> 63;
    const rv_level level = rv_level_of(rv_word(source));
    const double sides[] = {level.below, level.above};
    double k = 0;
    rv_prepared binomial;
    if (trials && chance != 0) {
        rv_prepare(RV_IMPORTED(binomial_curve)->prepare, &binomial,
                   (rv_value[]){{.integer = trials}, {.real = fabs(chance)}, {0}});
        rv_quantiles(&binomial, (rv_batch){source, NULL, 1}, RV_SMALLER, sides + complement,
                     sides + !complement, &k);
    }
    return source->failed ? 0 : complement ? trials - (int64_t)k : (int64_t)k;
}

static void inverted_chain_fill(const rv_prepared *law, rv_source *source, rv_value *out,
                                size_t n) {
    const chain_constants *c = RV_CONSTANTS(chain, law);
    for (size_t i = 0; i < n && !source->failed; i++) {
        int64_t left = c->trials;
        for (size_t j = 0; j + 1 < c->dim; j++, out++) {
            out->integer = inverted_count(source, left, c->chances[j]);
            left -= out->integer;
        }
        (out++)->integer = left;
        rv_account(source, RV_BLOCK * c->dim);
    }
}

RV_FILLED_VECTORS(inverted_chain);
RV_EXPORT(inverted_multinomial, "iDi>i", inverted_chain);

/* For few trials: another kernel draws each one's category. */
#define CHUNK 2048

typedef struct {
    size_t trials;
    const rv_prepared *category;
    size_t dim;
} tally_constants;

RV_INLINE tally_constants tally_setup(const rv_value *p) {
    return (tally_constants){(size_t)p[0].integer, p[1].pointer, (size_t)p[2].integer};
}

static void tally_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const tally_constants c = *RV_CONSTANTS(tally, law);
    rv_value picks[CHUNK];
    size_t undrawn = n * c.trials, held = 0, used = 0;
    for (size_t i = 0; i < n && !source->failed; i++, out += c.dim) {
        memset(out, 0, c.dim * sizeof *out);
        for (size_t k = 0; k < c.trials; k++) {
            if (used == held) {
                undrawn -= held = rv_fewer(CHUNK, undrawn);
                used = 0;
                c.category->fill(c.category, source, picks, held);
                if (source->failed)
                    return;
            }
            out[picks[used++].integer].integer++;
        }
        rv_account(source, c.dim);
    }
}

RV_FILLED_VECTORS(tally);
RV_EXPORT(multinomial_tally, "iki>i", tally);
